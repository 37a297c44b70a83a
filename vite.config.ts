import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { assemblyScript } from './.config/vite-plugin-assemblyscript.ts';
import { licences } from './.config/vite-plugin-licences.ts';
import { manual } from './.config/vite-plugin-manual.ts';
import { shapesOnly } from './.config/vite-plugin-shapes-only.ts';
import { towns } from './.config/vite-plugin-towns.ts';
import { webApp } from './.config/vite-plugin-web-app.ts';

const testProject = (name: string, test: ViteUserConfig['test']): ViteUserConfig => ({
  plugins: [assemblyScript()],
  test: { name, include: [`tests/${name}/**/*.{test,bench}.ts`], testTimeout: 120_000, hookTimeout: 120_000, ...test },
});

const sharedProcess = { isolate: false, setupFiles: 'tests/support/fresh-modules.ts' };

/** The unit tests that solve, import or print many whole homes, and take two thirds of the time. `--mode quick` leaves them out. */
const LONG_UNIT_TESTS = [
  'advice/{design,random-edits,suggest,suggest-stairs,suggest-storeys,cut-strips,verdicts}',
  'daylight/{light,weather}',
  'import/{drawn-homes,ifc,mesh-walls,model-homes,pictures,sweet-home-storeys,textures}',
  'solver/{mirrors,properties,surfaces}',
  'picture/{portals,sooner}',
  'report/pdf',
  'workspace/{on-site,taping}',
].map((names) => `tests/unit/${names}.test.ts`);

const notices = licences();

const app: ViteUserConfig = {
  base: './',
  plugins: [svelte({ configFile: false }), assemblyScript(), towns(), manual(), notices.main, webApp()],
  worker: { format: 'es', plugins: () => [assemblyScript(), shapesOnly(), notices.inWorker] },
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    chunkSizeWarningLimit: 3000,
    reportCompressedSize: false,
  },
  test: {
    globalSetup: 'tests/support/scratch.ts',
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      testProject('unit', sharedProcess),
      testProject('cli', sharedProcess),
      testProject('install', { testTimeout: 600_000 }),
      testProject('bench', {
        testTimeout: 1_800_000,
        hookTimeout: 900_000,
        fileParallelism: false,
        disableConsoleIntercept: true,
      }),
    ],
  },
};

/** The command line and the solver's thread, with their libraries bundled so that they start quickly. */
const node: ViteUserConfig = {
  publicDir: false,
  plugins: [assemblyScript(), shapesOnly(), notices.main],
  // The font reader's Node build looks for a data file beside the bundle; its browser build holds the data.
  resolve: { alias: { '#binary-trie': './binaryTrie.browser.js' } },
  // web-ifc's Node build is CommonJS, and asks for its folder even when it is told where its WebAssembly is.
  define: { __dirname: 'import.meta.dirname' },
  ssr: { noExternal: true },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    outDir: 'dist/node',
    target: 'node20',
    reportCompressedSize: false,
    rolldownOptions: {
      input: { luxwalk: 'src/cli/main.ts', api: 'src/cli/api.ts', 'solver-thread': 'src/cli/solver-thread.ts' },
      output: {
        // One flat folder, so that `new URL('./x', import.meta.url)` means the same in every chunk.
        chunkFileNames: '[name]-[hash].js',
        // Start-up is much of a calculation's time, so what `calc` loads is gathered into a few files.
        codeSplitting: {
          groups: [
            {
              name: 'base',
              test: /src[\\/](plan[\\/](units|text|polygon|vector|input-error|memo|storeys|report-choices)|cli[\\/](files|output)|solver[\\/]quality|import[\\/]length-units)\.ts/,
            },
            {
              name: 'solver',
              test: /comlink|src[\\/](solver[\\/](solver-worker|thread|worker-pool|pool)|cli[\\/](solver-pool|thread-endpoint))\.ts/,
            },
            { name: 'calc', test: /src[\\/]cli[\\/]calc[\\/]/ },
          ],
        },
        banner: (chunk) => (chunk.isEntry && chunk.name === 'luxwalk' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
};

/** The camera inputs as a library, for a page that has its own Babylon. */
const cameras: ViteUserConfig = {
  publicDir: false,
  build: {
    outDir: 'dist/cameras',
    minify: false,
    lib: { entry: 'src/scene/cameras/index.ts', formats: ['es'], fileName: 'index' },
    rolldownOptions: { external: /^@babylonjs\// },
  },
};

const quick: ViteUserConfig = {
  test: { ...app.test, projects: [testProject('unit', { ...sharedProcess, exclude: LONG_UNIT_TESTS })] },
};

const builds: Record<string, ViteUserConfig> = { node, cameras, quick };

export default defineConfig(({ mode }) => builds[mode] ?? app);
