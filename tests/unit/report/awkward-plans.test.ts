import { describe, expect, it } from 'vitest';
import { layOutDrawing, layOutReport } from '../../../src/report/layout.ts';
import { measureLux } from '../../../src/report/lux.ts';
import { writeSvg } from '../../../src/report/writers/svg.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { LAMP, lampsAt } from './plans.ts';
import { readXml } from './readers.ts';

const pool = new SolverPool(inProcess);
const strip = (path) => ({ fixtures: [{ id: 'f1', luminaire: 'l1', position: [1, 1, 2.4], path }] });
const spiral = Array.from({ length: 200 }, (_, i) => [(i / 250) * Math.cos(i / 8), (i / 250) * Math.sin(i / 8)]);

describe('awkward plans', () => {
  it.each([
    ['thirty fixtures at one point', smallPlan(lampsAt(Array(30).fill([2, 1.5])))],
    [
      'fixtures in a corner, in a wall and below the floor',
      smallPlan(
        lampsAt([
          [0, 0],
          [-0.05, 1],
          [1, 1, -0.5],
        ]),
      ),
    ],
    [
      'a fixture kilometres away',
      smallPlan(
        lampsAt([
          [1, 1],
          [9000, -9000],
        ]),
      ),
    ],
    [
      'fixtures and no home',
      planOf(
        lampsAt([
          [0, 0],
          [1, 0],
        ]),
      ),
    ],
    ['a cupboard', smallPlan({ ...walledRoom(rectangle(0.05, 0.05)), ...lampsAt([[0.02, 0.02]]) })],
    [
      'a corridor of 300 m',
      smallPlan({
        ...walledRoom(rectangle(300, 1)),
        ...lampsAt([
          [150, 0.5],
          [1, 0.05, 1.8],
        ]),
      }),
    ],
    [
      'a strip of no length',
      smallPlan(
        strip([
          [0, 0],
          [0, 0],
        ]),
      ),
    ],
    ['a spiral strip', smallPlan(strip(spiral))],
    ['a luminaire that gives no light', smallPlan({ luminaires: [{ ...LAMP, lumens: 0 }] })],
    ['a switch in mid-air that works nothing', smallPlan({ switches: [{ id: 's', position: [2, 2, 1] }] })],
    [
      'areas outside the home and without height',
      smallPlan({
        taskAreas: [{ id: 't', outline: rectangle(1, 1, 20, 20), height: 0, targetLux: 0 }],
        verticalAreas: [{ id: 'v', from: [1, 1], to: [2, 1], bottom: 1, top: 1, targetLux: 100 }],
        keepOuts: [{ id: 'k', outline: rectangle(500, 0.1, -250, 1) }],
      }),
    ],
  ])('tag every fixture and keep all text on the sheet: %s', async (_, plan) => {
    const { sheets } = layOutReport(plan, await measureLux(pool, plan, { quality: 'draft' }), { paper: 'A4' });
    const roomTexts = [];
    for (const sheet of [...sheets, ...layOutDrawing(plan).sheets]) {
      const svg = writeSvg(sheet);
      const texts = readXml(svg).filter(({ name }) => name === 'text');
      const onSheet = ({ attributes: { x, y } }) => +x > 0 && +x < sheet.sizeMm[0] && -y > 0 && -y < sheet.sizeMm[1];
      expect(svg.match(/.{0,60}(NaN|Infinity|undefined)/)?.[0]).toBeUndefined();
      expect(texts.filter((text) => !onSheet(text))).toEqual([]);
      if (/^Ceiling plan: (?!whole)/.test(sheet.title))
        roomTexts.push(...texts.filter(({ attributes: { x } }) => +x < 232).map(({ text }) => text));
    }
    expect(roomTexts).toEqual(expect.arrayContaining(plan.fixtures.map(({ tag }) => tag)));
  });
});
