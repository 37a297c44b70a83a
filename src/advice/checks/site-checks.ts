import { nameOf } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Plan } from '../../plan/schema.ts';
import { type StoreyView, storeyViews, wholePlan } from '../../plan/storey-view.ts';
import { groupFixtures } from '../installed.ts';
import { rulesOf } from '../rules.ts';
import { buildingFindings } from './building.ts';
import { aboutFixtures, CHECKS, finding, type Finding, onItsStorey } from './finding.ts';
import { fixtureFindings } from './fixture-findings.ts';
import { furnitureFindings, switchFindings } from './furnishing-findings.ts';
import { omissionsOf } from './not-calculated.ts';
import { outletFindings } from './outlets.ts';
import { skewFindings } from './skewed.ts';
import { unreachedFindings } from './stairs-access.ts';
import { stairsFindings } from './stairs.ts';
import { stripFindings } from './strips.ts';
import { trackFindings } from './tracks.ts';
import { wayInFindings } from './way-in.ts';
import { wiringFindings } from './wiring.ts';

function colourFindings(plan: StoreyView): Finding[] {
  const inRoom = groupFixtures(plan, ({ room }) => room?.id);
  const { cctSpread } = rulesOf(plan);
  return plan.rooms.flatMap((room) => {
    const items = inRoom(room.id).toSorted((a, b) => a.cctK - b.cctK);
    if (!items.length) return [];
    const [warmest, usual, coolest] = [0, items.length >> 1, items.length - 1].map((i) => Math.round(items[i].cctK));
    if (coolest - warmest <= cctSpread) return [];
    const odd = items.filter(({ cctK }) => Math.abs(cctK - usual) > cctSpread / 2);
    const text = `${nameOf(room)} mixes ${warmest} K with ${coolest} K, so some lights will look yellow and others blue. Choose one.`;
    return finding('mixed-cct', [room.id], text, aboutFixtures(odd));
  });
}

const STOREY_CHECKS = [
  buildingFindings,
  skewFindings,
  stairsFindings,
  unreachedFindings,
  fixtureFindings,
  stripFindings,
  trackFindings,
  outletFindings,
  switchFindings,
  furnitureFindings,
  wayInFindings,
  colourFindings,
];

const storeyFindings = (view: StoreyView): Finding[] =>
  STOREY_CHECKS.flatMap((check) => check(view)).map((found) => onItsStorey(view, found));

const omissionFindings = (plan: Plan): Finding[] =>
  omissionsOf(plan).map(({ field, text, refs }) => finding('not-calculated', [field], text, { refs, positions: [] }));

const findingsOf = memoByRecord((plan: Plan): Finding[] => {
  const order = Object.keys(CHECKS);
  return [...storeyViews(plan).flatMap(storeyFindings), ...wiringFindings(plan), ...omissionFindings(plan)].sort(
    (a, b) => order.indexOf(a.kind) - order.indexOf(b.kind),
  );
});

/** Everything that the checks find on every storey, the gravest kinds first, with what the user has accepted. */
export const allFindings = (plan: Plan): Finding[] => findingsOf(wholePlan(plan));

export const isAccepted = (plan: Plan, { id }: Finding): boolean => plan.guidance?.accepted?.includes(id) ?? false;

/** What will go wrong on site, and has not been accepted. */
export const siteChecks = (plan: Plan): Finding[] => allFindings(plan).filter((found) => !isAccepted(plan, found));
