import { placeOf } from '../../geometry/edits/arrange.ts';
import { edited } from '../../plan/editor.ts';
import { addOpening, spanBetween, updateOpening, wallNear } from '../../plan/edits/openings.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec2, Xy } from '../../plan/vector.ts';
import { pointOnWall, projectOnWall, wallLength } from '../../plan/wall-path.ts';
import { notify } from '../notices.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { viewMode } from '../view/view.ts';
import { editingDrag } from './drags.ts';
import { handleAt } from './handles.ts';
import { grabToMove } from './select-tool.ts';
import { roundToStep } from './snapping.ts';
import { type Drag, type Pointer, sketch, startTool, stopTool } from './tool.ts';

/** Adds an opening, in the middle of the wall unless a point is given, and selects it. */
export function addOpeningTo(
  wall: Wall,
  kind: Opening['kind'],
  point: Xy = pointOnWall(wall, wallLength(wall) / 2).point,
): void {
  select({ list: 'openings', id: editStorey(`Add a ${kind}`, (draft) => addOpening(draft, kind, wall, point)) });
}

/** The two ends that an opening would have if it were added. */
function endsOfNew(kind: Opening['kind'], wall: Wall, point: Xy): Vec2[] {
  let id = '';
  const tried = edited(activeStorey.get(), (draft) => (id = addOpening(draft, kind, wall, point)));
  return placeOf(tried, { list: 'openings', id }).map(([x, y]) => [x, y]);
}

export function startAddingOpening(kind: Opening['kind']): void {
  const wallAt = ({ place, toleranceM }: Pointer): Wall | undefined =>
    wallNear({ walls: activeStorey.get().walls.filter((wall) => wall.kind !== 'column') }, place, 3 * toleranceM);
  const openingAt = (wall: Wall, { place }: Pointer): Opening | undefined => {
    const atM = projectOnWall(wall, place).offset;
    return activeStorey
      .get()
      .openings.find(({ wall: id, offset, width }) => id === wall.id && atM > offset && atM < offset + width);
  };

  /** From one edge of the opening to the other. */
  function dragNew(wall: Wall, start: Pointer): Drag {
    let id = '';
    const drag = editingDrag(`Add a ${kind}`, ({ place, alt }) => {
      const [startM, endM] = [start.place, place].map((point) => projectOnWall(wall, point).offset);
      const span = spanBetween(alt ? startM : roundToStep(startM), endM, alt ? roundToMm : roundToStep);
      const ends = [span.offset, span.offset + span.width].map((offset) => pointOnWall(wall, offset).point);
      sketch.set({ points: ends });
      return (draft) => updateOpening(draft, (id = addOpening(draft, kind, wall, place)), span);
    });
    return {
      ...drag,
      end() {
        drag.end();
        select({ list: 'openings', id });
      },
    };
  }

  startTool({
    name: kind,
    hint: `Click the wall where the ${kind} goes, or drag along it from edge to edge.`,
    keepsHandles: true,
    finish: stopTool,
    hover(pointer) {
      const wall = pointer && wallAt(pointer);
      sketch.set(wall && !openingAt(wall, pointer) ? { points: endsOfNew(kind, wall, pointer.place) } : null);
    },
    click(pointer) {
      const wall = wallAt(pointer);
      if (!wall)
        return notify({
          tone: 'info',
          text: `A ${kind} goes in a wall. Click on one, or press Esc when you have them all.`,
        });
      const there = openingAt(wall, pointer);
      sketch.set(null);
      if (there) select({ list: 'openings', id: there.id });
      else addOpeningTo(wall, kind, pointer.place);
    },
    grab(pointer) {
      const wall = viewMode.get() === 'plan' ? wallAt(pointer) : undefined;
      if (!wall) return undefined;
      return handleAt(pointer) || openingAt(wall, pointer) ? grabToMove(pointer) : dragNew(wall, pointer);
    },
  });
}
