import { expect, test } from 'vitest';
import { pictureUnderlay } from '../../../src/import/drawings/underlays.ts';
import { withRoomChanged } from '../../../src/import/recognise/mend.ts';
import { recognise } from '../../../src/import/recognise/recognise.ts';
import { sizesOf } from '../../../src/import/recognise/sizes.ts';
import { edgesOf, rectangleBetween } from '../../../src/plan/polygon.ts';
import { scale2 } from '../../../src/plan/vector.ts';
import { Review } from '../../../src/workspace/review/review.ts';
import { foundIn } from '../../../src/workspace/review/found-review.ts';

const underlay = pictureUnderlay('a.png', new Uint8Array(1), [1000, 1000]);

/** Stands in for the worker: a picture of two rooms, 400 and 300 pixels wide, which is guessed at 1 cm a pixel. */
function reviewOf() {
  const asked: (number | undefined)[] = [];
  const review = new Review({ underlay, texts: [] }, async (_, given, __, signal) => {
    asked.push(given);
    await Promise.resolve();
    signal.throwIfAborted();
    const metresPerUnit = given ?? 0.01;
    const faces = [rectangleBetween([0, 0], [400, 300]), rectangleBetween([410, 0], [710, 300])]
      .flatMap((room) => edgesOf(room.map((corner) => scale2(corner, metresPerUnit))))
      .map(([to, from]) => ({ from, to, backed: true, confidence: 1 }));
    return {
      plans: [recognise('a', { faces, toleranceM: 0.005 })],
      likeliest: 0,
      metresPerUnit,
      scaleDoubt: 'A guess.',
    };
  });
  const widths = () => {
    const found = foundIn(review.draft.get()!);
    return found.rooms.map((room) => Number(sizesOf(found, room).widthM.toFixed(3))).sort();
  };
  return { review, asked, widths };
}

test('a typed size is kept exactly, with the corrections made before it, and is undone in one step', async () => {
  const { review, asked, widths } = reviewOf();
  await review.start();
  review.mend('Named', (found) => withRoomChanged(found, found.rooms[0], { name: 'Den' }));
  await review.setSize('widthM', 4.2, [1, 1]);
  expect([widths(), asked, review.draft.get()!.scaleDoubt]).toEqual([[3.15, 4.2], [undefined], undefined]);
  expect(foundIn(review.draft.get()!).rooms[0].name).toBe('Den');
  review.undo();
  expect([widths(), review.draft.get()!.scaleDoubt]).toEqual([[3, 4], 'A guess.']);
  review.acceptScale();
  expect([widths(), review.draft.get()!.scaleDoubt]).toEqual([[3, 4], undefined]);
});

test('a very different size is read afresh, and one in the wrong unit is refused', async () => {
  const { review, asked, widths } = reviewOf();
  await review.start();
  await review.setSize('areaM2', 21 * 2.25);
  expect([widths(), asked]).toEqual([
    [4.5, 6],
    [undefined, expect.closeTo(0.015, 6)],
  ]);
  await review.setSize('widthM', 4200, [1, 1]);
  expect([widths(), review.fault.get()]).toEqual([[4.5, 6], expect.stringContaining('right unit')]);
});

test("a wall that runs on along a balcony does not add to the home's width", () => {
  const wall = (from, to) => ({ from, to, thickness: 0.2, confidence: 1 });
  const walls = [
    wall([-2, -0.1], [4.1, -0.1]),
    wall([4.1, -0.1], [4.1, 3.1]),
    wall([4.1, 3.1], [-0.1, 3.1]),
    wall([-0.1, 3.1], [-0.1, -0.1]),
  ];
  const { widthM, depthM } = sizesOf(recognise('a', { walls, toleranceM: 0.005 }));
  expect([widthM, depthM]).toEqual([expect.closeTo(4.4, 3), expect.closeTo(3.4, 3)]);
});

test('Cancel leaves what was found as it was', async () => {
  const { review, widths } = reviewOf();
  await review.start();
  const scaling = review.setSize('widthM', 8, [1, 1]);
  expect(review.progress.get()).toBe(0);
  review.cancel();
  await scaling;
  expect([widths(), review.progress.get(), review.fault.get()]).toEqual([[3, 4], undefined, '']);
});
