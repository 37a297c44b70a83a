import { gapToOutline } from '../../../geometry/solids.ts';
import { ceilingAt } from '../../../plan/ceiling.ts';
import { roomAt } from '../../../plan/lookup.ts';
import type { Outlet } from '../../../plan/records/outlet.ts';
import { along2, atHeight, rotate2, type Vec2 } from '../../../plan/vector.ts';
import { standingHeightM } from '../../stairs/flight.ts';
import type { Job, Site } from '../sites.ts';
import { type Brief, type Move, type Slot, distinct, moveOf, theName } from '../move.ts';
import { poseUnder } from '../mounts/ceiling.ts';
import { WALL_STANDOFF_M } from '../mounts/wall.ts';

const OVER_TABLE_M = 0.85;
/** A pendant hangs low only if its outlet is this far within the edge of the table. */
const WITHIN_TABLE_M = 0.15;

function ceilingMoves({ plan, goal, beside, jobsFor }: Brief, outlet: Outlet): Move[] {
  const point: Vec2 = [outlet.position[0], outlet.position[1]];
  const ceiling = ceilingAt(plan, point);
  if (!ceiling) return [];
  const spot = {
    heightM: ceiling.height,
    normal: ceiling.normal,
    standingM: standingHeightM(plan, point, 0.5),
    isUpVoid: false,
  };
  const siteOf = (job: Job, heightM?: number): Site | undefined => {
    const pose = poseUnder(job, spot, point, goal.frame.along, { heightM });
    return job.siteAt(pose && { ...pose, outlet: outlet.id });
  };
  const table = beside.find(
    ({ area, upright, outline, heightM }) =>
      area && !upright && heightM >= 0.6 && area.use !== 'reading' && gapToOutline(outline, point) < -WITHIN_TABLE_M,
  );
  const low = table
    ? jobsFor('table pendant')
        .flatMap((job) =>
          moveOf(
            'pendants',
            job,
            [siteOf(job, table.heightM + OVER_TABLE_M)],
            `on the outlet over ${theName(table.name)}`,
          ),
        )
        .map((move) => ({ ...move, goal: table }))
    : [];
  const high = jobsFor('ceiling light', 'room pendant', 'surface downlight').flatMap((job) =>
    moveOf('outlet', job, [siteOf(job)], 'on the existing outlets'),
  );
  return [...low, ...high];
}

function wallMoves({ jobsFor }: Brief, { id, position, rotation }: Outlet): Move[] {
  return jobsFor('wall light', 'sconce').flatMap((job) => {
    const out = along2(position, rotate2([1, 0], rotation), job.luminaire.standoff ?? WALL_STANDOFF_M);
    const site = job.siteAt({ position: atHeight(out, position[2]), rotation, tilt: 0, spin: 0, outlet: id });
    return moveOf('outlet', job, [site], 'on the existing outlets');
  });
}

/** What can go on each outlet of a room that no kept light has taken. */
export function outletSlots(brief: Brief): Slot[] {
  const { plan, goal } = brief;
  const taken = new Set([...plan.fixtures, ...plan.tracks].map(({ outlet }) => outlet));
  return plan.outlets
    .filter(({ id, position }) => !taken.has(id) && roomAt(plan.rooms, position, 0.05) === goal.room)
    .map((outlet) => distinct((outlet.kind === 'wall' ? wallMoves : ceilingMoves)(brief, outlet)));
}
