import { roomAt } from '../../plan/lookup.ts';
import { anticlockwise, containsPoint, edgesOf, polygonBounds } from '../../plan/polygon.ts';
import type { TaskArea } from '../../plan/records/task-area.ts';
import type { Plan } from '../../plan/schema.ts';
import { along2, atHeight, distance2, left2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { pieceAround } from '../furniture-space.ts';
import { CELL_M, type Sample } from '../samples.ts';
import { uniformityLimit } from '../verdict.ts';

/** The very edge of a task area, half a cell beyond the outermost samples of its verdict. */
export interface Rim {
  samples: Sample[];
  /** The least lux on it that a suggestion aims for, over the area's mean. */
  minUniformity: number;
}

export const NO_RIM: Rim = { samples: [], minUniformity: 0 };

const INSET_M = 0.001;
const SPACING_M = 0.3;
const MOST_SAMPLES = 60;
/** Light may fade this far towards the edge. Any less is a cabinet's shadow, hidden behind the last row of samples. */
const FADE = 0.75;

/** Only then is there one obvious grid of meters. Any other area may get meters on its very edge. */
function isWholeCells(outline: Vec2[]): boolean {
  const { min } = polygonBounds(outline);
  const isWhole = (metres: number): boolean => Math.abs(metres - Math.round(metres / CELL_M) * CELL_M) < 0.002;
  return edgesOf(outline).every(
    ([from, to]) => sub2(from, min).every(isWhole) && sub2(to, from).some((run) => Math.abs(run) < 0.002),
  );
}

export function rimOf({ rooms, furniture }: Plan, area: TaskArea): Rim {
  const edges = edgesOf(anticlockwise(area.outline));
  const perimeterM = edges.reduce((sum, edge) => sum + distance2(...edge), 0);
  const spacingM = Math.max(SPACING_M, perimeterM / MOST_SAMPLES);
  const points = edges.flatMap(([from, to]) => {
    const along = unit2(sub2(to, from));
    const count = Math.ceil(distance2(from, to) / spacingM);
    return Array.from({ length: count }, (_, i) =>
      along2(along2(lerp2(from, to, i / count), along, INSET_M), left2(along), INSET_M),
    );
  });
  // A round table may have hundreds of corners.
  const stride = Math.ceil(points.length / (2 * MOST_SAMPLES));
  const samples = points
    .filter((point, i) => i % stride === 0 && containsPoint(area.outline, point) && roomAt(rooms, point, 0))
    .filter((point) => !pieceAround(furniture, atHeight(point, area.height + 0.01)))
    .map((point): Sample => ({ position: atHeight(point, area.height), normal: [0, 0, 1] }));
  return { samples, minUniformity: uniformityLimit(area) * (isWholeCells(area.outline) ? FADE : 1) };
}
