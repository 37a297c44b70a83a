import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Geometry } from '../../geometry/geometry.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { Zoning } from '../../geometry/lightmap/zones.ts';
import type { Rgb } from '../../photometry/color.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { add3 } from '../../plan/vector.ts';
import { estimateAmbient } from '../../solver/bake/ambient.ts';
import type { LayerStore, LitZone } from '../../solver/bake/layer-store.ts';
import type { Layer } from '../../solver/bake/layer.ts';
import type { Preset } from '../../solver/bake/presets.ts';
import type { Way } from '../../workspace/view/display.ts';
import { Casters } from '../home/casters.ts';
import type { Part } from '../home/part.ts';
import { EmitterTable, type EmitterRange, type LiveLight } from './emitter-table.ts';
import { luxTexture } from './lightmap-texture.ts';
import type { Bindings } from './material/home-material.ts';
import { MaterialSet } from './material/material-set.ts';
import { RealLights } from './real-lights.ts';
import type { Share } from './shares.ts';

/** Everything that decides how the home is lit. */
export interface LightingState {
  geometry: Geometry;
  walls: Wall[];
  zoning: Zoning;
  zones: LitZone[];
  store: LayerStore;
  shares: Share[][];
  preset: Preset;
  falseColour: boolean;
  partOf(batch: Batch): Part;
  /** What multiplies a source's light; `way` is absent for its reflected light. */
  weightOf(source: LightSource, way?: Way): Rgb;
}

/** What one mesh's shader is given. */
interface MeshLight {
  part: Part;
  layers: Map<Layer, Rgb>;
  live: LiveLight[];
  ambientLux: Rgb;
  range: EmitterRange;
}

/** Two fixtures in one place have the same layer. */
const addLayer = ({ layers }: MeshLight, layer: Layer, weight: Rgb): unknown =>
  layers.set(layer, add3(layers.get(layer) ?? [0, 0, 0], weight));

/** Brings each fixture's light to each mesh by the way chosen for it. */
export class Lighting {
  readonly realLights: RealLights;
  readonly materials: MaterialSet;
  private readonly casters: Casters;
  private readonly emitters: EmitterTable;
  private lights = new Map<Mesh, MeshLight>();

  constructor(scene: Scene, shade: Bindings['shade'], onCompiled: () => void, onError: (error: Error) => void) {
    this.realLights = new RealLights(scene);
    this.casters = new Casters(this.realLights.casterMaterial);
    this.emitters = new EmitterTable(scene);
    const dark = luxTexture(scene, new Uint16Array(4), 1, 1);
    const lightOn = (mesh: Mesh): MeshLight => this.lights.get(mesh) as MeshLight;
    const bindings: Bindings = {
      bakedLight(effect, mesh) {
        const { part, ambientLux } = lightOn(mesh);
        effect.setTexture('lightmap', part.lightmap.texture ?? dark);
        effect.setFloat3('ambientLux', ...ambientLux);
      },
      realShadows: (effect, mesh) => this.realLights.bind(effect, mesh),
      liveLights: (effect, mesh) => this.emitters.bind(effect, lightOn(mesh).range),
      shade,
    };
    this.materials = new MaterialSet(scene, bindings, onCompiled, onError);
  }

  /** Returns whether every mesh has the material that it needs. */
  apply(state: LightingState): boolean {
    const { zones, store, partOf, weightOf } = state;
    this.assignRealLights(state);
    this.lights = new Map(
      zones.flatMap((zone) => this.reflectedLight(zone, state)).map((light) => [light.part.mesh, light]),
    );
    for (const { source, batch, way } of state.shares.flat()) {
      const { mesh } = partOf(batch);
      const light = this.lights.get(mesh) as MeshLight;
      const weight = weightOf(source, way);
      if (way === 'baked') addLayer(light, store.direct(batch, source) as Layer, weight);
      else
        light.live.push({ source, weight, slot: way === 'real' ? this.realLights.slotOf(mesh, source.fixtureId) : -1 });
    }

    const lights = [...this.lights.values()];
    const meshes = lights.map(({ part, live }) => ({ bounds: part.batch.bounds, lights: live }));
    const ranges = this.emitters.write(meshes, state.geometry.wallFaces, state.walls);
    return lights
      .map((light, i) => {
        light.range = ranges[i];
        light.part.lightmap.weigh(light.layers);
        return this.dress(light, state);
      })
      .every(Boolean);
  }

  private assignRealLights({ shares, preset, zones, partOf }: LightingState): void {
    const real = shares.map((all) => all.filter(({ way }) => way === 'real')).filter((own) => own.length);
    // A pool that no fixture has needed yet would only delay the first picture.
    if (real.length) this.realLights.resize(preset.realLights, preset.shadowMapSize);
    this.realLights.assign(
      real.map((own) => ({
        source: own[0].source,
        meshes: own.map(({ batch }) => partOf(batch).mesh),
        casters: [...new Set(own.map(({ zone }) => zone))].map((zone) => this.casters.of(zone)),
      })),
    );
    this.casters.keep(zones);
  }

  /** From the bake where it has it, and from the estimate otherwise. */
  private reflectedLight(zone: LitZone, { store, zoning, partOf, weightOf }: LightingState): MeshLight[] {
    return zone.batches.map((batch) => {
      const part = partOf(batch);
      const light: MeshLight = { part, layers: new Map(), live: [], ambientLux: [0, 0, 0], range: [0, 0, 0] };
      const unbaked = zone.channels.flatMap((channel) => {
        const layer = store.reflected(batch, channel);
        if (layer) addLayer(light, layer, weightOf(channel.sources[0]));
        return layer ? [] : channel.sources;
      });
      if (!unbaked.length) return light;
      const roomIds = zoning.zones[zoning.zoneOf(batch.roomId)];
      light.ambientLux = estimateAmbient(zoning, unbaked, weightOf, [roomIds]).get(batch.roomId) ?? [0, 0, 0];
      return light;
    });
  }

  private dress({ part, live }: MeshLight, { preset, falseColour }: LightingState): boolean {
    const look = falseColour ? 'false-colour' : part.textured ? 'textured' : 'paint';
    const liveSlots = preset.realLights > 1 ? 4 : 1;
    // Both are compiled now, so that neither an edit nor the end of a bake waits for a shader.
    this.materials.prepare(part.mesh, { look, liveSlots: live.length ? 0 : liveSlots });
    return this.materials.dress(part.mesh, { look, liveSlots: live.length ? liveSlots : 0 });
  }
}
