import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import type { Plugin } from 'vite';

const SUFFIX = '?assemblyscript';
const CACHE = resolve('node_modules/.cache/assemblyscript');
const FLAGS =
  '-O3 --noAssert --runtime stub --enable simd --uncheckedBehavior always --use abort= --outFile out.wasm'.split(' ');
/** In Binaryen's nodes. Node 20 never inlines WebAssembly calls, and `@inline` is not valid TypeScript. */
const ALWAYS_INLINE_SIZE = 120;

async function compile(entry: string): Promise<Uint8Array> {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main([relative('.', entry), ...FLAGS], {
    writeFile: (_name, content) => void (binary = Uint8Array.from(content as Uint8Array)),
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(ALWAYS_INLINE_SIZE);
  module.optimize();
  return module.emitBinary();
}

/** `import base64 from './folder/index.ts?assemblyscript'` gives that folder, compiled to WebAssembly. */
export function assemblyScript(): Plugin {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const entry = id.slice(0, -SUFFIX.length);
      const sources = readdirSync(dirname(entry)).map((name) => join(dirname(entry), name));
      const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
      const hash = createHash('sha256').update(`${version} ${FLAGS} ${ALWAYS_INLINE_SIZE}`);
      for (const source of sources) {
        this.addWatchFile(source);
        hash.update(readFileSync(source));
      }
      // Compiling takes seconds, and the page, its workers, the command line and the tests all need the result.
      const cached = join(CACHE, `${hash.digest('hex')}.wasm`);
      if (!existsSync(cached)) {
        const binary = await compile(entry);
        mkdirSync(CACHE, { recursive: true });
        writeFileSync(`${cached}.${process.pid}`, binary);
        renameSync(`${cached}.${process.pid}`, cached);
      }
      return `export default '${readFileSync(cached, 'base64')}';`;
    },
  };
}
