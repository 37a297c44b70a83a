import { readdir, readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join, relative, sep } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { InputError } from '../../plan/input-error.ts';
import { fileEnding } from '../../plan/text.ts';
import { SERVER_META, type ServerOffer } from '../../storage/server-api.ts';
import { respond } from './respond.ts';

const TYPES: Record<string, string> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  mjs: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  txt: 'text/plain; charset=utf-8',
  md: 'text/plain; charset=utf-8',
  json: 'application/json',
  webmanifest: 'application/manifest+json',
  wasm: 'application/wasm',
  svg: 'image/svg+xml',
  png: 'image/png',
  jpg: 'image/jpeg',
  webp: 'image/webp',
  woff2: 'font/woff2',
  ttf: 'font/ttf',
  glb: 'model/gltf-binary',
};

/** Where each file of the built app lies, by URL path. A request is only ever looked up here, never joined to a path. */
export type AppFiles = ReadonlyMap<string, string>;

export async function listAppFiles(folder: string): Promise<AppFiles> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => []);
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  const files = new Map(paths.map((path) => [encodeURI(`/${relative(folder, path).replaceAll(sep, '/')}`), path]));
  const page = files.get('/index.html');
  if (!page) throw new InputError(folder, 'the app is not built: run "npm run build"');
  return files.set('/', page);
}

export interface AppFileOptions {
  offers: ServerOffer[];
  /** Worth its time over Wi-Fi, and not on loopback. */
  compress: boolean;
}

export async function sendAppFile(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  { offers, compress }: AppFileOptions,
): Promise<void> {
  const ending = fileEnding(path);
  let body: Uint8Array | string = await readFile(path);
  if (ending === 'html')
    body = String(body).replace('</head>', `<meta name="${SERVER_META}" content="${offers.join(' ')}" /></head>`);
  const zipped = compress && /\bgzip\b/.test(String(request.headers['accept-encoding']));
  respond(response, 200, zipped ? await promisify(gzip)(body) : body, {
    'Content-Type': TYPES[ending] ?? 'application/octet-stream',
    // The names in assets/ carry a hash of the content.
    'Cache-Control': request.url?.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-store',
    Vary: 'Accept-Encoding',
    ...(zipped && { 'Content-Encoding': 'gzip' }),
  });
}
