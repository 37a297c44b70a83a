import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { assemblyScript } from './.config/vite-plugin-assemblyscript.ts';
import { webApp } from './.config/vite-plugin-web-app.ts';

const app: ViteUserConfig = {
  base: './',
  plugins: [svelte({ configFile: false }), assemblyScript(), webApp()],
  worker: { format: 'es', plugins: () => [assemblyScript()] },
  build: { outDir: 'dist/app', target: 'es2023', chunkSizeWarningLimit: 3000, reportCompressedSize: false },
  test: {
    projects: [
      {
        plugins: [assemblyScript()],
        test: { name: 'unit', include: ['tests/unit/**/*.test.ts'], testTimeout: 60_000 },
      },
      {
        plugins: [assemblyScript()],
        test: { name: 'cli', include: ['tests/cli/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
      },
      {
        plugins: [assemblyScript()],
        test: {
          name: 'bench',
          include: ['tests/bench/**/*.bench.ts'],
          testTimeout: 900_000,
          hookTimeout: 900_000,
          fileParallelism: false,
          disableConsoleIntercept: true,
        },
      },
    ],
  },
};

/** The command line and the solver's thread, with their libraries bundled so that they start quickly. */
const node: ViteUserConfig = {
  publicDir: false,
  plugins: [assemblyScript()],
  // The font reader's Node build looks for a data file beside the bundle; its browser build holds the data.
  resolve: { alias: { '#binary-trie': './binaryTrie.browser.js' } },
  ssr: { noExternal: true },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { luxwalk: 'src/cli/main.ts', 'solver-thread': 'src/cli/solver-thread.ts' },
      output: {
        // One flat folder, so that `new URL('./x', import.meta.url)` means the same in every chunk.
        chunkFileNames: '[name]-[hash].js',
        banner: (chunk) => (chunk.isEntry && chunk.name === 'luxwalk' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
};

export default defineConfig(({ mode }) => (mode === 'node' ? node : app));
