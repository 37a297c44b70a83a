import { isUpright, uprightNormal, type Area } from '../../advice/areas.ts';
import type { LightAtPoint } from '../../advice/contributions.ts';
import { frameAlong, fromFrame } from '../../advice/frame.ts';
import { bodyOf, type OwnShadow, type Person } from '../../advice/own-shadow.ts';
import type { Sample } from '../../advice/samples.ts';
import type { Pose } from '../../advice/design/sites.ts';
import type { Verdict } from '../../advice/verdict.ts';
import { joistOutlines } from '../../geometry/joists.ts';
import { aimOf } from '../../geometry/light-sources.ts';
import { UP } from '../../geometry/raycast.ts';
import type { Surface } from '../../geometry/surface.ts';
import { TRACK_SECTION } from '../../geometry/tracks.ts';
import { ceilingAt, roomHeightAt } from '../../plan/ceiling.ts';
import { findRecord, roomAt } from '../../plan/lookup.ts';
import { edgesOf, interiorPoint } from '../../plan/polygon.ts';
import type { KeepOut } from '../../plan/records/keep-out.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Track } from '../../plan/records/track.ts';
import type { Plan } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { positionInBuilding, raised } from '../../plan/storeys.ts';
import { treadsOf } from '../../plan/treads.ts';
import {
  along2,
  along3,
  atHeight,
  clamp,
  distance2,
  left2,
  lerp2,
  rotate2,
  type Vec2,
  type Vec3,
} from '../../plan/vector.ts';
import type { JudgedArea, JudgedStairs } from '../../workspace/light/verdicts.ts';
import type { Tinted } from '../home/unlit-mesh.ts';
import { THEME } from '../panels/theme.ts';
import { cylinder, rod, tile, tinted } from './shapes.ts';

const COLOURS = {
  met: '#17b866',
  missed: '#f0503c',
  unknown: '#8fa3c4',
  shadow: '#27306b',
  body: '#8fa3c4',
  joist: '#b98a4e',
};
const LINE_M = 0.016;
const LIFT_M = 0.008;
/** A fixture that gives a point less than this share of its light gets no ray. */
const LEAST_SHARE = 0.02;

const FOLLOW_STEP_M = 0.25;

const colourOf = (verdict: Verdict | undefined): string =>
  COLOURS[verdict ? (verdict.met ? 'met' : 'missed') : 'unknown'];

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
  return tinted(colourOf(verdict), [...loop(cornersOf(area)), ...dots]);
}

/** The nosing of each tread in the verdict's colour, with a dot on each dark cell. */
export function stairsMarks({ stairs, verdict }: JudgedStairs): Tinted[] {
  const nosings = treadsOf(stairs).flatMap(({ outline: [left, right], height }) =>
    rod(atHeight(left, height + LIFT_M), atHeight(right, height + LIFT_M), LINE_M),
  );
  const dots = verdict?.dark?.positions.map((position) => tile(raised(position, LIFT_M), UP, 0.05)) ?? [];
  return tinted(colourOf(verdict), [...nosings, ...dots]);
}

/** Its outline, which follows the ceiling up a slope. */
export function keepOutMarks(view: StoreyView, { outline }: KeepOut): Tinted[] {
  const usualM = ceilingAt(view, interiorPoint(outline))?.height ?? view.rooms.at(0)?.height ?? 2.5;
  const points = edgesOf(outline).flatMap(([from, to]) => {
    const count = clamp(Math.ceil(distance2(from, to) / FOLLOW_STEP_M), 1, 40);
    return Array.from({ length: count }, (_, i) => lerp2(from, to, i / count));
  });
  const heightAt = (point: Vec2): number => {
    const room = roomAt(view.rooms, point, 0.3);
    return room ? roomHeightAt(room, point) : usualM;
  };
  return tinted(COLOURS.missed, loop(points.map((point) => atHeight(point, heightAt(point) - 2 * LIFT_M))));
}

/** Where a room's joists are, as lines on its ceiling. */
export function joistMarks(room: Room): Tinted[] {
  const onCeiling = (point: Vec2): Vec3 => atHeight(point, roomHeightAt(room, point) - LIFT_M);
  const lines = joistOutlines(room).flatMap((outline) => {
    const frame = frameAlong(outline, rotate2([1, 0], room.joists?.direction ?? 0));
    const count = room.slopes?.length ? clamp(Math.ceil(frame.length / FOLLOW_STEP_M), 1, 40) : 1;
    const points = Array.from({ length: count + 1 }, (_, i) =>
      onCeiling(fromFrame(frame, (i / count - 0.5) * frame.length, 0)),
    );
    return points.slice(1).flatMap((to, i) => rod(points[i], to, LINE_M));
  });
  return tinted(COLOURS.joist, lines);
}

/** A selected track has no surfaces to outline. */
export const trackMarks = ({ from, to }: Track): Tinted[] =>
  tinted(THEME.accent, rod(raised(from, -TRACK_SECTION.heightM), raised(to, -TRACK_SECTION.heightM), LINE_M));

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

/** A ray from each fixture that shines on the point, as thick as its share. In building space, unlike the other marks. */
export function pointMarks(plan: Plan, { position, normal }: Sample, light: LightAtPoint | null): Tinted[] {
  const rays = light?.fixtures.flatMap(({ fixtureId, directLux }) => {
    const [fixture, share] = [findRecord(plan, 'fixtures', fixtureId), directLux / light.lux];
    return fixture && share >= LEAST_SHARE
      ? rod(positionInBuilding(plan, fixture), position, 0.004 + 0.022 * Math.sqrt(share))
      : [];
  });
  return tinted(THEME.accent, [tile(along3(position, normal, LIFT_M), normal, 0.07), ...(rays ?? [])]);
}

/** A ring round a proposed fixture, square to its aim, so that it lies in a slope as the fixture does. */
export function proposalMarks(pose: Pose): Tinted[] {
  const { c0, c90, nadir } = aimOf(pose);
  const centre = along3(pose.position, nadir, 2 * LIFT_M);
  const corners = Array.from({ length: 12 }, (_, i) => rotate2([0.12, 0], 30 * i));
  return tinted(THEME.accent, loop(corners.map(([x, y]) => along3(along3(centre, c0, x), c90, y))));
}
