import { isBareGlass } from '../../geometry/gloss.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { Side } from '../../geometry/lightmap/layout.ts';
import { boundsOf } from '../../geometry/bounds.ts';
import { mirrorsOf } from '../../geometry/mirrors.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { groupBy } from '../../plan/group.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { add3, dot3, scale3, sub3, unit3, type Vec3 } from '../../plan/vector.ts';

/** Flat sides in one plane that show a true image: a mirror, or the panes of one wall at night. */
export interface Reflector {
  sides: Side[];
  isGlass: boolean;
  point: Vec3;
  normal: Vec3;
  bounds: Bounds;
  reflectance: number;
}

const normalOf = ({ surface, back }: Side): Vec3 => scale3(surface.chart.normal, back ? -1 : 1);

/** Planes that agree to a millimetre, and to about a twentieth of a degree, are one. */
function planeKey(side: Side): string {
  const { chart, finish, glazing } = side.surface;
  const parts = [...normalOf(side), dot3(normalOf(side), chart.origin), finish.reflectance, glazing ? 1 : 0];
  return parts.map((part) => Math.round(1000 * part)).join();
}

export const reflectorsIn = memoByRecord(({ sides }: Batch): Reflector[] => {
  const mirrors = new Set(mirrorsOf(sides.flatMap(({ surface, back }) => (back ? [] : surface))));
  const reflecting = sides.filter(({ surface }) => mirrors.has(surface) || (surface.flat && isBareGlass(surface)));
  return [...groupBy(reflecting, planeKey).values()].map((own) => {
    const { surface } = own[0];
    return {
      sides: own,
      isGlass: !mirrors.has(surface),
      point: surface.chart.origin,
      normal: normalOf(own[0]),
      bounds: boundsOf(own.flatMap(({ surface: { bounds } }) => [...bounds.min, ...bounds.max])),
      reflectance: surface.finish.reflectance,
    };
  });
});

/** Glass reflects more at a slant: Schlick's term, towards the pane's middle. */
export function reflectanceFrom({ reflectance, isGlass, bounds, normal }: Reflector, eye: Vec3): number {
  const facing = dot3(unit3(sub3(eye, scale3(add3(bounds.min, bounds.max), 0.5))), normal);
  return isGlass ? reflectance + (1 - reflectance) * (1 - facing) ** 5 : reflectance;
}
