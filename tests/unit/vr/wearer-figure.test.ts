import { expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { wearerFigure } from '../../../src/ui/plans/wearer-figure.ts';
import { twoRooms } from '../../support/two-rooms.ts';

const walker = { eye: [1, 2, 1.6], surfaces: buildGeometry(twoRooms()).surfaces };
const facingNorth = (x, y) => ({ eye: [x, y, 1.7], target: [x, y + 1, 1.2], floorM: 0 });

test("the wearer's figure stands on the floor and points where they look", () => {
  const { feet, footprint, hidden } = wearerFigure(facingNorth(4, 2), walker);
  expect([feet, hidden]).toEqual([[4, 2, 0], false]);
  expect(footprint[0][0]).toBeCloseTo(4);
  expect(footprint[0][1]).toBeGreaterThan(2.3);
});

test('in the Walk view it is hidden behind a wall, and absent on the spot of the viewer', () => {
  expect([walker, undefined].map((viewer) => wearerFigure(facingNorth(7, 2), viewer).hidden)).toEqual([true, false]);
  expect(wearerFigure(facingNorth(1.1, 2), walker)).toBeNull();
});

test('upstairs it stands on that floor, and is there even straight over the viewer', () => {
  const figure = wearerFigure({ eye: [1, 2, 4.4], target: [1, 3, 4.4], floorM: 2.8 }, walker);
  expect(figure).toMatchObject({ feet: [1, 2, 2.8], hidden: true });
});
