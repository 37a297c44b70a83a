import { areaRef, foundAreas } from '../advice/areas.ts';
import type { GoalRef } from '../advice/design/goal.ts';

import { applyLighting } from '../advice/design/lighting.ts';
import { suggest } from '../advice/suggest/suggest.ts';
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

export interface SuggestCommandOptions {
  task: string;
  luminaire: string;
  output: string;
  json?: boolean;
}

const GOAL_LISTS = ['taskAreas', 'verticalAreas', 'rooms', 'stairs'] as const;

function goalNamed(plan: Plan, id: string, file: string): GoalRef {
  const list = GOAL_LISTS.find((name) => findRecord(plan, name, id));
  if (list) return { list, id };
  const found = foundAreas(plan).find((area) => area.id === id);
  if (found) return areaRef(found);
  const ids = [
    ...GOAL_LISTS.flatMap((name) => plan[name].map((record) => record.id)),
    ...foundAreas(plan).map((area) => area.id),
  ];
  throw new InputError(file, `it has no task area or room with the id "${id}". It has: ${listedIds(ids)}`, '--task');
}

export async function suggestFixtures(file: string, options: SuggestCommandOptions): Promise<void> {
  const given = await loadPlan(file);
  const goal = goalNamed(given, options.task, file);

  const luminaireId = knownLuminaire(given, options.luminaire, file);

  const pool = nodePool();
  const { outcome, proposal, figures, text, notes } = await withProgress('Trying layouts', (onProgress) =>
    suggest(pool, given, goal, { luminaireId, onProgress }),
  ).finally(() => pool.close());
  let fixtures: string[] = [];
  const result = proposal ? edited(given, (draft) => (fixtures = applyLighting(draft, proposal))) : given;
  await writeOutput(options.output, serializePlan(result));

  const met = outcome !== 'impossible';
  if (!met) printWarning(['the target cannot be met.', text, ...notes].join(' '));
  if (options.json) printJson({ added: fixtures.length, met, text, notes, fixtures, ...figures });
  else
    printLines(
      ...(met ? [text, ...notes] : []),
      `Added ${counted(fixtures.length, 'fixture')}; wrote ${options.output}`,
    );
}
