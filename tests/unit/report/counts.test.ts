import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalogueEntry } from '../../../src/photometry/catalogue/catalogue.ts';
import { layOutDrawing, layOutReport } from '../../../src/report/layout.ts';
import { dataTables } from '../../../src/report/schedule/data-tables.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';

const KEYS = ['downlight-60', 'bulb-gu10-345', 'bulb-gu10-spot', 'pendant-dome', 'strip-cabinet'];
const [HEAD, ...LIGHTS] = ['track-30', ...KEYS].map((key) => catalogueEntry(key));
const CIRCUITS = [{ id: 'a' }, { id: 'b', cct: 2200 }, { id: 'c', cct: 4000 }];

const circuit = fc.constantFrom('a', 'b', 'c');
const place = fc
  .tuple(fc.integer({ min: 6, max: 34 }), fc.integer({ min: 3, max: 27 }))
  .map((dm) => dm.map((n) => n / 10));
const some = (item, maxLength) => fc.array(item, { maxLength, size: 'max' });
const room = fc.record({
  lights: some(fc.record({ place, circuit, type: fc.constantFrom(...LIGHTS), onOutlet: fc.boolean() }), 9),
  tracks: some(fc.record({ circuit, heads: fc.nat(3), feed: fc.constantFrom('from', 'middle', 'to') }), 2),
  spareOutlets: some(place, 2),
  plates: some(fc.record({ circuits: fc.subarray(['a', 'b', 'c']), isOld: fc.boolean() }), 3),
});

/** A room on each storey. */
function homeOf(rooms) {
  const lists = { storeys: [], rooms: [], walls: [], fixtures: [], tracks: [], outlets: [], switches: [] };
  for (const [level, { lights, tracks, spareOutlets, plates }] of rooms.entries()) {
    const storey = `storey${level}`;
    const add = (list, fields) =>
      lists[list][lists[list].push({ id: list + lists[list].length, storey, ...fields }) - 1].id;
    lists.storeys.push({ id: storey, elevation: 3 * level });
    for (const [list, records] of Object.entries(walledRoom(rectangle(4, 3), { id: storey })))
      for (const record of records) add(list, record);
    for (const { place, circuit, type, onOutlet } of lights) {
      const position = [...place, 2.5];
      const path =
        type.luminaire.body === 'strip'
          ? [
              [0, 0],
              [0.5, 0],
            ]
          : undefined;
      add('fixtures', {
        luminaire: type.luminaire.id,
        circuit,
        position,
        path,
        outlet: onOutlet ? add('outlets', { position }) : undefined,
      });
    }
    for (const [i, { circuit, heads, feed }] of tracks.entries()) {
      const track = add('tracks', { from: [1, 1 + i, 2.5], to: [3, 1 + i, 2.5], feed });
      for (let head = 0; head < heads; head++)
        add('fixtures', { luminaire: HEAD.luminaire.id, circuit, track, position: [1.3 + head / 2, 1 + i, 2.34] });
    }
    for (const spare of spareOutlets) add('outlets', { position: [...spare, 2.5] });
    for (const [i, { circuits, isOld }] of plates.entries())
      add('switches', { position: [0, 0.4 + i, 1.1], circuits, existing: isOld ? {} : undefined });
  }
  const types = [HEAD, ...LIGHTS];
  const files = [...new Map(types.flatMap((type) => type.files).map((file) => [file.id, file])).values()];
  return planOf({ ...lists, circuits: CIRCUITS, luminaires: types.map(({ luminaire }) => luminaire), files });
}

const tagsOn = (sheets, layer) =>
  sheets
    .flatMap(({ shapes }) => shapes.filter((shape) => shape.kind === 'mark' && shape.layer === layer))
    .map(({ tag }) => tag)
    .sort();
const numbered = (letters, records) => records.map((_, i) => letters + (i + 1)).sort();

test('the shopping list, the schedules and the drawings count the things that the plan has', () => {
  const property = fc.property(fc.array(room, { minLength: 1, maxLength: 2 }), (rooms) => {
    const plan = homeOf(rooms);
    const tables = Object.fromEntries(
      dataTables(plan).map(({ name, header, rows }) => [
        name,
        rows.map((row) => Object.fromEntries(header.map((head, i) => [head, row[i]]))),
      ]),
    );
    const bought = (...kinds) =>
      tables['Shopping list']
        .filter(({ kind }) => kinds.includes(kind))
        .reduce((sum, { quantity }) => sum + quantity, 0);
    const sheetsOf = (kind) => layOutReport(plan, undefined, { paper: 'A4', sheets: [kind] }).sheets;
    const [home, ofRooms, drawing] = [sheetsOf('home'), sheetsOf('rooms'), layOutDrawing(plan).sheets];
    const words = ofRooms.flatMap(({ shapes }) => shapes.flatMap((shape) => shape.text ?? []));

    for (const [layer, table, column, tags] of [
      ['fixtures', 'Fixtures', 'tag', plan.fixtures.map(({ tag }) => tag).sort()],
      ['switches', 'Switches', 'mark', numbered('S', plan.switches)],
      ['tracks', 'Tracks', 'mark', numbered('TR', plan.tracks)],
      ['outlets', 'Existing outlets', 'mark', numbered('X', plan.outlets)],
    ]) {
      expect([...new Set((tables[table] ?? []).map((row) => row[column]))].sort()).toEqual(tags);
      expect([tagsOn(home, layer), tagsOn(drawing, layer)]).toEqual([tags, tags]);
      // A detail shows its things a second time.
      expect([...new Set(tagsOn(ofRooms, layer))]).toEqual(tags);
      const rows = layer === 'tracks' ? tags.map((tag) => `${tag} end`) : tags;
      expect(words).toEqual(expect.arrayContaining(rows));
    }

    const ofType = (isIt) =>
      plan.fixtures.filter(({ luminaire }) => isIt(plan.luminaires.find(({ id }) => id === luminaire)));
    expect([bought('luminaire', 'holder'), tables.Types.reduce((sum, { quantity }) => sum + quantity, 0)]).toEqual([
      plan.fixtures.length,
      plan.fixtures.length,
    ]);
    expect(bought('bulb')).toBe(ofType(({ cap }) => cap).length);
    expect(bought('track')).toBe(plan.tracks.length);
    expect(bought('driver')).toBe(new Set(ofType(({ body }) => body === 'strip').map((strip) => strip.circuit)).size);
    // An old plate has one gang.
    expect(bought('plate')).toBe(
      plan.switches.filter(({ existing, circuits }) => !existing || circuits.length > 1).length,
    );
    const idle = plan.switches.filter(({ existing, circuits }) => existing && !circuits.length);
    expect(bought('cover')).toBe(idle.length + rooms.flatMap(({ spareOutlets }) => spareOutlets).length);
    for (const kelvin of [2200, 4000]) {
      const lines = tables['Shopping list'].filter(({ details }) => details.includes(`${kelvin} K`));
      const { id } = CIRCUITS.find(({ cct }) => cct === kelvin);
      expect(lines.reduce((sum, { quantity }) => sum + quantity, 0)).toBe(
        plan.fixtures.filter((light) => light.circuit === id).length,
      );
    }
  });
  fc.assert(property, { seed: 15, numRuns: 12, endOnFailure: true });
});
