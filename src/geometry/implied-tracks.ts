import { groupBy } from '../plan/group.ts';
import { byId, roomAt } from '../plan/lookup.ts';
import { indexByPlace } from '../plan/near.ts';
import type { Track } from '../plan/records/track.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { along2, distance2, dot2, sub2, unit2, type Vec2, type Vec3 } from '../plan/vector.ts';
import { buildGeometry } from './build.ts';
import { linesWithin } from './clipping.ts';
import { tidy } from './edits/follow/storey-change.ts';
import { onPlane } from './flush.ts';
import { type Mount, mountOf } from './mounting.ts';

const LONGEST_SPAN_M = 1.6;
const OVERHANG_M = 0.22;
/** A track stops this short of a wall, so that its end cap goes on. */
const FROM_WALL_M = 0.02;
/** The cosine of the most that a row may bend at a head: about 3°. */
const STRAIGHT = 0.9986;

interface Head {
  fixture: Fixture;
  mount: Mount;
  /** Its neighbours in its row. */
  links: Head[];
}

const towards = (a: Head, b: Head): Vec2 => unit2(sub2(b.mount.point, a.mount.point));

/** Links the nearest neighbours first, so long as each row stays straight. Returns the rows, each from end to end. */
function rowsOf(heads: Head[]): Head[][] {
  const near = indexByPlace(heads, ({ mount }) => [mount.point]);
  const spans = heads
    .flatMap((a) =>
      near([a.mount.point], LONGEST_SPAN_M).map((b) => ({ a, b, lengthM: distance2(a.mount.point, b.mount.point) })),
    )
    .filter(({ a, b, lengthM }) => a.mount.surface === b.mount.surface && lengthM > 0.01 && lengthM <= LONGEST_SPAN_M)
    .sort((first, second) => first.lengthM - second.lengthM);
  const runsOn = (head: Head, next: Head): boolean =>
    head.links.every((link) => dot2(towards(head, link), towards(head, next)) < -STRAIGHT);
  for (const { a, b } of spans) {
    if (!runsOn(a, b) || !runsOn(b, a)) continue;
    a.links.push(b);
    b.links.push(a);
  }
  const taken = new Set<Head>();
  return heads.flatMap((end) => {
    if (end.links.length !== 1 || taken.has(end)) return [];
    const row: Head[] = [];
    for (let head: Head | undefined = end; head; head = head.links.find((link) => !taken.has(link))) {
      row.push(head);
      taken.add(head);
    }
    return [row];
  });
}

function endBeyond({ rooms }: StoreyView, last: Head, first: Head): Vec3 {
  const { point, facing } = last.mount;
  const way = towards(first, last);
  const room = roomAt(rooms, point);
  const inside =
    room && linesWithin([[point[0], point[1]], along2(point, way, OVERHANG_M + FROM_WALL_M)], room.outline).at(0);
  const overhangM = inside ? Math.max(0, distance2(inside[0], inside[1]) - FROM_WALL_M) : OVERHANG_M;
  return tidy(onPlane(point, facing, along2(point, way, overhangM)));
}

/** Track heads of one product that name no track, but stand in a straight row on one ceiling, share one. A lone head needs none. */
export function impliedTracks(view: StoreyView): { track: Track; heads: Fixture[] }[] {
  const luminaires = byId(view.luminaires);
  const loose = view.fixtures.filter(
    ({ track, outlet, ownPoint, path, luminaire }) =>
      !track && !outlet && !ownPoint && !path && luminaires.get(luminaire)?.body === 'track',
  );
  if (loose.length < 2) return [];
  const geometry = buildGeometry(view);
  const heads = loose
    .map((fixture): Head => ({
      fixture,
      mount: mountOf(geometry, fixture, luminaires.get(fixture.luminaire)),
      links: [],
    }))
    .filter(({ mount }) => mount.kind === 'overhead' && mount.surface);
  return [...groupBy(heads, ({ fixture }) => luminaires.get(fixture.luminaire)?.photometry).values()]
    .flatMap(rowsOf)
    .map((row) => {
      const [first, last] = [row[0], row[row.length - 1]];
      const { id, storey } = first.fixture;
      return {
        track: {
          id: `track-of-${id}`,
          name: '',
          ...(storey && { storey }),
          from: endBeyond(view, first, last),
          to: endBeyond(view, last, first),
          feed: 'from',
        },
        heads: row.map(({ fixture }) => fixture),
      };
    });
}
