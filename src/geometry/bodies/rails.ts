import { indexByPlace } from '../../plan/near.ts';
import {
  along2,
  along3,
  cross3,
  distance2,
  distance3,
  dot2,
  lerp2,
  sub2,
  sub3,
  unit2,
  unit3,
  type Vec2,
} from '../../plan/vector.ts';
import { onPlane } from '../flush.ts';
import type { Mount } from '../mounting.ts';
import { aimed, BLACK, type Part } from './part.ts';
import { SHAPES } from './shapes.ts';

const LONGEST_SPAN_M = 1.6;
const OVERHANG_M = 0.22;
const RAIL = { widthM: 0.034, heightM: 0.02 };
/** The cosine of the most that a track may bend at a head: about 3°. */
const STRAIGHT = 0.9986;

interface Head {
  place: Vec2;
  mount: Mount;
  /** Unit vectors towards the heads that it is joined to. */
  links: Vec2[];
}

export interface Rail {
  part: Part;
  roomId: string | undefined;
}

function rail(from: Vec2, to: Vec2, { point, facing, surface }: Mount): Rail {
  const [start, end] = [from, to].map((place) => onPlane(point, facing, place));
  const c0 = unit3(sub3(end, start));
  const aim = { c0, c90: cross3(c0, facing), nadir: facing };
  const origin = along3(onPlane(point, facing, lerp2(from, to, 0.5)), facing, RAIL.heightM + 0.001);
  return {
    part: aimed(SHAPES.box, origin, aim, [distance3(start, end), RAIL.widthM, RAIL.heightM], BLACK),
    roomId: surface?.roomId,
  };
}

/** A plan stores only the heads. Neighbours in a straight row on one ceiling get a track; a lone head needs none. */
export function railsOf(mounts: Mount[]): Rail[] {
  const heads = mounts.map((mount): Head => ({ place: [mount.point[0], mount.point[1]], mount, links: [] }));
  const near = indexByPlace(heads, (head) => [head.place]);
  const spans = heads
    .flatMap((a) => near([a.place], LONGEST_SPAN_M).map((b) => ({ a, b, lengthM: distance2(a.place, b.place) })))
    .filter(({ a, b, lengthM }) => a.mount.surface === b.mount.surface && lengthM > 0.01 && lengthM <= LONGEST_SPAN_M)
    .sort((first, second) => first.lengthM - second.lengthM);

  const rails: Rail[] = [];
  const runsOn = ({ links }: Head, direction: Vec2): boolean =>
    links.every((link) => dot2(link, direction) < -STRAIGHT);
  for (const { a, b } of spans) {
    const [forward, backward] = [unit2(sub2(b.place, a.place)), unit2(sub2(a.place, b.place))];
    if (!runsOn(a, forward) || !runsOn(b, backward)) continue;
    a.links.push(forward);
    b.links.push(backward);
    rails.push(rail(a.place, b.place, a.mount));
  }
  const ends = heads.filter(({ links }) => links.length === 1);
  return [...rails, ...ends.map(({ place, links, mount }) => rail(place, along2(place, links[0], -OVERHANG_M), mount))];
}
