import { buildGeometry } from '../geometry/build.ts';
import type { Geometry } from '../geometry/geometry.ts';
import { gapToOutline } from '../geometry/solids.ts';
import { roomHeightAt } from '../plan/ceiling.ts';
import type { Room } from '../plan/records/room.ts';
import type { Switch } from '../plan/records/switch.ts';
import { storeyView, type StoreyView } from '../plan/storey-view.ts';
import { roundToMm } from '../plan/units.ts';
import {
  along2,
  atHeight,
  distance2,
  distance3,
  dot2,
  headingDeg,
  lerp2,
  sub2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../plan/vector.ts';
import { wetPieces } from './checks/bath-zones.ts';
import { doorSwings, isInSwing, type Swing } from './checks/door-swing.ts';
import { distanceToPiece } from './furniture-space.ts';
import { rulesOf } from './rules.ts';
import { hasRoomToStand } from './stance.ts';
import { storeyField } from './storey-names.ts';
import { PLATE_M, SWITCH_HEIGHT_M } from './switch-plate.ts';
import { facesOf, isBareWall } from './walls.ts';
import { type WayIn, waysInto } from './ways-in.ts';

/** Plain wall round a switch's centre: as one would like it, and the least that takes its plate. */
const FITS = [
  { clearM: 0.14, stepM: 0.05, heightsM: [SWITCH_HEIGHT_M] },
  { clearM: 0.6 * PLATE_M, stepM: 0.02, heightsM: [0, 0.1, -0.1].map((byM) => SWITCH_HEIGHT_M + byM) },
];
/** Someone at a switch stands this far from the wall, and upright. */
const STANDING = { offM: 0.3, heightM: 1.9 };
/** An open door hides the wall this far beyond its hinge. */
const BEHIND_DOOR_M = 0.45;

/** Out of the splashes of a sink, and not to be reached for across a hob. */
const FROM_SINK_M = 0.3;

function isBehindDoor({ door, hinge, closed, open }: Swing, point: Xy): boolean {
  const [across, out] = [closed, open].map((axis) => dot2(sub2(point, hinge), axis));
  return across <= 0 && across > -BEHIND_DOOR_M && out > -0.01 && out < door.width + PLATE_M;
}

/** A jamb is in the middle of its wall, so the first part of the way from it may be outside the room. */
const THROUGH_DOORWAY_M = 0.35;

function isRoundCorner({ outline }: Room, from: Vec2, spot: Vec2, normal: Vec2): boolean {
  if (dot2(sub2(from, spot), normal) < -THROUGH_DOORWAY_M) return true;
  const to = along2(spot, normal, STANDING.offM);
  const steps = Math.ceil(distance2(from, to) / 0.1);
  return Array.from({ length: steps }, (_, i) => lerp2(from, to, (i + 1) / steps)).some(
    (point) => distance2(from, point) > THROUGH_DOORWAY_M && gapToOutline(outline, point) > 0.02,
  );
}

/** A free place for a switch within reach of a way into the room: of one kind, the one nearest to its lights. */
function placeForSwitch(
  plan: StoreyView,
  geometry: Geometry,
  room: Room,
  lights: Xy,
  waysIn = waysInto(plan, room),
): Pick<Switch, 'position' | 'rotation'> | undefined {
  const [swings, wet] = [doorSwings(plan.openings, plan.walls), wetPieces(plan)];
  const splashing = plan.furniture.filter(({ kind }) => kind === 'sink' || kind === 'hob' || kind === 'basin');
  const isFree = (position: Vec3, normal: Vec2, clearM: number): boolean => {
    const standing = along2(position, normal, STANDING.offM);
    return (
      plan.switches.every((other) => distance3(other.position, position) > PLATE_M * 1.1) &&
      wet.every((piece) => distanceToPiece(piece, position) > rulesOf(plan).bathZoneReach) &&
      splashing.every((piece) => distanceToPiece(piece, position) > FROM_SINK_M) &&
      !swings.some((swing) => isInSwing(swing, position, 0) || isBehindDoor(swing, position)) &&
      hasRoomToStand(storeyView(plan), standing) &&
      roomHeightAt(room, standing) >= Math.min(STANDING.heightM, room.height) &&
      isBareWall(plan, geometry, position, normal, clearM)
    );
  };
  const costFrom = ({ point, hinge, reachM, detourM = 0 }: WayIn, spot: Vec2, normal: Vec2): number => {
    const awayM = distance2(point, spot);
    return awayM > Math.min(reachM, hinge ? distance2(hinge, spot) : Infinity) ||
      (reachM < Infinity && isRoundCorner(room, point, spot, normal))
      ? Infinity
      : awayM + detourM / 2 + 0.05 * distance2(point, lights);
  };
  for (const ways of waysIn)
    for (const { clearM, stepM, heightsM } of FITS) {
      const spot = facesOf(geometry, room)
        .flatMap(({ from, to, normal }) => {
          const steps = Math.max(2, Math.round(distance2(from, to) / stepM));
          return Array.from({ length: steps - 1 }, (_, i) => lerp2(from, to, (i + 1) / steps)).map((point) => ({
            point,
            normal,
            cost: Math.min(...ways.map((way) => costFrom(way, point, normal))),
          }));
        })
        .filter(({ cost }) => cost < Infinity)
        .sort((a, b) => a.cost - b.cost)
        .flatMap(({ point, normal }) => heightsM.map((heightM) => ({ position: atHeight(point, heightM), normal })))
        .find(({ position, normal }) => isFree(position, normal, clearM));
      if (spot) return { position: spot.position.map(roundToMm) as Vec3, rotation: headingDeg(spot.normal) };
    }
  return undefined;
}

/** In its storey's space. It names the storey in a plan that has several. */
export type SwitchPlace = Pick<Switch, 'position' | 'rotation' | 'storey'>;

export function placeNear(view: StoreyView, room: Room, lights: Xy, waysIn?: WayIn[][]): SwitchPlace | undefined {
  const place = placeForSwitch(view, buildGeometry(view), room, lights, waysIn);
  return place && { ...place, ...storeyField(view) };
}
