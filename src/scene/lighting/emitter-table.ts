import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { WallFace } from '../../geometry/geometry.ts';
import type { Emitter, LightSource } from '../../geometry/light-source.ts';
import { WALL_MAP_SECTORS, wallMap, type WallMap } from '../../geometry/lightmap/wall-map.ts';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { luminance, scaleRgb, type Rgb } from '../../photometry/color.ts';
import { byId } from '../../plan/lookup.ts';
import { memoByRecord, memoByFirst } from '../../plan/memo.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { along3, type Vec3 } from '../../plan/vector.ts';
import { CandelaTexture, peakCandela } from './candela-texture.ts';
import { FloatTable } from './float-table.ts';
import { evenLightOf, LIVE_BUDGET, withinBudget } from './live-budget.ts';
import { roomGraph } from '../../workspace/home.ts';
import { preset } from '../../workspace/view/display.ts';
import { inVr } from '../../workspace/view/view.ts';

/** A fixture that a mesh's shader lights by itself. */
export interface LiveLight {
  source: LightSource;
  weight: Rgb;
  /** Which of the mesh's real lights shades it; -1 for a fake light. */
  slot: number;
}

/** Where a mesh's points start in the table, where its lines start, and where they end. Its even light comes next. */
export type EmitterRange = Vec3;

/** An opening shorter than this acts as a point, and a wide one as lines this far apart. */
const POINT_M = 0.2;
const MOST_LINES = 4;
/** How far light goes into the wall of an imported model, whose thickness is unknown. */
const MODEL_WALL_DEPTH_M = 0.03;

interface Piece {
  position: Vec3;
  /** Along C0 when positive and along C90 when negative; 0 for a point. */
  lengthM: number;
  share: number;
}

const piecesOf = memoByRecord(({ position, c0, c90, sizeM }: Emitter): Piece[] => {
  if (Math.max(...sizeM) < POINT_M) return [{ position, lengthM: 0, share: 1 }];
  const [lengthM, across, widthM] = sizeM[0] >= sizeM[1] ? [sizeM[0], c90, sizeM[1]] : [-sizeM[1], c0, sizeM[0]];
  const count = Math.min(Math.ceil(widthM / POINT_M) || 1, MOST_LINES);
  return Array.from({ length: count }, (_, i) => ({
    position: along3(position, across, ((i + 0.5) / count - 0.5) * widthM),
    lengthM,
    share: 1 / count,
  }));
});

const wallMapper = memoByFirst((faces: WallFace[], walls: Wall[]) => {
  const wallById = byId(walls);
  const depthOf = ({ wallId }: WallFace): number =>
    (wallById.get(wallId)?.thickness ?? 2 * MODEL_WALL_DEPTH_M) / 2 + 0.003;
  return memoByRecord((piece: Piece) => wallMap(piece.position, faces, depthOf));
});

const overlaps = ({ reach }: WallMap, { min, max }: Bounds): boolean =>
  [0, 1].every((axis) => reach.min[axis] < max[axis] + 0.01 && reach.max[axis] > min[axis] - 0.01);

/** The Live preset bakes nothing, so there no light can wait. */
const budgetNow = (): number => (preset.get().bake ? LIVE_BUDGET[inVr.get() ? 'headset' : 'desktop'] : Infinity);

/** The textures that `live-lights.glsl` loops over. Changing them compiles nothing. */
export class EmitterTable {
  private readonly emitters;
  private readonly wallMaps;
  private readonly candela;
  private uploadedMaps: WallMap[] = [];
  private zeroRows = 0;

  constructor(scene: Scene) {
    this.emitters = new FloatTable(scene);
    this.wallMaps = new FloatTable(scene);
    this.candela = new CandelaTexture(scene);
  }

  write(
    meshes: { bounds: Bounds; roomId: RoomId; lights: LiveLight[] }[],
    faces: WallFace[],
    walls: Wall[],
  ): EmitterRange[] {
    const wallMapOf = wallMapper(faces, walls);
    this.candela.hold(meshes.flatMap(({ lights }) => lights.map(({ source }) => source.distribution)));
    const mapStarts = new Map<WallMap, number>();
    const rows: number[][] = [];

    const ranges = meshes.map(({ bounds, roomId, lights }): EmitterRange => {
      const pieces = lights.flatMap(({ source, weight, slot }) => {
        const candelaRow = this.candela.firstRowOf(source.distribution);
        // It shows once it is baked, which is better than showing now with another lamp's beam.
        if (candelaRow === undefined) return [];
        const wholeScale = source.emitters.reduce((sum, { scale }) => sum + scale, 0) || 1;
        return source.emitters.flatMap((emitter) =>
          piecesOf(emitter).flatMap((piece) => {
            const map = slot < 0 ? wallMapOf(piece) : undefined;
            if (map && !mapStarts.has(map)) mapStarts.set(map, mapStarts.size * WALL_MAP_SECTORS);
            if (luminance(weight) === 0 || (map && !overlaps(map, bounds))) return [];
            const { position, lengthM } = piece;
            const peak = scaleRgb(weight, peakCandela(source.distribution) * emitter.scale * piece.share);
            const start = (map && mapStarts.get(map)) ?? 0;
            const row = [...position, start, ...emitter.c0, lengthM, ...emitter.nadir, candelaRow, ...peak, slot];
            const share = (piece.share * emitter.scale) / wholeScale;
            return { source, weight, position, share, isLine: lengthM !== 0, isReal: slot >= 0, row };
          }),
        );
      });
      const { looped, rest } = withinBudget(pieces, bounds, budgetNow());
      const { mean, slope } = evenLightOf(rest, roomGraph.get(), roomId);
      const [points, lines] = [false, true].map((isLine) => looped.filter((piece) => piece.isLine === isLine));
      const first = rows.length;
      for (const { row } of [...points, ...lines]) rows.push(row);
      rows.push([...mean, 0, ...slope, ...Array<number>(9).fill(0)]);
      return [first, first + points.length, first + looped.length];
    });

    // Once all is baked the table is zeros, and a dimmer uploads none of it.
    const isEmpty = meshes.every(({ lights }) => !lights.length);
    if (!isEmpty || rows.length > this.zeroRows) this.emitters.write(rows);
    this.zeroRows = isEmpty ? Math.max(rows.length, this.zeroRows) : 0;
    const maps = [...mapStarts.keys()];
    if (maps.some((map, i) => map !== this.uploadedMaps[i])) {
      this.wallMaps.write(maps.map((map) => map.sectors));
      this.uploadedMaps = maps;
    }
    return ranges;
  }

  bind(effect: Effect, range: EmitterRange): void {
    effect.setTexture('emitters', this.emitters.texture);
    effect.setTexture('wallMaps', this.wallMaps.texture);
    effect.setTexture('candela', this.candela.texture);
    effect.setInt3('emitterRange', ...range);
  }
}
