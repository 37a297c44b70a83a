import { radians, type Vec2 } from '../../plan/vector.ts';

/** A label in pixels, with the places where it could stand, best first. */
export interface LabelWish {
  text: string;
  spots: Vec2[];
  turnDeg?: number;
}

export const LETTER_PX = 6.4;
const LINE_PX = 13;

/** What a label or a symbol covers: its middle, and half its width and height. */
export interface LabelBox {
  centre: Vec2;
  half: Vec2;
}

export function boxOf({ text, turnDeg = 0 }: Omit<LabelWish, 'spots'>, centre: Vec2): LabelBox {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.abs(of(radians(turnDeg))));
  const widthPx = (text.length + 1) * LETTER_PX;
  return { centre, half: [(widthPx * cos + LINE_PX * sin) / 2, (widthPx * sin + LINE_PX * cos) / 2] };
}

/** Gives each label the first of its spots that is clear of what is `taken` and of those before it. One with none waits for a closer zoom. */
export function placeLabels(wishes: readonly LabelWish[], taken: readonly LabelBox[] = []): Map<LabelWish, Vec2> {
  const placed = new Map<LabelWish, Vec2>();
  const boxes = [...taken];
  for (const wish of wishes) {
    const { half } = boxOf(wish, [0, 0]);
    const centre = wish.spots.find((spot) =>
      boxes.every((box) =>
        [0, 1].some((axis) => Math.abs(spot[axis] - box.centre[axis]) >= half[axis] + box.half[axis]),
      ),
    );
    if (!centre) continue;
    placed.set(wish, centre);
    boxes.push({ centre, half });
  }
  return placed;
}
