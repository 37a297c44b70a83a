import { describe, expect, it } from 'vitest';
import { edited } from '../../../src/plan/editor.ts';
import { exportPlan } from '../../../src/report/export.ts';
import { layOutReport } from '../../../src/report/layout.ts';
import { measureLux } from '../../../src/report/lux.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { referencePlan, withoutShared } from '../../support/shared.ts';
import { blockPlan, LAMP, lampsAt, namedPlan, randomPlan, roundPlan } from './plans.ts';
import { labelFaults, pdfFile, pdfPages, pdfRaster, pdfWords, poppler, withoutPoppler } from './readers.ts';
import { faceOf, missMm, pointFrom } from './rebuild.ts';

const pool = new SolverPool(inProcess);
const DRAWN = ['home', 'rooms', 'elevations', 'schedules'];

async function pdfOf(plan, options = {}) {
  const { content, warnings } = await exportPlan(plan, 'pdf', { pool: () => pool, quality: 'draft', ...options });
  return { path: pdfFile(content as Uint8Array), warnings };
}

describe.skipIf(withoutPoppler)('PDF', () => {
  it.skipIf(withoutShared).each([
    ['flat', 'A3'],
    ['flat', 'A4'],
    ['gallery', 'A3'],
    ['gallery', 'Letter'],
  ])('has no label over another or off the sheet in %s on %s', async (name, paper) => {
    const plan = await referencePlan(name);
    const { path, warnings } = await pdfOf(paper === 'Letter' ? { ...plan, units: 'imperial' } : plan, { paper });
    expect(warnings).toEqual([]);
    expect(labelFaults(path)).toEqual([]);
  });

  it.each([
    ['the sample flat', sampleFlat()],
    ['a round room', roundPlan()],
    ['a slanted L', randomPlan(1, 20)],
    ['a room with very long names', namedPlan('Überlänge '.repeat(40))],
  ])('has no label over another in %s', async (_, plan) => {
    const sheets = plan.rooms.length > 1 ? DRAWN : undefined;
    expect(labelFaults((await pdfOf(plan, { paper: 'A4', sheets })).path)).toEqual([]);
  });

  it('splits a crowded room over several sheets, and tags every fixture once', async () => {
    const plan = blockPlan(1, 1, 12, 8);
    const { path } = await pdfOf(plan, { paper: 'A4', sheets: ['rooms'] });
    const pages = pdfWords(path).filter(({ words }) => words.some(({ text }) => text === 'Legend'));
    const onDrawings = pages.flatMap(({ words }) =>
      words.filter(({ left, text }) => left < 232 && /^L\d+$/.test(text)),
    );
    expect(pages.length).toBeGreaterThan(1);
    expect(onDrawings.map(({ text }) => text).sort()).toEqual(plan.fixtures.map(({ tag }) => tag).sort());
    expect(labelFaults(path)).toEqual([]);
  });

  it.each([
    ['A3', 'metric', [420, 297]],
    ['A4', 'metric', [297, 210]],
    ['Letter', 'imperial', [279.4, 215.9]],
  ])('measures true to its printed scale on %s, and is not mirrored', async (paper, units, sizeMm) => {
    const plan = smallPlan({ units, ...lampsAt([[0.6, 2.4]]) });
    const { path } = await pdfOf(plan, { paper, sheets: ['rooms'] });
    const scale = Number(/1:(\d+)\)? on /.exec(pdfPages(path)[0])![1]);
    const [{ size, words }] = pdfWords(path);
    expect(size).toEqual(sizeMm.map((side) => expect.closeTo(side, 1)));

    // Across the room, south of its labels, the white between the two grey walls is its width less a pen stroke.
    const { width, height, grey } = pdfRaster(path, 1, 8);
    const y = Math.round(height * 0.62);
    let [west, east] = [width >> 1, width >> 1];
    while (grey(west - 1, y) > 250) west--;
    while (grey(east, y) > 250) east++;
    expect(Math.abs((east - west) / 8 + 0.35 - 4000 / scale)).toBeLessThan(0.3);

    const tag = words.filter(({ text }) => text === 'L1').sort((a, b) => a.left - b.left)[0];
    expect(tag.left).toBeLessThan((west + east) / 16 - 20);
    expect(tag.top).toBeLessThan(size[1] / 2 - 20);
  });

  it('prints walls and distances from which each position can be rebuilt within 1 mm', async () => {
    for (const seed of [1, 2, 5, 7]) {
      const unnamed = randomPlan(seed);
      const plan = {
        ...unnamed,
        units: seed === 7 ? 'imperial' : 'metric',
        walls: unnamed.walls.map((wall) => ({ ...wall, name: wall.id })),
      };
      const [schedule] = pdfPages((await pdfOf(plan, { sheets: ['schedules'], paper: 'A3' })).path);
      for (const { tag, position } of plan.fixtures) {
        const row = schedule.split('\n').find((line) => line.trim().startsWith(`${tag} `))!;
        const [a, b] = [...row.matchAll(/([\d.]+)(?: mm\))?\s+(room-w\d)/g)].map(([, mm, id]) => ({
          face: faceOf(
            plan.walls.find((wall) => wall.id === id),
            'left',
          ),
          metres: Number(mm) / 1000,
        }));
        expect(missMm(pointFrom(a.face, a.metres, b.face, b.metres), position)).toBeLessThan(1);
      }
    }
  });

  it('gives a row a chain from wall to wall', async () => {
    const plan = smallPlan(lampsAt([0.55, 1.35, 2.25, 3.3].map((x) => [x, 0.7])));
    const [{ words }] = pdfWords((await pdfOf(plan, { sheets: ['rooms'] })).path);
    const first = words.find(({ text, left }) => text === '550' && left < 340)!;
    const chain = words
      .filter(({ top, left }) => Math.abs(top - first.top) < 0.1 && left < 340)
      .sort((a, b) => a.left - b.left);
    expect(chain.map(({ text }) => text)).toEqual(['550', '800', '900', '1050', '700']);
  });

  it('repeats the header of a table on each page, and loses no row', async () => {
    const plan = blockPlan(3, 2, 4, 3);
    const pages = pdfPages((await pdfOf(plan, { paper: 'A4', sheets: ['schedules'] })).path);
    const schedule = pages.filter((page) => /^ *L\d+ /m.test(page));
    expect(schedule.length).toBeGreaterThan(1);
    for (const page of schedule) expect(page).toMatch(/Tag +Room +Type +Circuit/);
    expect(schedule.join().match(/^ *L\d+ /gm)).toHaveLength(plan.fixtures.length);
  });

  it('has every kind of sheet, with a title block, in embedded fonts and without pictures', async () => {
    const { path } = await pdfOf(namedPlan('Study'), { date: new Date(2031, 2, 9), revision: 'C' });
    const pages = pdfPages(path);
    const titles = [
      'Summary',
      'Ceiling plan: whole home',
      'Ceiling plan: Study',
      'Elevations',
      'Schedules',
      'Lux maps',
    ];
    expect(pages).toEqual(
      titles.map((title, i) => expect.stringMatching(new RegExp(`${title} .* 2031-03-09 +C +${i + 1} of 6`))),
    );
    expect(pages[0]).toMatch(/Elevations +4\b/);
    expect(pages[0]).toMatch(/Schedule: circuits +5\b/);
    expect(pages[3]).toContain('h 1100');
    expect(pages[4]).toMatch(/Fixtures[^]*Luminaire types[^]*Circuits[^]*Switches[^]*Shopping list/);
    expect(pages[5]).toContain('Task area: Study');
    expect(String(poppler('pdffonts', path)).match(/Arimo.* yes +yes +yes/g)).toHaveLength(2);
    expect(String(poppler('pdfimages', '-list', path))).not.toMatch(/^ +\d/m);
  });

  it.each(['Küche Łódź', 'Κουζίνα', 'Спальня', '<b>Hall</b>', '=1+1 (a\\b)'])(
    'prints %j so that it can be searched',
    async (name) => {
      const { path, warnings } = await pdfOf(namedPlan(name), { sheets: ['rooms'] });
      expect(pdfPages(path)[0]).toContain(`Ceiling plan: ${name}`);
      expect(warnings).toEqual([]);
    },
  );

  it('reports the characters that the font lacks, in the warnings and on the summary', async () => {
    const { path, warnings } = await pdfOf(namedPlan('厨 A'));
    expect(warnings).toEqual([expect.stringContaining('厨 (U+53A8)')]);
    expect(pdfPages(path)[0]).toMatch(/□ A[^]*lacks U\+53A8/);
  });

  it('prints the lux that physics gives, and that of the latest edit', async () => {
    // In a black room, 2 m under a Lambertian source of 1000 cd, there are 250 lx.
    const desk = { id: 'desk', name: 'Desk', outline: rectangle(0.1, 0.1, 1.95, 1.45), height: 0.5, targetLux: 200 };
    const luminaires = [{ id: 'l1', photometry: 'lambertian', lumens: 1000 * Math.PI }];
    const plan = smallPlan({ ...walledRoom(rectangle(4, 3), { reflectance: 0 }), luminaires, taskAreas: [desk] });
    const summaryOf = async (version) => pdfPages((await pdfOf(version, { sheets: ['summary'] })).path)[0];
    expect(await summaryOf(plan)).toMatch(/Desk +room +250 lx +200 lx +Met/);
    const dimmed = edited(plan, (draft) => (draft.circuits[0].level = 0.4));
    expect(await summaryOf(dimmed)).toMatch(/C1 Ceiling at 40 %[^]*Desk +room +100 lx +200 lx +NOT MET/);
    expect(await summaryOf(edited(plan, (draft) => (draft.circuits[0].level = 0)))).toContain('NOT MET (switched off)');
    const stale = await measureLux(pool, plan, { quality: 'draft' });
    expect(() => layOutReport(dimmed, stale)).toThrow('not calculated for this version');
  });

  it('gives the same load for a home of one room as for that room', async () => {
    const plan = smallPlan({ luminaires: [{ ...LAMP, watts: 6.4 }] });
    const [summary] = pdfPages((await pdfOf(plan, { sheets: ['summary'] })).path);
    expect(summary.match(/[\d.]+ W/g)).toEqual(['6.4 W', '6.4 W']);
  });

  it('sets out a switch beside the plan of its room, and of none', async () => {
    const switches = [
      { id: 'a', position: [0, 0.4, 1.1], circuits: ['c1'] },
      { id: 'b', position: [1.5, -3, 1.1], circuits: ['c1'] },
    ];
    const [room, outside] = pdfPages((await pdfOf(smallPlan({ switches }), { sheets: ['rooms'] })).path);
    expect(room).toMatch(/S1 +on W +400 from S +1100/);
    expect(outside).toMatch(/S2[^]*outside the rooms/);
  });

  it('draws a strip on the wall that it runs along, with the name of what it lies on', async () => {
    const plan = smallPlan({
      furniture: [{ id: 'p', name: 'Dresser', kind: 'box', position: [1.5, 2.8, 0], size: [3, 0.4, 1.8] }],
      fixtures: [
        {
          id: 'f1',
          luminaire: 'l1',
          position: [0.02, 2.8, 1.81],
          tilt: 180,
          path: [
            [0, 0],
            [2, 0],
          ],
        },
      ],
    });
    expect(pdfPages((await pdfOf(plan, { sheets: ['elevations'] })).path)).toEqual([
      expect.stringMatching(/North wall[^]*2000 long[^]*Dresser/),
    ]);
  });

  it('maps no point inside furniture of any kind, as the figures of the room leave those out', async () => {
    const furniture = [{ id: 'p', kind: 'shelves', position: [2, 2.7, 0], size: [2, 0.6, 2] }];
    const [{ positions }] = (await measureLux(pool, smallPlan({ furniture }), { quality: 'draft' })).rooms;
    expect(positions.filter(([x, y]) => Math.abs(x - 2) < 1 && y > 2.4)).toEqual([]);
    expect(positions.filter(([, y]) => y > 2.4).length).toBeGreaterThan(0);
  });

  it('copes with an empty plan, a room without lights and a light outside every room', async () => {
    expect(pdfPages((await pdfOf(planOf())).path)[0]).toContain('0 fixtures');
    const pages = pdfPages((await pdfOf(smallPlan(lampsAt([[2, -0.2, 2]])), { sheets: DRAWN })).path);
    expect(pages[1]).toContain('no fixtures here');
    expect(pages[2]).toMatch(/L1[^]*outside the rooms/);
    await expect(pdfOf(planOf(), { sheets: ['elevations'] })).rejects.toThrow('nothing to put on the chosen sheets');
  });
});
