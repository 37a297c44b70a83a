import type { Plugin } from 'vite';

const NOTHING = '\0shapes-only';

/**
 * The import worker and the command line use Babylon only to read shapes, and never draw. What it would load
 * on demand (shaders, materials, animation) is a hundred files that nothing asks for, so they are left out.
 */
export const shapesOnly = (): Plugin => ({
  name: 'luxwalk-shapes-only',
  enforce: 'pre',
  resolveId: {
    filter: { id: /shaders|pbrMaterial|animation|textureLoader/i },
    handler: (_source, importer, { kind }) =>
      kind === 'dynamic-import' && importer?.includes('@babylonjs') ? NOTHING : undefined,
  },
  load: { filter: { id: /shapes-only$/ }, handler: (id) => (id === NOTHING ? 'export {};' : undefined) },
});
