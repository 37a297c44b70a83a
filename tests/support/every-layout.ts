import { containsPoint, distanceToOutline, polygonBounds } from '../../src/plan/polygon.ts';
import { distance3 } from '../../src/plan/vector.ts';
import { luxAt } from '../../src/solver/lux.ts';
import { packProbes } from '../../src/solver/probes.ts';
import { meterGrid } from './task-plans.ts';

// An exhaustive search of `randomRoom` plans that shares no code with the suggestions. Places are whole decimetres.

const range = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);

/** Where the documented clearances allow a small ceiling fixture, within 0.9 m of the area. */
function ceilingPlaces(plan) {
  const [{ outline, height }, cabinets] = [plan.rooms[0], plan.furniture[1]];
  const { min, max } = polygonBounds(plan.taskAreas[0].outline);
  const [xs, ys] = [0, 1].map((axis) => range(Math.round(min[axis] * 10) - 9, Math.round(max[axis] * 10) + 9));
  const beyondCabinets = (point) =>
    Math.hypot(
      ...[0, 1].map((axis) => Math.max(0, Math.abs(point[axis] - cabinets.position[axis]) - cabinets.size[axis] / 2)),
    );
  const isFree = (point) =>
    containsPoint(outline, point) &&
    distanceToOutline(outline, point) > 0.299 &&
    (!cabinets || beyondCabinets(point) > 0.2) &&
    plan.keepOuts.every(
      (zone) => !containsPoint(zone.outline, point) && distanceToOutline(zone.outline, point) > 0.05,
    ) &&
    plan.fixtures.every(({ position }) => distance3(position, point) > 0.35);
  return { xs, ys, positionAt: (x, y) => [[x / 10, y / 10, height]].find(isFree) };
}

/** Every way to space `count` lines evenly over some places, at least 0.4 m apart. */
const spacings = (places, count) =>
  range(4, count > 1 ? places.length : 4).flatMap((pitch) =>
    range(places[0], places.at(-1) - pitch * (count - 1)).map((first) =>
      range(0, count - 1).map((i) => first + i * pitch),
    ),
  );

/** The fewest ceiling fixtures in even rows that pass `accepts({ mean, uniformity })`, or Infinity beyond `most`. */
export async function fewestByExhaustion(pool, plan, luminaire, most, accepts) {
  const probes = packProbes(meterGrid(plan.taskAreas[0]));
  const existing = (await luxAt(pool, plan, probes)).lux;
  const { xs, ys, positionAt } = ceilingPlaces(plan);
  const luxFrom = new Map();
  for (const x of xs)
    for (const y of ys) {
      const position = positionAt(x, y);
      const fixtures = [{ id: 'new', tag: '', luminaire, position, rotation: 0, tilt: 0, spin: 0 }];
      if (position)
        luxFrom.set(x * 1000 + y, (await luxAt(pool, { ...plan, fixtures }, probes, { quality: 'draft' })).lux);
    }

  function passes(columns, rows) {
    const lights = rows.flatMap((y) => columns.map((x) => luxFrom.get(x * 1000 + y)));
    if (lights.includes(undefined)) return false;
    const lux = existing.slice();
    for (const light of lights) for (let i = 0; i < lux.length; i++) lux[i] += light[i];
    const mean = lux.reduce((sum, value) => sum + value) / lux.length;
    return accepts({ mean, uniformity: Math.min(...lux) / mean });
  }

  const canDo = (count) =>
    range(1, 3).some(
      (rows) =>
        count % rows === 0 &&
        spacings(xs, count / rows).some((columns) => spacings(ys, rows).some((lines) => passes(columns, lines))),
    );
  return range(1, most).find(canDo) ?? Infinity;
}
