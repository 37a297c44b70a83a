import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { transformWithOxc, type Plugin } from 'vite';
import { listAppFiles } from '../src/cli/server/app-files.ts';
import { CONTENT_POLICY } from '../src/storage/content-policy.ts';
import { OFFLINE_QUERY, SERVICE_WORKER_FILE } from '../src/storage/server-api.ts';

const WORKER_SOURCE = resolve(import.meta.dirname, '../src/storage/service-worker.ts');

export async function writeServiceWorker(folder: string): Promise<void> {
  const built = [...(await listAppFiles(folder))].filter(([url]) => url !== `/${SERVICE_WORKER_FILE}`).sort();
  const hash = createHash('sha256');
  for (const [url, path] of built) hash.update(url).update(await readFile(path));
  const app = {
    version: hash.digest('hex').slice(0, 16),
    page: `index.html${OFFLINE_QUERY}`,
    files: built.map(([url]) => url.slice(1)).filter((file) => file && file !== 'index.html'),
  };
  const { code } = await transformWithOxc(await readFile(WORKER_SOURCE, 'utf8'), WORKER_SOURCE);
  // A classic script, which every browser takes as a service worker.
  const script = code.replace(/^export \{\};?$/m, '');
  await writeFile(join(folder, SERVICE_WORKER_FILE), `const APP = ${JSON.stringify(app)};\n${script}`);
}

/** Makes the build fit for any static host: the security policy is in the page, and a service worker lists every file. */
export const webApp = (): Plugin => ({
  name: 'luxwalk-web-app',
  // The development server needs inline styles, which the policy forbids.
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      (charset) => `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
    ),
  writeBundle: ({ dir = '' }) => writeServiceWorker(dir),
});
