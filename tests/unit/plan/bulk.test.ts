import { expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { copyRecords, gridShifts } from '../../../src/geometry/edits/copy.ts';
import { encodeMesh } from '../../../src/geometry/models/stored-mesh.ts';
import { refuseExcess } from '../../../src/plan/bulk.ts';
import { edited } from '../../../src/plan/editor.ts';
import { toBase64 } from '../../../src/plan/files.ts';
import { planOf, rectangle, smallPlan } from '../../support/plans.ts';

const records = (count, fieldsOf) => Array.from({ length: count }, (_, i) => ({ id: `n${i}`, ...fieldsOf(i) }));
const wall = (from, to, arc?) => ({ from, to, arc, thickness: 0.1 });
const piece = (kind, x) => ({ kind, position: [x, 0, 0], size: [1, 1, 1] });
const stacked = (fields) => () => fields;

// n things in one place make n (n - 1) / 2 pairs: 499,500 for 1,000. A wall bent through 300° has 50 facets.
test.each([
  ['walls', 1000, (i) => wall([9 * i, 0], [9 * i + 3, 0], 300), /50000 straight walls and facets/],
  ['walls', 1000, stacked(wall([0, 0], [4, 0])), /500000 pairs that touch/],
  ['walls', 282, (i) => (i % 2 ? wall([-1, i], [300, i]) : wall([i, -1], [i, 300])), /20000 places where two walls/],
  ['rooms', 1000, stacked({ outline: rectangle(4, 3), height: 2.5 }), /500000 pairs that touch/],
  ['rooms', 1200, (i) => ({ outline: rectangle(5, 500, 6 * i), height: 2.5 }), /3000000 points/],
  ['furniture', 5000, (i) => piece('sofa', 1.5 * i), /5000 pieces that are not plain boxes/],
  ['furniture', 1000, stacked(piece('box', 0)), /500000 pairs that touch/],
  ['openings', 1000, stacked({ wall: 'w', kind: 'door', offset: 0, width: 1, height: 2 }), /500000 pairs that share/],
  ['taskAreas', 750, stacked({ outline: rectangle(9, 9), height: 1, targetLux: 1 }), /3000000 points/],
])('%s: %i such are allowed, and no more', (list, most, fieldsOf, cause) => {
  const check = (count) => () =>
    refuseExcess(planOf({ walls: [{ id: 'w', ...wall([0, 0], [4, 0]) }], [list]: records(count, fieldsOf) }), 'a.json');
  expect(check(most)).not.toThrow();
  expect(check(most + 1)).toThrow(new RegExp(`^a.json: ${list}: the limit of ${cause.source}`));
});

test('a mesh counts each time that it is placed', () => {
  const triangles = 10_000;
  const mesh = encodeMesh({
    materials: [{ name: '', finish: { reflectance: 0.5 } }],
    charts: [{ role: 'floor', material: 0, vertices: 3, triangles, normal: [0, 0, 1] }],
    positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
    indices: Uint32Array.from({ length: 3 * triangles }, (_, i) => i % 3),
  });
  const plan = planOf({ files: [{ id: 'm', base64: toBase64(mesh) }], models: records(1001, stacked({ mesh: 'm' })) });
  expect(() => buildGeometry(plan)).toThrow(/10010000 triangles, and the limit is 10000000/);
});

test('copying refuses to make a plan whose file would not open', () => {
  const plan = smallPlan({ furniture: records(30, (i) => piece('box', i)) });
  const repeat = (count, spacing) => () => {
    const refs = plan.furniture.slice(0, count).map(({ id }) => ({ list: 'furniture', id }) as const);
    edited(plan, (draft) => copyRecords(draft, refs, gridShifts([30, 30], spacing)));
  };
  expect(repeat(30, [40, 2])).toThrow('Nothing was copied: furniture: a plan holds at most 20000');
  expect(repeat(2, [0, 0])).toThrow(/^Nothing was copied: furniture: the limit of 500000 pairs/);
});
