import { groupBy } from '../plan/group.ts';
import { findRecord, nameOf } from '../plan/lookup.ts';
import type { Switch } from '../plan/records/switch.ts';
import type { Plan } from '../plan/schema.ts';
import { counted } from '../plan/text.ts';
import { switchesOf } from './switch-names.ts';

/** One rocker or knob of a plate. */
export interface Gang {
  kind: Switch['kind'];
  /** Usually one. None on a plate that works nothing. */
  circuits: string[];
  maxWatts: number | undefined;
  /** Another plate, on any storey, works one of its circuits too. */
  isTwoWay: boolean;
}

/** A plate's gangs from left to right: one for each circuit, unless its `gangs` join some. There is always one. */
export function gangsOf(plan: Plan, control: Switch): Gang[] {
  const statedFor = (circuit: string): NonNullable<Switch['gangs']>[number] | undefined =>
    control.gangs?.find(({ circuits }) => circuits.includes(circuit));
  const groups = [...groupBy(new Set(control.circuits), (circuit) => statedFor(circuit) ?? circuit).values()];
  return (groups.length ? groups : [[]]).map((circuits: string[]) => ({
    kind: statedFor(circuits[0])?.kind ?? control.kind,
    circuits,
    maxWatts: statedFor(circuits[0])?.maxWatts ?? control.maxWatts,
    isTwoWay: circuits.some((circuit) => switchesOf(plan, circuit).some(({ id }) => id !== control.id)),
  }));
}

/** `replaced` keeps the box in the wall, but needs a plate with more gangs or dimmers. `blanked` works nothing. */
export type PlateState = 'new' | 'kept' | 'replaced' | 'blanked';

/** What there is to do about a plate. A `new` and a `replaced` one must be bought. */
export function plateState(plan: Plan, control: Switch): PlateState {
  const { existing, circuits } = control;
  if (!existing) return 'new';
  if (!circuits.length) return 'blanked';
  const gangs = gangsOf(plan, control);
  const dimmers = gangs.filter(({ kind }) => kind === 'dimmer').length;
  const suits = dimmers <= existing.dimmers && gangs.length - dimmers <= existing.gangs - existing.dimmers;
  return suits ? 'kept' : 'replaced';
}

/** "1-gang switch", "3-gang plate: 2 dimmers, 1 two-way switch". Plates that are described alike are one thing to order. */
export function plateText(gangs: readonly Gang[]): string {
  const nouns = gangs.map(({ kind, isTwoWay }) => (isTwoWay ? `two-way ${kind}` : kind)).sort();
  const sorts = [...groupBy(nouns, (noun) => noun)];
  if (sorts.length === 1) return `${gangs.length}-gang ${nouns[0]}`;
  const parts = sorts.map(([noun, { length }]) => counted(length, noun, noun + (noun.endsWith('h') ? 'es' : 's')));
  return `${gangs.length}-gang plate: ${parts.join(', ')}`;
}

export const gangName = (plan: Plan, { circuits }: Gang): string =>
  circuits.map((id) => nameOf(findRecord(plan, 'circuits', id) ?? { id })).join(' and ');

type PlateFields = Pick<Switch, 'kind' | 'circuits' | 'gangs' | 'maxWatts'>;

/** The fields of a plate that has these gangs, stating only what differs from its first. */
export function plateWith(gangs: readonly Omit<Gang, 'isTwoWay'>[]): PlateFields {
  const { kind } = gangs[0];
  const ratings = new Set(gangs.filter((gang) => gang.kind === 'dimmer').map((gang) => gang.maxWatts));
  const maxWatts = ratings.size === 1 ? [...ratings][0] : undefined;
  const stated = gangs
    .map((gang) => ({
      circuits: [...gang.circuits],
      ...(gang.kind !== kind && { kind: gang.kind }),
      ...(gang.kind === 'dimmer' && gang.maxWatts !== maxWatts && { maxWatts: gang.maxWatts }),
    }))
    .filter((gang) => gang.circuits.length > 1 || Object.keys(gang).length > 1);
  return {
    kind,
    maxWatts,
    circuits: gangs.flatMap(({ circuits }) => circuits),
    gangs: stated.length ? stated : undefined,
  };
}

/** The fields of a plate whose gang for a circuit is changed. */
export const withGangChanged = (
  plan: Plan,
  control: Switch,
  circuitId: string | undefined,
  fields: Partial<Gang>,
): PlateFields =>
  plateWith(gangsOf(plan, control).map((gang) => (gang.circuits.at(0) === circuitId ? { ...gang, ...fields } : gang)));
