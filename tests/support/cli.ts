import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { scratchFolder } from './scratch.ts';

export const cliPath = resolve(import.meta.dirname, '../../dist/node/luxwalk.js');

export { scratchFolder };

/** Runs the built command line to its end. */
export const luxwalk = (...args) =>
  spawnSync(process.execPath, [cliPath, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 });

/** Starts `luxwalk serve` on a free port, and resolves once it prints its address. */
export function serve(...args): Promise<{ url: string; stop: () => void }> {
  const env = { ...process.env, LUXWALK_HOME: scratchFolder() };
  const child = spawn(process.execPath, [cliPath, 'serve', '--no-open', '--port', '0', ...args], { env });
  let output = '';
  return new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => (output += chunk));
    child.stdout.on('data', (chunk) => {
      output += chunk;
      const url = /http:\/\/localhost:\d+\//.exec(output)?.[0];
      if (url) resolve({ url, stop: () => void child.kill() });
    });
    child.on('exit', () => reject(new Error(`luxwalk serve ended: ${output}`)));
  });
}
