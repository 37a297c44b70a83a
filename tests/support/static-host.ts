import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, resolve } from 'node:path';
import { writeServiceWorker } from '../../.config/vite-plugin-web-app.ts';
import { scratchFolder } from './scratch.ts';

const APP = resolve(import.meta.dirname, '../../dist/app');
const SUB_PATH = '/my%20tools/luxwalk/';
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** The build as a later release: every file in assets/ has another name, which starts with `prefix`. */
export async function laterRelease(prefix: string) {
  const folder = scratchFolder();
  cpSync(APP, folder, { recursive: true });
  const assets = readdirSync(join(folder, 'assets'));
  const names = new RegExp(assets.map((name) => name.replaceAll('.', '\\.')).join('|'), 'g');
  for (const file of ['index.html', ...assets.map((name) => `assets/${name}`)]) {
    const path = join(folder, file);
    if (/\.(html|js|css)$/.test(file)) writeFileSync(path, readFileSync(path, 'utf8').replace(names, `${prefix}$&`));
    renameSync(path, path.replace(names, `${prefix}$&`));
  }
  await writeServiceWorker(folder);
  return folder;
}

/** Gives out files and nothing more: no policy and no plan. Browsers may keep each for ten minutes, as is common. */
export async function staticHost(folder = APP) {
  const missed: string[] = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url!, 'http://localhost').pathname.replace(/\/$/, '/index.html');
    const body =
      path.startsWith(SUB_PATH) && (await readFile(join(folder, path.slice(SUB_PATH.length))).catch(() => null));
    if (!body) missed.push(path);
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, { 'Content-Type': type, 'Cache-Control': 'max-age=600' }).end(body || '');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    url: `http://localhost:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    missed,
    /** The earlier release's files are gone from then on. */
    publish: (release: string) => void (folder = release),
    stop: () => server.close().closeAllConnections(),
  };
}
