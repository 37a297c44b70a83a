import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A layer imports only from those before it. */
const layers = [
  'plan',
  'photometry',
  'geometry',
  'daylight',
  'solver',
  'advice',
  'import',
  'report',
  'storage',
  'workspace',
  'scene',
  'ui',
  'cli',
];
/** These run in Node, a worker and the page alike. */
const portable = layers.slice(0, layers.indexOf('storage'));
const homes = [
  { regex: '^@babylonjs/', layer: 'scene' },
  { regex: '^(svelte|bits-ui|@lucide/svelte)(/|$)', layer: 'ui' },
  { regex: '^node:', layer: 'cli' },
];

function layerRules(layer, index) {
  const later = layers.slice(index + 1);
  const patterns = [
    ...later.map((name) => ({
      // A sub-folder may share a layer's name (ui/report), so only a path that climbs out counts.
      regex: `^(\\.\\./)+${name}/`,
      message: `src/${layer} may not import from the later layer src/${name}.`,
    })),
    ...homes
      .filter((home) => home.layer !== layer)
      .map(({ regex, layer }) => ({ regex, message: `Only src/${layer} uses this.` })),
    {
      regex: '^@babylonjs/(core|gui|loaders)$',
      message: 'Import the one module: the package root triples the bundle.',
    },
  ];
  const hostGlobals = ['window', 'document', 'navigator', 'localStorage', 'indexedDB', 'process', 'Buffer'];
  return {
    files: [`src/${layer}/**/*.{ts,svelte}`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(portable.includes(layer) ? hostGlobals : [])],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results', 'tests/fixtures'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['src/**/*.{ts,svelte}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layers.map(layerRules),
);
