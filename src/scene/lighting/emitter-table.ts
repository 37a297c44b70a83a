import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { WallFace } from '../../geometry/geometry.ts';
import type { Emitter, LightSource } from '../../geometry/light-source.ts';
import { WALL_MAP_SECTORS, wallMap, type WallMap } from '../../geometry/lightmap/wall-map.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { luminance, scaleRgb, type Rgb } from '../../photometry/color.ts';
import { byId } from '../../plan/lookup.ts';
import { memoByRecord, memoByFirst } from '../../plan/memo.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { along3, type Vec3 } from '../../plan/vector.ts';
import { CandelaTexture, peakCandela } from './candela-texture.ts';
import { FloatTable } from './float-table.ts';

/** A fixture that a mesh's shader lights by itself. */
export interface LiveLight {
  source: LightSource;
  weight: Rgb;
  /** Which of the mesh's real lights shades it; -1 for a fake light. */
  slot: number;
}

/** Where a mesh's points start in the table, where its lines start, and where they end. */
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

/** The textures that `live-lights.glsl` loops over. Changing them compiles nothing. */
export class EmitterTable {
  private readonly emitters;
  private readonly wallMaps;
  private readonly candela;
  private uploadedMaps: WallMap[] = [];

  constructor(scene: Scene) {
    this.emitters = new FloatTable(scene);
    this.wallMaps = new FloatTable(scene);
    this.candela = new CandelaTexture(scene);
  }

  write(meshes: { bounds: Bounds; lights: LiveLight[] }[], faces: WallFace[], walls: Wall[]): EmitterRange[] {
    const wallMapOf = wallMapper(faces, walls);
    this.candela.hold(meshes.flatMap(({ lights }) => lights.map(({ source }) => source.distribution)));
    const mapStarts = new Map<WallMap, number>();
    const rows: number[][] = [];

    const ranges = meshes.map(({ bounds, lights }): EmitterRange => {
      const [points, lines]: number[][][] = [[], []];
      for (const { source, weight, slot } of lights) {
        const candelaRow = this.candela.firstRowOf(source.distribution);
        // It shows once it is baked, which is better than showing now with another lamp's beam.
        if (candelaRow === undefined) continue;
        for (const emitter of source.emitters) {
          for (const piece of piecesOf(emitter)) {
            const map = slot < 0 ? wallMapOf(piece) : undefined;
            if (map && !mapStarts.has(map)) mapStarts.set(map, mapStarts.size * WALL_MAP_SECTORS);
            if (luminance(weight) === 0 || (map && !overlaps(map, bounds))) continue;
            const peak = scaleRgb(weight, peakCandela(source.distribution) * emitter.scale * piece.share);
            const start = (map && mapStarts.get(map)) ?? 0;
            const row = [...piece.position, start, ...emitter.c0, piece.lengthM, ...emitter.nadir, candelaRow];
            (piece.lengthM ? lines : points).push([...row, ...peak, slot]);
          }
        }
      }
      const first = rows.length;
      for (const row of [...points, ...lines]) rows.push(row);
      return [first, first + points.length, rows.length];
    });

    if (rows.length) this.emitters.write(rows);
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
