import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Geometry } from '../../geometry/geometry.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import type { RoomGraph } from '../../geometry/rooms/room-graph.ts';
import { luminance, type Rgb } from '../../photometry/color.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { add3 } from '../../plan/vector.ts';
import { estimateAmbient } from '../../solver/bake/ambient.ts';
import type { LayerStore } from '../../solver/bake/layer-store.ts';
import type { Layer } from '../../solver/bake/layer.ts';
import type { Channel, LitRoom } from '../../solver/bake/lit-rooms.ts';
import type { Preset } from '../../solver/bake/presets.ts';
import { Casters } from '../home/casters.ts';
import type { Part } from '../home/part.ts';
import { isPatterned, Patterns } from '../patterns/patterns.ts';
import { EmitterTable, type EmitterRange, type LiveLight } from './emitter-table.ts';
import { luxTexture } from './blender.ts';
import type { Bindings } from './material/home-material.ts';
import { MaterialSet } from './material/material-set.ts';
import { RealLights } from './real-lights.ts';
import type { Share } from './shares.ts';
import type { WeightOf } from './weights.ts';

/** Everything that decides how the home is lit. */
export interface LightingState {
  geometry: Geometry;
  walls: Wall[];
  graph: RoomGraph;
  rooms: LitRoom[];
  store: LayerStore;
  shares: Share[][];
  preset: Preset;
  falseColour: boolean;
  byDay: boolean;
  partOf(batch: Batch): Part;
}

/** What reaches one mesh by each way, whatever the dimmers say, and what its shader is given. */
interface MeshLight {
  part: Part;

  layers: { layer: Layer; weight: (weightOf: WeightOf) => Rgb }[];
  live: Omit<LiveLight, 'weight'>[];
  /** The lamps whose reflected light is estimated, and the daylight that is. */
  unbaked: LightSource[];
  dayLux: Rgb;
  ambientLux: Rgb;
  range: EmitterRange;
}

/** A layer is scaled in steps of this many stops, since each new weight has its lightmap summed again. */
const SCALE_STEP_STOPS = 0.25;
const MOST_SCALED_STOPS = 8;

/** While the hour moves, the last hour's layer stands in, as much brighter as the estimate has become. */
function addDaylight(light: MeshLight, channel: Channel, store: LayerStore): void {
  const { batch } = light.part;
  const layer = store.reflected(batch, channel);
  const now = channel.ambientLux ?? [0, 0, 0];
  const stops = Math.log2(luminance(now) / luminance(store.bakedAmbientLux(batch, channel) ?? now));
  // A layer of the dusk has too few digits to stand for noon.
  if (!layer || Math.abs(stops) > MOST_SCALED_STOPS) return void (light.dayLux = now);
  const scale = 2 ** (SCALE_STEP_STOPS * Math.round((stops || 0) / SCALE_STEP_STOPS));
  light.layers.push({ layer, weight: () => [scale, scale, scale] });
}

/** Walls stop a fake light, but floors do not, so it is kept to its own storey. */
function isOnStoreyOf(graph: RoomGraph, source: LightSource, { roomId }: Batch): boolean {
  const [own, lit] = [graph.roomsOf(source)[0], roomId].map((id) => graph.volumes.get(id)?.storey);
  return !own || !lit || own === lit;
}

/** Brings each fixture's light to each mesh by the way chosen for it. */
export class Lighting {
  readonly realLights: RealLights;
  readonly materials: MaterialSet;
  readonly bindBakedLight: Bindings['bakedLight'];
  private readonly casters: Casters;
  private readonly emitters: EmitterTable;
  private readonly patterns: Patterns;
  private lights = new Map<Mesh, MeshLight>();
  private state!: LightingState;

  constructor(
    scene: Scene,
    {
      shade,
      gloss,
      sunlight,
    }: {
      shade: (effect: Effect, roomId: RoomId) => void;
      gloss: (effect: Effect, batch: Batch) => void;
      sunlight: (effect: Effect, roomId: RoomId) => void;
    },
    onCompiled: () => void,
    onError: (error: Error) => void,
  ) {
    this.realLights = new RealLights(scene);
    this.casters = new Casters(this.realLights.casterMaterial);
    this.emitters = new EmitterTable(scene);
    this.patterns = new Patterns(scene, onCompiled);
    const dark = luxTexture(scene, new Uint16Array(4), 1, 1);
    const lightOn = (mesh: Mesh): MeshLight => this.lights.get(mesh) as MeshLight;
    const bindings: Bindings = {
      bakedLight(effect, mesh) {
        const { part, ambientLux } = lightOn(mesh);
        effect.setTexture('lightmap', part.lightmap.texture ?? dark);
        effect.setFloat3('ambientLux', ...ambientLux);
      },
      patterns: (effect) => this.patterns.bind(effect),
      realShadows: (effect, mesh) => this.realLights.bind(effect, mesh),
      liveLights: (effect, mesh) => this.emitters.bind(effect, lightOn(mesh).range),
      shade: (effect, mesh) => shade(effect, lightOn(mesh).part.batch.roomId),
      gloss: (effect, mesh) => gloss(effect, lightOn(mesh).part.batch),
      sunlight: (effect, mesh) => sunlight(effect, lightOn(mesh).part.batch.roomId),
    };
    this.bindBakedLight = bindings.bakedLight;
    this.materials = new MaterialSet(scene, bindings, onCompiled, onError);
  }

  /** Call `weigh` next. Returns whether every mesh has the material that it needs. */
  arrange(state: LightingState): boolean {
    const { graph, rooms, store, partOf } = (this.state = state);
    this.assignRealLights(state);
    this.lights = new Map(
      rooms.flatMap((room) => this.reflectedLight(room, state)).map((light) => [light.part.mesh, light]),
    );
    for (const { source, batch, way } of state.shares.flat()) {
      const { mesh } = partOf(batch);
      const { layers, live } = this.lights.get(mesh) as MeshLight;
      if (way === 'baked')
        layers.push({ layer: store.direct(batch, source) as Layer, weight: (weightOf) => weightOf(source, way) });
      else if (way === 'real' || isOnStoreyOf(graph, source, batch))
        live.push({ source, slot: way === 'real' ? this.realLights.slotOf(mesh, source.fixtureId) : -1 });
    }
    const lights = [...this.lights.values()];
    for (const { part, layers } of lights) part.lightmap.show(layers.map(({ layer }) => layer));
    const hasTextures = this.patterns.follow(lights.map(({ part }) => part));
    return lights.map((light) => this.dress(light, state)).every(Boolean) && hasTextures;
  }

  get hasFakeLights(): boolean {
    return [...this.lights.values()].some(({ live }) => live.some(({ slot }) => slot < 0));
  }

  /** All that a dimmer's step costs. */
  weigh(weightOf: WeightOf): void {
    const { graph, geometry, walls } = this.state;
    const lights = [...this.lights.values()];
    const meshes = lights.map(({ part, live }) => ({
      ...part.batch,
      lights: live.map(({ source, slot }) => ({ source, slot, weight: weightOf(source, slot < 0 ? 'fake' : 'real') })),
    }));
    const ranges = this.emitters.write(meshes, geometry.wallFaces, walls);
    lights.forEach((light, i) => {
      const { part, layers, unbaked, dayLux } = light;
      const lampLux = unbaked.length ? estimateAmbient(graph, unbaked, weightOf).get(part.batch.roomId) : undefined;
      light.ambientLux = lampLux ? add3(lampLux, dayLux) : dayLux;
      light.range = ranges[i];
      part.lightmap.weigh((index) => layers[index].weight(weightOf));
    });
  }

  /** Makes and compiles what selecting, false colour and the day will need. Returns whether the shadows' shader is ready. */
  prepareAhead({ realLights, shadowMapSize }: Preset, rooms: LitRoom[], withDay: boolean): boolean {
    for (const mesh of [...this.lights.keys()].slice(0, 1))
      this.materials.prepareSiblings(mesh, realLights > 1 ? 4 : 1, withDay);
    const caster = rooms
      .slice(0, 1)
      .flatMap((room) => this.casters.of(room))
      .at(0);
    if (!caster || !this.realLights.supported) return true;
    this.realLights.resize(realLights, shadowMapSize);
    return this.realLights.isReadyFor(caster);
  }

  private assignRealLights({ shares, preset, rooms, partOf }: LightingState): void {
    const real = shares.map((all) => all.filter(({ way }) => way === 'real')).filter((own) => own.length);
    // A pool that no fixture has needed yet would only delay the first picture.
    if (real.length) this.realLights.resize(preset.realLights, preset.shadowMapSize);
    this.realLights.assign(
      real.map((own) => ({
        source: own[0].source,
        meshes: own.map(({ batch }) => partOf(batch).mesh),
        casters: [...new Set(own.map(({ room }) => room))].flatMap((room) => this.casters.of(room)),
      })),
    );
    this.casters.keep(rooms);
  }

  /** From the bake where it has it, and from the estimate otherwise. */
  private reflectedLight(room: LitRoom, { store, partOf }: LightingState): MeshLight[] {
    return room.batches.map((batch) => {
      const light: MeshLight = {
        part: partOf(batch),
        layers: [],
        live: [],
        unbaked: [],
        dayLux: [0, 0, 0],
        ambientLux: [0, 0, 0],
        range: [0, 0, 0],
      };
      for (const channel of room.channels) {
        const layer = store.reflected(batch, channel);
        if (layer) light.layers.push({ layer, weight: (weightOf) => weightOf(channel.sources[0]) });
        else light.unbaked.push(...channel.sources);
      }
      if (room.daylight) addDaylight(light, room.daylight, store);
      return light;
    });
  }

  private dress({ part, live }: MeshLight, { preset, falseColour, byDay }: LightingState): boolean {
    const looks = part.looks.map((look) => (falseColour ? 'false-colour' : look));
    const liveSlots = preset.realLights > 1 ? 4 : 1;
    const patterned = !falseColour && isPatterned(part.batch);
    // Both are compiled now, so that neither an edit nor the end of a bake waits for a shader.
    for (const look of looks)
      this.materials.prepare(part.mesh, { look, byDay, patterned, liveSlots: live.length ? 0 : liveSlots });
    return this.materials.dress(
      part.mesh,
      looks.map((look) => ({ look, byDay, patterned, liveSlots: live.length ? liveSlots : 0 })),
    );
  }
}
