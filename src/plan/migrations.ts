import { InputError } from './input-error.ts';
import { PLAN_FORMAT, PLAN_VERSION } from './schema.ts';

type PlanData = Record<string, unknown>;
export type Migration = (older: PlanData) => PlanData;

/**
 * Entry n - 1 turns a plan of version n into one of version n + 1, and leaves alone the fields it does not know.
 * Every version has a saved plan and a stored database in `tests/fixtures/releases`.
 */
export const MIGRATIONS: readonly Migration[] = [];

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
