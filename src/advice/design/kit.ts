import { genericId, provideLuminaire } from '../../photometry/catalogue/catalogue.ts';
import type { ProductKey } from '../../photometry/catalogue/products.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { edited } from '../../plan/editor.ts';
import { isSoldByTheMetre, type Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { headingDeg, type Vec2 } from '../../plan/vector.ts';
import { luminaireRole, type Role } from '../luminaire-role.ts';

/** A luminaire that a design may use. */
export interface Lamp {
  luminaire: Luminaire;
  role: Role;
  sizeM: Vec2;
  fluxLm: number;
}

export const lengthOf = ({ sizeM }: Lamp): number => Math.max(...sizeM);
export const widthOf = ({ sizeM }: Lamp): number => Math.min(...sizeM);

/** The rotation that lays a luminaire's longer side along a direction. */
export function rotationAlong({ sizeM }: Pick<Lamp, 'sizeM'>, along: Vec2): number {
  const rotation = headingDeg(along) + (sizeM[1] > sizeM[0] ? 90 : 0);
  return (Math.round(rotation * 100 + 36_000) % 18_000) / 100;
}

/** A ceiling light that is any larger is no downlight. */
const DOWNLIGHT_M = 0.22;

const hasRole =
  (...roles: Role[]) =>
  ({ role }: Lamp): boolean =>
    roles.includes(role);
const isDownlight = (lamp: Lamp): boolean => lamp.role === 'ceiling' && lengthOf(lamp) <= DOWNLIGHT_M;
/** A bar that does not say how it is mounted may be a batten. What is made for a cabinet never goes on a ceiling. */
const isBatten = ({ role, luminaire }: Lamp): boolean =>
  role === 'strip' && (luminaire.mounting ? luminaire.mounting === 'ceiling' : !isSoldByTheMetre(luminaire));
const isCeilingLight = (lamp: Lamp): boolean => (lamp.role === 'ceiling' && !isDownlight(lamp)) || isBatten(lamp);
const isFloorLamp = ({ role, luminaire: { body, standoff = 0, name } }: Lamp): boolean =>
  role === 'lamp' && (body ? body === 'floor-lamp' : standoff > 1 || /floor/i.test(name));

/** For each purpose: what the catalogue has for it, the usual choice first, and which of the user's own would serve. */
const PURPOSES = {
  downlight: [['downlight-60', 'downlight-opal'], isDownlight],
  'sealed downlight': [['downlight-bath'], isDownlight],
  'surface downlight': [['downlight-surface'], isDownlight],
  'task downlight': [['downlight-60', 'downlight-opal'], isDownlight],
  'reading downlight': [['downlight-36', 'downlight-60'], isDownlight],
  'ceiling light': [['ceiling-round', 'ceiling-large'], isCeilingLight],
  'work light': [['panel-long'], isCeilingLight],
  'room pendant': [['pendant-drum'], hasRole('pendant')],
  'table pendant': [['pendant-dome', 'globe-large', 'pendant-drum'], hasRole('pendant')],
  'island pendant': [['pendant-small', 'pendant-dome', 'pendant-linear'], hasRole('pendant')],
  'desk pendant': [['pendant-linear'], hasRole('pendant')],
  'bedside pendant': [['globe-small'], (lamp) => lamp.role === 'pendant' && lengthOf(lamp) <= DOWNLIGHT_M],
  'wall light': [['wall-opal'], hasRole('wall')],
  'mirror light': [['wall-opal', 'wall-opal-bright'], hasRole('wall')],
  sconce: [['wall-up-down'], hasRole('wall')],
  uplighter: [['wall-up'], hasRole('wall')],
  spot: [['track-30', 'track-50'], hasRole('spot')],
  'wall washer': [['wall-washer'], ({ luminaire }) => /wash/i.test(luminaire.name)],
  'cabinet light': [['strip-cabinet', 'strip-cabinet-soft', 'strip-cabinet-bright'], hasRole('strip', 'underside')],
  'accent strip': [['strip-accent'], ({ luminaire }) => isSoldByTheMetre(luminaire)],
  'cove strip': [['strip-cove'], ({ luminaire }) => isSoldByTheMetre(luminaire)],
  'floor lamp': [['floor-lamp'], isFloorLamp],
  'table lamp': [['table-lamp'], (lamp) => lamp.role === 'lamp' && !isFloorLamp(lamp)],
} satisfies Record<string, [ProductKey[], (lamp: Lamp) => boolean]>;

export type Purpose = keyof typeof PURPOSES;

/** The luminaires that a design may choose from. */
export interface Kit {
  /** The whole plan, with all of them in it. */
  plan: Plan;
  /** The user has picked them, so each must do what it can, even where the catalogue has something better. */
  isLimited: boolean;
  lampsFor(...purposes: Purpose[]): Lamp[];
}

/** The catalogue; or only the luminaires with these ids, which may be the plan's or the catalogue's. */
export function kitOf(given: Plan, onlyIds?: readonly string[]): Kit {
  const ids = new Set(onlyIds ?? Object.values(PURPOSES).flatMap(([keys]) => keys.map(genericId)));
  const plan = edited(given, (draft) => ids.forEach((id) => provideLuminaire(draft, id)));
  const lamps = plan.luminaires
    .filter(({ id }) => ids.has(id))
    .map((luminaire): Lamp => {
      const { sizeM, fluxLm } = resolveLuminaire(plan, luminaire);
      return { luminaire, role: luminaireRole(plan, luminaire), sizeM, fluxLm };
    });

  function lampsOf(purpose: Purpose): Lamp[] {
    const [keys, suits]: [ProductKey[], (lamp: Lamp) => boolean] = PURPOSES[purpose];
    if (onlyIds) return lamps.filter(suits);
    return keys.flatMap((key) => lamps.filter(({ luminaire }) => luminaire.id === genericId(key)));
  }
  return { plan, isLimited: onlyIds !== undefined, lampsFor: (...purposes) => [...new Set(purposes.flatMap(lampsOf))] };
}
