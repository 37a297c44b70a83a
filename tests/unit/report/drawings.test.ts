import DxfParser from 'dxf-parser';
import { describe, expect, it } from 'vitest';
import { openingLines } from '../../../src/report/drawing/opening-lines.ts';
import { layOutDrawing } from '../../../src/report/layout.ts';
import { writeDxf } from '../../../src/report/writers/dxf.ts';
import { writeSvg } from '../../../src/report/writers/svg.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { referencePlan, withoutShared } from '../../support/shared.ts';
import { lampsAt, namedPlan, randomPlan } from './plans.ts';
import { readXml } from './readers.ts';

const sheetOf = (plan) => layOutDrawing(plan).sheets[0];
const dxfOf = (plan) => new DxfParser().parseSync(writeDxf(sheetOf(plan)));
const onLayer = (dxf, layer, type) => dxf.entities.filter((entity) => entity.layer === layer && entity.type === type);

describe('DXF', () => {
  it.each([
    ['the sample flat', sampleFlat()],
    ['a turned and shifted L', randomPlan(1)],
  ])('has a block for each fixture of %s, at its true place in millimetres', (_, plan) => {
    const dxf = dxfOf(plan);
    const inserts = onLayer(dxf, 'E-LITE', 'INSERT');
    expect(dxf.header.$INSUNITS).toBe(4);
    expect(inserts.map(({ position }) => [position.x, position.y])).toEqual(
      plan.fixtures.map(({ position }) => [
        expect.closeTo(position[0] * 1000, 1),
        expect.closeTo(position[1] * 1000, 1),
      ]),
    );
    for (const { name } of inserts) expect(dxf.blocks[name].entities.length).toBeGreaterThan(0);
    for (const { layer } of dxf.entities) expect(dxf.tables.layer.layers).toHaveProperty([layer]);
    const texts = onLayer(dxf, 'E-ANNO-TEXT', 'TEXT').map(({ text }) => text);
    expect(texts).toEqual(expect.arrayContaining(plan.fixtures.map(({ tag }) => tag)));
  });

  it('draws the finished faces, the dimensions, and a dashed curve from the switch to its light', () => {
    const switches = [{ id: 's', position: [0, 0.4, 1.1], circuits: ['c1'] }];
    const dxf = dxfOf(smallPlan({ ...lampsAt([[1.25, 2.2]]), switches }));
    const corners = (entity) => entity.vertices.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`);
    expect(onLayer(dxf, 'A-WALL', 'LWPOLYLINE').map((ring) => corners(ring).sort())).toContainEqual([
      '0 0',
      '0 3000',
      '4000 0',
      '4000 3000',
    ]);
    expect(onLayer(dxf, 'E-ANNO-DIMS', 'TEXT').map(({ text }) => text)).toEqual(['1250', '800']);
    const [wire] = onLayer(dxf, 'E-LITE-CIRC', 'LWPOLYLINE');
    expect([wire.lineType, corners(wire)[0], corners(wire).at(-1)]).toEqual(['DASHED', '0 400', '1250 2200']);
  });

  it('runs no chain from the lights of one room to those of another', () => {
    const [west, middle, east] = [0, 4.2, 8.4].map((x, i) => walledRoom(rectangle(4, 3, x, 0), { id: `r${i}` }));
    const plan = smallPlan({
      rooms: [west, middle, east].flatMap(({ rooms }) => rooms),
      walls: [west, middle, east].flatMap(({ walls }) => walls),
      ...lampsAt([
        [0.5, 1],
        [1.2, 1],
        [11.8, 1],
      ]),
    });
    const figures = onLayer(dxfOf(plan), 'E-ANNO-DIMS', 'TEXT').map(({ text }) => text);
    expect(figures.sort()).toEqual(['1000', '1000', '500', '600', '700']);
  });

  it.each([
    ['Κουζίνα 厨房', 'Κουζίνα 厨房'],
    ['a\n0\nEOF', 'a 0 EOF'],
    ['%%uHall', '%%037%%037uHall'],
    ['\\U+0041^I', '%%092U+0041%%094I'],
  ])('keeps %j as plain text', (name, written) => {
    expect(dxfOf(namedPlan(name)).entities.map(({ text }) => text)).toContain(written);
  });
});

describe('SVG', () => {
  it('is well formed, true to its scale, and has north up', () => {
    const elements = readXml(
      writeSvg(
        sheetOf(
          smallPlan(
            lampsAt([
              [0.5, 0.5],
              [3.5, 2.5],
            ]),
          ),
        ),
      ),
    );
    const { width, viewBox } = elements[0].attributes;
    expect(width).toBe(`${viewBox.split(' ')[2]}mm`);
    expect(elements.map(({ text }) => text)).toContain('1:25');
    const startOf = (tag) => {
      const path = elements[elements.findIndex(({ attributes }) => attributes['data-tag'] === tag) + 1];
      return /^M(\S+) (-?[\d.]+)/.exec(path.attributes.d)!.slice(1).map(Number);
    };
    const [[x1, y1], [x2, y2]] = ['L1', 'L2'].map(startOf);
    expect([x2 - x1, y1 - y2]).toEqual([expect.closeTo(3000 / 25, 2), expect.closeTo(2000 / 25, 2)]);
  });

  it.each(['<b>Hall</b>', '"/><script>a</script>', 'R&D &amp;', '厨房'])('keeps %j as text', (name) => {
    const elements = readXml(writeSvg(sheetOf(namedPlan(name))));
    expect([...new Set(elements.map((element) => element.name))].sort()).toEqual([
      'g',
      'path',
      'rect',
      'svg',
      'text',
      'title',
    ]);
    expect(elements.map(({ text }) => text)).toContain(name);
  });

  it.skipIf(withoutShared).each(['flat', 'gallery'])('finds room for every label of %s', async (name) => {
    const plan = await referencePlan(name);
    const { sheets, warnings } = layOutDrawing(plan);
    expect(warnings).toEqual([]);
    expect(readXml(writeSvg(sheets[0])).map(({ text }) => text)).toEqual(
      expect.arrayContaining(plan.fixtures.map(({ tag }) => tag)),
    );
  });
});

describe('door swings', () => {
  const wall = { id: 'w', from: [0, 0], to: [4, 0], thickness: 0.1 };

  it.each([
    [{}, [1, 0.05], [1, 0.85]],
    [{ hinge: 'to' }, [1.8, 0.05], [1.8, 0.85]],
    [{ swing: 'right' }, [1, -0.05], [1, -0.85]],
    [{ hinge: 'to', swing: 'right' }, [1.8, -0.05], [1.8, -0.85]],
  ])('draws the open leaf of %j from its hinge', (hanging, hinge, tip) => {
    const [points] = openingLines(wall, {
      id: 'o',
      wall: 'w',
      kind: 'door',
      offset: 1,
      width: 0.8,
      sill: 0,
      height: 2,
      ...hanging,
    });
    expect(points.slice(-2)).toEqual([tip, hinge].map((point) => point.map((part) => expect.closeTo(part, 9))));
  });
});
