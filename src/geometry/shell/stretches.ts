import { edgesOf, lineCrossing } from '../../plan/polygon.ts';
import { cross2, distance2, dot2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';

export interface Stretch<Kind> {
  from: Vec2;
  to: Vec2;
  kind: Kind;
}

const SHORTEST_M = 1e-4;

/**
 * Cuts a line wherever one of the outlines crosses it or has a corner within `reachM`,
 * sorts each piece by its middle, and joins neighbours of one kind.
 */
export function stretchesAlong<Kind>(
  from: Vec2,
  to: Vec2,
  outlines: Vec2[][],
  reachM: number,
  kindAt: (middle: Vec2) => Kind,
): Stretch<Kind>[] {
  const length = distance2(from, to);
  const direction = unit2(sub2(to, from));
  const cuts: number[] = [];
  for (const [a, b] of outlines.flatMap(edgesOf)) {
    if (Math.abs(cross2(direction, sub2(a, from))) <= reachM) cuts.push(dot2(sub2(a, from), direction));
    const crossing = lineCrossing(from, to, a, b);
    if (crossing && crossing[1] > 0 && crossing[1] < 1) cuts.push(crossing[0] * length);
  }
  const stretches: Stretch<Kind>[] = [];
  let start = 0;
  for (const end of [...cuts.filter((cut) => cut < length - SHORTEST_M).sort((a, b) => a - b), length]) {
    if (end - start < SHORTEST_M) continue;
    const kind = kindAt(lerp2(from, to, (start + end) / 2 / length));
    const last = stretches.at(-1);
    if (last && last.kind === kind) last.to = lerp2(from, to, end / length);
    else stretches.push({ from: lerp2(from, to, start / length), to: lerp2(from, to, end / length), kind });
    start = end;
  }
  return stretches;
}
