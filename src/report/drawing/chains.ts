import { groupBy } from '../../plan/group.ts';
import { cross2, dot2, headingDeg, lerp2, sub2, type Vec2 } from '../../plan/vector.ts';
import { toMm } from '../lengths.ts';

/** A line that distances are measured from, on paper. */
export interface Baseline {
  /** The same for everything measured from one plane in one room. */
  key: string;
  /** Its ends, from which it is extended to a dimension that misses it. */
  ends: [Vec2, Vec2];
  /** Printed with the distance when the line itself is off the sheet. */
  name: string;
}

/** A point on paper, and its true distance from a baseline. */
export interface Station {
  at: Vec2;
  foot: Vec2;
  normal: Vec2;
  distanceM: number;
  baseline: Baseline;
  /** Each group, such as a circuit, is dimensioned in full, so that every row gets its own chain. */
  group?: string;
  /** A chain does not run on from one room's stations to another's. */
  roomId?: string;
}

/** Stations in line, nearest their baseline first. A row that crosses a room has a run from each side. */
export type Chain = [Station[]] | [Station[], Station[]];

/** A group's stations at one distance from one baseline share a centre line, and one dimension serves them all. */
export const centreLineKey = ({ baseline, distanceM, group }: Station): string =>
  `${baseline.key} ${toMm(distanceM)} ${group}`;

const lastOf = (run: Station[]): Station => run[run.length - 1];

/** The same for stations on one perpendicular, whichever end they are measured from. */
function perpendicularKey({ at, normal }: Station): string {
  const heading = Math.round(headingDeg(normal) * 100);
  const flip = heading <= 0 && heading > -18_000 ? -1 : 1;
  return `${(heading + 18_000) % 18_000} ${Math.round(flip * cross2(normal, at) * 20)}`;
}

function chainsOnLine(stations: Station[], isOpen: (point: Vec2) => boolean): Chain[] {
  const direction = stations[0].normal;
  const runs = [...groupBy(stations, ({ baseline }) => baseline.key).values()]
    .map((run) => run.sort((a, b) => a.distanceM - b.distanceM))
    .sort((a, b) => dot2(sub2(a[0].at, b[0].at), direction));
  const chains: Chain[] = [];
  for (let i = 0; i < runs.length; i++) {
    const [near, far] = [lastOf(runs[i]), runs[i + 1] && lastOf(runs[i + 1])];
    const meet =
      far &&
      far.roomId === near.roomId &&
      runs[i].length + runs[i + 1].length > 2 &&
      dot2(near.normal, sub2(far.at, near.at)) > 0 &&
      dot2(far.normal, near.normal) < 0 &&
      isOpen(lerp2(near.at, far.at, 0.5));
    chains.push(meet ? [runs[i], runs[++i]] : [runs[i]]);
  }
  return chains;
}

/** Few chains that between them dimension every station: the greedy cover, longest rows first. */
export function chooseChains(stations: Station[], isOpen: (point: Vec2) => boolean): Chain[] {
  const lacking = new Set(stations.map(centreLineKey));
  const gain = (chain: Chain): number => chain.flat().filter((station) => lacking.has(centreLineKey(station))).length;
  let candidates = [...groupBy(stations, perpendicularKey).values()].flatMap((group) => chainsOnLine(group, isOpen));
  const chosen: Chain[] = [];
  while (candidates.length) {
    // Gains only fall, so one pass takes every chain that still has the highest.
    const highest = candidates.reduce((most, chain) => Math.max(most, gain(chain)), 0);
    for (const chain of candidates) {
      if (gain(chain) < highest) continue;
      chosen.push(chain);
      for (const station of chain.flat()) lacking.delete(centreLineKey(station));
    }
    candidates = candidates.filter(gain);
  }
  return chosen;
}
