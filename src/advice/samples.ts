import { roomAt } from '../plan/lookup.ts';
import { containsPoint } from '../plan/polygon.ts';
import type { TaskArea, VerticalArea } from '../plan/records/task-area.ts';
import type { Plan } from '../plan/schema.ts';
import { along3, atHeight, distance2, lerp2, type Vec2, type Vec3 } from '../plan/vector.ts';
import { areaCentre, isUpright, uprightNormal, type Area } from './areas.ts';
import { frameOf, fromFrame } from './frame.ts';
import { pieceAround } from './furniture-space.ts';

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

const grids = new WeakMap<Area, { rooms: Plan['rooms']; furniture: Plan['furniture']; grid: AreaGrid }>();

/**
 * Where an area is measured: a 10 cm grid, without the cells that are inside furniture or beyond the rooms.
 * The result keeps its identity while the area, the rooms and the furniture do.
 */
export function areaGrid({ rooms, furniture }: Plan, area: Area): AreaGrid {
  const known = grids.get(area);
  if (known?.rooms === rooms && known.furniture === furniture) return known.grid;
  const whole = isUpright(area) ? uprightGrid(area) : levelGrid(area);
  const keep = (samples: Sample[], test: (sample: Sample) => unknown): Sample[] => {
    const kept = samples.filter(test);
    return kept.length ? kept : samples;
  };
  const indoors = keep(whole.samples, ({ position }) => roomAt(rooms, position, 0.001));
  const grid = {
    ...whole,
    samples: keep(indoors, ({ position, normal }) => !pieceAround(furniture, along3(position, normal, 0.01))),
  };
  grids.set(area, { rooms, furniture, grid });
  return grid;
}
