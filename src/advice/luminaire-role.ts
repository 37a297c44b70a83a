import { resolveLuminaire } from '../photometry/luminaire.ts';
import type { BodyKind, Luminaire } from '../plan/records/luminaire.ts';
import type { Plan } from '../plan/schema.ts';

/** What a luminaire is for, which decides where it can go. */
export type Role = 'ceiling' | 'spot' | 'pendant' | 'wall' | 'underside' | 'strip' | 'cove' | 'lamp';

const BY_BODY: Partial<Record<BodyKind, Role>> = {
  track: 'spot',
  pendant: 'pendant',
  globe: 'pendant',
  wall: 'wall',
  'floor-lamp': 'lamp',
  'table-lamp': 'lamp',
  strip: 'strip',
  cove: 'cove',
};

const BY_NAME: [RegExp, Role][] = [
  [/pendant|chandelier/i, 'pendant'],
  [/sconce|wall.?(light|lamp)/i, 'wall'],
  [/(floor|table|desk|bedside).?lamp/i, 'lamp'],
  [/track|\bspot/i, 'spot'],
];

/** By `mounting` and `body` where the luminaire has them, and otherwise by its shape and name. */
export function luminaireRole(plan: Plan, luminaire: Luminaire): Role {
  const { mounting, body, name } = luminaire;
  const byBody = body && BY_BODY[body];
  if (mounting === 'wall') return byBody === 'cove' ? 'cove' : 'wall';
  if (mounting === 'standing') return byBody === 'cove' ? 'cove' : 'lamp';
  if (byBody) return byBody;
  if (body) return mounting ?? 'ceiling';
  const [long, short] = resolveLuminaire(plan, luminaire).sizeM.toSorted((a, b) => b - a);
  const byName = BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
  if (!byName && long >= 0.25 && short <= 0.08) return 'strip';
  if (mounting === 'underside' || /under.?(cabinet|cupboard)|puck/i.test(name)) return 'underside';
  return byName ?? 'ceiling';
}
