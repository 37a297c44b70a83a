import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import type { Plugin } from 'vite';

const DOCS = resolve(import.meta.dirname, '../docs');
const STYLE = resolve(import.meta.dirname, 'manual.css');

const markdown = new Marked(gfmHeadingId(), {
  walkTokens(token) {
    if (token.type === 'link') token.href = token.href.replace(/^([\w-]+)\.md/, '$1.html');
  },
});

function pageOf(text: string): string {
  const body = markdown.parse(text, { async: false });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>${/<h1.*?>(.*)<\/h1>/.exec(body)?.[1]} · Luxwalk</title>
<link rel="icon" href="../icon.svg" />
<link rel="stylesheet" href="manual.css" />
<nav><a href="guide.html">Luxwalk’s user guide</a></nav>
<main>${body}</main>
</html>
`;
}

/** What `docs` holds, by path, with each page as HTML. */
export function manualFiles(): Map<string, string | Uint8Array> {
  const files = new Map<string, string | Uint8Array>([['manual.css', readFileSync(STYLE)]]);
  for (const entry of readdirSync(DOCS, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    const name = relative(DOCS, path).replaceAll(sep, '/');
    if (name.endsWith('.md')) files.set(name.replace(/md$/, 'html'), pageOf(readFileSync(path, 'utf8')));
    else files.set(name, readFileSync(path));
  }
  return files;
}

/** Puts the docs beside the app, where Help leads and the service worker keeps them for use offline. */
export const manual = (): Plugin => ({
  name: 'luxwalk-manual',
  generateBundle() {
    for (const [name, source] of manualFiles()) this.emitFile({ type: 'asset', fileName: `manual/${name}`, source });
  },
});
