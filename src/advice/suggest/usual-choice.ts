import { genericId } from '../../photometry/catalogue/catalogue.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { installedFixtures } from '../installed.ts';
import { luminaireRole, type Role } from '../luminaire-role.ts';
import { distanceToStairs, endsOf } from '../stairs/flight.ts';
import { roomKind } from '../targets.ts';
import { type Goal, goalOf, type GoalRef, isUnderSky } from './goal.ts';
import { cabinetsOver } from './underside-mount.ts';

/** A wide ceiling light, or downlights where the next flight leaves less room. */
function forStairs(plan: Plan, { samples }: Goal, stairs: Stairs): string {
  const others = endsOf(plan, stairs)[1].view.stairs.filter(({ id }) => id !== stairs.id);
  const covered = samples.filter(({ position }) => others.some((other) => distanceToStairs(other, position) === 0));
  return genericId(covered.length > samples.length / 2 ? 'downlight-60' : 'ceiling-round');
}

/** From the side, from under the next flight, from overhead and from within the void: each reaches other steps. */
const FOR_STAIRS = (['wall-opal', 'downlight-surface', 'ceiling-round', 'downlight-60', 'pendant-drum'] as const).map(
  genericId,
);

/** What to try next, when the user has chosen no luminaire and the usual one fails. */
export const otherLuminaireIds = ({ list }: GoalRef, usualId: string): string[] =>
  list === 'stairs' ? FOR_STAIRS.filter((id) => id !== usualId) : [];

/** The id of the luminaire to try first: one of the plan's that suits the place, or else the catalogue's. */
export function usualLuminaireId(plan: Plan, ref: GoalRef): string {
  const goal = goalOf(plan, ref);
  if (!goal) return genericId('downlight-60');
  const inRoom = installedFixtures(plan).filter(({ room }) => room?.id === goal.room.id);
  const own = (role: Role): string | undefined => inRoom.find((item) => item.role === role)?.luminaire.id;
  const use = goal.area?.use;
  const view = storeyView(plan, goal.storey.id);
  if (isUnderSky(view, goal)) return own('wall') ?? genericId('wall-opal');
  if (goal.stairs) return forStairs(plan, goal, goal.stairs);
  if (cabinetsOver({ plan: view, goal }).length) {
    const strip = plan.luminaires.find((luminaire) => luminaireRole(plan, luminaire) === 'strip');
    return own('strip') ?? strip?.id ?? genericId('strip-cabinet');
  }
  if (use === 'mirror') return own('wall') ?? genericId('wall-opal');
  if (goal.upright) return own('spot') ?? genericId('track-50');
  return own('ceiling') ?? genericId(roomKind(goal.room) === 'bath' ? 'downlight-bath' : 'downlight-60');
}
