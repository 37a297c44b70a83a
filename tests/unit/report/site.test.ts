import DxfParser from 'dxf-parser';
import { describe, expect, it } from 'vitest';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { catalogueEntry } from '../../../src/photometry/catalogue/catalogue.ts';
import { layOutDrawing, layOutReport } from '../../../src/report/layout.ts';
import { fixtureTable } from '../../../src/report/schedule/data-tables.ts';
import { scheduleOf } from '../../../src/report/schedule/schedule.ts';
import { shoppingList } from '../../../src/report/schedule/shopping.ts';
import { writeDxf } from '../../../src/report/writers/dxf.ts';
import { writePdf } from '../../../src/report/writers/pdf.ts';
import { litLKitchen } from '../../support/l-kitchen.ts';
import { planOf, rectangle, smallPlan } from '../../support/plans.ts';
import { LAMP, lampsAt } from './plans.ts';
import { labelFaults, pdfFile, withoutPoppler } from './readers.ts';

const kitchen = litLKitchen();
const sheetsOf = (plan, sheets = ['rooms']) => layOutReport(plan, undefined, { paper: 'A4', sheets }).sheets;
const wordsOn = ({ shapes }) => shapes.flatMap((shape) => shape.text ?? []).join('|');
const titlesOf = (plan) => sheetsOf(plan).map(({ title }) => title);

describe('the sheets of a room', () => {
  it('go on to a further one for a setting-out table that does not fit, and only then', () => {
    const [, table] = sheetsOf(kitchen);
    expect(table.title).toBe('Setting out: Kitchen');
    for (const row of [
      'TR1 start|900 from S|1200 from W',
      'TR1 end|1200 from W|1300 from N',
      'L5|on the track|1000 along TR1',
      'S1|on S|250 left of door',
      'kept for L7',
      'blank off',
    ])
      expect(wordsOn(table)).toContain(row);
    expect(sheetsOf(smallPlan()).map(wordsOn)).toEqual([expect.stringContaining('L1|1500 from')]);
  });

  it('name the furniture and give the joists', () => {
    expect(wordsOn(sheetsOf(kitchen)[0])).toMatch(/\|Table\|/);
    expect(wordsOn(sheetsOf(kitchen)[0])).toContain('47 wide at 600 centres');
  });

  it('say when the joists are only assumed, and give the sizes of a ledge', () => {
    const [room] = kitchen.rooms;
    const assumed = litLKitchen({ rooms: [{ ...room, joists: { ...room.joists, assumed: true } }] });
    expect(wordsOn(sheetsOf(assumed)[0])).toContain('Joists assumed');
    expect(wordsOn(sheetsOf(kitchen)[0])).not.toContain('assumed');
    expect(wordsOn(sheetsOf(kitchen)[0])).toContain('ledge at 2310|4800 × 150 × 40');
  });

  it('turn their arrow to true north, and say that the walls are named by the sheet', () => {
    const [[plain], [turned]] = [0, 90].map((north) =>
      sheetsOf(smallPlan({ site: { latitude: 52, longitude: 0, north } })),
    );
    const [up, left] = [plain, turned].map(({ shapes }) => shapes.find(({ text }) => text === 'N').at);
    expect(up[0] - left[0]).toBeGreaterThan(4);
    expect(up[1] - left[1]).toBeCloseTo(up[0] - left[0]);
    expect([plain, turned].map((sheet) => wordsOn(sheet).includes('true north'))).toEqual([false, true]);
  });

  it.each(['west', 'east'])('have a switch that is a hair inside a thin partition, on the %s side of it', (side) => {
    const rooms = [
      { id: 'west', outline: rectangle(3, 3), height: 2.5 },
      { id: 'east', outline: rectangle(3, 3).map(([x, y]) => [x + 3.075, y]), height: 2.5 },
    ];
    const walls = [{ id: 'partition', from: [3.0375, 0], to: [3.0375, 3], thickness: 0.075 }];
    const switches = [{ id: 's', position: [side === 'west' ? 3.0004 : 3.0746, 1, 1.1] }];
    expect(scheduleOf(planOf({ rooms, walls, switches })).switches[0].location.room.id).toBe(side);
  });

  it('enlarge a corner whose lights are 150 mm apart, but not one where they are 400', () => {
    const corner = (m) =>
      smallPlan(
        lampsAt([
          [0.3, 0.3],
          [0.3 + m, 0.3],
          [0.3, 0.3 + m],
          [3, 2],
        ]),
      );
    const [whole, detail] = sheetsOf(corner(0.15));
    expect([detail.title, detail.plan.scale]).toEqual(['Ceiling plan: room, detail A', whole.plan.scale / 2]);
    expect(wordsOn(whole)).toContain('Detail A|L1–L3');
    expect(titlesOf(corner(0.4))).toEqual(['Ceiling plan: room']);
  });

  it('mark an open finding at its place, until it is accepted', () => {
    const onJoist = kitchen.fixtures.map((light) =>
      light.id === 'down2' ? { ...light, position: [2.1, 3.4, 2.6] } : light,
    );
    const plan = litLKitchen({ fixtures: onJoist });
    const [sheet] = sheetsOf(plan);
    const sign = sheet.shapes.find(({ layer, text }) => layer === 'findings' && text === '▲ F1');
    const [x, y] = sign.at.map((mm, axis) => ((mm - sheet.plan.originMm[axis]) * sheet.plan.scale) / 1000);
    expect(Math.hypot(x - 2.1, y - 3.4)).toBeLessThan(0.5);
    const guidance = { accepted: siteChecks(plan).map(({ id }) => id) };
    expect(wordsOn(sheetsOf(litLKitchen({ fixtures: onJoist, guidance }))[0])).not.toContain('▲');
  });

  it.skipIf(withoutPoppler)('have no word of the kitchen over another', async () => {
    const sheets = sheetsOf(kitchen, ['home', 'rooms', 'elevations', 'schedules']);
    expect(labelFaults(pdfFile(await writePdf('Kitchen', sheets)))).toEqual([]);
  });
});

it.each([
  // The door is from x = 1 to 1.8 in the south wall, so facing that wall east is to the left.
  [[2, 0], 90, { distanceM: expect.closeTo(0.2), side: 'left' }],
  [[0.85, 0], 90, { distanceM: expect.closeTo(0.15), side: 'right' }],
  [[2.9, 0], 90, undefined],
  [[0, 0.3], 0, undefined],
])('measures a switch at %j from a door that is within a metre on its own wall', (place, rotation, expected) => {
  const openings = [{ id: 'door', wall: 'room-w1', kind: 'door', offset: 1.05, width: 0.8, height: 2 }];
  const [{ door }] = scheduleOf(
    smallPlan({ openings, switches: [{ id: 's', position: [...place, 1.1], rotation }] }),
  ).switches;
  expect(door && { distanceM: door.distanceM, side: door.side }).toEqual(expected);
});

describe('the shopping list', () => {
  it('orders a type in two colours on two lines', () => {
    const { fixtures } = lampsAt([
      [1, 1],
      [2, 1],
      [3, 1],
    ]);
    const plan = smallPlan({
      luminaires: [{ ...LAMP, cct: 3000 }],
      circuits: [{ id: 'c1' }, { id: 'warm', cct: 2200 }],
      fixtures: [{ ...fixtures[0], circuit: 'warm' }, ...fixtures.slice(1)],
    });
    expect(shoppingList(plan)).toMatchObject([
      { quantity: 1, details: expect.stringContaining('6 W, 2200 K;') },
      { quantity: 2, details: expect.stringContaining('6 W, 3000 K;') },
    ]);
  });

  it('marks what nobody gave as typical, and gives no typical cut-out', () => {
    const { luminaire, files } = catalogueEntry('downlight-60');
    const planWith = (given) =>
      smallPlan({
        luminaires: [{ ...luminaire, given }],
        files,
        fixtures: [{ id: 'f', luminaire: luminaire.id, position: [1, 1, 2.5] }],
      });
    const [[typical], [own]] = [[], ['lumens', 'cutOut']].map((given) => shoppingList(planWith(given)));
    expect(typical.details).toMatch(/^Any make; typical: \d+ lm/);
    expect(typical.details).not.toContain('cut-out');
    expect(own.details).toMatch(/^Any make, \d+ lm, \d+ mm cut-out; typical: /);
    const { header, rows } = fixtureTable(planWith(['lumens']));
    expect(rows[0][header.indexOf('typical')]).toBe('watts cct_k');
  });
});

it('a DXF defines each attribute in its block, and has no group of a later version', () => {
  const text = writeDxf(layOutDrawing(kitchen).sheets[0]);
  const { entities, blocks } = new DxfParser().parseSync(text);
  const inserts = entities.filter(({ type }) => type === 'INSERT');
  expect(inserts.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['DIMMER_4_GANG_TWO_WAY', 'SWITCH_TWO_WAY', 'TRACK_FEED']),
  );
  for (const { name } of inserts)
    expect(blocks[name].entities.filter(({ type }) => type === 'ATTDEF')).toMatchObject([
      { tag: 'TAG', invisible: true },
    ]);
  expect(text).toContain('AC1021');
  expect(text).not.toMatch(/AcDbAttribute(Definition)?\n280\n/);
});
