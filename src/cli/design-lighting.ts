import { formatWatts } from '../advice/checks/wiring.ts';
import { applyLighting, designLighting, type StyleId } from '../advice/design/design.ts';
import { edited } from '../plan/editor.ts';
import { InputError } from '../plan/input-error.ts';
import { findRecord } from '../plan/lookup.ts';
import { serializePlan } from '../plan/parse.ts';
import type { Plan } from '../plan/schema.ts';
import { counted } from '../plan/text.ts';
import { writeOutput } from './files.ts';
import { knownLuminaire, listedIds } from './known-ids.ts';
import { loadPlan } from './load-plan.ts';
import { printJson, printLines, printWarning, withProgress } from './output.ts';
import { nodePool } from './solver-pool.ts';

export interface DesignCommandOptions {
  output: string;
  style: StyleId;
  room?: string[];
  own?: boolean;
  luminaire?: string[];
  replace?: boolean;
  json?: boolean;
}

function roomsNamed(plan: Plan, wanted: string, file: string): string[] {
  const byName = plan.rooms.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase()).map(({ id }) => id);
  const ids = findRecord(plan, 'rooms', wanted) ? [wanted] : byName;
  if (ids.length) return ids;
  const known = listedIds(plan.rooms.map(({ id, name }) => (name ? `${id} (${name})` : id)));
  throw new InputError(file, `it has no room with the id or the name "${wanted}". It has: ${known}`, '--room');
}

function luminairesAllowed(
  plan: Plan,
  { own, luminaire = [] }: DesignCommandOptions,
  file: string,
): string[] | undefined {
  if (own && !plan.luminaires.length) throw new InputError(file, 'it has no luminaires of its own', '--own');
  const ids = [
    ...(own ? plan.luminaires.map(({ id }) => id) : []),
    ...luminaire.map((id) => knownLuminaire(plan, id, file)),
  ];
  return ids.length ? ids : undefined;
}

export async function designHome(file: string, options: DesignCommandOptions): Promise<void> {
  const plan = await loadPlan(file);
  if (!plan.rooms.length) throw new InputError(file, 'it has no rooms to light. Draw or mark them first');
  const wishes = {
    styles: [options.style],
    roomIds: options.room?.flatMap((wanted) => roomsNamed(plan, wanted, file)),
    luminaireIds: luminairesAllowed(plan, options, file),
    replace: options.replace,
  };

  const pool = nodePool();
  const [design] = await withProgress('Designing', (onProgress) =>
    designLighting(pool, plan, { ...wishes, onProgress }),
  ).finally(() => pool.close());
  const { lighting, style, watts, kwhPerYear, newPoints, cost, roughEuros, rooms, unmet } = design;
  await writeOutput(options.output, serializePlan(edited(plan, (draft) => applyLighting(draft, lighting))));

  const fixtures = lighting.fixtures.map(({ id }) => id);
  const removed = lighting.removed.filter(({ list }) => list === 'fixtures').length;
  if (options.json)
    return printJson({
      added: fixtures.length,
      watts,
      unmet,
      style,
      removed,
      kwhPerYear,
      newPoints,
      cost,
      roughEuros,
      rooms,
      fixtures,
    });
  for (const { text } of unmet) printWarning(`a target is not met. ${text}`);
  printLines(
    ...rooms.map(({ name, text }) => `${name}: ${text}`),
    `Added ${counted(fixtures.length, 'fixture')} of ${formatWatts(watts)} in all${removed ? `, in place of ${removed}` : ''}; wrote ${options.output}`,
  );
}
