import { strFromU8, unzipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { edited } from '../../../src/plan/editor.ts';
import { addFixture } from '../../../src/plan/edits/fixtures.ts';
import { removeRecords } from '../../../src/plan/edits/remove.ts';
import { renumberTags } from '../../../src/report/renumber.ts';
import { dataTables, fixtureTable } from '../../../src/report/schedule/data-tables.ts';
import { writeCsv } from '../../../src/report/writers/csv.ts';
import { writeXlsx } from '../../../src/report/writers/xlsx.ts';
import { rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { referencePlan, withoutShared } from '../../support/shared.ts';
import { LAMP, lampsAt, namedPlan, randomPlan, roundPlan } from './plans.ts';
import { readCsv } from './readers.ts';
import { missMm, pointFrom, rowMissMm } from './rebuild.ts';

const csvOf = (plan) => writeCsv(fixtureTable(plan));
const rowsOf = (plan) => readCsv(csvOf(plan));

describe('CSV', () => {
  it("starts with the contract's columns, a byte-order mark and Windows line ends", () => {
    const [header, row, end] = csvOf(smallPlan(lampsAt([[1, 2.2]]))).split('\r\n');
    expect(header).toMatch(/^\uFEFFid,tag,room,type,circuit,x_mm,y_mm,z_mm,wall_a,distance_a_mm,wall_b,distance_b_mm,/);
    expect(row).toMatch(
      /^f1,L1,room,Lamp,Ceiling,1000,2200,2500,room-w3,800,room-w4,1000,North wall,left,270,West wall,left,0,/,
    );
    expect(end).toBe('');
  });

  it('rebuilds every position within 1 mm in seeded L-shaped and slanted rooms', () => {
    const plans = Array.from({ length: 60 }, (_, seed) => randomPlan(seed));
    const misses = plans.flatMap((plan) => rowsOf(plan).map((row) => rowMissMm(plan, row)));
    expect(misses).toHaveLength(480);
    expect(Math.max(...misses)).toBeLessThan(1);
  });

  it.skipIf(withoutShared).each(['kitchen', 'gallery', 'flat'])(
    'rebuilds every position of %s within 1 mm',
    async (name) => {
      const plan = await referencePlan(name);
      const rows = rowsOf(plan);
      expect(rows).toHaveLength(plan.fixtures.length);
      expect(Math.max(...rows.map((row) => rowMissMm(plan, row)))).toBeLessThan(1);
    },
  );

  it('gives a decimal where whole millimetres would miss, between walls 20° apart', () => {
    const wedge = walledRoom([
      [0, 0],
      [9, 0],
      [9, 9 * Math.tan(Math.PI / 9)],
    ]);
    const plan = smallPlan({ ...wedge, ...lampsAt([[2.0013, 0.3004]]) });
    const [row] = rowsOf(plan);
    expect(row.distance_a_mm).toBe('300.4');
    expect(rowMissMm(plan, row)).toBeLessThan(0.3);
  });

  it('rebuilds positions from the datum in a round room', () => {
    const plan = roundPlan();
    for (const [i, row] of rowsOf(plan).entries()) {
      const line = (headingDeg) => ({
        point: [+row.datum_x_mm / 1000, +row.datum_y_mm / 1000],
        normal: [Math.cos((headingDeg * Math.PI) / 180), Math.sin((headingDeg * Math.PI) / 180)],
      });
      const rebuilt = pointFrom(
        line(row.wall_a_facing_deg),
        +row.distance_a_mm / 1000,
        line(row.wall_b_facing_deg),
        +row.distance_b_mm / 1000,
      );
      expect(missMm(rebuilt, plan.fixtures[i].position)).toBeLessThan(1);
    }
  });

  it.each(['=1+1', '+1', '-2+3', '@SUM(A1)', '\t=1+1', ' =1+1'])('keeps %j from being a formula', (name) => {
    const [row] = rowsOf(namedPlan(name));
    for (const column of ['tag', 'room', 'type', 'circuit', 'wall_a_name']) expect(row[column]).toBe(`'${name.trim()}`);
  });

  it.each(['Hall, "upper"', 'two\nlines', 'a;=1+1', 'Κουζίνα Кухня 厨房'])('keeps %j as it is', (name) => {
    expect(rowsOf(namedPlan(name))[0].room).toBe(name);
  });

  it('leaves negative coordinates as numbers', () => {
    const plan = smallPlan({ ...walledRoom(rectangle(4, 3, -5, -5)), ...lampsAt([[-4, -3]]) });
    expect(rowsOf(plan)[0]).toMatchObject({ x_mm: '-4000', y_mm: '-3000' });
  });

  it.each([
    [{ tilt: 0 }, 'Down'],
    [{ tilt: 180 }, 'Up'],
    [{ tilt: 30, rotation: 90 }, '30° from down, towards north'],
    [{ tilt: -30 }, '30° from down, towards west'],
    [{ tilt: 45, rotation: 250 }, '45° from down, towards 20° west of south'],
    [
      {
        path: [
          [0, 0],
          [1, 0],
          [1, 0.5],
        ],
        rotation: 180,
      },
      'Down; starts at the measured point and runs west, then south',
    ],
  ])('words the aim %j', (aim, words) => {
    const fixtures = [{ id: 'f1', luminaire: 'l1', position: [2, 1.5, 2.5], ...aim }];
    expect(rowsOf(smallPlan({ fixtures }))[0].aim).toBe(words);
  });
});

describe('tags', () => {
  const plan = smallPlan(
    lampsAt([
      [3, 1],
      [1, 1.05],
      [2, 2],
    ]),
  );
  const tagsOf = (version) => Object.fromEntries(rowsOf(version).map(({ id, tag }) => [id, tag]));

  it('stay when other fixtures come and go', () => {
    const changed = edited(plan, (draft) => {
      removeRecords(draft, [{ list: 'fixtures', id: 'f1' }]);
      addFixture(draft, { luminaire: 'l1', position: [0.5, 2.5, 2.5], rotation: 0 });
    });
    expect(tagsOf(changed)).toMatchObject({ f2: 'L2', f3: 'L3' });
    expect(Object.values(tagsOf(changed))).toEqual(['L2', 'L3', 'L4']);
  });

  it('are renumbered as one reads the plan, and then stay', () => {
    const renumbered = edited(plan, renumberTags);
    expect(tagsOf(renumbered)).toEqual({ f3: 'L1', f2: 'L2', f1: 'L3' });
    expect(edited(renumbered, renumberTags)).toBe(renumbered);
  });
});

describe('XLSX', () => {
  async function sheetsOf(plan) {
    const sheets = await readXlsxFile(Buffer.from(await writeXlsx(dataTables(plan))));
    const records = ([header, ...rows]) =>
      rows.map((row) => Object.fromEntries(header.map((title, i) => [title, row[i]])));
    return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, records(data)]));
  }

  it('has a sheet for each schedule, with numbers as numbers', async () => {
    const strip = { ...LAMP, id: 'strip', name: 'Strip', size: [1, 0], watts: 10, volts: 24, body: 'strip', price: 8 };
    const run = (id, length) => ({
      id,
      luminaire: 'strip',
      circuit: 'c1',
      position: [0.5, 1, 2.4],
      path: [
        [0, 0],
        [length, 0],
      ],
    });
    const sheets = await sheetsOf(
      smallPlan({
        luminaires: [{ ...LAMP, cutOut: 0.068, recessDepth: 0.06, ipRating: 'IP44' }, strip],
        fixtures: [
          { id: 'f1', luminaire: 'l1', circuit: 'c1', position: [1, 2.2, 2.5] },
          run('a', 1.5),
          run('b', 1.5),
          run('c', 1),
        ],
        switches: [{ id: 's', kind: 'dimmer', position: [0, 0.4, 1.1], circuits: ['c1'] }],
      }),
    );
    expect(Object.keys(sheets)).toEqual(['Fixtures', 'Types', 'Circuits', 'Switches', 'Shopping list']);
    expect(sheets.Fixtures[0]).toMatchObject({ tag: 'L1', x_mm: 1000, distance_a_mm: 800, switches: 'S1' });
    expect(sheets.Types[0]).toMatchObject({ cut_out_mm: 68, recess_depth_mm: 60, ip_rating: 'IP44', beam_deg: 120 });
    // 4 m at 10 W a metre, on a driver loaded to 80 %.
    expect(sheets.Circuits).toMatchObject([{ load_w: 46, strip_mm: 4000, driver_w: 50, tags: 'L1–L4' }]);
    expect(sheets.Switches).toMatchObject([{ z_mm: 1100, distance_a_mm: 0, distance_b_mm: 400 }]);
    expect(sheets['Shopping list']).toMatchObject([
      { item: 'Lamp', quantity: 1, details: 'Any make, 600 lm, 6 W, 68 mm cut-out, IP44; typical: 3000 K, 120° beam' },
      { item: 'Strip', quantity: 3, total_length_mm: 4000, lengths: '2 × 1.50 m, 1 × 1.00 m', cost: 32 },
      { item: 'LED driver', details: 'At least 50 W, 24 V, dimmable, for Ceiling' },
      { item: 'Dimmer, 1-gang', quantity: 1 },
    ]);
  });

  it.each(['=1+1', '<b>Hall</b> & "co"', '007', 'Κουζίνα Кухня'])('keeps %j as text', async (name) => {
    expect((await sheetsOf(namedPlan(name))).Fixtures[0]).toMatchObject({ room: name, type: name, tag: name });
    const parts = Object.values(unzipSync(await writeXlsx(dataTables(namedPlan(name)))));
    expect(parts.map((part) => strFromU8(part)).join()).not.toMatch(/<f[ >]/);
  });

  it('leaves out the control characters that XML forbids', async () => {
    expect((await sheetsOf(namedPlan('Ha\u0001ll'))).Fixtures[0].room).toBe('Hall');
  });
});
