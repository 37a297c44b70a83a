import { atom } from 'nanostores';
import { squared } from '../../geometry/square.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { leastBy } from '../../plan/group.ts';
import { findRecord } from '../../plan/lookup.ts';
import { add2, along2, distance2, dot2, sub2, type Vec2 } from '../../plan/vector.ts';
import { editor } from '../document.ts';
import { activeStorey, dragStorey } from '../storey.ts';
import { snapOnPicture } from './picture-ink.ts';
import { extraSnapLines } from './snapping.ts';
import { sketch, startTool, stopTool, type Pointer } from './tool.ts';

/** Two places on an underlay whose true distance the user is being asked for. */
export const knownLength = atom<{ underlayId: string; from: Vec2; to: Vec2 } | null>(null);

/** Only the drawing's own corners and faces count: walls and round numbers mean nothing until it has its scale. */
function placeOn({ place, toleranceM, alt }: Pointer, from?: Vec2): Vec2 {
  if (alt) return place;
  const corners = extraSnapLines
    .get()
    .flat()
    .filter((corner) => distance2(corner, place) < toleranceM);
  if (corners.length) return leastBy(corners, (corner) => distance2(corner, place));
  const [x = place[0], y = place[1]] = snapOnPicture(place, toleranceM);
  const level = from && squared(sub2([x, y], from), [0]);
  return from && level ? along2(from, level, dot2(sub2([x, y], from), level)) : [x, y];
}

export function startScaling(underlayId: string): void {
  let points: Vec2[] = [];
  startTool({
    name: 'scale-underlay',
    hint: 'Set the scale: click both ends of something whose length you know. The longer, the better.',
    view: 'plan',
    hover: (pointer) => sketch.set({ points, cursor: pointer ? placeOn(pointer, points.at(0)) : undefined }),
    click(pointer) {
      const [from, to] = [points.at(0), placeOn(pointer, points.at(0))];
      if (!from) return sketch.set({ points: (points = [to]) });
      if (distance2(from, to) < pointer.toleranceM) return;
      stopTool();
      knownLength.set({ underlayId, from, to });
    },
    stepBack: () => sketch.set({ points: (points = []) }),
  });
}

export function startMovingUnderlay(id: string): void {
  startTool({
    name: 'move-underlay',
    hint: 'Drag the drawing until it lines up. Press Enter when it does.',
    view: 'plan',
    finish: stopTool,
    grab({ place: grabbed }) {
      const start = findRecord(activeStorey.get(), 'underlays', id)?.position;
      return (
        start && {
          move: ({ place }) =>
            dragStorey('Move the drawing', (draft) =>
              updateRecord(draft, 'underlays', id, { position: add2(start, sub2(place, grabbed)) }),
            ),
          end: () => editor.endGesture(),
          cancel: () => editor.cancelGesture(),
        }
      );
    },
  });
}
