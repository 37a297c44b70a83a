import { wallFootprints } from '../geometry/shell/footprints.ts';
import type { Surface } from '../geometry/surface.ts';
import { roomHeightAt } from '../plan/ceiling.ts';
import { roomAt } from '../plan/lookup.ts';
import { memoByFirst, memoByRecord } from '../plan/memo.ts';
import { containsPoint, distanceToOutline } from '../plan/polygon.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { Room } from '../plan/records/room.ts';
import type { TaskArea, VerticalArea } from '../plan/records/task-area.ts';
import type { Wall } from '../plan/records/wall.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, type StoreyView } from '../plan/storey-view.ts';
import { raised, storeyOf } from '../plan/storeys.ts';
import { along3, atHeight, distance2, lerp2, type Vec2, type Vec3 } from '../plan/vector.ts';
import { areaCentre, isUpright, uprightNormal, type Area } from './areas.ts';
import { frameOf, fromFrame } from './frame.ts';
import { bottomOf, distanceToPiece, pieceAround, topOf } from './furniture-space.ts';
import { fittedShapes, isUnderShape } from './own-shapes.ts';

export interface Sample {
  position: Vec3;
  normal: Vec3;
}

export interface AreaGrid {
  /** The centres of equal cells. */
  samples: Sample[];
  /** A cell's size along the area, and across or up it. */
  cellM: Vec2;
}

export const CELL_M = 0.1;
/** Beyond 40 m² the cells grow, so that a huge area cannot stall the solver. */
const MAX_CELLS = 4000;

/** The centres of the cells of a rectangle, as fractions of its sides. */
function cells(lengthM: number, depthM: number): { centres: Vec2[]; cellM: Vec2 } {
  const spacing = Math.max(CELL_M, Math.sqrt((lengthM * depthM) / MAX_CELLS), Math.max(lengthM, depthM) / MAX_CELLS);
  const [columns, rows] = [lengthM, depthM].map((side) => Math.max(1, Math.round(side / spacing)));
  const centres = Array.from({ length: columns * rows }, (_, i): Vec2 => [
    ((i % columns) + 0.5) / columns,
    (Math.floor(i / columns) + 0.5) / rows,
  ]);
  return { centres, cellM: [lengthM / columns, depthM / rows] };
}

function levelGrid(area: TaskArea): AreaGrid {
  const frame = frameOf(area.outline);
  const { centres, cellM } = cells(frame.length, frame.depth);
  const inside = centres
    .map(([u, v]) => fromFrame(frame, (u - 0.5) * frame.length, (v - 0.5) * frame.depth))
    .filter((point) => containsPoint(area.outline, point));
  const points = inside.length ? inside : [areaCentre(area)];
  return { samples: points.map((point) => ({ position: atHeight(point, area.height), normal: [0, 0, 1] })), cellM };
}

function uprightGrid(area: VerticalArea): AreaGrid {
  const { centres, cellM } = cells(distance2(area.from, area.to), Math.abs(area.top - area.bottom));
  const normal = atHeight(uprightNormal(area), 0);
  const samples = centres.map(([u, v]) => ({
    position: atHeight(lerp2(area.from, area.to, u), area.bottom + v * (area.top - area.bottom)),
    normal,
  }));
  return { samples, cellM };
}

/** The samples that pass a test; or all of them, when none does. */
function keep(samples: Sample[], test: (sample: Sample) => unknown): Sample[] {
  const kept = samples.filter(test);
  return kept.length ? kept : samples;
}

/** Whether a place is in a column, or above the slope of a ceiling. */
export function isBuiltIn({ rooms, walls }: Pick<StoreyView, 'rooms' | 'walls'>, position: Vec3): boolean {
  const room = roomAt(rooms, position);
  if (room?.slopes?.length && position[2] > roomHeightAt(room, position)) return true;
  return columnsOf(walls).some(({ outline }) => containsPoint(outline, position));
}

/** Nobody works this near to the foot of what stands on a top, such as a microwave. */
const BY_THING_M = 0.05;

/** Whether something that stands on a top takes up a place of it. A sink and a hob are worked at. */
export const isTakenUp = (furniture: Furniture[], position: Vec3): boolean =>
  furniture.some(
    (piece) =>
      Math.abs(bottomOf(piece) - position[2]) < BY_THING_M &&
      topOf(piece) > position[2] + BY_THING_M &&
      piece.kind !== 'sink' &&
      distanceToPiece(piece, position) < BY_THING_M,
  );

const columnsOf = memoByRecord((walls: Wall[]) => wallFootprints(walls.filter(({ kind }) => kind === 'column')));

const gridOf = memoByFirst(
  (area: Area, rooms: Room[], furniture: Furniture[], walls: Wall[], shapes: Surface[]): AreaGrid => {
    const whole = isUpright(area) ? uprightGrid(area) : levelGrid(area);
    const indoors = keep(whole.samples, ({ position }) => {
      const room = roomAt(rooms, position, 0.001);
      // A top that is drawn into a wall can have a cell's centre on the very face.
      return room && (isUpright(area) || distanceToOutline(room.outline, position) > 0.002);
    });
    const open = keep(indoors, ({ position }) => !isBuiltIn({ rooms, walls }, position));
    return {
      ...whole,
      samples: keep(
        open,
        ({ position, normal }) =>
          !pieceAround(furniture, along3(position, normal, 0.01)) &&
          (isUpright(area) || !(isTakenUp(furniture, position) || isUnderShape(shapes, position))),
      ),
    };
  },
);

export const raisedSamples = <Item extends Sample>(samples: Item[], byM: number): Item[] =>
  byM ? samples.map((sample) => ({ ...sample, position: raised(sample.position, byM) })) : samples;

const raisedGrid = memoByFirst((grid: AreaGrid, byM: number): AreaGrid => ({
  ...grid,
  samples: raisedSamples(grid.samples, byM),
}));

/**
 * Where an area is measured: a 10 cm grid, without the cells that are in furniture, in the building or beyond the rooms.
 * In building space; or, of a storey view, in that storey's. It keeps its identity while what shapes it does.
 */
export function areaGrid(plan: Plan, area: Area): AreaGrid {
  const view = storeyView(plan, area.storey);
  const [grid, { elevation }] = [
    gridOf(area, view.rooms, view.furniture, view.walls, fittedShapes(view)),
    storeyOf(plan, area),
  ];
  return elevation ? raisedGrid(grid, elevation) : grid;
}
