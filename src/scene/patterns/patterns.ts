import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import { gainAt, MOST_TEXTURES, type Pattern, type Texture } from '../../geometry/models/pattern.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { vertexCount } from '../home/merge.ts';
import { emptyArray, type TextureArray, textureArrayOf } from './texture-array.ts';

export const isPatterned = memoByRecord(({ sides }: Batch): boolean => sides.some(({ surface }) => surface.pattern));

const texturesOf = memoByRecord(({ sides }: Batch): Texture[] => [
  ...new Set(sides.flatMap(({ surface }) => surface.pattern?.texture ?? [])),
]);

/** A surface whose texture is not among the layers shows its plain finish. */
function writePatterns(mesh: Mesh, { sides }: Batch, layers: TextureArray['layers']): void {
  const uvs = new Float32Array(3 * vertexCount(sides)).fill(-1);
  const gains = new Float32Array(uvs.length).fill(1);
  let end = 0;
  for (const { pattern, positions } of sides.map(({ surface }) => surface)) {
    const start = (end += positions.length) - positions.length;
    const layer = layers.get(pattern?.texture?.key ?? '');
    if (!pattern || (pattern.texture && layer === undefined)) continue;
    for (let i = 0; i < positions.length; i++) {
      gains[start + i] = gainAt(pattern, i);
      if (pattern.uvs && layer !== undefined) uvs[start + i] = i % 3 === 2 ? layer : pattern.uvs[i - Math.floor(i / 3)];
    }
  }
  mesh.setVerticesData('patternUv', uvs, false, 3);
  mesh.setVerticesData('patternGain', gains, false, 3);
}

/** Shows imported textures and vertex colours on the home's meshes. */
export class Patterns {
  private shown: TextureArray;
  /** The keys of the textures that are shown, or are being decoded. */
  private asked = new Set<string>();
  private isLoading = false;
  private readonly written = new WeakMap<Mesh, { patterns: (Pattern | undefined)[]; shown: TextureArray }>();

  constructor(
    private readonly scene: Scene,
    private readonly onLoaded: () => void,
  ) {
    this.shown = { array: emptyArray(scene), layers: new Map() };
    scene.getEngine().onContextRestoredObservable.add(() => {
      this.asked = new Set();
      onLoaded();
    });
  }

  /** Returns whether every texture is there. */
  follow(parts: readonly { mesh: Mesh; batch: Batch }[]): boolean {
    const patterned = parts.filter(({ batch }) => isPatterned(batch));
    const all = new Map(patterned.flatMap(({ batch }) => texturesOf(batch)).map((texture) => [texture.key, texture]));
    const wanted = [...all.values()].slice(0, MOST_TEXTURES);
    const isStale = wanted.some(({ key }) => !this.asked.has(key)) || (!wanted.length && this.asked.size > 0);
    if (isStale && !this.isLoading) void this.load(wanted);

    const { shown } = this;
    for (const { mesh, batch } of patterned) {
      const patterns = batch.sides.map(({ surface }) => surface.pattern);
      const last = this.written.get(mesh);
      if (last?.shown === shown && last.patterns.every((pattern, i) => pattern === patterns[i])) continue;
      writePatterns(mesh, batch, shown.layers);
      this.written.set(mesh, { patterns, shown });
    }
    return !this.isLoading;
  }

  bind(effect: Effect): void {
    effect.setTexture('patternTextures', this.shown.array);
  }

  private async load(textures: Texture[]): Promise<void> {
    this.isLoading = true;
    this.asked = new Set(textures.map(({ key }) => key));
    const loaded = await textureArrayOf(this.scene, textures);
    this.shown.array.dispose();
    this.shown = loaded;
    this.isLoading = false;
    this.onLoaded();
  }
}
