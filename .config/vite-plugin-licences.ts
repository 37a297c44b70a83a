import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const ROOT = resolve(import.meta.dirname, '..');
const NOTICE_FILE = /^(licen[cs]e|notice|copying)/i;
const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;

const read = (path: string): string => readFileSync(resolve(ROOT, path), 'utf8').trim();
const mit = (holder: string): string => read('LICENSE').replace(/^Copyright.*/m, `Copyright (c) ${holder}`);
const apache = (holder: string): string => `Copyright ${holder}\n\n${read('node_modules/@babylonjs/core/license.md')}`;

/** What a package's own files leave out: it has no licence file, or it holds a copy of another's code. */
const UNSTATED: Record<string, (() => string[]) | undefined> = {
  '@tesseract.js-data/eng': () => [`The English data of Tesseract:\n\n${apache('The Tesseract authors')}`],
  brotli: () => [mit('Devon Govett'), `Its decoder:\n\n${apache('2013 Google Inc.')}`],
  'city-timezones': () => [mit('Kevin Roberts')],
  dfa: () => [mit('Devon Govett')],
  draco3dgltf: () => [apache('The Draco Authors')],
  'tesseract-wasm': () => [
    `It includes Tesseract:\n\n${apache('The Tesseract authors')}`,
    `It includes Leptonica:\n\n${read('node_modules/tesseract-wasm/LICENSE.md').replace(/^Copyright.*/m, 'Copyright 2001–2020 Leptonica')}`,
  ],
  'pdfjs-dist': () => [`It includes core-js:\n\n${mit('2013–2025 Denis Pushkarev, 2025–2026 CoreJS Company')}`],
};

/** Code that a tool puts into the bundle counts as that tool's. */
function sourceOf(moduleId: string): string {
  const tool = moduleId.endsWith('?assemblyscript') ? 'assemblyscript' : /^\0(vite|rolldown)\b/.exec(moduleId)?.[1];
  const path = tool ? join(ROOT, 'node_modules', tool, 'package.json') : moduleId.replace(/^\0|\?.*/g, '');
  return path.replaceAll('\\', '/');
}

/** `folders` are those of its bundled files: fonts and WebAssembly have their licences beside them. */
function noticeOf(packageFolder: string, folders: Set<string>): string {
  const { name, version, license } = JSON.parse(read(join(packageFolder, 'package.json')));
  const files = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((file) => NOTICE_FILE.test(file))
      .map((file) => join(folder, file)),
  );
  // Vite's file goes on to list what Vite itself is built from, none of which reaches a bundle.
  const texts = files.map(
    (file) => `${basename(file)}:\n\n${read(file).split('# Licenses of bundled dependencies')[0].trim()}`,
  );
  texts.push(...(UNSTATED[name]?.() ?? []));
  if (!texts.length) throw new Error(`${name} is bundled, and has no licence file. Add its notice to UNSTATED.`);
  const heading = `## ${name} ${version}${license ? ` (${license})` : ''}`;
  return [heading, ...texts.map((text) => `~~~~text\n${text}\n~~~~`)].join('\n\n');
}

function notices(moduleIds: Iterable<string>): string {
  const packages = new Map<string, Set<string>>();
  for (const path of [...moduleIds].map(sourceOf).sort()) {
    const folder = PACKAGE_FOLDER.exec(path)?.[0];
    if (!folder || !existsSync(path) || `${ROOT.replaceAll('\\', '/')}/`.startsWith(`${folder}/`)) continue;
    packages.set(folder, (packages.get(folder) ?? new Set([folder])).add(dirname(path)));
  }
  const sections = [...packages].map(([folder, folders]) => noticeOf(folder, folders));
  return `${['# Licences of what this build of Luxwalk bundles', ...sections].join('\n\n')}\n`;
}

/**
 * Writes `licences.md`. Vite's own `build.license` sees nothing of workers, takes one file of each package, and passes
 * over a package that has none. `inWorker` goes among the workers' plugins.
 */
export function licences(): { main: Plugin; inWorker: Plugin } {
  const moduleIds = new Set<string>();
  const collector: Plugin = {
    name: 'luxwalk-licences',
    apply: 'build',
    renderChunk: (_code, chunk) => void chunk.moduleIds.forEach((id) => moduleIds.add(id)),
  };
  return {
    inWorker: collector,
    main: {
      ...collector,
      generateBundle() {
        this.emitFile({ type: 'asset', fileName: 'licences.md', source: notices(moduleIds) });
      },
    },
  };
}
