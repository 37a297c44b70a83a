import { InputError } from './input-error.ts';
import { LIST_NAMES, PLAN_FORMAT, PLAN_VERSION } from './schema.ts';
import { isPlacedList } from './storeys.ts';

type PlanData = Record<string, unknown>;
export type Migration = (older: PlanData) => PlanData;

/** What version 2 gives a meaning, by list. Version 1 kept such fields, but did not read them. */
const NEW_IN_2: Record<string, string[]> = {
  rooms: ['slopes', 'roofless', 'joists', 'solidCeiling', 'daylightLux', 'dimensionsFrom', 'taped', 'furnishedByModel'],
  walls: ['height', 'kind', 'assumed'],
  openings: ['open', 'transmittance', 'blind'],
  scenes: ['daylight'],
  droppedCeilings: ['kind'],
  fixtures: ['outlet', 'track', 'ownPoint'],
  switches: ['gangs', 'existing'],
  furniture: ['finishes', 'targetLux'],
  models: ['contents'],
  luminaires: ['variant', 'makersBody', 'given', 'box', 'cap', 'cri'],
  underlays: ['scaledBetween'],
};
const NEW_AT_TOP_IN_2 = [
  'storeys',
  'voids',
  'stairs',
  'site',
  'statedSite',
  'daylight',
  'rooflights',
  'obstacles',
  'outlets',
  'tracks',
];
const FINISH_FIELDS = ['floor', 'walls', 'ceiling', 'finish', 'trim'];
const NEW_IN_FINISHES = ['mirror', 'sheen', 'texture'];

const isRecord = (value: unknown): value is PlanData =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Moves fields under `version1`, where they survive without changing what the plan means. */
function setAside(data: PlanData, fields: string[]): PlanData {
  if (!fields.some((field) => field in data)) return data;
  const part = (isAside: boolean): PlanData =>
    Object.fromEntries(Object.entries(data).filter(([key]) => [...fields, 'version1'].includes(key) === isAside));
  return { ...part(false), version1: part(true) };
}

const finishInVersion2 = (finish: unknown): unknown => (isRecord(finish) ? setAside(finish, NEW_IN_FINISHES) : finish);

function listsInVersion2(data: PlanData): PlanData {
  const inVersion2 = (list: string, record: unknown): unknown => {
    if (!isRecord(record)) return record;
    if (list === 'alternatives') return listsInVersion2(setAside(record, ['tracks']));
    const finishes = FINISH_FIELDS.flatMap((field) =>
      field in record ? [[field, finishInVersion2(record[field])]] : [],
    );
    if (list === 'models' && Array.isArray(record.finishes))
      finishes.push(['finishes', record.finishes.map(finishInVersion2)]);
    return setAside({ ...record, ...Object.fromEntries(finishes) }, [
      ...(NEW_IN_2[list] ?? []),
      ...(isPlacedList(list) ? ['storey'] : []),
    ]);
  };
  const lists = LIST_NAMES.flatMap((list) =>
    Array.isArray(data[list]) ? [[list, data[list].map((record) => inVersion2(list, record))]] : [],
  );
  return { ...data, ...Object.fromEntries(lists) };
}

function toVersion2(older: PlanData): PlanData {
  const plan = listsInVersion2(setAside(older, NEW_AT_TOP_IN_2));
  return isRecord(plan.costs) ? { ...plan, costs: setAside(plan.costs, ['trackPrice']) } : plan;
}

/**
 * Entry n - 1 turns a plan of version n into one of version n + 1, and leaves alone the fields it does not know.
 * Every version has a saved plan and a stored database in `tests/fixtures/releases`.
 */
export const MIGRATIONS: readonly Migration[] = [toVersion2];

function versionOf(data: unknown): number | null {
  const { format, version } = (data ?? {}) as PlanData;
  return format === PLAN_FORMAT && Number.isInteger(version) ? (version as number) : null;
}

export const isFromNewerRelease = (data: unknown): boolean => (versionOf(data) ?? 0) > PLAN_VERSION;

/** Brings parsed JSON up to the newest version, and refuses a newer one. Anything else is left for the schema to judge. */
export function migratePlan(data: unknown, file: string, migrations = MIGRATIONS): unknown {
  const version = versionOf(data);
  if (version === null || version < 1) return data;
  const newest = migrations.length + 1;
  if (version > newest)
    throw new InputError(
      file,
      `it is of version ${version}, from a newer Luxwalk, and this one reads up to version ${newest}. Update Luxwalk to open it`,
      'version',
    );
  return migrations
    .slice(version - 1)
    .reduce((older, migrate, step) => ({ ...migrate(older), version: version + step + 1 }), data as PlanData);
}
