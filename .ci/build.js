// Builds all that the package holds, unless dist is newer than every source.
// npm prepares a package twice when it installs from git, and once more whenever it packs.
import { execSync } from 'node:child_process';
import { readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE_FOLDERS = ['src', 'public', 'docs', '.config'];
const SOURCE_FILES = ['index.html', 'vite.config.ts', 'tsconfig.json', 'package.json', 'package-lock.json', 'LICENSE'];
/** One file of each build. */
const OUTPUTS = [
  'dist/app/service-worker.js',
  'dist/node/luxwalk.js',
  'dist/cameras/index.js',
  'dist/types/cli/api.d.ts',
];

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// Folders count too, since a deleted file leaves no other trace.
const within = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))];
const sources = [...SOURCE_FOLDERS.flatMap(within), ...SOURCE_FILES];

if (Math.min(...OUTPUTS.map(modified)) < Math.max(...sources.map(modified))) {
  const start = new Date();
  execSync('npm run build && npm run build:types', { stdio: 'inherit' });
  // A source that was saved during the build may have been missed.
  for (const output of OUTPUTS) utimesSync(output, start, start);
}
