import { fileUses } from '../files.ts';
import { refKey } from '../lookup.ts';
import type { ListName, Plan, RecordRef } from '../schema.ts';
import { wholePlan } from '../storey-view.ts';
import { defaultStorey, type Placed, PLACED_LISTS } from '../storeys.ts';
import { withTagsRetired } from '../tags.ts';

function drop<Item>(items: Item[], unwanted: (item: Item) => boolean): void {
  for (let i = items.length - 1; i >= 0; i--) if (unwanted(items[i])) items.splice(i, 1);
}

const filesInUse = (plan: Plan): Set<string> => new Set(fileUses(wholePlan(plan)).map(({ file }) => file));

/** Removes records, and with them whatever cannot stand alone: a wall's openings, a luminaire's fixtures, all on a storey, their files. */
export function removeRecords(plan: Plan, refs: readonly RecordRef[]): void {
  const keys = new Set(refs.map(refKey));
  const gone = (list: ListName, id: string | undefined): boolean => id !== undefined && keys.has(refKey({ list, id }));
  const usedBefore = filesInUse(plan);

  const defaultId = defaultStorey(plan).id;
  const goesWithStorey = ({ storey = defaultId }: Placed): boolean => gone('storeys', storey);
  for (const { id } of plan.walls.filter(goesWithStorey)) keys.add(refKey({ list: 'walls', id }));
  for (const { id } of plan.stairs.filter(goesWithStorey)) keys.add(refKey({ list: 'stairs', id }));
  withTagsRetired(plan, () => {
    for (const list of PLACED_LISTS) drop<Placed>(plan[list], goesWithStorey);
    for (const { fixtures, tracks = [], switches = [] } of plan.alternatives)
      for (const list of [fixtures, tracks, switches]) drop<Placed>(list, goesWithStorey);
    for (const list of new Set(refs.map((ref) => ref.list)))
      drop<{ id: string }>(plan[list], ({ id }) => gone(list, id));
    for (const design of [plan, ...plan.alternatives])
      drop(design.fixtures, (fixture) => gone('luminaires', fixture.luminaire));
  });
  drop(plan.openings, (opening) => gone('walls', opening.wall));
  drop(plan.voids, ({ stairs }) => gone('stairs', stairs));
  drop(plan.rooms, (room) => gone('models', room.model));
  for (const fixture of plan.fixtures) if (gone('circuits', fixture.circuit)) delete fixture.circuit;
  for (const fixture of plan.fixtures) if (gone('tracks', fixture.track)) delete fixture.track;
  for (const { fixtures, tracks = [] } of [plan, ...plan.alternatives])
    for (const fed of [...fixtures, ...tracks]) if (gone('outlets', fed.outlet)) delete fed.outlet;
  for (const wallSwitch of plan.switches)
    for (const { circuits } of [wallSwitch, ...(wallSwitch.gangs ?? [])]) drop(circuits, (id) => gone('circuits', id));
  for (const scene of plan.scenes) drop(scene.circuits, ({ id }) => gone('circuits', id));

  const usedAfter = filesInUse(plan);
  drop(plan.files, ({ id }) => usedBefore.has(id) && !usedAfter.has(id));
}
