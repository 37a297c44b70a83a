import { isUpright, uprightNormal, type Area } from '../../advice/areas.ts';
import type { LightAtPoint } from '../../advice/contributions.ts';
import { bodyOf, type OwnShadow, type Person } from '../../advice/own-shadow.ts';
import type { Sample } from '../../advice/samples.ts';
import type { Proposal } from '../../advice/suggest/proposal.ts';
import type { Surface } from '../../geometry/surface.ts';
import { findRecord, roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { KeepOut } from '../../plan/records/keep-out.ts';
import type { Plan } from '../../plan/schema.ts';
import { add2, along2, along3, atHeight, left2, rotate2, type Vec3 } from '../../plan/vector.ts';
import type { JudgedArea } from '../../workspace/light/verdicts.ts';
import type { Tinted } from '../home/unlit-mesh.ts';
import { THEME } from '../panels/theme.ts';
import { cylinder, rod, tile, tinted } from './shapes.ts';

const COLOURS = { met: '#17b866', missed: '#f0503c', unknown: '#8fa3c4', shadow: '#27306b', body: '#8fa3c4' };
const LINE_M = 0.016;
const LIFT_M = 0.008;
/** A fixture that gives a point less than this share of its light gets no ray. */
const LEAST_SHARE = 0.02;

const loop = (corners: Vec3[]): Surface[] =>
  corners.flatMap((from, i) => rod(from, corners[(i + 1) % corners.length], LINE_M));

function cornersOf(area: Area): Vec3[] {
  if (!isUpright(area)) return area.outline.map((corner) => atHeight(corner, area.height + LIFT_M));
  return [
    atHeight(area.from, area.bottom),
    atHeight(area.to, area.bottom),
    atHeight(area.to, area.top),
    atHeight(area.from, area.top),
  ];
}

/** The outline in the verdict's colour, with a dot on each dark cell. */
export function areaMarks({ area, verdict }: JudgedArea): Tinted[] {
  const normal: Vec3 = isUpright(area) ? atHeight(uprightNormal(area), 0) : [0, 0, 1];
  const dots = verdict?.dark?.positions.map((position) => tile(along3(position, normal, LIFT_M), normal, 0.028)) ?? [];
  return tinted(COLOURS[verdict ? (verdict.met ? 'met' : 'missed') : 'unknown'], [...loop(cornersOf(area)), ...dots]);
}

export function keepOutMarks(plan: Plan, { outline }: KeepOut): Tinted[] {
  const heightM = roomAt(plan.rooms, interiorPoint(outline))?.height ?? plan.rooms.at(0)?.height ?? 2.5;
  return tinted(COLOURS.missed, loop(outline.map((corner) => atHeight(corner, heightM - 2 * LIFT_M))));
}

/** The person, and on each cell that they shade a patch that grows with the loss. */
export function personMarks(person: Person, shadow: OwnShadow | null): Tinted[] {
  const parts = bodyOf(person);
  const [trunk, head] = [parts[1], parts[parts.length - 1]];
  const beside = (sideM: number): [number, number] => along2(trunk.centre, left2(person.facing), sideM);
  const body = [
    ...[-1, 1].flatMap((side) => [
      ...cylinder(beside(side * 0.085), 0.075, 0, 0.85),
      ...cylinder(beside(side * 0.06), 0.11, 0.85, trunk.topM),
      ...cylinder(beside(side * 0.2), 0.042, 0.9, trunk.topM - 0.03),
    ]),
    ...cylinder(along2(trunk.centre, person.facing, 0.04), 0.045, trunk.topM, head.bottomM + 0.05),
    ...cylinder(head.centre, head.radiusM * 0.9, head.bottomM + 0.05, head.topM),
  ];
  const cells = shadow?.cells.map(({ position, loss }) =>
    tile(along3(position, [0, 0, 1], LIFT_M / 2), [0, 0, 1], 0.1 * Math.sqrt(loss)),
  );
  return [...tinted(COLOURS.body, body), ...tinted(COLOURS.shadow, cells ?? [])];
}

/** A ray from each fixture that shines on the point, as thick as its share. */
export function pointMarks(plan: Plan, { position, normal }: Sample, light: LightAtPoint | null): Tinted[] {
  const rays = light?.fixtures.flatMap(({ fixtureId, directLux }) => {
    const [from, share] = [findRecord(plan, 'fixtures', fixtureId)?.position, directLux / light.lux];
    return from && share >= LEAST_SHARE ? rod(from, position, 0.004 + 0.022 * Math.sqrt(share)) : [];
  });
  return tinted(THEME.accent, [tile(along3(position, normal, LIFT_M), normal, 0.07), ...(rays ?? [])]);
}

/** A ring round each proposed fixture. */
export function proposalMarks({ poses }: Proposal): Tinted[] {
  const ring = ({ position }: Proposal['poses'][number]): Vec3[] =>
    Array.from({ length: 12 }, (_, i) =>
      atHeight(add2(position, rotate2([0.12, 0], 30 * i)), position[2] - 2 * LIFT_M),
    );
  return tinted(THEME.accent, poses.map(ring).flatMap(loop));
}
