import { groupBy, leastBy } from '../../../plan/group.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { along2, distance2, left2, lerp2, sub2, unit2, type Vec2, type Xy } from '../../../plan/vector.ts';
import { PEN, type Style } from '../../drawing/shapes.ts';
import type { StoreyReport } from '../report.ts';

export const WIRE_STYLE: Style = { layer: 'wiring', lineMm: PEN.medium, grey: 0.35, dash: 'dashed' };

export interface Link {
  circuitId: string;
  from: Xy;
  to: Xy;
}

/** The shortest set of links that joins all the points (Prim). */
function spanningLinks(points: Xy[]): [Xy, Xy][] {
  const links: [Xy, Xy][] = [];
  let waiting = points.slice(1).map((to): [Xy, Xy] => [points[0], to]);
  while (waiting.length) {
    const link = leastBy(waiting, ([from, to]) => distance2(from, to));
    links.push(link);
    waiting = waiting
      .filter((other) => other !== link)
      .map((other) => (distance2(link[1], other[1]) < distance2(...other) ? [link[1], other[1]] : other));
  }
  return links;
}

/** From each switch to the nearest light of each of its circuits, and on from light to light. They are not cable routes. */
export const switchLinks = memoByRecord(({ fixtures, switches }: StoreyReport): Link[] =>
  [...groupBy(fixtures, ({ circuit }) => circuit)].flatMap(([circuit, items]) => {
    if (!circuit?.switches.length) return [];
    const lights = [...new Set(items.map(({ fixture, onTrack }) => onTrack?.track.feed ?? fixture.position))];
    const feeds = switches
      .filter(({ circuits }) => circuits.includes(circuit))
      .map(({ control: { position } }) => [position, leastBy(lights, (light) => distance2(light, position))]);
    return [...feeds, ...spanningLinks(lights)].map(([from, to]) => ({ circuitId: circuit.id, from, to }));
  }),
);

/** A shallow bow, which no one can take for a wall or a dimension. `side` is 1 for the left and -1 for the right. */
export function bow(from: Vec2, to: Vec2, side = 1): Vec2[] {
  const riseMm = side * Math.min(10, 0.13 * distance2(from, to));
  const across = left2(unit2(sub2(to, from)));
  const steps = 12;
  return Array.from({ length: steps + 1 }, (_, i) => {
    const t = i / steps;
    return along2(lerp2(from, to, t), across, 4 * t * (1 - t) * riseMm);
  });
}
