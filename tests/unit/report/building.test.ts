import DxfParser from 'dxf-parser';
import { validateBytes } from 'gltf-validator';
import { describe, expect, it } from 'vitest';
import { allFindings } from '../../../src/advice/checks/site-checks.ts';
import { edited } from '../../../src/plan/editor.ts';
import { layOutDrawing, layOutReport } from '../../../src/report/layout.ts';
import { measureLux } from '../../../src/report/lux.ts';
import { renumberTags } from '../../../src/report/renumber.ts';
import { dataTables, fixtureTable } from '../../../src/report/schedule/data-tables.ts';
import { faultWarnings } from '../../../src/report/schedule/members.ts';
import { scheduleOf } from '../../../src/report/schedule/schedule.ts';
import { shoppingList } from '../../../src/report/schedule/shopping.ts';
import { BEND_STYLE, FALL_STYLE } from '../../../src/report/sheets/ceiling/slopes.ts';
import { slopeEdgesOf } from '../../../src/report/slopes.ts';
import { writeCsv } from '../../../src/report/writers/csv.ts';
import { writeDxf } from '../../../src/report/writers/dxf.ts';
import { writeGlb } from '../../../src/report/writers/glb.ts';
import { writePdf } from '../../../src/report/writers/pdf.ts';
import { writeSvg } from '../../../src/report/writers/svg.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { rectangle, smallPlan } from '../../support/plans.ts';
import { housePlan, LAMP } from './plans.ts';
import { labelFaults, pdfFile, readCsv, readXml, withoutPoppler } from './readers.ts';
import { rowMissMm } from './rebuild.ts';

const TAN_30 = Math.tan(Math.PI / 6);
const house = housePlan();
const upstairs = (record) => ({ ...record, storey: 'up' });
const rowsOf = (plan) => Object.fromEntries(readCsv(writeCsv(fixtureTable(plan))).map((row) => [row.tag, row]));
const lampAt = (position, more = {}) => ({ id: 'f', tag: 'L1', luminaire: 'l1', position, ...more });
const rowOf = (position, more = {}, parts = {}) =>
  rowsOf(housePlan({ fixtures: [lampAt(position, more)], ...parts })).L1;
const withLoft = (changes) => ({
  rooms: house.rooms.map((room) => (room.id === 'loft' ? { ...room, ...changes } : room)),
});
const wordsOn = ({ shapes }) => shapes.flatMap(({ text }) => text ?? []).join(' ');
const sheetsOf = (plan, ...sheets) => layOutReport(plan, undefined, { sheets }).sheets;

describe('the schedule of a building', () => {
  const rows = rowsOf(house);

  it('measures each fixture on its own storey, and from that floor', () => {
    expect(rows.L3).toMatchObject({
      storey: 'Attic',
      storey_elevation_mm: '2800',
      room: 'Loft',
      z_mm: '2200',
      wall_a: 'loft-w1',
      wall_b: 'loft-w2',
    });
    for (const row of Object.values(rows)) expect(rowMissMm(house, row)).toBeLessThan(1);
  });

  it('measures past a column, though it is nearer than any wall', () => {
    expect(rows.L1).toMatchObject({
      wall_a: 'hall-w2',
      distance_a_mm: '1400',
      wall_b: 'hall-w1',
      distance_b_mm: '2400',
    });
    expect(rowOf([3.5, 2.45, 2.5])).toMatchObject({ wall_a: 'hall-w1', wall_b: 'hall-w2', distance_b_mm: '2500' });
  });

  it('says which walls stop below the fixture', () => {
    expect(rows.L4).toMatchObject({ wall_a_name: 'West half wall 2', distance_a_mm: '400', wall_a_plumbed: 'yes' });
    // The knee wall is 1 m high, and the gable reaches the slope.
    expect(rows.L3).toMatchObject({ wall_a_plumbed: 'yes', wall_b_plumbed: 'no' });
    expect(rows.L1).toMatchObject({ wall_a_plumbed: 'no', wall_b_plumbed: 'no' });
  });

  it('gives the distance up a slope as the level one over the cosine of its pitch', () => {
    expect(rows.L3).toMatchObject({
      slope_pitch_deg: '45',
      slope_distance_mm: '1697',
      slope_wall: 'loft-w1',
      fixing_z_mm: '2200',
    });
    expect(rows.L3.aim).toMatch(/^Square to the slope/);
    expect(rowOf([4, 4, 1.5 + TAN_30], { storey: 'up' })).toMatchObject({
      slope_pitch_deg: '30',
      slope_distance_mm: '1155',
      slope_from: 'North wall',
    });
    expect(rows.L4).toMatchObject({ slope_pitch_deg: '', slope_distance_mm: '' });
  });

  it('measures a slope from its wall, wherever its line is drawn, and over a half wall', () => {
    const slopes = [{ from: [0, -0.5], to: [6, -0.5], height: 0.5, pitch: 45 }];
    const walls = [
      ...house.walls,
      upstairs({ id: 'low', from: [3, 0.6], to: [5.5, 0.6], thickness: 0.1, height: 0.9 }),
    ];
    expect(rowOf([4.6, 1.2, 2.2], { storey: 'up' }, { ...withLoft({ slopes }), walls })).toMatchObject({
      slope_distance_mm: '1697',
      slope_wall: 'loft-w1',
    });
  });

  it('measures the upper slope of a mansard from the bend', () => {
    const slopes = [
      { from: [0, 0], to: [6, 0], height: 1, pitch: 45 },
      { from: [0, 1], to: [6, 1], height: 2, pitch: 30 },
    ];
    expect(rowOf([4, 1.6, 2 + 0.6 * TAN_30], { storey: 'up' }, withLoft({ slopes }))).toMatchObject({
      slope_distance_mm: '693',
      slope_wall: '',
      slope_from: 'the slope’s lower edge',
    });
  });

  it('says what a light in a void hangs from, whichever storey it is on', () => {
    expect(rows.L2).toMatchObject({
      storey: 'Ground',
      hangs_from: 'the ceiling of Loft (Attic)',
      fixing_z_mm: '5400',
      drop_mm: '2000',
    });
    expect(rowOf([1.5, 1.3, 0.5], { storey: 'up', luminaire: 'l2' })).toMatchObject({
      hangs_from: 'the ceiling of Loft',
      fixing_z_mm: '2300',
      drop_mm: '1800',
      slope_distance_mm: '1838',
    });
  });

  it('gives a wall light over stairs its height above the step, from either storey', () => {
    const luminaires = [{ ...LAMP, body: 'wall', mounting: 'wall' }];
    // Step 11 of 14 is at 2.2 m.
    for (const [storey, z] of [
      ['down', 2.4],
      ['up', 0.6],
    ])
      expect(rowOf([0.08, 3.1, z], { storey }, { luminaires })).toMatchObject({
        step: '11',
        above_step_mm: storey === 'up' ? '1200' : '200',
      });
  });

  it('buys an intermediate switch for the middle of three storeys', () => {
    const storeys = [...house.storeys, { id: 'cellar', elevation: -2.8 }];
    const switches = [...house.switches, { id: 's3', storey: 'cellar', position: [0, 0, 1.1], circuits: ['c2'] }];
    expect(shoppingList(housePlan({ storeys, switches })).slice(-2)).toMatchObject([
      { mark: 'S1', item: 'Plate, 2-gang: 1 × intermediate switch, 1 × switch' },
      { mark: 'S2, S3', item: 'Switch, 1-gang, two-way' },
    ]);
  });

  it('buys intermediate switches for all but the two ends on one storey', () => {
    const switches = [2, 0.5, 3.5, 1].map((x, i) => ({ id: `s${i}`, position: [x, 0, 1.1], circuits: ['c1'] }));
    expect(shoppingList(smallPlan({ switches })).slice(-2)).toMatchObject([
      { mark: 'S1, S4', item: 'Switch, 1-gang, intermediate' },
      { mark: 'S2, S3', item: 'Switch, 1-gang, two-way' },
    ]);
  });

  it('tells where the other end of a two-way switch is', () => {
    const { header, rows } = dataTables(house).find(({ name }) => name === 'Switches');
    expect(rows.map((row) => row[header.indexOf('other_ends')])).toEqual([
      'C2: S2, L4 in Loft (Attic)',
      'C2: S1, L2 in Hall (Ground)',
    ]);
  });

  it('renumbers from the lowest storey up', () => {
    const fixtures = house.fixtures.toReversed().map((fixture, i) => ({ ...fixture, tag: `X${i}` }));
    const tags = edited({ ...house, fixtures }, renumberTags).fixtures.map(({ id, tag }) => `${id} ${tag}`);
    expect(tags.sort()).toEqual(['L1 L1', 'L2 L2', 'L3 L4', 'L4 L3']);
  });
});

describe('the sheets of a building', () => {
  const [ground, attic] = sheetsOf(house, 'home');
  const inMetres = ({ plan: { scale, originMm } }, point) =>
    point.map((mm, axis) => Math.round((mm - originMm[axis]) * scale) / 1000 + 0);
  const pathsOn = (sheet, layer) =>
    sheet.shapes
      .filter((shape) => shape.layer === layer && shape.kind === 'path')
      .map((path) => ({ ...path, points: path.rings[0].map((point) => inMetres(sheet, point)) }));

  it('have a ceiling plan of each storey, one over the other, with its own fixtures', () => {
    expect([ground.title, attic.title]).toEqual([
      'Ceiling plan: Ground, whole storey',
      'Ceiling plan: Attic, whole storey',
    ]);
    expect(attic.plan).toEqual(ground.plan);
    expect([ground, attic].map(({ shapes }) => shapes.flatMap(({ tag }) => tag ?? []).sort())).toEqual([
      ['L1', 'L2', 'S1'],
      ['L3', 'L4', 'S2'],
    ]);
  });

  it('draw each slope to where it meets the ceiling, with an arrow down it', () => {
    const lines = pathsOn(attic, 'slopes');
    // 1.6 m to rise at 45°, and 1.1 m at 30°.
    expect(lines.filter(({ lineMm }) => lineMm === BEND_STYLE.lineMm).map(({ points }) => points[0][1])).toEqual([
      1.6,
      expect.closeTo(5 - 1.1 / TAN_30, 3),
    ]);
    const arrows = lines.filter(({ lineMm }) => lineMm === FALL_STYLE.lineMm);
    expect(arrows.map(({ points: [from, to] }) => [from[1] < 2.5, Math.sign(to[1] - from[1])])).toEqual([
      [true, -1],
      [false, 1],
    ]);
  });

  it('find a ridge where two slopes meet under the ceiling’s height', () => {
    const edges = slopeEdgesOf({ ...house.rooms[1], height: 4 }).filter(({ kind }) => kind !== 'knee');
    const y = (0.5 + 5 * TAN_30) / (1 + TAN_30);
    expect(edges).toMatchObject([{ kind: 'ridge', heightsM: [expect.closeTo(1 + y, 4), expect.closeTo(1 + y, 4)] }]);
  });

  it('give a knee’s height at the wall’s face, though the room’s outline runs on into the wall', () => {
    const [, sheet] = sheetsOf(housePlan(withLoft({ outline: rectangle(6, 5.05, 0, -0.05) })), 'home');
    expect(wordsOn(sheet)).toContain('knee 1000');
    expect(wordsOn(sheet)).not.toContain('950');
  });

  it('name what they show, in the drawing and the legend', () => {
    for (const words of [
      'open to Attic above',
      '14 steps up to 2800',
      'beam 2200',
      'C2 up to Attic',
      'Void in this ceiling',
      'Stairs;',
      'Column',
      'Beam,',
    ])
      expect(wordsOn(ground)).toContain(words);
    for (const words of [
      'knee 1000',
      'knee 1500',
      'meets ceiling 2600',
      'falls 45°',
      'falls 30°',
      'half wall 1000',
      'C2 down to Ground',
      'L2 is fixed here',
      'Void in this floor',
      'Knee line',
      'Balcony',
      'Half wall,',
      'level +2.80 m',
    ])
      expect(wordsOn(attic)).toContain(words);
    expect(wordsOn(ground)).not.toMatch(/knee|Void in this floor|Balcony/i);
    expect(pathsOn(ground, 'stairs').filter(({ lineMm, closed }) => lineMm && closed)).toHaveLength(14);
  });

  it('set out slopes and drops on the rooms’ plans and in the schedule', () => {
    const [hall, loft, , schedule] = sheetsOf(house, 'rooms', 'schedules').map(wordsOn);
    expect(hall).toContain('drop 2000 from h 5400');
    expect(hall).toContain('C2 up to S2, L4 in Loft (Attic)');
    expect(loft).toMatch(/1697 up 45° slope/);
    expect(loft).toMatch(/400 from W\(2\)\*/);
    for (const words of [loft, schedule]) expect(words).toContain('plumb line');
    expect(schedule).toContain('1697 up the 45° slope from South wall');
  });

  it('draw a gable up to its slopes', () => {
    const [sheet] = sheetsOf(housePlan({ switches: house.switches.slice(1) }), 'elevations');
    const [corners] = sheet.shapes.find(({ layer, closed }) => layer === 'walls' && closed).rings;
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    const mmPerMetre = (Math.max(...xs) - Math.min(...xs)) / 5;
    expect(ys.map((y) => ((y - Math.min(...ys)) / mmPerMetre).toFixed(2)).sort()).toEqual([
      '0.00',
      '0.00',
      '1.00',
      '1.50',
      '2.60',
      '2.60',
    ]);
  });

  it('name the storey of a saved view, and never that of a home with only one', () => {
    const pictures = [{ name: 'Bed', storey: 'up', aspect: 1.6 }];
    expect(wordsOn(layOutReport(house, undefined, { sheets: ['views'], pictures }).sheets[0])).toContain('Bed (Attic)');
    expect(sheetsOf(smallPlan(), 'home', 'rooms', 'schedules').map(wordsOn).join()).not.toMatch(/storey|Ground floor/i);
  });

  it('print the lux of each storey and of the stairs', async () => {
    // Black surfaces, and one bulb of 100 cd, 1 m above the attic's working plane and clear of the void.
    const black = { reflectance: 0 };
    const plan = housePlan({
      rooms: house.rooms.map((room) => ({ ...room, floor: black, walls: black, ceiling: black })),
      openings: [],
      luminaires: [{ id: 'l1', photometry: 'isotropic', lumens: 400 * Math.PI }],
      fixtures: [lampAt([4.5, 2.5, 1.8], { storey: 'up' })],
    });
    const light = await measureLux(new SolverPool(inProcess), plan, { quality: 'draft' });
    const [hall, loft] = light.rooms;
    const under = loft.positions.findIndex(([x, y]) => Math.hypot(x - 4.5, y - 2.5) < 0.01);
    expect(loft.lux[under]).toBeCloseTo(100, 0);
    expect(loft.positions.filter(([x, y]) => x < 2 && y > 1 && y < 4)).toEqual([]);
    expect(hall.max).toBe(0);
    const [summary, maps] = layOutReport(plan, light, { sheets: ['summary', 'lux'] }).sheets.map(wordsOn);
    expect(summary).toMatch(/Stairs to Attic Ground \d+ lx 100 lx NOT MET/);
    expect(maps).toMatch(/Hall \(Ground\).*Stairs to Attic.*Loft \(Attic\)/);
  });

  it.skipIf(withoutPoppler).each(['A3', 'A4'])('have no label over another on %s', async (paper) => {
    const { sheets } = layOutReport(house, undefined, { paper, sheets: ['home', 'rooms', 'elevations', 'schedules'] });
    expect(labelFaults(pdfFile(await writePdf('House', sheets)))).toEqual([]);
  });
});

describe('what cannot be installed', () => {
  const switches = [{ id: 's1', position: [-0.05, 1, 1.1], circuits: ['c1'] }];

  it('is flagged on every sheet that places it, and its distance is not printed as a figure to measure', () => {
    const { sheets, warnings } = layOutReport(smallPlan({ switches }), undefined, {
      sheets: ['home', 'rooms', 'elevations', 'schedules'],
    });
    for (const words of sheets.map(wordsOn)) {
      expect(words).toContain('CHECK');
      expect(words).not.toMatch(/[-−]50\b/);
    }
    expect(wordsOn(sheets.at(-1))).toContain('50 INSIDE');
    expect(warnings).toEqual([expect.stringMatching(/^S1 cannot be installed/)]);
  });

  it('stays flagged when its finding is accepted', () => {
    const plan = smallPlan({ switches });
    const accepted = allFindings(plan).map(({ id }) => id);
    expect(scheduleOf({ ...plan, guidance: { accepted } }).switches[0].fault).toBeDefined();
  });

  it.each([
    ['in a wall', [-0.02, 1, 2], 'down'],
    ['in a column', [4, 2.5, 1.5], 'down'],
    ['above a slope', [4, 0.5, 2.4], 'up'],
    ['in a half wall', [2.05, 2, 0.5], 'up'],
  ])('has a check in the CSV: a light %s', (_, position, storey) => {
    expect(rowOf(position, { storey }).check).not.toBe('');
  });

  it('leaves a sound building unflagged', () => {
    expect(faultWarnings(scheduleOf(house))).toEqual([]);
  });
});

describe('the exports of a building', () => {
  const [sheet] = layOutDrawing(house).sheets;

  it('DXF has the lowest storey in place, and the next as far away as it says', () => {
    const { entities } = new DxfParser().parseSync(writeDxf(sheet));
    const eastM = Number(/Drawn (\d+) m east/.exec(entities.map(({ text }) => text).join())[1]);
    expect(eastM).toBeGreaterThan(8);
    const inserts = entities.filter(({ layer, type }) => layer === 'E-LITE' && type === 'INSERT');
    expect(inserts.map(({ position }) => [position.x, position.y])).toEqual(
      house.fixtures.map(({ position: [x, y], storey }) => [
        expect.closeTo(1000 * (x + (storey ? eastM : 0)), 1),
        expect.closeTo(1000 * y, 1),
      ]),
    );
    expect(entities.map(({ layer }) => layer)).toEqual(
      expect.arrayContaining(['A-CLNG-SLOP', 'A-FLOR-VOID', 'A-FLOR-STRS', 'A-WALL-PRHT', 'A-COLS']),
    );
  });

  it('SVG has a group for each storey', () => {
    const marks = readXml(writeSvg(sheet)).flatMap(
      ({ attributes }) => attributes['data-storey'] ?? attributes['data-tag'] ?? [],
    );
    expect(marks).toEqual(['Ground', 'L1', 'L2', 'S1', 'Attic', 'L3', 'L4', 'S2']);
  });

  it('GLB has each storey as a node, at its true height, and an open leaf with two sides', async () => {
    const bytes = Buffer.from(await writeGlb(house));
    expect((await validateBytes(bytes)).issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
    const { nodes, meshes, accessors, materials } = JSON.parse(bytes.toString('utf8', 20, 20 + bytes.readUInt32LE(12)));
    const attic = nodes.find(({ name }) => name === 'Attic').children.map((i) => nodes[i]);
    const named = (wanted) => attic.find(({ name }) => name === wanted);
    expect(named('L3').translation).toEqual([4.6, 5, -1.2]);
    const { min, max } = accessors[meshes[named('Loft ceiling').mesh].primitives[0].attributes.POSITION];
    expect([min[1], max[1]]).toEqual([expect.closeTo(3.8, 4), expect.closeTo(5.4, 4)]);
    expect(meshes[named('door').mesh].primitives.some(({ material }) => materials[material].doubleSided)).toBe(true);
  });
});
