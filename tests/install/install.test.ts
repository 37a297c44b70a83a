import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { text } from 'node:stream/consumers';
import spawn from 'cross-spawn';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/cli.ts';
import { smallPlan } from '../support/plans.ts';

const checkout = resolve(import.meta.dirname, '../..');
const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

// npm is pointed at an empty registry on loopback, so it can take packages from its cache alone.
const registry = createServer((_request, response) => response.writeHead(404).end());
let env;

/** On Windows, npm and a package's commands are batch files, which `cross-spawn` knows how to start. */
async function run(cwd, command, ...args) {
  const child = spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  if (status)
    throw Object.assign(new Error(`${command} ${args.join(' ')} ended with ${status}: ${stderr}`), { stdout });
  return stdout;
}

beforeAll(async () => {
  await once(registry.listen(0, '127.0.0.1'), 'listening');
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV|npm_config_(registry|local_prefix|allow))/i.test(name),
  );
  const url = `http://127.0.0.1:${registry.address().port}/`;
  env = {
    ...Object.fromEntries(inherited),
    npm_config_registry: url,
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
  };
});

afterAll(() => void registry.close());

async function tarball() {
  const folder = scratchFolder();
  await run(checkout, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, `luxwalk-${version}.tgz`);
}

/** A repository of the working tree. Its lock file gives addresses, so npm finds each package in its cache by hash. */
async function gitUrl() {
  const folder = scratchFolder();
  const files = (await run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split(
    '\0',
  );
  for (const file of files)
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(folder, file));
  const lock = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  for (const [path, entry] of Object.entries(lock.packages)) {
    const name = entry.name ?? path.split('node_modules/').at(-1);
    if (entry.integrity)
      entry.resolved = `${env.npm_config_registry}${name}/-/${name.split('/').at(-1)}-${entry.version}.tgz`;
  }
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify(lock));
  await run(folder, 'git', 'init', '-q');
  await run(folder, 'git', 'add', '.');
  await run(
    folder,
    'git',
    '-c',
    'user.name=Luxwalk tests',
    '-c',
    'user.email=tests@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-qm',
    'Copy',
  );
  return `git+${pathToFileURL(folder)}`;
}

async function install(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
  writeFileSync(
    join(folder, 'home.json'),
    JSON.stringify(smallPlan({ meters: [{ id: 'below', position: [2, 1.5, 0.5] }] })),
  );
  await run(folder, 'npm', 'install', source);
  return folder;
}

async function expectWorking(folder) {
  const bin = join(folder, 'node_modules/.bin/luxwalk');
  expect(await run(folder, bin, '--version')).toBe(`${version}\n`);

  // 1000 lm, Lambertian, 2 m above the meter: 1000 / (pi x 2²).
  const { meters } = JSON.parse(await run(folder, bin, 'calc', 'home.json', '--json'));
  expect(meters[0].direct).toBeCloseTo(79.58, 0);

  await run(folder, bin, 'report', 'home.json', '-o', 'home.pdf');
  expect(readFileSync(join(folder, 'home.pdf'), 'latin1')).toMatch(/^%PDF-[^]+%%EOF\s*$/);

  // Not by its batch file, as ending that would leave the server running.
  const script = join(folder, 'node_modules/luxwalk/dist/node/luxwalk.js');
  const server = spawn(process.execPath, [script, '--no-open', '--port', '0'], { cwd: folder });
  try {
    const [url] = /http:\/\/localhost:\d+\//.exec(String(await once(server.stdout, 'data')));
    const [, source] = /<script[^>]+src="([^"]+)"/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(source, url))).headers.get('content-type')).toContain('javascript');
  } finally {
    server.kill();
  }
}

describe('from a tarball', () => {
  let folder;
  beforeAll(async () => (folder = await install(await tarball())), 600_000);

  it('luxwalk serves, calculates and reports', () => expectWorking(folder));

  it('every command has --help', async () => {
    const help = (...command) => run(folder, join(folder, 'node_modules/.bin/luxwalk'), ...command, '--help');
    const listed = [...(await help()).matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, command]) => command);
    expect(listed).toEqual(expect.arrayContaining(['serve', 'calc', 'photometry', 'import', 'suggest', 'report']));
    for (const command of listed) expect(await help(command)).toContain(`Usage: luxwalk ${command}`);
  });

  it('the example in docs/api.md runs, and has types', async () => {
    const [, example] = /```js\n([^]+?)```/.exec(readFileSync(join(checkout, 'docs/api.md'), 'utf8'));
    writeFileSync(join(folder, 'example.js'), example);
    expect(await run(folder, process.execPath, 'example.js')).toContain('below: 80 lx direct');
    expect(readFileSync(join(folder, 'schedule.csv'), 'utf8')).toContain('f1,L1,');

    writeFileSync(join(folder, 'typed.js'), `${example}\n// @ts-expect-error\nplan.rooms[0].height.toUpperCase();\n`);
    const types = ['--types', 'node', '--typeRoots', join(checkout, 'node_modules/@types')];
    const flags = '--noEmit --strict --checkJs --skipLibCheck --module nodenext --target es2023'.split(' ');
    expect(
      await run(folder, join(checkout, 'node_modules/.bin/tsc'), ...flags, ...types, 'typed.js').catch(
        (error) => error.stdout,
      ),
    ).toBe('');
  });

  it('the licences of what it bundles come with it', async () => {
    const dist = (...parts) => join(folder, 'node_modules/luxwalk/dist', ...parts);
    const [app, node] = ['app', 'node'].map((build) => readFileSync(dist(build, 'licences.md'), 'utf8'));
    const lines = await run(checkout, 'git', 'grep', '-h', '^ *import [^t]', 'src');
    const imported = [...lines.matchAll(/'(?!node:)((?:@[^/]+\/)?\w[^/']*)[^']*';$/gm)].map(([, name]) => name);
    expect(new Set(imported).size).toBeGreaterThan(20);
    expect(imported.filter((name) => !(app + node).includes(`\n## ${name} `))).toEqual([]);

    const inWorkers = ['## @babylonjs/loaders', '## draco3dgltf', '## meshoptimizer', '## jpeg-js'];
    const inFontsAndWasm = [
      'The Inter Project Authors',
      'Arimo',
      'Universite catholique de Louvain',
      'PDFium',
      '## assemblyscript',
    ];
    for (const text of ['## svelte ', 'The Babylon.js team', ...inWorkers, ...inFontsAndWasm])
      expect(app).toContain(text);
    expect(node).toContain('SIL OPEN FONT LICENSE');
  });
});

it('from a git URL, luxwalk serves, calculates and reports', async () => expectWorking(await install(await gitUrl())));
