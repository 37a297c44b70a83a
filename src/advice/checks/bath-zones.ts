import { nameOf, roomAt } from '../../plan/lookup.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { bottomOf, distanceToPiece, topOf } from '../furniture-space.ts';
import { rulesOf } from '../rules.ts';

/** The depth of water that a shower tray stands for. */
const TRAY_M = 0.1;
const IMMERSION_RATING = 7;
const ZONE_0_VOLTS = 12;

const isNamedWet = ({ kind, name }: Furniture): boolean =>
  (kind === 'box' || kind === 'model') && /^(bath|bath.?tub|tub|shower( tray| cubicle)?)( \d+)?$/i.test(name.trim());

export const wetPieces = (plan: StoreyView): Furniture[] =>
  plan.furniture.filter((piece) => piece.kind === 'bath' || piece.kind === 'shower' || isNamedWet(piece));

/** The zones of IEC 60364-7-701: 0 in the bath or tray, 1 above it, 2 beside it. */
function zoneOf(plan: StoreyView, piece: Furniture, point: Vec3, radiusM: number): 0 | 1 | 2 | undefined {
  const { bathZoneHeight, bathZoneReach } = rulesOf(plan);
  const distance = distanceToPiece(piece, point);
  if (point[2] > bottomOf(piece) + bathZoneHeight || distance - radiusM > bathZoneReach) return undefined;
  if (roomAt(plan.rooms, point) !== roomAt(plan.rooms, piece.position)) return undefined;
  const rim = piece.size[2] > 1 ? bottomOf(piece) + TRAY_M : topOf(piece);
  if (distance <= 0 && point[2] <= rim) return 0;
  return distance <= radiusM ? 1 : 2;
}

/** The second digit: the protection against water. */
const waterRating = ({ ipRating }: Luminaire): number => Number(ipRating?.[3]) || 0;

/** Why a luminaire may not be there, if it may not. */
export function bathZoneFault(
  plan: StoreyView,
  wet: Furniture[],
  luminaire: Luminaire,
  { spine, radiusM }: { spine: Vec3[]; radiusM: number },
): string | undefined {
  const [worst] = wet
    .flatMap((piece) =>
      spine.flatMap((point) => zoneOf(plan, piece, point, radiusM) ?? []).map((zone) => ({ piece, zone })),
    )
    .sort((a, b) => a.zone - b.zone);
  if (!worst) return undefined;
  const needed = worst.zone === 0 ? IMMERSION_RATING : rulesOf(plan).bathWaterRating;
  const place = `is in zone ${worst.zone} of ${nameOf(worst.piece)}, which needs`;
  if (waterRating(luminaire) < needed)
    return `${place} IPX${needed}, but it ${luminaire.ipRating ? `is ${luminaire.ipRating}` : 'has no IP rating'}`;
  if (worst.zone === 0 && (luminaire.volts ?? Infinity) > ZONE_0_VOLTS) return `${place} ${ZONE_0_VOLTS} V at most`;
  return undefined;
}
