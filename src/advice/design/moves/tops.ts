import { buildGeometry } from '../../../geometry/build.ts';
import { nearestWallSpot } from '../../../geometry/mounting.ts';
import { gapToOutline } from '../../../geometry/solids.ts';
import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { polygonArea, polygonBounds, rectangleBetween } from '../../../plan/polygon.ts';
import type { TaskUse } from '../../../plan/records/task-area.ts';
import { along2 } from '../../../plan/vector.ts';
import { type Frame, frameOutline, fromFrame, lengthwise, toFrame } from '../../frame.ts';
import { stanceAt } from '../../stance.ts';
import { useFromName } from '../../targets.ts';
import { baysOf } from '../bays.ts';
import { lengthOf, type Purpose, widthOf } from '../kit.ts';
import type { Job } from '../sites.ts';
import {
  type Brief,
  countsUpTo,
  distinct,
  downlightsFor,
  type Move,
  moveOf,
  type Slot,
  spaced,
  theName,
} from '../move.ts';
import { blemishOf, gridIn } from '../grid.ts';
import { overhead } from '../mounts/ceiling.ts';
import { onWall, WALL_LIGHT_HEIGHT_M, wallAhead } from '../mounts/wall.ts';
import { cabinetsOver } from './cabinets.ts';

/** Pendants hang 0.76 to 0.91 m above a table or an island. */
const OVER_TABLE_M = [0.85, 0.91];
/** Anything lower is a coffee table or a seat, which nothing hangs over. */
const LOWEST_TABLE_M = 0.6;
/** Downlights over a task are never closer. The user's own may have to be, to do a job that they are not made for. */
const LEAST_PITCH_M = { usual: 0.55, limited: 0.35 };
/** Rows run over this much of a top's length: a little beyond its ends, so that those are not dark. */
const SPREADS = [1, 1.25, 1.55];
/** Or from this far within each end, which is as near as they come to a wall there. */
const BY_WALL_M = 0.34;
/** A stretch of counter with no cabinet over it gets its own lights from this length on. */
const OPEN_STRETCH_M = 0.45;
/** From a counter's front edge, outwards. Beyond the edge a light is behind the cook, and each metre costs this much. */
const FROM_EDGE_M = { usual: [-0.1, -0.25, 0], deep: [-0.4], limited: [0.3, 0.6, 0.9] };
const DEEP_M = 0.65;
const OWN_SHADOW = 3;
/** The user's own luminaire may be too bright for straight above, or have a joist or a light in its way. */
const OFF_CENTRE_M = [0, 0.46, -0.46, 0.5, -0.5, 0.9, -0.9];
/** For each fixture, and each metre that it is beside the middle. */
const ASIDE = 1.5;
/** A light on its own at one end is less tidy than a row, most of all over a table that people sit round. */
const ODD_ONE = { usual: 0.6, overTable: 3 };
/** A panel over a desk looks like an office, but its soft light gets behind a screen, where downlights leave a shadow. */
const OFFICE_LOOK = 6;
/** Where a pendant could hang low, a high one is only for a target that would be missed otherwise. */
const HUNG_HIGH = { forWantOfLow: 2, instead: 30 };
/** A top that is less than this much longer than wide looks best under one pendant, and each more costs this much. */
const SQUARISH = { ratio: 1.3, extra: 1.5 };
/** A chair this near to a table is at it. */
const AT_TABLE_M = 0.6;
/** No top takes more fixtures in one move. */
const MOST_FIXTURES = 24;

/** A straight part of a top. If it stands against a wall, `across` points to that. */
interface Leg {
  frame: Frame;
  isAgainstWall: boolean;
}

function legsOf({ plan, goal }: Brief): Leg[] {
  const bays = baysOf(goal.outline, goal.frame.along, [], 0.3);
  const fills = polygonArea(goal.outline) > 0.7 * goal.frame.length * goal.frame.depth;
  return (fills || !bays.length ? [goal.frame] : bays).map((bay) => {
    const area = {
      id: '',
      name: '',
      storey: goal.area?.storey,
      outline: frameOutline(bay),
      height: goal.heightM,
      targetLux: 0,
    };
    const { frame, againstWall } = stanceAt(plan, area);
    // A peninsula at the open edge of its room has no wall behind it.
    const isAgainstWall =
      againstWall && nearestWallSpot(buildGeometry(plan), fromFrame(frame, 0, frame.depth / 2), BY_WALL_M) !== null;
    return { frame: isAgainstWall ? frame : lengthwise(frame), isAgainstWall };
  });
}

/** The stretches of a leg that no cabinet hangs over. */
function openStretches({ plan, goal }: Brief, { frame }: Leg): Frame[] {
  const cabinets = cabinetsOver(plan, goal).map(furnitureOutline);
  const shadows = cabinets
    .map((outline) => polygonBounds(outline.map((corner) => toFrame(frame, corner))))
    .filter(({ min, max }) => max[1] > -frame.depth / 2 && min[1] < frame.depth / 2)
    .map(({ min, max }) =>
      rectangleBetween([min[0], -frame.depth], [max[0], frame.depth]).map(([u, v]) => fromFrame(frame, u, v)),
    );
  if (!shadows.length) return [];
  return baysOf(frameOutline(frame), frame.along, shadows, Math.min(OPEN_STRETCH_M, frame.depth - 0.01)).filter(
    ({ length }) => length >= OPEN_STRETCH_M,
  );
}

/** A fixture's light falls about this far beyond a top. */
const SPILL_M = 0.8;

/** The most fixtures worth trying: by then a third of their flux would bring the top and its surround to the target. */
const mostUseful = ({ plan, goal, fluxLm }: Job, { length, depth }: Frame): number =>
  Math.min(
    MOST_FIXTURES,
    2 + (3.3 * goal.targetLux * (length + 2 * SPILL_M) * (depth + 2 * SPILL_M)) / (plan.maintenanceFactor * fluxLm),
  );

/** Straight rows in the ceiling: along the edge of a counter or desk, or centred over anything else. */
function overheadMoves(brief: Brief, job: Job, { frame, isAgainstWall }: Leg, where: string): Move[] {
  const { isLimited, goal } = brief;
  const siteOver = overhead(job, frame.along);
  const leastPitchM = Math.max(
    LEAST_PITCH_M[isLimited ? 'limited' : 'usual'],
    lengthOf(job) + (job.role === 'strip' ? 0.05 : 0.2),
  );
  const rowPitchM = Math.max(LEAST_PITCH_M[isLimited ? 'limited' : 'usual'], widthOf(job) + 0.2);
  const isShaded = cabinetsOver(brief.plan, goal).length > 0;
  const outsM = [
    ...FROM_EDGE_M.usual,
    ...(frame.depth > DEEP_M ? FROM_EDGE_M.deep : []),
    ...(isLimited ? FROM_EDGE_M.limited.slice(0, isShaded ? 3 : 1) : []),
  ];
  const single =
    isAgainstWall && frame.depth < 1
      ? outsM.map((outM) => [-frame.depth / 2 - outM])
      : (isLimited ? OFF_CENTRE_M : [0]).map((v) => [v]);
  const several = countsUpTo(Math.max(isLimited ? 2 : 1, Math.min(5, frame.depth / 0.45)))
    .slice(1)
    .flatMap((count) =>
      isAgainstWall && frame.depth < 1
        ? single.map(([v]) => countsUpTo(count).map((i) => v - (count - i) * rowPitchM))
        : [1, 1.5].map((spread) => spaced(count, Math.max(rowPitchM, (spread * frame.depth) / count))),
    );
  const columnSets = countsUpTo(1 + (frame.length + (isLimited ? 0.9 : 0.3)) / leastPitchM).flatMap((count) =>
    (count > 1
      ? [
          ...SPREADS.map((spread) => Math.min((spread * frame.length) / count, (frame.length + 0.5) / (count - 1))),
          (frame.length - 2 * BY_WALL_M) / (count - 1),
          ...(isLimited && count === 2 ? [frame.length + 2 * BY_WALL_M + 0.02] : []),
        ]
      : [0]
    ).map((pitchM) => spaced(count, Math.max(leastPitchM, pitchM))),
  );
  return [...single, ...several].flatMap((vs) =>
    columnSets
      .filter((us) => us.length * vs.length <= Math.max(vs.length > 1 ? 0 : 1, mostUseful(job, frame)))
      .flatMap((us) => {
        const grid = gridIn(frame, us, vs, siteOver);
        const behindM = isAgainstWall ? Math.max(0, -frame.depth / 2 - grid.lines[1][0] - 0.05) : 0;
        if (grid.gaps > (isLimited ? us.length / 2 : 0) || (behindM > 0.1 && !isLimited)) return [];
        return moveOf(
          'overhead',
          job,
          grid.sites,
          where,
          blemishOf(grid) +
            OWN_SHADOW * behindM +
            (isAgainstWall ? 0 : (ASIDE * grid.sites.length * Math.abs(vs[0] + vs[vs.length - 1])) / 2),
        );
      }),
  );
}

/** One more over an end of a top, which is where a row or a strip leaves it darkest. */
function endMoves(
  { isLimited, goal }: Brief,
  job: Job,
  { frame, isAgainstWall }: Leg,
  end: number,
  where: string,
): Move[] {
  const siteOver = overhead(job, frame.along);
  const outsM = [...FROM_EDGE_M.usual, ...(isLimited ? FROM_EDGE_M.limited : [])];
  const odd = goal.area?.use === 'dining' && !isAgainstWall ? ODD_ONE.overTable : ODD_ONE.usual;
  return (isAgainstWall ? outsM : [-frame.depth / 2]).flatMap((outM) =>
    [BY_WALL_M, 0.12, -0.1, ...(isLimited ? [0.7] : [])].flatMap((inM) => {
      const point = fromFrame(
        frame,
        end * (frame.length / 2 - inM - (lengthOf(job) - widthOf(job)) / 2),
        -frame.depth / 2 - outM,
      );
      return moveOf('overhead', job, [siteOver(point)], where, odd + OWN_SHADOW * Math.max(0, outM - 0.05));
    }),
  );
}

/** In a row down the middle, and within the ends of the top, where nobody walks into them. */
function pendantMoves({ isLimited }: Brief, job: Job, { frame }: Leg, where: string): Move[] {
  const leastPitchM = lengthOf(job) + Math.max(0.25, widthOf(job));
  const spanM = frame.length - lengthOf(job) - 0.1;
  const extra = !isLimited && frame.length < SQUARISH.ratio * frame.depth ? SQUARISH.extra : 0;
  const row = (heightM: number | undefined, blemish: number): Move[] => {
    const siteOver = overhead(job, frame.along, { heightM });
    return countsUpTo(
      Math.max(spanM > -0.25 ? 1 : 0, Math.min(5, 1 + (spanM + (heightM ? 0 : 2 * SPILL_M)) / leastPitchM)),
    ).flatMap((count) =>
      [frame.length / count, spanM / Math.max(1, count - 0.75), spanM / Math.max(1, count - 1)].flatMap((pitchM) => {
        const us = spaced(count, Math.max(leastPitchM, pitchM));
        return moveOf(
          'pendants',
          job,
          us.map((u) => siteOver(fromFrame(frame, u, 0))),
          where,
          blemish + extra * (count - 1),
        );
      }),
    );
  };
  const low =
    job.goal.heightM >= LOWEST_TABLE_M
      ? OVER_TABLE_M.slice(0, isLimited ? 1 : undefined).flatMap((overM, i) => row(job.goal.heightM + overM, 0.1 * i))
      : [];
  return low.length && !isLimited
    ? low
    : [...low, ...row(undefined, low.length ? HUNG_HIGH.instead : HUNG_HIGH.forWantOfLow)];
}

/** Along the wall that the top stands against. */
function wallMoves(job: Job, { frame }: Leg): Move[] {
  const wall = wallAhead(job, frame.centre, frame.across, frame.depth / 2 + 0.9);
  if (!wall) return [];
  return countsUpTo(Math.max(2, frame.length / 0.45)).flatMap((count) =>
    [1.45, WALL_LIGHT_HEIGHT_M].flatMap((z) => {
      const feet = spaced(count, Math.max(0.45, frame.length / count)).map((u) => along2(wall.foot, frame.along, u));
      return moveOf(
        'wall lights',
        job,
        feet.map((foot) => onWall(job, wall.face, foot, z)),
        'on the wall',
      );
    }),
  );
}

const PENDANTS: Partial<Record<TaskUse, Purpose>> = {
  counter: 'island pendant',
  dining: 'table pendant',
  desk: 'desk pendant',
};

/** A table against a wall is a sideboard or a place to work, unless two people can sit at it. */
const isDinedAt = ({ plan, goal }: Brief): boolean =>
  plan.furniture.filter(({ kind, position }) => kind === 'chair' && gapToOutline(goal.outline, position) < AT_TABLE_M)
    .length > 1;

/** The light over a counter, an island, a table, a desk or any other level area. */
export function topSlots(brief: Brief): Slot[] {
  const { goal, jobsFor, isLimited, plan } = brief;
  const use = goal.area?.use ?? useFromName(goal.name);
  const name = theName(goal.name);
  const isShaded = cabinetsOver(plan, goal).length > 0;
  const ceilingJobs = isLimited
    ? jobsFor('downlight', 'ceiling light', 'spot')
    : downlightsFor(brief, use === 'reading' ? 'reading downlight' : 'task downlight');
  const panelJobs = use === 'desk' && !isLimited ? jobsFor('work light') : [];
  const purpose = isLimited ? 'table pendant' : PENDANTS[use];

  return legsOf(brief).flatMap((leg) => {
    const where =
      use === 'reading' ? 'to read by' : `over ${leg.isAgainstWall && use === 'counter' ? 'the edge of ' : ''}${name}`;
    const rows = (part: Leg): Slot =>
      distinct([
        ...ceilingJobs.flatMap((job) => overheadMoves(brief, job, part, where)),
        ...panelJobs
          .flatMap((job) => overheadMoves(brief, job, part, where))
          .map((move) => ({ ...move, blemish: move.blemish + OFFICE_LOOK })),
      ]);
    const isOpen = !leg.isAgainstWall || use === 'desk' || (use === 'dining' && isDinedAt(brief));
    const takesPendants = purpose && (isLimited || (!isShaded && isOpen));
    return [
      takesPendants ? distinct(jobsFor(purpose).flatMap((job) => pendantMoves(brief, job, leg, `over ${name}`))) : [],
      ...openStretches(brief, leg).map((frame) => rows({ ...leg, frame })),
      rows(leg),
      ...(leg.frame.length > 1 ? [-1, 1] : []).map((end) =>
        ceilingJobs.flatMap((job) => endMoves(brief, job, leg, end, where)),
      ),
      isLimited && leg.isAgainstWall ? distinct(jobsFor('wall light').flatMap((job) => wallMoves(job, leg))) : [],
    ];
  });
}
