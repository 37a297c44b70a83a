import type { Stairs } from '../../../plan/records/stairs.ts';
import { flightLineOf } from '../../stairs/flight.ts';
import { lengthOf } from '../kit.ts';
import { besideFlight, underNextFlight } from '../mounts/stairs.ts';
import { gapBetween, type Job, type Site } from '../sites.ts';
import { type Brief, type Move, type Slot, countsUpTo, distinct, downlightsFor, moveOf, spaced } from '../move.ts';
import { overhead } from '../mounts/ceiling.ts';

const LEAST_PITCH_M = 0.7;
/** A row that is closer than this looks crowded, by this much for each metre and fixture. */
const CROWDED = { pitchM: 1.1, cost: 2 };
/** Rows run over this much of a flight's length. */
const SPREADS = [1, 1.3];
/** How far a fixture may slide along the flight to find a hold, the least first. */
const SLIDES_M = [0, 0.1, -0.1, 0.2, -0.2, 0.35, -0.35];
/** Beyond the first and the last step, where a light still serves them. */
const BEYOND_M = [0.3, 0, -0.3, 0.6];

type Along = (u: number) => Site | undefined;

/** Evenly along the flight. Where part of it has no hold, as under a floor, that part goes without. */
function rowMoves(job: Job, lengthM: number, siteAt: Along, where: string, blemish = 0): Move[] {
  const leastPitchM = Math.max(LEAST_PITCH_M, 2.5 * lengthOf(job) * Number(job.role !== 'wall'));
  return countsUpTo(Math.min(8, 1 + lengthM / leastPitchM)).flatMap((count) =>
    SPREADS.flatMap((spread) => {
      const us = spaced(count, Math.max(leastPitchM, (spread * lengthM) / count)).filter(
        (u) => Math.abs(u) < lengthM / 2 + 0.7,
      );
      const sites: Site[] = [];
      for (const u of us) {
        const isFree = (site: Site | undefined): boolean =>
          site !== undefined && sites.every((other) => gapBetween(site, other) > LEAST_PITCH_M / 2);
        const slideM = SLIDES_M.find((byM) => isFree(siteAt(u + byM)));
        const site = slideM === undefined ? undefined : siteAt(u + slideM);
        if (site) sites.push(site);
      }
      const crowding = us.length > 1 ? CROWDED.cost * Math.max(0, CROWDED.pitchM - (us[1] - us[0])) * sites.length : 0;
      return moveOf('stair lights', job, sites, where, blemish + crowding + 0.2 * (us.length - sites.length));
    }),
  );
}

/** Light on the treads: from overhead, from a wall that climbs with them, and at the foot and the head. */
export function stairsSlots(brief: Brief, stairs: Stairs): Slot[] {
  const { jobsFor, isLimited } = brief;
  const line = flightLineOf(stairs);
  const ceilingJobs = [
    ...downlightsFor(brief),
    ...jobsFor('ceiling light', 'room pendant'),
    ...(isLimited ? jobsFor('spot') : []),
  ];
  const over =
    (job: Job, v: number): Along =>
    (u) => {
      const { point, heading } = line.at(u, v);
      return overhead(job, heading)(point);
    };

  const above = ceilingJobs.flatMap((job) => {
    const where = job.role === 'pendant' ? 'hung in the void over the stairs' : 'on the ceiling along the stairs';
    const besideM = stairs.width / 2 + 0.4;
    return [0, -besideM, besideM].flatMap((v) => rowMoves(job, line.lengthM, over(job, v), where, v ? 1 : 0));
  });
  const underneath = jobsFor('surface downlight').flatMap((job) =>
    rowMoves(job, line.lengthM, (u) => underNextFlight(job, stairs, u), 'on the underside of the flight above'),
  );
  const beside = jobsFor('wall light').flatMap((job) =>
    [1, -1].flatMap((side) =>
      rowMoves(
        job,
        line.lengthM,
        besideFlight(job, stairs, side),
        `on the wall to the ${side > 0 ? 'left' : 'right'} of the stairs, going up`,
      ),
    ),
  );
  const ends = [-1, 1].map((end) =>
    ceilingJobs.flatMap((job) =>
      BEYOND_M.flatMap((byM) =>
        moveOf(
          'stair lights',
          job,
          [over(job, 0)(end * (line.lengthM / 2 + byM))],
          `at the ${end < 0 ? 'foot' : 'head'} of the stairs`,
          0.3,
        ),
      ),
    ),
  );
  return [above, underneath, beside, ...ends].map(distinct);
}
