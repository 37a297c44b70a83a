import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { importScan } from '../../../src/import/roomplan/home.ts';
import { readScanJson } from '../../../src/import/roomplan/json.ts';
import { readScanUsdz } from '../../../src/import/roomplan/usdz.ts';
import { ceilingAt } from '../../../src/plan/ceiling.ts';
import { inChunks } from '../../../src/plan/group.ts';
import { InputError } from '../../../src/plan/input-error.ts';
import { serializePlan } from '../../../src/plan/parse.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { distance2, headingDeg, lerp2, rotate2, sub2 } from '../../../src/plan/vector.ts';
import { smallPlan } from '../../support/plans.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';
import { fileOf } from './helpers.ts';

const [TURN_DEG, FLOOR_M] = [37, -1.3];

/** As ARKit has it: y up, z towards the viewer, at any heading, and with the phone at height 0. */
function transformAt(place, angleDeg, middleM) {
  const [[x, y], [cos, sin]] = [rotate2(place, TURN_DEG), rotate2([1, 0], angleDeg + TURN_DEG)];
  return [cos, 0, -sin, 0, 0, 1, 0, 0, sin, 0, cos, 0, x, FLOOR_M + middleM, -y, 1];
}

const surface = (category, from, to, bottom, top, corners = []) => ({
  category: { [category]: {} },
  dimensions: [distance2(from, to), top - bottom, 0],
  transform: transformAt(lerp2(from, to, 0.5), headingDeg(sub2(to, from)), (bottom + top) / 2),
  polygonCorners: corners.map(([x, z]) => [x, z - (bottom + top) / 2, 0]),
});

/** 6 x 4 m, parted at x = 4, under a roof that rises northward from 2 m to 3 m. Its east wall is listed the wrong way round. */
const capture = {
  walls: [
    surface('wall', [6, 0], [0, 0], 0, 2),
    surface('wall', [0, 4], [6, 4], 0, 3),
    ...[0, 4, 6].map((x) =>
      surface('wall', [x, 0], [x, 4], 0, 3, [
        [-2, 0],
        [2, 0],
        [2, 3],
        [-2, 2],
      ]),
    ),
  ],
  doors: [surface('door', [4, 2], [4, 2.8], 0, 2)],
  windows: [surface('window', [1, 4], [2.5, 4], 0.9, 2.1)],
  objects: [{ category: { bed: {} }, dimensions: [1.6, 0.5, 2], transform: transformAt([2, 3], 0, 0.25) }],
  sections: [
    ['bedroom', [2, 2]],
    ['bathroom', [5, 2]],
  ].map(([label, place]) => ({ label, center: transformAt(place, 0, 1).slice(12, 15) })),
};

function usdzOf({ walls, doors, windows, objects, sections }) {
  const matrix = (numbers) =>
    `matrix4d xformOp:transform = ( ${inChunks(numbers, 4)
      .map((column) => `(${column.join(', ')})`)
      .join(', ')} )\n`;
  const shape = ({ polygonCorners, dimensions }) =>
    polygonCorners?.length
      ? `point3f[] points = [${[0, -0.16].flatMap((z) => polygonCorners.map(([x, y]) => `(${x}, ${y}, ${z})`)).join(', ')}]\n`
      : `double3 xformOp:scale = (${dimensions.join(', ')})\n`;
  const parts = [...walls, ...doors, ...windows, ...objects].map((thing, i) => [
    `assets/${i}.usda`,
    strToU8(
      `#usda 1.0\nstring Category = "${Object.keys(thing.category)[0]}"\n${shape(thing)}${matrix(thing.transform)}`,
    ),
  ]);
  const listed = sections.map(
    ({ label, center }) => `def Xform "${label}0" {\n${matrix([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...center, 1])}}\n`,
  );
  return zipSync(
    {
      'Room.usda': strToU8(`#usda 1.0\ndef Xform "Section_grp" {\n${listed.join('')}}\n`),
      ...Object.fromEntries(parts),
    },
    { level: 0 },
  );
}

const fromJson = (content) => importScan(readScanJson(fileOf('scan.json', content)));
const fromUsdz = (content) => importScan(readScanUsdz(fileOf('scan.usdz', content)));
const near = (value) => expect.closeTo(value, 2);

it.each([
  ['JSON', () => fromJson(JSON.stringify(capture))],
  ['JSON of a whole structure', () => fromJson(JSON.stringify({ rooms: [capture] }))],
  ['USDZ', () => fromUsdz(usdzOf(capture))],
])('a RoomPlan scan as %s is an editable home, square to the page and not mirrored', (_, read) => {
  const { plan, size, warnings } = read();
  expect(size).toEqual([6, 4, 3].map(near));
  const rooms = plan.rooms.toSorted((a, b) => polygonArea(b.outline) - polygonArea(a.outline));
  expect(rooms.map(({ name, kind, outline }) => [name, kind, polygonArea(outline)])).toEqual([
    ['Bedroom', 'bedroom', near(3.95 * 4)],
    ['Bathroom', 'bath', near(1.95 * 4)],
  ]);
  expect(
    [
      [1, 1],
      [5, 3],
    ].map((point) => ceilingAt(storeyView(plan), point).height),
  ).toEqual([2.25, 2.75].map(near));
  expect(plan.openings.map(({ kind, width, sill, height }) => [kind, width, sill, height]).sort()).toEqual([
    ['door', near(0.8), 0, 2],
    ['window', near(1.5), 0.9, 1.2],
  ]);
  expect(plan.furniture).toMatchObject([{ kind: 'bed', position: [2, 3, 0], size: [1.6, 2, 0.5], rotation: 0 }]);
  expect(warnings[0]).toMatch(/check them with a tape.*no thicknesses/);
});

it.each([
  ['a cut-off USDZ', () => fromUsdz(usdzOf(capture).subarray(0, 2000)), /cut off/],
  ["another program's USDZ", () => fromUsdz(zipSync({ 'model.usdc': strToU8('PXR-USDC') })), /not written by RoomPlan/],
  [
    'a USDZ that unpacks to too much',
    () => fromUsdz(zipSync({ 'a.usda': new Uint8Array(21 * 2 ** 20) }, { level: 1 })),
    /unpacks to 21 MB/,
  ],
  ['a scan with no walls', () => fromJson('{"walls":[]}'), /has no walls/],
  ['a plan', () => fromJson(serializePlan(smallPlan())), /a Luxwalk plan already/],
])('refuses %s', (_, read, message) => expect(read).toThrow(message));

it('answers any damage with a home or an InputError', () => {
  const [json, usdz] = [JSON.stringify(capture), usdzOf(capture)];
  const property = fc.property(
    fc.nat(),
    fc.nat(4),
    fc.constantFrom('', '0', '-', '9', 'e9', ',', 'null', '.'),
    (at, length, insert) => {
      const reads = [
        () => fromJson(json.slice(0, at % json.length) + insert + json.slice((at % json.length) + length)),
        () => fromUsdz(usdz.with(at % usdz.length, insert.charCodeAt(0))),
      ];
      for (const read of reads) {
        try {
          expect(read().plan.version).toBe(2);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

describe.skipIf(withoutShared)('real scans', () => {
  const real = (name) => fromJson(readFileSync(sharedPath('buildings', name))).plan;
  const counts = ({ openings, furniture }) => [
    ...['door', 'window'].map((wanted) => openings.filter(({ kind }) => kind === wanted).length),
    furniture.length,
  ];

  it('one room has the area of its floor', () => {
    const plan = real('roomplan-one-room.json');
    expect(plan.rooms.map(({ name, outline, height }) => [name, polygonArea(outline), height])).toEqual([
      ['Living room', expect.closeTo(15.37, 1), near(2.39)],
    ]);
    expect(counts(plan)).toEqual([2, 2, 5]);
  });

  it('four rooms have their names, though the floor is only a rectangle around them', () => {
    const plan = real('roomplan-four-rooms.json');
    expect(plan.rooms.map(({ name }) => name)).toEqual(expect.arrayContaining(['Bedroom', 'Bedroom 2', 'Bathroom']));
    expect([plan.rooms.length, ...counts(plan)]).toEqual([4, 4, 4, 13]);
  });
});
