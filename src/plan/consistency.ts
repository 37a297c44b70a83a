import { quoted, type Fault } from './faults.ts';
import { isBuiltInPhotometry } from './files.ts';
import { byId, findRecord } from './lookup.ts';
import type { Opening } from './records/opening.ts';
import { LIST_NAMES, type ListName, type Plan } from './schema.ts';
import { PLACED_LISTS } from './storeys.ts';
import { stairPath } from './treads.ts';
import { wallLength } from './wall-path.ts';

/** An opening may overrun its wall by a rounding error. */
export const OVERRUN_M = 0.02;

/** The openings that end beyond their wall. */
export function overruns(plan: Plan): { opening: Opening; index: number; wallM: number }[] {
  const walls = byId(plan.walls);
  return plan.openings.flatMap((opening, index) => {
    const wall = walls.get(opening.wall);
    const wallM = wall ? wallLength(wall) : Infinity;
    return opening.offset + opening.width > wallM + OVERRUN_M ? [{ opening, index, wallM }] : [];
  });
}

function* repeatedIds(plan: Plan): Generator<Fault> {
  for (const list of LIST_NAMES) {
    const seen = new Set<string>();
    for (const [index, { id }] of plan[list].entries()) {
      if (seen.has(id)) yield { path: [list, index, 'id'], reason: `the id ${quoted(id)} is used twice` };
      seen.add(id);
    }
  }
}

function* danglingReferences(plan: Plan): Generator<Fault> {
  const references: [from: ListName, field: string, to: ListName, noun: string][] = [
    ['openings', 'wall', 'walls', 'wall'],
    ['fixtures', 'luminaire', 'luminaires', 'luminaire'],
    ['fixtures', 'circuit', 'circuits', 'circuit'],
    ['fixtures', 'outlet', 'outlets', 'outlet'],
    ['fixtures', 'track', 'tracks', 'track'],
    ['tracks', 'outlet', 'outlets', 'outlet'],
    ['switches', 'circuits', 'circuits', 'circuit'],
    ['rooms', 'model', 'models', 'model'],
    ['models', 'mesh', 'files', 'file'],
    ['furniture', 'mesh', 'files', 'file'],
    ['luminaires', 'mesh', 'files', 'file'],
    ['underlays', 'file', 'files', 'file'],
    ['voids', 'stairs', 'stairs', 'stairs'],
    ...PLACED_LISTS.map((list): [ListName, string, ListName, string] => [list, 'storey', 'storeys', 'storey']),
  ];
  for (const [from, field, to, noun] of references) {
    const known = byId<{ id: string }>(plan[to]);
    for (const [index, record] of plan[from].entries()) {
      const named: string[] = [Reflect.get(record, field) ?? []].flat();
      const missing = named.find((id) => !known.has(id));
      if (missing !== undefined)
        yield { path: [from, index, field], reason: `the plan has no ${noun} ${quoted(missing)}` };
    }
  }
}

function* impossibleRecords(plan: Plan): Generator<Fault> {
  if (plan.daylight && !plan.site)
    yield { path: ['site'], reason: 'it is missing, and `daylight` needs its latitude and longitude to place the sun' };
  const weather = plan.site?.weather;
  if (weather !== undefined && !findRecord(plan, 'files', weather))
    yield { path: ['site', 'weather'], reason: `the plan has no file ${quoted(weather)}` };
  for (const [index, { photometry, lumens }] of plan.luminaires.entries()) {
    if (isBuiltInPhotometry(photometry) && lumens === undefined)
      yield {
        path: ['luminaires', index, 'lumens'],
        reason: `it is missing, and ${quoted(photometry)} has no file to take it from`,
      };
  }
  for (const [index, { kind, mesh }] of plan.furniture.entries()) {
    if (kind === 'model' && mesh === undefined)
      yield { path: ['furniture', index, 'mesh'], reason: 'it is missing, and a piece of kind "model" needs one' };
  }
  for (const [index, stairs] of plan.stairs.entries()) {
    if (stairPath(stairs).length < 2)
      yield { path: ['stairs', index, 'to'], reason: 'it is the same point as `from`, so the flight has no length' };
  }
  for (const { opening, index, wallM } of overruns(plan)) {
    const endM = opening.offset + opening.width;
    yield {
      path: ['openings', index, 'offset'],
      reason: `it ends ${endM.toFixed(2)} m along wall ${quoted(opening.wall)}, which is only ${wallM.toFixed(2)} m long`,
    };
  }
}

/** What the schema cannot see, because it lies between records. */
export function firstInconsistency(plan: Plan): Fault | undefined {
  for (const check of [repeatedIds, danglingReferences, impossibleRecords])
    for (const fault of check(plan)) return fault;
  return undefined;
}
