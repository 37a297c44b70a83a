import * as Y from 'yjs';
import type { Fields } from '../../plan/changes.ts';
import { mendPlan } from '../../plan/mend.ts';
import type { Storey } from '../../plan/records/storey.ts';
import { LIST_NAMES, planSchema, type ListName, type Plan } from '../../plan/schema.ts';
import { defaultStorey, GROUND_STOREY, isPlacedList, PLACED_LISTS } from '../../plan/storeys.ts';

type Item = Fields & { id: string };
type Cells = Y.Map<unknown>;

// A record's own fields carry this prefix, so that no field can be taken for one of ours.
const FIELD = '.';
const PLACE = 'place';
/** A removed record is only marked, so that a luminaire which the other side has just used can be brought back. */
const REMOVED = 'removed';
/**
 * For a record that names no storey: the one that was first in the list when it was written, and the ground storey
 * when absent. The other side may since have put another one first.
 */
const HOME = 'home';
/** Base64 characters. Larger files are models and drawings, which would weigh on the link for ever. */
const MAX_SPARE_FILE = 2 ** 21;

function writeFields(cells: Cells, fields: Fields): void {
  for (const key of cells.keys()) if (key.startsWith(FIELD) && fields[key.slice(1)] === undefined) cells.delete(key);
  for (const [name, value] of Object.entries(fields)) {
    const old = cells.get(FIELD + name);
    if (value !== old && JSON.stringify(value) !== JSON.stringify(old)) cells.set(FIELD + name, value);
  }
}

const readFields = (cells: Cells): Fields =>
  Object.fromEntries([...cells].filter(([key]) => key.startsWith(FIELD)).map(([key, value]) => [key.slice(1), value]));

const placeOf = (cells: Cells | undefined): number => Number(cells?.get(PLACE) ?? NaN);

/** A plan as a Yjs document: every field of every record merges by itself. */
export class PlanDoc {
  readonly doc = new Y.Doc();
  /** Null for a record that is not valid. */
  private readonly known = new WeakMap<object, Item | null>();

  constructor() {
    this.doc.on('afterTransaction', ({ local, changed }: Y.Transaction) => {
      if (!local) for (const type of changed.keys()) this.known.delete(type);
    });
  }

  /** Makes the document say `plan`, touching only what differs. */
  write(plan: Plan): void {
    const settings = Object.entries(plan).filter(([key]) => !LIST_NAMES.includes(key as ListName));
    this.doc.transact(() => {
      writeFields(this.doc.getMap('settings'), Object.fromEntries(settings));
      for (const list of LIST_NAMES) this.writeList(list, plan[list], defaultStorey(plan).id);
    });
  }

  /** A valid plan that depends on the document's content alone, so equal documents give equal plans. Null while empty. */
  read(): Plan | null {
    const plan = planSchema.safeParse(readFields(this.doc.getMap('settings'))).data;
    if (!plan) return null;
    const lists = (names: readonly ListName[], removed: boolean): object =>
      Object.fromEntries(names.map((list) => [list, this.readList(list, removed)]));
    const merged = { ...plan, ...lists(LIST_NAMES, false) };
    const spares = { ...plan, ...lists(['luminaires', 'files', 'storeys'], true) };
    return mendPlan(this.withRecordsAtHome(merged, spares.storeys), spares);
  }

  /** Names the storey of each record that would otherwise move to another. */
  private withRecordsAtHome(merged: Plan, spareStoreys: Storey[]): Plan {
    const firstId = defaultStorey(merged).id;
    const known = new Set([...merged.storeys, ...spareStoreys].map(({ id }) => id));
    const lists = PLACED_LISTS.map((list) => {
      const cellsOf = new Map(this.records(list));
      const records = merged[list].map((record) => {
        const home = String(cellsOf.get(record.id)?.get(HOME) ?? GROUND_STOREY.id);
        return record.storey === undefined && home !== firstId && known.has(home)
          ? { ...record, storey: home }
          : record;
      });
      return [list, records];
    });
    return { ...merged, ...Object.fromEntries(lists) };
  }

  private records(list: ListName): [string, Cells][] {
    return [...this.doc.getMap(list)].filter((entry): entry is [string, Cells] => entry[1] instanceof Y.Map);
  }

  private readList(list: ListName, removed: boolean): Item[] {
    return this.records(list)
      .filter(([, cells]) => cells.has(REMOVED) === removed)
      .sort(([idA, a], [idB, b]) => placeOf(a) - placeOf(b) || (idA < idB ? -1 : 1))
      .flatMap(([id, cells]) => {
        if (!this.known.has(cells))
          this.known.set(cells, planSchema.shape[list].safeParse([{ ...readFields(cells), id }]).data?.[0] ?? null);
        return this.known.get(cells) ?? [];
      });
  }

  private writeList(list: ListName, items: readonly Item[], firstStoreyId: string): void {
    const map = this.doc.getMap<Cells>(list);
    const left = new Map(this.records(list));
    const nextPlaces = this.placesAhead(items, left);
    let last = { place: 0, id: '' };
    items.forEach((item, i) => {
      const { id, ...fields } = item;
      const cells = left.get(id) ?? map.set(id, new Y.Map());
      left.delete(id);
      if (this.known.get(cells) !== item) writeFields(cells, fields);
      this.known.set(cells, item);
      if (isPlacedList(list) && item.storey === undefined && (cells.get(HOME) ?? GROUND_STOREY.id) !== firstStoreyId)
        cells.set(HOME, firstStoreyId);
      const place = placeOf(cells);
      const inOrder = place > last.place || (place === last.place && id > last.id);
      if (!inOrder || (cells.has(REMOVED) && place >= nextPlaces[i])) {
        const between = (last.place + nextPlaces[i]) / 2;
        cells.set(PLACE, between > last.place && between < nextPlaces[i] ? between : last.place + 1);
      }
      cells.delete(REMOVED);
      last = { place: placeOf(cells), id };
    });
    for (const [id, cells] of left) {
      if (list === 'files' && String(cells.get(`${FIELD}base64`)).length > MAX_SPARE_FILE) map.delete(id);
      else if (!cells.has(REMOVED)) cells.set(REMOVED, true);
    }
  }

  /** For each item, the place of the next one that is in the document already. */
  private placesAhead(items: readonly Item[], records: Map<string, Cells>): number[] {
    const places = new Array<number>(items.length).fill(Infinity);
    for (let i = items.length - 2; i >= 0; i--) {
      const cells = records.get(items[i + 1].id);
      places[i] = cells && !cells.has(REMOVED) ? placeOf(cells) : places[i + 1];
    }
    return places;
  }
}
