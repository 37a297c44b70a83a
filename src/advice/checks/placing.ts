import { indexRooms } from '../../geometry/shell/shell.ts';
import { CONTACT_M, ledgeUnder } from '../../geometry/solids.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import { indexByPlace } from '../../plan/near.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { distanceToOutline } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Plan } from '../../plan/schema.ts';
import { isStoreyView, storeyView } from '../../plan/storey-view.ts';
import { bottomOf, distanceToPiece, pieceAround, topOf } from '../furniture-space.ts';
import type { Installed } from '../installed.ts';
import { rulesOf } from '../rules.ts';
import { fixtureAfloat } from './afloat.ts';
import { bathZoneFault, wetPieces } from './bath-zones.ts';
import { groundUnder, shaftOver, whereItIs } from './between-storeys.ts';
import { burialOfPoint, wallWithin } from './buried.ts';
import { doorSwings, isInSwing } from './door-swing.ts';
import { type CheckKind, inRoomText, lengthIn } from './finding.ts';
import { joistsMet, solidCeilingMet, zoneMet } from './in-ceiling.ts';

/** A fixture that is in the plan, or one that might be. */
export type Placed = Pick<Installed, 'luminaire' | 'role' | 'spine' | 'radiusM'>;

/** `text` follows the fixture's name. */
export interface Fault {
  kind: CheckKind;
  text: string;
  /** How much headroom is lacking. */
  shortM?: number;
}

/** Nobody walks this close to a wall, and a fixture this close to a wall or a ceiling is fixed to it. */
const NEAR_M = 0.25;
const ON_SURFACE_M = 0.03;

/** The checks of where one fixture is. Made once for a storey, then asked about any number of places. */
export function placingChecks(from: Plan): (placed: Placed) => Fault[] {
  const plan = isStoreyView(from) ? from : storeyView(from);
  const roomsNear = indexByPlace(plan.rooms, (room) => room.outline);
  const furnitureNear = indexByPlace(plan.furniture, furnitureOutline);
  const swingsNear = indexByPlace(doorSwings(plan.openings, plan.walls), ({ hinge, door }) => [
    [hinge[0] - door.width, hinge[1] - door.width],
    [hinge[0] + door.width, hinge[1] + door.width],
  ]);
  const wet = wetPieces(plan);
  const { headroom } = rulesOf(plan);

  function buried({ spine }: Pick<Placed, 'spine'>): string | undefined {
    for (const point of spine) {
      const burial = burialOfPoint(plan, point);
      if (burial)
        return `is inside ${burial.inWhat}${burial.solid ? inRoomText(plan, point) : ''}, which blocks its light. Move it out.`;
    }
    return undefined;
  }

  function cutsWall({ spine, radiusM, luminaire, role }: Placed): string | undefined {
    if (!luminaire.body || role === 'wall' || radiusM <= CONTACT_M) return undefined;
    const [burial] = spine.flatMap((point) => wallWithin(plan, point, radiusM) ?? []);
    return burial && `is wide enough to reach into ${burial.inWhat}${inRoomText(plan, spine[0])}. Move it clear.`;
  }

  function outside({ spine }: Placed): string | undefined {
    // An imported model need not have rooms marked in it.
    if (!plan.rooms.length && plan.models.length) return undefined;
    for (const own of spine) {
      const { view, point } = whereItIs(plan, own);
      const room = roomAt(indexRooms(view.rooms)([point], ON_SURFACE_M), point, ON_SURFACE_M);
      // A room's outline may stop at the face of the half wall that a lamp stands on.
      if (!room && ledgeUnder(view, point)?.owner.list === 'walls') continue;
      if (!room)
        return (
          buried({ spine: [own] }) ?? `is ${spine.length > 1 ? 'not wholly in a' : 'in no'} room. Move it into one.`
        );
      const isOpenAbove = room.roofless || shaftOver(view, point, ON_SURFACE_M);
      if (!isOpenAbove && point[2] > room.height + ON_SURFACE_M)
        return `is above the ceiling of ${nameOf(room)}. Lower it.`;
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
    if (point[2] > (ceilingAt(plan, point)?.height ?? Infinity) - NEAR_M) return 'ceiling';
    const declared = luminaire.body !== undefined || luminaire.mounting !== undefined;
    const inMidAir = point[2] > 1 && distanceToOutline(room.outline, point) > NEAR_M;
    return inMidAir && (!declared || role !== 'strip') ? 'hanging' : 'other';
  }

  function inCeiling(placed: Placed, isHanging: boolean): [CheckKind, string | undefined | false][] {
    const [zone, joists, solid] = [
      zoneMet(plan, placed, isHanging),
      joistsMet(plan, placed),
      solidCeilingMet(plan, placed),
    ];
    const hit = joists.length > 1 ? `${joists.length} joists` : 'a joist';
    return [
      [
        'keep-out',
        zone && `is in the ${'depth' in zone ? 'rooflight' : 'keep-out zone'} ${nameOf(zone)}. Move it clear.`,
      ],
      [
        'joist',
        joists.length > 0 &&
          (placed.role === 'strip'
            ? `crosses ${hit}, so it cannot be let into the ceiling. Move it clear, or accept this and fix it on the surface.`
            : `would be cut into ${hit}. Move it clear.`),
      ],
      [
        'solid-ceiling',
        solid &&
          `is recessed, but the ceiling of ${nameOf(solid)} cannot be cut. Use a surface light, or build a low ceiling with room for it.`,
      ],
    ];
  }

  function doorSwing({ spine, radiusM }: Placed): string | undefined {
    const hit = swingsNear(spine, radiusM).some((swing) => spine.some((point) => isInSwing(swing, point, radiusM)));
    return hit ? 'would be hit by a door. Move it, or hang the door the other way.' : undefined;
  }

  function tooLow({ spine, luminaire, radiusM }: Placed, furniture: Furniture[]): Fault | undefined {
    const exposed = spine.filter((point) => {
      const room = roomAt(roomsNear([point], 0), point, 0);
      const guarded = furniture.some(
        (piece) => topOf(piece) > 0.3 && topOf(piece) < point[2] && distanceToPiece(piece, point) < 0.05,
      );
      return room && !guarded && distanceToOutline(room.outline, point) > NEAR_M;
    });
    const grounds = exposed.flatMap((point) => {
      const ground = groundUnder(plan, point);
      return ground ? { ...ground, clearM: point[2] - ground.height - (luminaire.body === 'globe' ? radiusM : 0) } : [];
    });
    if (!grounds.length) return undefined;
    const { clearM, isStairs } = leastBy(grounds, (ground) => ground.clearM);
    if (clearM >= headroom - 1e-6) return undefined;
    const [clear, needed] = [clearM, headroom].map((metres) => lengthIn(plan, metres));
    const text = isStairs
      ? `hangs ${clear} above the stairs. Raise it to ${needed} above the tread under it.`
      : `hangs ${clear} above the floor where people pass. Raise it to ${needed}, or hang it over a table.`;
    return { kind: 'headroom', text, shortM: headroom - clearM };
  }

  return (placed) => {
    if (!placed.spine.length) return [];
    const furniture = furnitureNear(placed.spine, 0.1);
    const held = support(placed, furniture);
    const damp = bathZoneFault(plan, wet, placed.luminaire, placed);
    const out = outside(placed);
    const sunk = out ? undefined : (buried(placed) ?? cutsWall(placed));
    const afloat = !out && !sunk && fixtureAfloat(plan, placed.luminaire, placed.spine);
    const low = held === 'hanging' ? tooLow(placed, furniture) : undefined;
    const texts: [CheckKind, string | undefined | false][] = [
      ['outside', out],
      ['buried', sunk],
      ['afloat', afloat && `${afloat}. Fix it to something.`],
      ['in-furniture', inFurniture(placed, furniture)],
      ...inCeiling(placed, held === 'hanging'),
      ['door-swing', doorSwing(placed)],

      ['bath-zone', damp && `${damp}. Choose a sealed luminaire, or move it.`],
    ];
    return [...texts.flatMap(([kind, text]) => (text ? { kind, text } : [])), ...(low ? [low] : [])];
  };
}
