import type { DataBuffer } from '@babylonjs/core/Buffers/dataBuffer.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Engine } from '@babylonjs/core/Engines/engine.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { LightmapLayout } from '../../geometry/lightmap/layout.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Layer } from '../../solver/bake/layer.ts';
import { isSoftware } from '../../solver/bake/presets.ts';
import { MOST_LAYERS, sumTables, TABLE_WIDTH } from '../../solver/bake/sum-tables.ts';
import fragmentSource from './layer-sum.fragment.glsl?raw';
import shared from './layer-sum.glsl?raw';
import vertexSource from './layer-sum.vertex.glsl?raw';

/** With the finest preset's lightmaps and shadow maps, this keeps all textures within 256 MB. */
const LAYER_MEGABYTES = 64;
/** A float holds an index exactly up to here. */
const MOST_VALUES = 2 ** 24;
const NO_ATTRIBUTES = {};

export function luxTexture(scene: Scene, texels: Uint16Array | null, width: number, height: number): RawTexture {
  const { TEXTURE_BILINEAR_SAMPLINGMODE: bilinear, TEXTURETYPE_HALF_FLOAT: half } = Constants;
  const texture = RawTexture.CreateRGBATexture(texels, width, height, scene, false, false, bilinear, half);
  texture.anisotropicFilteringLevel = 1;
  return texture;
}

/** A lightmap's layers on the graphics card. */
export interface HeldLayers {
  textures: Record<'quads' | 'entries' | 'layerValues' | 'patchSums', RawTexture>;
  patchCount: number;
  tileCount: number;
  bytes: number;
}

/** Adds up lightmaps on the graphics card, so that a dimmer's step uploads only the weights. */
export class Blender {
  /** What the layers may take of the card's memory. Lightmaps beyond it are summed in main memory. */
  freeBytes = LAYER_MEGABYTES * 2 ** 20;
  /** Then the card is the processor too, and a slower one. */
  readonly isSoftware: boolean;
  private readonly engine: Engine;
  private readonly effect: Effect | undefined;

  /** The one target, to which each texture is attached in turn: an edit in VR must not make another. */
  private framebuffer: WebGLFramebuffer;
  private readonly sums = new Map<HeldLayers, { lightmap: RawTexture; weights: Float32Array }>();
  /** Each lightmap has its own, since writing to one that a draw still reads would wait for that. */
  private readonly buffers = new Map<HeldLayers, DataBuffer>();
  private readonly stale = new Set<HeldLayers>();

  constructor(private readonly scene: Scene) {
    const engine = (this.engine = scene.getEngine() as Engine);

    this.isSoftware = isSoftware(engine.getGlInfo().renderer);
    this.framebuffer = engine._gl.createFramebuffer();
    engine.onContextRestoredObservable.add(() => {
      this.framebuffer = engine._gl.createFramebuffer();
      for (const held of this.sums.keys()) {
        this.buffers.set(held, this.weightBuffer());
        this.stale.add(held);
      }
    });
    if (!engine.getCaps().textureHalfFloatRender) return;
    this.effect = engine.createEffect(
      { vertexSource: shared + vertexSource, fragmentSource: shared + fragmentSource },
      {
        attributes: [],
        uniformsNames: ['sizes'],
        uniformBuffersNames: ['LayerWeights'],
        samplers: ['quads', 'entries', 'layerValues', 'patchSums'],
        defines: '',
        fallbacks: null,
        onCompiled: null,
        onError: null,
      },
      engine,
    );
  }

  /** Whether a lightmap still waits to be summed, as it does while the shader compiles. */
  get pending(): boolean {
    return this.stale.size > 0;
  }

  /** Nothing where the card cannot draw to half floats, or has no room left. */
  hold(layout: LightmapLayout, layers: readonly Layer[]): HeldLayers | undefined {
    const leastBytes = layers.reduce((sum, { values, tiles }) => sum + values.byteLength + 4 * tiles.length, 0);
    if (!this.effect || layers.length > MOST_LAYERS || leastBytes > this.freeBytes) return undefined;
    const { quads, entries, values, patchCount, patchesSize } = sumTables(layout, layers);
    const bytes = quads.byteLength + entries.byteLength + values.byteLength + 8 * patchesSize[0] * patchesSize[1];
    const mostTexels = Math.min(MOST_VALUES, TABLE_WIDTH * this.engine.getCaps().maxTextureSize);
    const fits = Math.max(values.length, quads.length) / 4 <= mostTexels && patchesSize[1] <= TABLE_WIDTH;
    if (!fits || bytes > this.freeBytes) return undefined;
    this.freeBytes -= bytes;
    const textures = {
      quads: this.table(quads),
      entries: this.table(entries),
      layerValues: this.table(values),
      patchSums: luxTexture(this.scene, null, ...patchesSize),
    };
    return { textures, patchCount, tileCount: layout.gridOfTile.length, bytes };
  }

  release(held: HeldLayers): void {
    for (const texture of Object.values(held.textures)) texture.dispose();
    this.freeBytes += held.bytes;
    const buffer = this.buffers.get(held);
    if (buffer) this.engine._releaseBuffer(buffer);
    this.buffers.delete(held);
    this.sums.delete(held);
    this.stale.delete(held);
  }

  /** The next `draw` makes the lightmap the sum of the layers, each by its four numbers in `weights`, unless it is that already. */
  weigh(held: HeldLayers, weights: Float32Array, lightmap: RawTexture, isSummed: boolean): void {
    this.sums.set(held, { lightmap, weights });
    if (!this.buffers.has(held)) this.buffers.set(held, this.weightBuffer());
    if (isSummed) this.stale.delete(held);
    else this.stale.add(held);
  }

  /** Call it before a frame's first clear: a headset may discard the eyes' buffer when another is bound. */
  draw(): void {
    const { engine, effect } = this;
    if (!this.stale.size || !effect?.isReady()) return;
    const sums = [...this.sums].filter(([held]) => this.stale.has(held));
    this.stale.clear();

    const [framebuffer, viewport, { depthTest }] = [
      engine._currentFramebuffer,
      engine.currentViewport,
      engine.depthCullingState,
    ];
    engine.setState(false);
    engine.setAlphaMode(Constants.ALPHA_DISABLE);
    engine.depthCullingState.depthTest = false;
    engine.enableEffect(effect);
    engine.bindBuffers(NO_ATTRIBUTES, null, effect);
    engine._bindUnboundFramebuffer(this.framebuffer);
    for (const [held, { lightmap, weights }] of sums) {
      const { textures, patchCount, tileCount } = held;
      for (const name of ['quads', 'entries', 'layerValues'] as const) effect.setTexture(name, textures[name]);
      const buffer = this.buffers.get(held) as DataBuffer;
      engine.updateUniformBuffer(buffer, weights);
      effect.bindUniformBuffer(buffer, 'LayerWeights');
      // The first pass reads no patches, but WebGL refuses to draw to a texture that is bound.
      this.pass(effect, textures.patchSums, textures.layerValues, 0, patchCount);
      this.pass(effect, lightmap, textures.patchSums, patchCount, tileCount);
    }
    this.attach(null);
    engine._bindUnboundFramebuffer(framebuffer);
    if (viewport) engine.setViewport(viewport);
    engine.depthCullingState.depthTest = depthTest;
    this.scene.resetCachedMaterial();
  }

  private pass(effect: Effect, target: RawTexture, patchSums: RawTexture, firstQuad: number, count: number): void {
    if (!count) return;
    const [{ width, height }, patches] = [target.getSize(), patchSums.getSize()];
    effect.setTexture('patchSums', patchSums);
    effect.setFloat4('sizes', width, height, patches.width, patches.height);
    this.attach(target.getInternalTexture()?._hardwareTexture?.underlyingResource as WebGLTexture);
    this.engine._viewport(0, 0, width, height);
    this.engine.drawArraysType(Constants.MATERIAL_TriangleFillMode, 6 * firstQuad, 6 * count);
  }

  private attach(texture: WebGLTexture | null): void {
    const gl = this.engine._gl;
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  }

  private weightBuffer(): DataBuffer {
    return this.engine.createDynamicUniformBuffer(new Float32Array(4 * MOST_LAYERS));
  }

  private table(data: Float32Array | Uint16Array): RawTexture {
    const type = data instanceof Float32Array ? Constants.TEXTURETYPE_FLOAT : Constants.TEXTURETYPE_HALF_FLOAT;
    const [rows, nearest] = [data.length / 4 / TABLE_WIDTH, Constants.TEXTURE_NEAREST_SAMPLINGMODE];
    return RawTexture.CreateRGBATexture(data, TABLE_WIDTH, rows, this.scene, false, false, nearest, type);
  }
}

/** A scene has one blender, which the first call makes. */
export const blenderOf = memoByRecord((scene: Scene) => new Blender(scene));
