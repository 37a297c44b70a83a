import { expect, test } from 'vitest';
import { importIfc } from '../../../src/import/ifc/home.ts';
import { readIfc } from '../../../src/import/ifc/read.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { storeyOf } from '../../../src/plan/storeys.ts';
import { box, importedHome, level, polygon, wall } from './sweet-homes.ts';
import { fileOf } from './helpers.ts';
import { StatedReview } from '../../../src/workspace/review/stated-review.ts';
import { ifcHouses } from '../../support/ifc.ts';
import { checkPlan } from '../../../src/plan/parse.ts';

const wallsRound = (corners: number[][], more = {}) =>
  corners.map(([x, y], i) => wall(x, y, ...corners[(i + 1) % corners.length], more)).join('');

/** Upstairs: a study of 3.9 × 3.9 m, a walled space of 1.9 × 2.9 m with no room, and a shaft of 1.9 × 0.9 m. */
const HOUSE = [
  level('Ground', 0),
  level('Upper', 270),
  ...['Ground', 'Upper'].map((level) => wallsRound(box(0, 0, 600, 400), { level })),
  polygon(box(5, 5, 595, 395), { level: 'Ground', name: 'Hall' }),
  wall(400, 0, 400, 400, { level: 'Upper' }),
  wall(400, 300, 600, 300, { level: 'Upper' }),
  polygon(box(5, 5, 395, 395), { level: 'Upper', name: 'Study' }),
].join('');

function reviewOf(home) {
  const review = new StatedReview();
  review.start(home);
  const shown = () => review.shown.get()!;
  const areas = () => shown().found.rooms.map(({ outline }) => Number(polygonArea(outline).toFixed(2)));
  return { review, shown, areas };
}

test('each doubt has its place and its storey, in the review and on the command line alike', () => {
  const home = importedHome(HOUSE);
  const { shown } = reviewOf(home);
  expect(shown().view.storey.name).toBe('Upper');
  expect(shown().doubts).toMatchObject([
    { kind: 'room', at: [expect.closeTo(5, 0), expect.closeTo(-1.5, -0.3)], room: { name: 'Room 3' } },
    { kind: 'no-room', at: [expect.closeTo(5, -0.3), expect.closeTo(-3.5, 0)] },
  ]);
  for (const { text } of shown().doubts)
    expect(home.warnings.find((line) => line.endsWith(text))).toMatch(/^At \(.*\) on "Upper": /);
  // Six walls and the study.
  expect(shown().drawn).toHaveLength(7);
});

test('one step makes a missed room or drops a false one, settles its doubt, and is undone', () => {
  const { review, shown, areas } = reviewOf(importedHome(HOUSE));
  review.makeRoomAt(shown().doubts[1].at!);
  expect([areas(), shown().doubts.length]).toEqual([[15.21, 5.51, 1.71], 1]);
  review.removeRoom(shown().doubts[0].room!);
  const { plan, warnings } = review.result()!;
  expect([areas(), warnings.filter((line) => line.startsWith('At'))]).toEqual([[15.21, 1.71], []]);
  expect(checkPlan(plan, 'a').rooms.map((room) => storeyOf(plan, room).name)).toEqual(['Ground', 'Upper', 'Upper']);
  review.undo();
  review.undo();
  expect([areas(), shown().doubts.length]).toEqual([[15.21, 5.51], 2]);
  review.makeRoomAt([20, 20]);
  expect([areas(), review.fault.get()]).toEqual([[15.21, 5.51], expect.stringContaining('Too few walls')]);
});

test('a space that is open to a drawn room becomes a room with no wall between them', () => {
  const home = importedHome(wallsRound(box(0, 0, 600, 400)) + polygon(box(5, 5, 400, 395), { name: 'Study' }));
  const { review, shown, areas } = reviewOf(home);
  review.removeRoom(shown().found.rooms[1]);
  review.makeRoomAt([5, -2]);
  expect([areas(), shown().found.walls.length]).toEqual([
    [3.95 * 3.9, 1.95 * 3.9].map((area) => expect.closeTo(area, 1)),
    4,
  ]);
});

test('a false wall and an opening of an IFC house are put right, and its slope and stairs stay', async () => {
  const { review, shown, areas } = reviewOf(importIfc(await readIfc(fileOf('house.ifc', ifcHouses()))));
  review.setOpening(
    shown().found.openings.find(({ kind }) => kind === 'window')!,
    'door',
  );
  review.removeWall(shown().found.walls.find(({ thickness }) => thickness === 0.1)!);
  // The partition stood on 0.1 × 5 m.
  expect(areas().reduce((sum, area) => sum + area)).toBeCloseTo(15 + 24.5 + 0.5, 1);
  const { plan } = review.result()!;
  expect(plan.openings.map(({ kind, width, sill }) => [kind, width, sill]).sort()).toEqual([
    ['door', 1, 0],
    ['door', 1.5, 0],
  ]);
  expect([plan.stairs.length, plan.rooms.at(-1)!.slopes!.length]).toEqual([1, 1]);
});
