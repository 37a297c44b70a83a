import { Constants } from '@babylonjs/core/Engines/constants.js';
import { PointLight } from '@babylonjs/core/Lights/pointLight.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { RawCubeTexture } from '@babylonjs/core/Materials/Textures/rawCubeTexture.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import '@babylonjs/core/Shaders/shadowMap.fragment.js';
import '@babylonjs/core/Shaders/shadowMap.vertex.js';
import type { LightSource } from '../../geometry/light-source.ts';
import { sceneFromPlan } from '../space.ts';
import { MAX_REAL_PER_MESH } from './ways.ts';

const NEAR_M = 0.01;
const FAR_M = 60;

export interface RealLightUse {
  source: LightSource;
  meshes: Mesh[];
  casters: Mesh[];
}

interface PooledLight {
  light: PointLight;
  shadowMap: RenderTargetTexture;
  fixtureId?: string;
}

const sameItems = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);

/**
 * A fixed pool of Babylon lights, each with a shadow map that is drawn again only when it or a caster changes.
 * Babylon says which lights a mesh has and draws the maps; the candela are ours, since its lights have no C planes.
 */
export class RealLights {
  readonly casterMaterial: Material;
  /** How many times a shadow map has been drawn. */
  mapsDrawn = 0;
  private pool: PooledLight[] = [];
  private mapSize = 0;
  /** A light whose `includedOnlyMeshes` is empty lights every mesh, so an idle one is given this. */
  private readonly nothing: Mesh;
  private readonly noShadowMap: RawCubeTexture;

  constructor(private readonly scene: Scene) {
    this.nothing = new Mesh('lit by idle lights', scene);
    this.nothing.setEnabled(false);
    this.casterMaterial = new Material('shadow caster', scene);
    this.casterMaterial.backFaceCulling = false;
    const faces = Array.from({ length: 6 }, () => new Uint8Array(4));
    this.noShadowMap = new RawCubeTexture(scene, faces, 1);
  }

  /** Shadow maps hold distances, which needs a float target. Without one, every live light is a fake one. */
  get supported(): boolean {
    const caps = this.scene.getEngine().getCaps();
    return caps.textureHalfFloatRender && caps.textureHalfFloatLinearFiltering;
  }

  resize(count: number, mapSize: number): void {
    if (count === this.pool.length && mapSize === this.mapSize) return;
    for (const { light } of this.pool) light.dispose();
    this.mapSize = mapSize;
    this.pool = Array.from({ length: count }, (_, i) => this.createLight(`real light ${i + 1}`));
  }

  /** A fixture keeps its light, and with it its shadow map, for as long as it is among the uses. */
  assign(uses: RealLightUse[]): void {
    const wanted = new Map(uses.map((use) => [use.source.fixtureId, use]));
    const waiting = uses.filter((use) => !this.pool.some((pooled) => pooled.fixtureId === use.source.fixtureId));
    for (const pooled of this.pool) {
      const use = (pooled.fixtureId !== undefined && wanted.get(pooled.fixtureId)) || waiting.shift();
      const { light, shadowMap } = pooled;
      pooled.fixtureId = use?.source.fixtureId;
      light.shadowEnabled = Boolean(use);
      const meshes = use?.meshes ?? [this.nothing];
      if (!sameItems(light.includedOnlyMeshes, meshes)) light.includedOnlyMeshes = [...meshes];
      if (!use) continue;
      const position = sceneFromPlan(use.source.emitters[0].position);
      if (position.equals(light.position) && sameItems(shadowMap.renderList ?? [], use.casters)) continue;
      light.position = position;
      shadowMap.renderList = [...use.casters];
      shadowMap.resetRefreshCounter();
    }
  }

  /** The fixture's place among the real lights of the mesh, or -1. */
  slotOf(mesh: Mesh, fixtureId: string): number {
    return this.on(mesh).findIndex((pooled) => pooled.fixtureId === fixtureId);
  }

  /** Asking starts the compiler. */
  isReadyFor(caster: Mesh): boolean {
    return this.pool.every(({ light }) => light.getShadowGenerator()?.isReady(caster.subMeshes[0], false, false));
  }

  redraw(): void {
    for (const { shadowMap } of this.pool) shadowMap.resetRefreshCounter();
  }

  /** Whether a shadow map still waits to be drawn, as it does while its shader compiles. */
  get pending(): boolean {
    return this.pool.some(({ light, shadowMap }) => light.shadowEnabled && shadowMap.currentRefreshId === -1);
  }

  bind(effect: Effect, mesh: Mesh): void {
    const lights = this.on(mesh);
    const places = new Float32Array(4 * MAX_REAL_PER_MESH);
    for (let slot = 0; slot < MAX_REAL_PER_MESH; slot++) {
      const pooled = lights.at(slot);
      effect.setTexture(`shadowMap${slot}`, pooled?.shadowMap ?? this.noShadowMap);
      if (!pooled) continue;
      const { x, y, z } = pooled.light.position;
      places.set([x, z, y, 2 / this.mapSize], 4 * slot);
    }
    effect.setFloatArray4('realLights', places);
    effect.setFloat2('shadowDepths', NEAR_M, NEAR_M + FAR_M);
  }

  private on(mesh: Mesh): PooledLight[] {
    return this.pool.filter(({ light }) => mesh.lightSources.includes(light));
  }

  private createLight(name: string): PooledLight {
    const light = new PointLight(name, Vector3.Zero(), this.scene);
    light.includedOnlyMeshes = [this.nothing];
    light.shadowMinZ = NEAR_M;
    light.shadowMaxZ = FAR_M;
    light.shadowEnabled = false;
    const generator = new ShadowGenerator(this.mapSize, light, false, null, true);
    generator.bias = 0;
    const shadowMap = generator.getShadowMap() as RenderTargetTexture;
    shadowMap.refreshRate = RenderTargetTexture.REFRESHRATE_RENDER_ONCE;
    shadowMap.updateSamplingMode(Constants.TEXTURE_NEAREST_SAMPLINGMODE);
    shadowMap.onAfterUnbindObservable.add(() => this.mapsDrawn++);
    return { light, shadowMap };
  }
}
