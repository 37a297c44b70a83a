import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { contactShadows } from '../../../src/geometry/contact-shadows.ts';
import { glossOf } from '../../../src/geometry/gloss.ts';
import { lightSources } from '../../../src/geometry/light-sources.ts';
import { batchSurfaces } from '../../../src/geometry/lightmap/batches.ts';
import { roomGraphOf } from '../../../src/geometry/rooms/room-graph.ts';
import { containsPoint } from '../../../src/plan/polygon.ts';
import { rotate2 } from '../../../src/plan/vector.ts';
import { rimSteps } from '../../../src/scene/home/rim.ts';
import { highlightsOn } from '../../../src/scene/reflections/highlights.ts';
import { mirroredProjection, viewPartOf } from '../../../src/scene/reflections/mirror-view.ts';
import { probeBoxOf } from '../../../src/scene/reflections/probe-box.ts';
import { withSheen } from '../../../src/ui/finishes/choices.ts';
import { house } from '../../support/attic-house.ts';
import { TestBake } from '../../support/bake.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { twoRooms } from '../../support/two-rooms.ts';

const box = (more = {}) => ({ id: 'box', position: [2, 1.5, 0], size: [1, 0.5, 0.9], ...more });
const close = (values) => values.map((value) => expect.closeTo(value, 5));

test('a finish with only a reflectance is matt, and stone is polished unless it is walked on or said not to be', () => {
  const roughness = (finish, role = 'furniture') =>
    glossOf({ finish: { reflectance: 0.5, ...finish }, role })?.roughness;
  expect(roughness({})).toBeUndefined();
  expect(roughness({ material: 'stone', sheen: 'matt' })).toBeUndefined();
  expect(roughness({ material: 'stone' })).toBe(roughness({ sheen: 'polished' }));
  expect(roughness({ material: 'stone' }, 'floor')).toBe(roughness({ sheen: 'satin' }));
});

test('choosing a mirror gives its reflectance, and any other sheen takes the mirror away', () => {
  const mirror = withSheen({ reflectance: 0.3, sheen: 'satin' }, 'mirror');
  expect(mirror).toEqual({ reflectance: 0.9, mirror: true });
  expect(withSheen(mirror, 'polished')).toEqual({ reflectance: 0.9, sheen: 'polished' });
  expect(withSheen(mirror, 'usual')).toEqual({ reflectance: 0.9 });
});

test('a mesh shows the highlights of a few lamps that are on, and none from behind a wall', () => {
  const plan = twoRooms({
    furniture: [box({ finish: { reflectance: 0.3, sheen: 'polished' } })],
    fixtures: [
      ...Array.from({ length: 30 }, (_, i) => ({ id: `f${i}`, luminaire: 'lamp', position: [2 + i / 10, 1.5, 2.5] })),
      { id: 'next door', luminaire: 'lamp', position: [5.2, 1.5, 2.5] },
    ],
  });
  const batch = batchSurfaces(buildGeometry(plan).surfaces, 0.1).find(({ sides }) =>
    sides.some(({ surface }) => surface.owner.id === 'box'),
  );
  const eastings = (isOn) => {
    const weightOf = ({ fixtureId }) => Array(3).fill(Number(isOn(fixtureId)));
    return [...highlightsOn(batch, lightSources(plan), roomGraphOf(plan), weightOf, 4)].filter((_, i) => i % 16 === 0);
  };
  expect(eastings(() => true)).toEqual(close([2, 2.1, 2.2, 2.3]));
  expect(eastings((id) => id === 'f29' || id === 'next door')).toEqual(close([4.9]));
});

test('a turned room is taken for its own box', () => {
  const graph = roomGraphOf(planOf(walledRoom(rectangle(4, 3).map((corner) => rotate2(corner, 30)))));
  const { place, low, high } = probeBoxOf(graph, graph.volumes.get('room'));
  expect(place).toEqual(close([...rotate2([2, 1.5], 30), 1.25]));
  expect([low, high]).toEqual([close([-2, -1.5, -1.25]), close([2, 1.5, 1.25])]);
});

test('in a mirror a point is seen where its image is, and what lies behind the glass is clipped', () => {
  const toClip = Matrix.LookAtLH(new Vector3(0.3, 1.6, 0), new Vector3(0, 1.5, 2), Vector3.Up()).multiply(
    Matrix.PerspectiveFovLH(1.5, 1, 0.05, 100),
  );
  const mirrored = mirroredProjection({ point: [0, 2, 0], normal: [0, -1, 0] }, toClip);
  const seen = ([x, y, z], matrix) => Vector3.TransformCoordinates(new Vector3(x, z, y), matrix);
  const [thing, image] = [seen([0.5, -1, 1], mirrored), seen([0.5, 5, 1], toClip)];
  expect([thing.x, thing.y]).toEqual(close([image.x, image.y]));
  expect(Math.abs(thing.z)).toBeLessThan(1);
  expect(seen([0, 2.1, 1.5], mirrored).z).toBeLessThan(-1);
  expect(viewPartOf({ min: [-1, -2, 1], max: [1, -2, 2] }, toClip)).toBeUndefined();
  // A mirror along a wall at the viewer's right hand reaches from behind them to the right of the middle.
  expect(viewPartOf({ min: [1, -1, 1], max: [1, 3, 2] }, toClip)).toEqual([expect.closeTo(0.4, 0), 1, -1, 1]);
});

test('contact shadows lie round the foot of a piece, outside it, and never beyond what it stands on', () => {
  const pot = box({ id: 'pot', position: [2.45, 1.5, 0.9], size: [0.08, 0.08, 0.2] });
  const shadows = contactShadows(buildGeometry(smallPlan({ furniture: [box(), pot] })).surfaces);
  const cornersOf = (id) =>
    shadows.filter(({ caster }) => caster.owner.id === id).flatMap(({ corners }) => corners.map(({ point }) => point));
  const onFloor = cornersOf('box');
  expect(onFloor.length).toBeGreaterThanOrEqual(16);
  for (const point of onFloor) {
    expect(point[2]).toBeCloseTo(0, 9);
    expect(containsPoint(rectangle(0.99, 0.49, 1.505, 1.255), point)).toBe(false);
    expect(containsPoint(rectangle(1.2, 0.7, 1.4, 1.15), point)).toBe(true);
  }
  expect(Math.max(...cornersOf('pot').map(([x]) => x))).toBeCloseTo(2.5, 9);
  expect(shadows.some(({ caster, host }) => caster.role === 'frame' && host.role === 'floor')).toBe(true);
});

test('skirting stops at a void, where it would have no floor to sit on', () => {
  const onWestWall = buildGeometry(house()).surfaces.filter(
    ({ role, storeyId, chart }) => role === 'frame' && storeyId === 'attic' && chart.normal[0] > 0.9,
  );
  const runs = onWestWall.map(({ bounds }) => [bounds.min[1], bounds.max[1]]).sort(([a], [b]) => a - b);
  expect(runs).toEqual([close([0, 0.5]), close([4, 5])]);
});

test('the rim of a floor steps outward, within its plane', () => {
  const surface = buildGeometry(smallPlan()).surfaces.find(({ role }) => role === 'floor');
  const steps = rimSteps([{ surface, back: false }]);
  for (let at = 0; at < 12; at += 3)
    expect([...steps.subarray(at, at + 3)]).toEqual(
      close([Math.sign(surface.positions[at] - 2), 0, Math.sign(surface.positions[at + 1] - 1.5)]),
    );
});

test('reflected light has no step where two open-plan rooms meet', async () => {
  const {
    rooms: [room],
    walls,
  } = walledRoom(rectangle(6, 3), { reflectance: 0.7 });
  const plan = smallPlan({
    walls,
    rooms: [
      { ...room, id: 'west', outline: rectangle(3, 3) },
      { ...room, id: 'east', outline: rectangle(3, 3, 3) },
    ],
    fixtures: [{ id: 'f1', luminaire: 'l1', circuit: 'c1', position: [2.4, 0.4, 1] }],
  });
  const bake = await new TestBake().bake(plan);
  for (const [isOn, pointAt] of [
    [({ role }) => role === 'ceiling', (along) => [3, along, 2.5]],
    [({ role, chart }) => role === 'wall' && chart.normal[1] > 0.9, (along) => [3, 0, along]],
  ]) {
    const [west, east] = ['west', 'east'].map((id) =>
      bake.reader((surface) => surface.roomId === id && isOn(surface), { direct: false }),
    );
    for (const along of [0.3, 0.8, 1.3, 1.8, 2.3])
      expect(Math.abs(west(pointAt(along)) / east(pointAt(along)) - 1)).toBeLessThan(0.01);
  }
});
