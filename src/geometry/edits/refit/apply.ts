import { edited } from '../../../plan/editor.ts';
import { groupBy, leastBy } from '../../../plan/group.ts';
import { byId, findRecord, nameOf } from '../../../plan/lookup.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { containsPoint, distanceToSegment, edgesOf, interiorPoint, selfCrossing } from '../../../plan/polygon.ts';
import type { Opening } from '../../../plan/records/opening.ts';
import type { Wall } from '../../../plan/records/wall.ts';
import type { Plan } from '../../../plan/schema.ts';
import { onStorey, type StoreyView, storeyViews } from '../../../plan/storey-view.ts';
import { storeysOf } from '../../../plan/storeys.ts';
import { formatLength } from '../../../plan/units.ts';
import { add2, clamp, distance2, dot2, sub2, type Vec2 } from '../../../plan/vector.ts';
import { wallLength } from '../../../plan/wall-path.ts';
import { overlaps } from '../../clipping.ts';
import type { RoomSide } from '../../rooms/sides.ts';
import { liesOnWall, type Reshaping } from '../carry.ts';
import { closedSpaces } from '../fit-rooms.ts';
import { withFixedThings } from '../fixed.ts';
import { tidy } from '../follow/storey-change.ts';
import { spanAlong } from '../follow/wall-contacts.ts';
import { JOIN_M, wayTowards } from '../straight-runs.ts';
import { withContentsStretched } from './contents.ts';
import { liesAlong } from './framework.ts';
import { type Solution, STILL_M } from './solve.ts';
import { type MovedRoom, type MovedSide, shiftOnSide } from './stretch.ts';

// Makes a solution the plan: walls, rooms and openings, then what is fixed to them, then what stands free.

/** An opening this near a corner keeps its distance from it. */
const BY_CORNER_M = 0.3;
const THINNEST_M = 0.04;

const hasMoved = ({ sides }: MovedRoom): boolean =>
  sides.some(({ before, after }) => distance2(before.from, after.from) > STILL_M);

const movedOutline = ({ room, sides }: MovedRoom): Vec2[] =>
  room.outline.map((corner) => {
    const side = leastBy(sides, ({ before }) => distanceToSegment(before.from, before.to, corner));
    return tidy(add2(corner, shiftOnSide(side, corner)));
  });

/** An opening goes with the shortest side that it is in. Undefined if it no longer fits there. */
function movedOffset(opening: Opening, { before, after }: Reshaping, sides: MovedSide[]): number | undefined {
  const { offset, width } = opening;
  if (before.arc) return clamp((offset * wallLength(after)) / wallLength(before), 0, wallLength(after) - width);
  const way = wayTowards(before, 'to');
  const spanOn = (wall: Wall, { from, to }: RoomSide): Vec2 =>
    spanAlong([sub2(from, wall.from), sub2(to, wall.from)], wayTowards(wall, 'to'));
  const spans = sides
    .filter((side) => liesAlong(side.before, before))
    .map((side) => ({ was: spanOn(before, side.before), is: spanOn(after, side.after) }))
    .filter(({ was }) => was[0] < offset + JOIN_M && was[1] > offset + width - JOIN_M);
  const lowM = Math.max(0, ...spans.map(({ is }) => is[0]));
  const highM = Math.min(wallLength(after), ...spans.map(({ is }) => is[1])) - width;
  if (highM < lowM - 2 * JOIN_M) return undefined;
  if (!spans.length) return clamp(offset - dot2(sub2(after.from, before.from), way), lowM, highM);
  const { was, is } = leastBy(spans, (span) => span.was[1] - span.was[0]);
  const gaps = [offset - was[0], was[1] - offset - width];
  const share = Math.min(...gaps) < BY_CORNER_M ? Number(gaps[1] < gaps[0]) : (gaps[0] + width / 2) / (was[1] - was[0]);
  return Math.max(0, clamp(offset + (1 - share) * (is[0] - was[0]) + share * (is[1] - was[1]), lowM, highM));
}

function movedOpenings(plan: Plan, { rooms, walls }: Solution): { opening: Opening; wall: Wall; offset?: number }[] {
  const changes = new Map(walls.map((change) => [change.before.id, change]));
  return storeyViews(plan).flatMap((view) => {
    const own = byId(view.walls);
    const near = indexByPlace(
      rooms.filter((moved) => moved.view === view).flatMap(({ sides }) => sides),
      ({ before }) => [before.from, before.to],
    );
    return view.openings.flatMap((opening) => {
      const wall = own.get(opening.wall);
      if (!wall) return [];
      const change = changes.get(wall.id) ?? { before: wall, after: wall };
      return { opening, wall, offset: movedOffset(opening, change, near([wall.from, wall.to], wall.thickness)) };
    });
  });
}

/** Why a solution is no home, if it is none. */
export function faultOfSolution(plan: Plan, solution: Solution): string | undefined {
  const { rooms, walls, contradicted } = solution;
  if (contradicted.length) return `the lengths taped in ${contradicted.map(nameOf).join(' and ')} leave no room for it`;
  for (const moved of rooms.filter(hasMoved)) {
    const { room, view, sides } = moved;
    const outline = movedOutline(moved);
    if (
      sides.some(
        ({ before, after }) =>
          dot2(sub2(after.to, after.from), before.direction) < Math.min(JOIN_M, before.lengthM / 2),
      ) ||
      selfCrossing(outline)
    )
      return `a side of ${nameOf(room)} would vanish`;
    const other = rooms.find(
      (each) =>
        each !== moved &&
        each.view === view &&
        overlaps(outline, movedOutline(each)) &&
        !overlaps(room.outline, each.room.outline),
    );
    if (other) return `${nameOf(room)} would run into ${nameOf(other.room)}`;
  }
  const isCrushed = ({ before, after }: Reshaping): boolean =>
    dot2(sub2(after.to, after.from), wayTowards(before, 'to')) < JOIN_M ||
    after.thickness < Math.min(THINNEST_M, before.thickness);
  if (walls.some(isCrushed)) return 'a wall would vanish';
  const tooWide = movedOpenings(plan, solution).find(({ offset }) => offset === undefined)?.opening;
  return (
    tooWide && `a ${tooWide.kind} that is ${formatLength(tooWide.width, plan.units)} wide would not fit in its wall`
  );
}

function rebuild(draft: Plan, plan: Plan, solution: Solution): void {
  const [walls, rooms, openings] = [byId(draft.walls), byId(draft.rooms), byId(draft.openings)];
  for (const {
    after: { id, from, to, thickness },
  } of solution.walls)
    Object.assign(walls.get(id) ?? {}, { from, to, thickness });
  for (const moved of solution.rooms.filter(hasMoved))
    Object.assign(rooms.get(moved.room.id) ?? {}, { outline: movedOutline(moved) });
  for (const { opening, offset = opening.offset } of movedOpenings(plan, solution))
    if (Math.abs(offset - opening.offset) > STILL_M)
      Object.assign(openings.get(opening.id) ?? {}, { offset: tidy([offset])[0] });
}

/** The facets of a curved wall are no lines of the framework, so its rooms are traced from the walls again. */
function retraceCurves(view: StoreyView, { rooms, walls }: Solution): void {
  const curves = walls.filter(({ before }) => before.arc && view.walls.some(({ id }) => id === before.id));
  const spaces = curves.length ? closedSpaces(view) : [];
  for (const { room } of rooms) {
    if (!curves.some(({ before }) => edgesOf(room.outline).some((edge) => liesOnWall(before, edge)))) continue;
    const own = findRecord(view, 'rooms', room.id);
    const space = own && spaces.find((outline) => containsPoint(outline, interiorPoint(own.outline)));
    if (space && view.rooms.every((other) => other === own || !containsPoint(space, interiorPoint(other.outline))))
      own.outline = space;
  }
}

export function withSolution(plan: Plan, solution: Solution): Plan {
  const built = edited(plan, (draft) =>
    withFixedThings(draft, () => {
      rebuild(draft, plan, solution);
      for (const { id } of storeysOf(plan)) onStorey(draft, id, (view) => retraceCurves(view, solution));
    }),
  );
  return [...groupBy(solution.rooms, ({ view }) => view)].reduce(
    (next, [view, rooms]) => (rooms.some(hasMoved) ? withContentsStretched(next, view, rooms) : next),
    built,
  );
}
