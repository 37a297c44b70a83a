import { ceilingAt } from '../../plan/ceiling.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import { indexByPlace } from '../../plan/near.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { containsPoint, distanceToOutline } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { formatLength } from '../../plan/units.ts';
import type { Vec2, Xy } from '../../plan/vector.ts';
import { bottomOf, distanceToPiece, pieceAround, topOf } from '../furniture-space.ts';
import type { Installed } from '../installed.ts';
import { rulesOf } from '../rules.ts';
import { bathZoneFault, wetPieces } from './bath-zones.ts';
import { doorSwings, isInSwing } from './door-swing.ts';
import type { CheckKind } from './finding.ts';

/** A fixture that is in the plan, or one that might be. */
export type Placed = Pick<Installed, 'luminaire' | 'role' | 'spine' | 'radiusM'>;

/** `text` follows the fixture's name. */
export interface Fault {
  kind: CheckKind;
  text: string;
}

/** Nobody walks this close to a wall, and a fixture this close to a wall or a ceiling is fixed to it. */
const NEAR_M = 0.25;
const ON_SURFACE_M = 0.03;

const overlaps = (outline: Vec2[], point: Xy, radiusM: number): boolean =>
  containsPoint(outline, point) || distanceToOutline(outline, point) < radiusM;

/** The checks of where one fixture is. Made once for a plan, then asked about any number of places. */
export function placingChecks(plan: Plan): (placed: Placed) => Fault[] {
  const roomsNear = indexByPlace(plan.rooms, (room) => room.outline);
  const furnitureNear = indexByPlace(plan.furniture, furnitureOutline);
  const swingsNear = indexByPlace(doorSwings(plan.openings, plan.walls), ({ hinge, door }) => [
    [hinge[0] - door.width, hinge[1] - door.width],
    [hinge[0] + door.width, hinge[1] + door.width],
  ]);
  const wet = wetPieces(plan);
  const { headroom } = rulesOf(plan);
  const length = (metres: number): string => formatLength(Math.round(metres * 100) / 100, plan.units);

  function outside({ spine }: Placed): string | undefined {
    // An imported model need not have rooms marked in it.
    if (!plan.rooms.length && plan.models.length) return undefined;
    for (const point of spine) {
      const room = roomAt(roomsNear([point], ON_SURFACE_M), point, ON_SURFACE_M);
      if (!room) return `is ${spine.length > 1 ? 'not wholly in a' : 'in no'} room. Move it into one.`;
      if (point[2] > room.height + ON_SURFACE_M) return `is above the ceiling of ${nameOf(room)}. Lower it.`;
      if (point[2] < -ON_SURFACE_M) return `is below the floor of ${nameOf(room)}. Raise it.`;
    }
    return undefined;
  }

  function inFurniture({ spine }: Placed, furniture: Furniture[]): string | undefined {
    const [piece] = spine.flatMap((point) => pieceAround(furniture, point) ?? []);
    return piece && `is inside ${nameOf(piece)}, which blocks its light. Move it out.`;
  }

  /** What holds it up. A plan with only the contract's fields does not say, so its place has to. */
  function support({ luminaire, role, spine }: Placed, furniture: Furniture[]): 'ceiling' | 'hanging' | 'other' {
    const point = spine[spine.length >> 1];
    const room = roomAt(roomsNear([point], ON_SURFACE_M), point);
    if (!room || role === 'lamp' || role === 'wall' || role === 'cove') return 'other';
    const touching = furniture.some(
      (piece) =>
        distanceToPiece(piece, point) <= ON_SURFACE_M &&
        point[2] > bottomOf(piece) - 0.08 &&
        point[2] < topOf(piece) + 0.08,
    );
    if (touching) return 'other';
    if (role === 'pendant') return 'hanging';
    if (point[2] > (ceilingAt(storeyView(plan), point)?.height ?? Infinity) - NEAR_M) return 'ceiling';
    const declared = luminaire.body !== undefined || luminaire.mounting !== undefined;
    const inMidAir = point[2] > 1 && distanceToOutline(room.outline, point) > NEAR_M;
    return inMidAir && (!declared || role !== 'strip') ? 'hanging' : 'other';
  }

  function keepOut({ spine, radiusM, role }: Placed): string | undefined {
    // A pendant meets the ceiling only at its rose.
    const reach = role === 'pendant' ? Math.min(radiusM, 0.05) : radiusM;
    const zone = plan.keepOuts.find(({ outline }) => spine.some((point) => overlaps(outline, point, reach)));
    return zone && `is in the keep-out zone ${nameOf(zone)}. Move it clear.`;
  }

  function doorSwing({ spine, radiusM }: Placed): string | undefined {
    const hit = swingsNear(spine, radiusM).some((swing) => spine.some((point) => isInSwing(swing, point, radiusM)));
    return hit ? 'would be hit by a door. Move it, or hang the door the other way.' : undefined;
  }

  function tooLow({ spine, luminaire, radiusM }: Placed, furniture: Furniture[]): string | undefined {
    const exposed = spine.filter((point) => {
      const room = roomAt(roomsNear([point], 0), point, 0);
      const guarded = furniture.some(
        (piece) => topOf(piece) > 0.3 && topOf(piece) < point[2] && distanceToPiece(piece, point) < 0.05,
      );
      return room && !guarded && distanceToOutline(room.outline, point) > NEAR_M;
    });
    const lowest = Math.min(...exposed.map((point) => point[2])) - (luminaire.body === 'globe' ? radiusM : 0);
    if (lowest >= headroom - 1e-6) return undefined;
    return `hangs ${length(lowest)} above the floor where people pass. Raise it to ${length(headroom)}, or hang it over a table.`;
  }

  return (placed) => {
    if (!placed.spine.length) return [];
    const furniture = furnitureNear(placed.spine, 0.1);
    const held = support(placed, furniture);
    const damp = bathZoneFault(plan, wet, placed.luminaire, placed);
    const texts: [CheckKind, string | undefined | false][] = [
      ['outside', outside(placed)],
      ['in-furniture', inFurniture(placed, furniture)],
      ['keep-out', held !== 'other' && keepOut(placed)],
      ['door-swing', doorSwing(placed)],
      ['headroom', held === 'hanging' && tooLow(placed, furniture)],
      ['bath-zone', damp && `${damp}. Choose a sealed luminaire, or move it.`],
    ];
    return texts.flatMap(([kind, text]) => (text ? { kind, text } : []));
  };
}
