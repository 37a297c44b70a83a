import { findRecord } from './lookup.ts';
import type { Storey } from './records/storey.ts';
import type { ListName, Plan, RecordRef } from './schema.ts';
import type { Vec3 } from './vector.ts';

/** The lists whose records say which storey they are on. An opening is on its wall's. */
export const PLACED_LISTS = [
  'rooms',
  'walls',
  'droppedCeilings',
  'voids',
  'rooflights',
  'stairs',
  'furniture',
  'models',
  'fixtures',
  'outlets',
  'tracks',
  'switches',
  'meters',
  'taskAreas',
  'verticalAreas',
  'keepOuts',
  'markers',
  'views',
  'underlays',
] as const satisfies ListName[];

export type PlacedList = (typeof PLACED_LISTS)[number];

export interface Placed {
  storey?: string;
}

type HasStoreys = Pick<Plan, 'storeys'>;

export const isPlacedList = (list: string): list is PlacedList => (PLACED_LISTS as readonly string[]).includes(list);

/** The one storey of a plan that lists none. */
export const GROUND_STOREY: Storey = { id: 'ground', name: 'Ground floor', elevation: 0 };

/** Where the records that name no storey are. */
export const defaultStorey = ({ storeys }: HasStoreys): Storey => storeys.at(0) ?? GROUND_STOREY;

/** From the lowest up. There is always one. */
export const storeysOf = ({ storeys }: HasStoreys): Storey[] =>
  storeys.length ? storeys.toSorted((a, b) => a.elevation - b.elevation) : [GROUND_STOREY];

export const storeyOf = (plan: HasStoreys, { storey }: Placed): Storey =>
  plan.storeys.find(({ id }) => id === storey) ?? defaultStorey(plan);

/** Undefined for a record that has no place, such as a circuit. */
export function storeyOfRef(plan: Plan, { list, id }: RecordRef): Storey | undefined {
  if (list === 'storeys') return findRecord(plan, list, id);
  const wallId = list === 'openings' ? findRecord(plan, list, id)?.wall : undefined;
  const record = isPlacedList(list) ? findRecord(plan, list, id) : findRecord(plan, 'walls', wallId);
  return record && storeyOf(plan, record);
}

export const storeyAbove = (plan: HasStoreys, { elevation }: Storey): Storey | undefined =>
  storeysOf(plan).find((other) => other.elevation > elevation);

export const storeyBelow = (plan: HasStoreys, { elevation }: Storey): Storey | undefined =>
  storeysOf(plan).findLast((other) => other.elevation < elevation);

export const raised = ([x, y, z]: Vec3, byM: number): Vec3 => [x, y, z + byM];

/** A record's position in building space, where heights are on the scale of `elevation`. */
export const positionInBuilding = (plan: HasStoreys, record: Placed & { position: Vec3 }): Vec3 =>
  raised(record.position, storeyOf(plan, record).elevation);
