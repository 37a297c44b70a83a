import { genericId } from '../../photometry/catalogue/catalogue.ts';
import type { Plan } from '../../plan/schema.ts';
import { installedFixtures } from '../installed.ts';
import { luminaireRole, type Role } from '../luminaire-role.ts';
import { roomKind } from '../targets.ts';
import { goalOf, type GoalRef } from './goal.ts';
import { cabinetsOver } from './underside-mount.ts';

/** The id of the luminaire to try first: one of the plan's that suits the place, or else the catalogue's. */
export function usualLuminaireId(plan: Plan, ref: GoalRef): string {
  const goal = goalOf(plan, ref);
  if (!goal) return genericId('downlight-60');
  const inRoom = installedFixtures(plan).filter(({ room }) => room?.id === goal.room.id);
  const own = (role: Role): string | undefined => inRoom.find((item) => item.role === role)?.luminaire.id;
  const use = goal.area?.use;
  if (cabinetsOver({ plan, goal }).length) {
    const strip = plan.luminaires.find((luminaire) => luminaireRole(plan, luminaire) === 'strip');
    return own('strip') ?? strip?.id ?? genericId('strip-cabinet');
  }
  if (use === 'mirror') return own('wall') ?? genericId('wall-opal');
  if (goal.upright) return own('spot') ?? genericId('track-50');
  return own('ceiling') ?? genericId(roomKind(goal.room) === 'bath' ? 'downlight-bath' : 'downlight-60');
}
