import { produce } from 'immer';
import { OVERRUN_M, overruns } from './consistency.ts';
import { removeRecords } from './edits/remove.ts';
import { fileUses } from './files.ts';
import { findRecord } from './lookup.ts';
import type { Storey } from './records/storey.ts';
import type { ListName, Plan, RecordRef } from './schema.ts';
import { GROUND_STOREY, PLACED_LISTS } from './storeys.ts';
import { fillTags, highestTag } from './tags.ts';

/** What is worth bringing back when one side removed it while the other put it to use. */
export type Spares = Pick<Plan, 'luminaires' | 'files' | 'storeys'>;

function missing(plan: Plan, list: ListName, wanted: (string | undefined)[]): RecordRef[] {
  const present = new Set(plan[list].map((record) => record.id));
  return [...new Set(wanted)].flatMap((id) => (id === undefined || present.has(id) ? [] : [{ list, id }]));
}

const missingLuminaires = (plan: Plan): RecordRef[] =>
  missing(
    plan,
    'luminaires',
    [plan, ...plan.alternatives].flatMap((design) => design.fixtures.map((fixture) => fixture.luminaire)),
  );

const missingStoreys = (plan: Plan): RecordRef[] =>
  missing(
    plan,
    'storeys',
    PLACED_LISTS.flatMap((list) => plan[list].map(({ storey }) => storey)),
  );

const missingFiles = (plan: Plan): RecordRef[] =>
  missing(
    plan,
    'files',
    fileUses(plan).map(({ file }) => file),
  );

function withSpares(plan: Plan, list: keyof Spares, refs: RecordRef[], spares: Spares[]): Plan {
  const found = refs.flatMap(
    ({ id }) => spares.flatMap((spare) => findRecord({ ...plan, ...spare }, list, id) ?? []).at(0) ?? [],
  );
  return found.length ? { ...plan, [list]: [...plan[list], ...found] } : plan;
}

/** The one storey of a plan that lists none stays the first, or all that is on it would move to the one that returns. */
function withSpareStoreys(plan: Plan, spares: Spares[]): Plan {
  const mended = withSpares(plan, 'storeys', missingStoreys(plan), spares);
  if (mended === plan || plan.storeys.length) return mended;
  const isGround = ({ id }: Storey): boolean => id === GROUND_STOREY.id;
  const ground = spares.flatMap(({ storeys }) => storeys).find(isGround) ?? GROUND_STOREY;
  return { ...mended, storeys: [ground, ...mended.storeys.filter((storey) => !isGround(storey))] };
}

/** What is referred to and absent, and what cannot do without an absent file. */
function lostRecords(plan: Plan): RecordRef[] {
  const lostFiles = new Set(missingFiles(plan).map(({ id }) => id));
  const circuitsInUse = [
    ...plan.fixtures.map((fixture) => fixture.circuit),
    ...plan.switches.flatMap((wallSwitch) => wallSwitch.circuits),
    ...plan.scenes.flatMap((scene) => scene.circuits.map(({ id }) => id)),
  ];
  const wallsInUse = plan.openings.map((opening) => opening.wall);
  const modelsInUse = plan.rooms.map((room) => room.model);
  return [
    ...fileUses(plan).flatMap(({ user, file }) => (lostFiles.has(file) ? [user] : [])),
    ...missingLuminaires(plan),
    ...missing(plan, 'circuits', circuitsInUse),
    ...missing(plan, 'walls', wallsInUse),
    ...missing(
      plan,
      'outlets',
      [...plan.fixtures, ...plan.tracks].map(({ outlet }) => outlet),
    ),
    ...missing(
      plan,
      'tracks',
      plan.fixtures.map(({ track }) => track),
    ),
    ...missingStoreys(plan),
    ...missing(
      plan,
      'stairs',
      plan.voids.map(({ stairs }) => stairs),
    ),
    ...missing(plan, 'models', modelsInUse),
  ];
}

/**
 * Makes a valid plan of edits that were each valid alone: those of two devices, or an undo after the other's edit.
 * The same input always gives the same plan, and a plan that needs nothing keeps its identity.
 */
export function mendPlan(merged: Plan, ...spares: Spares[]): Plan {
  const withStoreys = withSpareStoreys(merged, spares);
  const withLuminaires = withSpares(withStoreys, 'luminaires', missingLuminaires(withStoreys), spares);
  const plan = withSpares(withLuminaires, 'files', missingFiles(withLuminaires), spares);
  const lost = lostRecords(plan);
  const tagsClash = new Set(plan.fixtures.map(({ tag }) => tag)).size < plan.fixtures.length;
  if (!lost.length && !tagsClash && !overruns(plan).length) return plan;
  return produce(plan, (draft) => {
    removeRecords(draft, lost);
    fillTags(draft.fixtures, highestTag(draft));
    // One side shortened a wall while the other moved its opening.
    for (const { opening, wallM } of overruns(draft)) {
      opening.width = Math.min(opening.width, Math.max(wallM, OVERRUN_M));
      opening.offset = Math.max(0, wallM - opening.width);
    }
  });
}
