import { pathCorners } from '../../geometry/light-sources.ts';
import { ledgeUnder } from '../../geometry/solids.ts';
import { isWallCabinet } from '../../geometry/under-cabinet.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import { isSoldByTheMetre } from '../../plan/records/luminaire.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { radians, type Vec2 } from '../../plan/vector.ts';
import { coveAt, covesAlong } from '../cove-places.ts';
import { distanceToPiece, topOf } from '../furniture-space.ts';
import { type Installed, installedFixtures } from '../installed.ts';
import { type StripLayout, stripsUnderCabinets } from '../strip-places.ts';
import { aboutFixtures, finding, type Finding, labelOf } from './finding.ts';
import { type Mend, mendBy } from './mend.ts';

/** The cosine of 60°: a strip that is turned further from straight down lights something else. */
const FACING_DOWN = 0.5;
const LYING_M = 0.05;
/** A ceiling strip with this share of its length over wall cabinets was meant to be under them. */
const OVER_CABINETS = 1 / 3;

const cornersOf = ({ fixture, spine }: Installed): Vec2[] =>
  fixture.path ? pathCorners(fixture) : [spine[0], spine[spine.length - 1]].map(([x, y]) => [x, y]);

/** The fixture becomes the layout's first strip, and the others join its circuit. */
function mendWith(
  label: string,
  { id, storey, luminaire, circuit }: Fixture,
  { strips, ledges = [] }: StripLayout,
): Mend | undefined {
  if (!strips.length) return undefined;
  const where = storey === undefined ? {} : { storey };
  return {
    ...mendBy(label, { list: 'fixtures', id, fields: { ...strips[0], spin: 0 } }),
    adds: {
      fixtures: strips.slice(1).map((pose) => ({ ...pose, ...where, luminaire, circuit })),
      ledges: ledges.map((ledge) => ({ ...ledge, ...where })),
    },
  };
}

/** Puts a strip that nothing holds where its kind belongs: under the cabinets along its run, or on a ledge. */
export function stripMend(view: StoreyView, item: Installed): Mend | undefined {
  const { fixture, luminaire, role, spine } = item;
  if (!isSoldByTheMetre(luminaire)) return undefined;
  if (role !== 'cove')
    return mendWith('Fit it under the cabinets', fixture, stripsUnderCabinets(view, luminaire, cornersOf(item)));
  const along = covesAlong(view, luminaire, cornersOf(item));
  const layout = along.strips.length ? along : coveAt(view, luminaire, spine[spine.length >> 1]);
  return mendWith(layout.ledges?.length ? 'Build it a ledge' : 'Put it on the ledge', fixture, layout);
}

function astray(view: StoreyView, item: Installed): [text: string, mend: Mend | undefined] | undefined {
  const { fixture, luminaire, role, spine } = item;
  if (!isSoldByTheMetre(luminaire) || Math.cos(radians(fixture.tilt)) < FACING_DOWN) return undefined;
  const middle = spine[spine.length >> 1];
  if (role === 'cove') {
    if (middle[2] <= LYING_M)
      return ['lies on the floor, facing down. A cove belongs on a ledge, facing up.', stripMend(view, item)];
    const tops = [
      ledgeUnder(view, middle)?.top ?? [],
      view.furniture.filter((piece) => distanceToPiece(piece, middle) <= 0).map(topOf),
    ];
    if (!tops.flat().some((topM) => middle[2] >= topM && middle[2] - topM <= LYING_M)) return undefined;
    return [
      'shines into what it lies on. Turn it up.',
      mendBy('Turn it up', { list: 'fixtures', id: fixture.id, fields: { tilt: 180 } }),
    ];
  }
  if (luminaire.mounting !== 'underside' || (ceilingAt(view, middle)?.height ?? Infinity) - middle[2] > LYING_M)
    return undefined;
  const cabinets = view.furniture.filter((piece) => isWallCabinet(piece) && topOf(piece) < middle[2]);
  const over = spine.filter((point) => cabinets.some((piece) => distanceToPiece(piece, point) <= 0));
  if (over.length < OVER_CABINETS * spine.length) return undefined;
  return [
    'is on the ceiling over the wall cabinets, and lights only their tops. Put it under them.',
    stripMend(view, item),
  ];
}

/** Strips that are held, but not where their light is of any use. */
export const stripFindings = (view: StoreyView): Finding[] =>
  installedFixtures(view).flatMap((item) => {
    const [text, mend] = astray(view, item) ?? [];
    return text
      ? finding('strip-astray', [item.fixture.id], `${labelOf(item)} ${text}`, { ...aboutFixtures([item]), mend })
      : [];
  });
