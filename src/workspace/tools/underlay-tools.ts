import { atom } from 'nanostores';
import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord } from '../../plan/lookup.ts';
import { add2, distance2, sub2, type Vec2 } from '../../plan/vector.ts';
import { editor } from '../document.ts';
import { activeStorey, dragStorey } from '../storey.ts';
import { extraSnapLines } from './snapping.ts';
import { sketch, startTool, stopTool, type Pointer } from './tool.ts';

/** Two places on an underlay whose true distance the user is being asked for. */
export const knownLength = atom<{ underlayId: string; from: Vec2; to: Vec2 } | null>(null);

/** Only the drawing's own corners count: walls and round numbers mean nothing until it has its scale. */
function placeOn({ place, toleranceM, alt }: Pointer): Vec2 {
  const corners = alt
    ? []
    : extraSnapLines
        .get()
        .flat()
        .filter((corner) => distance2(corner, place) < toleranceM);
  return corners.sort((a, b) => distance2(a, place) - distance2(b, place))[0] ?? place;
}

export function startScaling(underlayId: string): void {
  let points: Vec2[] = [];
  startTool({
    name: 'scale-underlay',
    hint: 'Set the scale: click both ends of something whose length you know. The longer, the better.',
    view: 'plan',
    hover: (pointer) => sketch.set({ points, cursor: pointer ? placeOn(pointer) : undefined }),
    click(pointer) {
      const [from, to] = [points.at(0), placeOn(pointer)];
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
