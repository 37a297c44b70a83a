import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { keptCertificate } from '../../src/cli/server/certificate.ts';
import { startServer } from '../../src/cli/server/server.ts';
import { CLOSE, MAX_FRAME_BYTES, UNPAIR } from '../../src/storage/link/protocol.ts';
import { scratchFolder } from '../support/cli.ts';
import { smallPlan } from '../support/plans.ts';

// Every connection here goes to 127.0.0.1, to a server that the test has started. Only headers name other hosts.

const folder = scratchFolder();
const [appFolder, planPath, settingsFolder] = ['app', 'plan.json', 'settings'].map((name) => join(folder, name));
mkdirSync(appFolder);
writeFileSync(join(appFolder, 'index.html'), '<head></head>');
writeFileSync(planPath, JSON.stringify(smallPlan({ name: 'Secret' })));
const { pem: ca } = await keptCertificate(settingsFolder);

interface Door {
  port: number;
  secure?: boolean;
}

async function start(lan = true) {
  const server = await startServer({ appFolder, planPath, ports: [0], lan: lan ? { settingsFolder } : undefined });
  onTestFinished(server.close);
  const headset = { port: server.lan?.bound.port ?? 0, secure: true };
  return { server, desktop: { port: server.desktop.port }, headset, code: server.lan?.code ?? '' };
}

const tls = { ca, servername: 'localhost' };

async function get({ port, secure }: Door, path: string, headers = {}, method = 'GET') {
  const request = (secure ? https : http).request({
    host: '127.0.0.1',
    port,
    path,
    headers,
    method,
    agent: false,
    ...tls,
  });
  const [response] = (await once(request.end(), 'response')) as [http.IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') };
}

function connect({ port, secure }: Door, query = '', options = {}) {
  const origin = `http${secure ? 's' : ''}://127.0.0.1:${port}`;
  const socket = new WebSocket(`${origin}/api/link?${query}`, { origin, ...tls, ...options });
  const [said, frames] = [[] as Record<string, string>[], [] as string[]];
  socket.on('message', (data: Buffer, binary) =>
    binary ? frames.push(String(data.subarray(4))) : said.push(JSON.parse(String(data))),
  );
  const ended = new Promise((resolve) => socket.on('close', resolve).on('error', (error) => resolve(error.message)));
  const until = <Result>(find: () => Result) => vi.waitUntil(find, { timeout: 60_000, interval: 5 });
  const heard = (kind: string, nth = 0) => until(() => said.filter((message) => message.kind === kind)[nth]);
  return { socket, said, frames, ended, until, heard };
}

describe('without --lan', () => {
  test('the one listener is bound to loopback, and there is no link', async () => {
    const { server, desktop } = await start(false);
    expect([server.desktop.address, server.lan]).toEqual(['127.0.0.1', undefined]);
    expect(await connect(desktop).ended).toMatch(/404/);
  });
});

describe('with --lan', () => {
  test('the desktop stays on loopback, and only it is given the plan', async () => {
    const { server, desktop, headset } = await start();
    expect([server.desktop.address, server.lan?.bound.address]).toEqual(['127.0.0.1', '0.0.0.0']);
    expect((await get(desktop, '/api/plan')).body).toContain('Secret');
    for (const door of [headset, { port: headset.port }]) {
      expect((await get(door, '/api/plan')).status).toBe(404);
      expect((await get(door, '/')).body).toContain('content="link-guest"');
    }
  });

  test('a foreign Host or Origin is refused, for pages and for the link', async () => {
    const { desktop, headset, code } = await start();
    for (const door of [desktop, headset, { port: headset.port }]) {
      const page = await get(door, '/');
      expect([page.status, page.headers['content-security-policy']]).toEqual([
        200,
        expect.stringContaining("default-src 'none'"),
      ]);
      for (const headers of [
        { host: 'other.invalid' },
        { host: 'localhost.other.invalid' },
        { origin: 'https://other.invalid' },
        { origin: 'null' },
      ])
        expect((await get(door, '/', headers)).status).toBe(403);
      const rebound = {
        headers: { host: 'other.invalid' },
        origin: `http${'secure' in door ? 's' : ''}://other.invalid`,
      };
      for (const options of [
        rebound,
        { origin: 'https://other.invalid' },
        { origin: 'http://127.0.0.1:1' },
        { origin: undefined },
      ])
        expect(await connect(door, `code=${code}`, options).ended).toMatch(/403/);
    }
  });

  test("only the app's own files are given out, and nothing is taken in", async () => {
    const { desktop, headset } = await start();
    const outside = [
      '/../plan.json',
      '/%2e%2e/plan.json',
      '/..%2fsettings/certificate.pem',
      '/..\\plan.json',
      planPath,
      '/%',
    ];
    for (const door of [desktop, headset]) {
      for (const path of outside) expect((await get(door, path)).status).toBe(404);
      expect((await get(door, '/api/plan', {}, 'PUT')).status).toBe(405);
    }
  });

  test('an address typed without https:// is sent on to HTTPS', async () => {
    const { headset } = await start();
    const host = `${hostname().split('.')[0]}.local:${headset.port}`;
    const { status, headers } = await get({ port: headset.port }, '/', { host });
    expect([status, headers.location]).toEqual([307, `https://${host}/`]);
  });

  test('without the code nothing is heard, and nothing gets through', async () => {
    const { desktop, headset, code } = await start();
    const host = connect(desktop);
    expect((await host.heard('invitation')).code).toBe(code);
    const strangers = ['', 'token=guess', 'code=wrong'].map((query) => connect(headset, query));
    for (const { socket } of strangers)
      socket.on('open', () => (socket.send(Buffer.from('edit')), host.socket.send(Buffer.from('plan'))));
    expect(await Promise.all(strangers.map(({ ended }) => ended))).toEqual([
      CLOSE.notPaired,
      CLOSE.notPaired,
      CLOSE.wrongCode,
    ]);
    expect(strangers.flatMap(({ said, frames }) => [...said, ...frames])).toEqual([]);

    const guest = connect(headset, `code=${code}`);
    await guest.heard('roster');
    guest.socket.send(Buffer.from('paired edit'));
    await host.until(() => host.frames.length);
    expect(host.frames).toEqual(['paired edit']);
  });

  test('five wrong codes stop even the right one, until the desktop makes a new code', async () => {
    const { desktop, headset, code } = await start();
    const paired = connect(headset, `code=${code}`);
    const { token } = await paired.heard('paired');
    paired.socket.send(UNPAIR);
    for (let i = 0; i < 5; i++) expect(await connect(headset, `code=${i}`).ended).toBe(CLOSE.wrongCode);
    expect(await connect(headset, `code=${code}`).ended).toBe(CLOSE.tooManyTries);
    await connect(headset, `token=${token}`).heard('roster');

    const host = connect(desktop);
    await host.heard('invitation');
    host.socket.send(UNPAIR);
    const renewed = await host.heard('invitation', 1);
    expect(await paired.ended).toBe(CLOSE.notPaired);
    expect(await connect(headset, `token=${token}`).ended).toBe(CLOSE.notPaired);
    expect(await connect(headset, `code=${code}`).ended).toBe(CLOSE.wrongCode);
    await connect(headset, `code=${renewed.code}`).heard('roster');
  });

  test('an oversized message ends the link, and is not passed on', async () => {
    const { desktop, headset, code } = await start();
    const [host, guest] = [connect(desktop), connect(headset, `code=${code}`)];
    await Promise.all([host.heard('roster'), guest.heard('roster')]);
    guest.socket.send(Buffer.alloc(MAX_FRAME_BYTES));
    guest.socket.send(Buffer.alloc(MAX_FRAME_BYTES + 1));
    const MESSAGE_TOO_BIG = 1009;
    expect(await guest.ended).toBe(MESSAGE_TOO_BIG);
    await host.until(() => host.frames.length && !host.said.findLast(({ kind }) => kind === 'roster')!.guests.length);
    expect(host.frames.map(({ length }) => length)).toEqual([MAX_FRAME_BYTES]);
  });

  test('a second desktop tab takes over from the first', async () => {
    const { desktop } = await start();
    const first = connect(desktop);
    await first.heard('roster');
    await connect(desktop).heard('roster');
    expect(await first.ended).toBe(CLOSE.replaced);
  });
});

test('the certificate is kept for its owner alone, and replaced when damaged', async () => {
  const home = join(scratchFolder(), 'new');
  const path = join(home, 'certificate.pem');
  const first = await keptCertificate(home);
  expect(new X509Certificate(readFileSync(path)).checkIP('127.0.0.1')).toBe('127.0.0.1');
  if (process.platform !== 'win32') expect(statSync(path).mode & 0o077).toBe(0);
  expect(await keptCertificate(home)).toEqual(first);
  writeFileSync(path, first.pem.slice(0, -100));
  expect((await keptCertificate(home)).fingerprint).not.toBe(first.fingerprint);
});
