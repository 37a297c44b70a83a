import { add2, distance2, scale2, type Vec2, type Vec3 } from '../../../plan/vector.ts';
import { floorAreaM2 } from '../../floor-area.ts';
import { type Frame, toFrame } from '../../frame.ts';
import { blemishOf, type Grid, gridIn } from '../grid.ts';
import { evenly, type Move, type MoveKind } from '../move.ts';
import { crowds, type Job, type Pose, type Site } from '../sites.ts';
import { gablesOf, isOneSided, missesRoom } from '../slopes.ts';

/** Further apart than this many ceiling heights, lights make separate pools. */
const WIDEST_SPACING = { downlights: 0.9, others: 1.75 };
/** What is untidy, in the units of the cost: for each metre beyond that, each lesser bay, and each fixture of the last two. */
const BLEMISH = { sparse: 3, bayOfDownlights: 0.5, bayOfOthers: 2, upVoid: 1, missesRoom: 2 };
/** Ceiling lights and pendants are seen, so each metre counts that they are closer than this, or off the room's middle. */
const SEEN = { apartM: 1.8, huddled: 3, offCentre: 1.5 };
/** One downlight is not the general light of more floor than this. Each that is lacking costs this much. */
const A_DOWNLIGHT = { mostM2: 7, lacking: 2.5 };
/** A line of a lesser bay carries on one of the main bay's that is this near. */
const CARRY_ON_M = 0.35;
const LEAST_APART_M = 0.55;
/** Under a lower ceiling, a pendant that people can pass under has hardly any cord, and each costs this much more. */
const LOW_ROOM = { heightM: 2.6, pendant: 1.2 };

export const countOver = (lengthM: number, pitchM: number): number => Math.max(1, Math.round(lengthM / pitchM));

export interface Layout {
  /** The main one first. */
  bays: Frame[];
  /** The main bay's columns and rows. */
  shape: Vec2;
  /** A lesser bay gets a light of its own once it has this share of a cell's area. */
  worth: number;
}

function gridsOf(
  { bays: [main, ...lesser], shape: [columns, rows], worth }: Layout,
  siteOver: (point: Vec2) => Site | undefined,
): Grid[] {
  const grid = gridIn(main, evenly(columns, main.length), evenly(rows, main.depth), siteOver);
  const pitchM = Math.sqrt((main.length * main.depth) / (columns * rows));
  const others = lesser
    .filter(({ length, depth }) => length * depth >= worth * pitchM ** 2)
    .map((bay) => {
      const [us, vs] = [bay.length, bay.depth].map((sizeM, axis) =>
        evenly(countOver(sizeM, Math.max(pitchM, 1)), sizeM).map((line) => {
          const carried = grid.lines[axis].map((other) => other - toFrame(main, bay.centre)[axis]);
          return carried.find((other) => Math.abs(other - line) < Math.min(CARRY_ON_M, sizeM / 6)) ?? line;
        }),
      );
      return gridIn(bay, us, vs, siteOver);
    });
  return [grid, ...others];
}

const isTooClose = (a: Site, b: Site): boolean =>
  distance2(a.pose.position, b.pose.position) < Math.max(LEAST_APART_M, 4 * a.radiusM) ||
  (a.spine.length > 1 && crowds(a, b));

const middleOf = (things: { position: Vec3 }[]): Vec2 =>
  scale2(
    things.reduce((sum: Vec2, { position }) => add2(sum, position), [0, 0]),
    1 / things.length,
  );

/** For ceiling lights and pendants that huddle, or keep to one side of the room. */
function lopsidedness({ goal }: Job, { bays: [main], shape }: Layout, poses: Pose[]): number {
  const pitchesM = [main.length, main.depth].flatMap((sizeM, axis) => (shape[axis] > 1 ? sizeM / shape[axis] : []));
  const huddledM = Math.max(0, SEEN.apartM - Math.min(...pitchesM));
  return SEEN.huddled * huddledM * poses.length + SEEN.offCentre * distance2(middleOf(poses), middleOf(goal.samples));
}

/** For so few downlights that most of the room is dark when they alone are on. A kitchen's tops light it too. */
const scarceness = ({ plan, goal: { room, roomKind } }: Job, count: number): number =>
  roomKind === 'kitchen' ? 0 : A_DOWNLIGHT.lacking * Math.max(0, floorAreaM2(plan, room) / A_DOWNLIGHT.mostM2 - count);

function untidiness(kind: MoveKind, job: Job, layout: Layout, grids: Grid[]): number {
  const {
    bays: [main],
    shape: [columns, rows],
  } = layout;
  const { room, storey } = job.goal;
  const poses = grids.flatMap(({ sites }) => sites.map(({ pose }) => pose));
  const isDownlights = kind === 'downlights';
  const widestM = WIDEST_SPACING[isDownlights ? 'downlights' : 'others'] * room.height;
  const beyondM = Math.max(0, main.length / columns - widestM, main.depth / rows - widestM);
  const upVoid = job.role === 'pendant' ? [] : poses.filter((pose) => (pose.storey ?? storey.id) !== storey.id);
  return [
    ...grids.map(blemishOf),
    isDownlights ? scarceness(job, poses.length) : lopsidedness(job, layout, poses),
    BLEMISH.sparse * beyondM * Math.sqrt(columns * rows),
    BLEMISH[isDownlights ? 'bayOfDownlights' : 'bayOfOthers'] *
      grids.slice(1).filter(({ sites }) => sites.length).length,
    BLEMISH.upVoid * upVoid.length,
    kind === 'room pendants' && room.height < LOW_ROOM.heightM ? LOW_ROOM.pendant * poses.length : 0,
    BLEMISH.missesRoom * poses.filter((pose) => missesRoom(job, pose)).length,
    isOneSided(
      gablesOf(room),
      grids.flatMap(({ sites }) => sites),
    )
      ? poses.length
      : 0,
  ].reduce((sum, part) => sum + part, 0);
}

/** As in "in 2 rows of 3 ". Nothing for what is no whole grid. */
function patternOf({ shape }: Layout, count: number): string {
  const [rows, columns] = shape.toSorted((a, b) => a - b);
  if (count === 1 || count !== rows * columns) return '';
  return rows === 1 ? 'in a row ' : `in ${rows} rows of ${columns} `;
}

/** One luminaire over all the bays of a room, if most of the main bay's grid has a place. */
export function gridMove(
  kind: MoveKind,
  job: Job,
  layout: Layout,
  siteOver: (point: Vec2) => Site | undefined,
): Move[] {
  const grids = gridsOf(layout, siteOver);
  const sites = grids.flatMap((grid) => grid.sites);
  const isCrowded = sites.some((site, i) => sites.some((other, j) => j < i && isTooClose(site, other)));
  if (!grids[0].sites.length || grids[0].gaps > grids[0].sites.length || isCrowded) return [];
  const where =
    patternOf(layout, grids[0].gaps ? 1 : sites.length) +
    (job.role === 'pendant' ? 'hung from the ceiling' : 'on the ceiling');
  return [{ kind, goal: job.goal, sites, where, blemish: untidiness(kind, job, layout, grids) }];
}
