import { atom } from 'nanostores';
import { highestOf } from '../../geometry/ceiling-facets.ts';
import { placeOf } from '../../geometry/edits/arrange.ts';
import { addRoom, addWalls, DEFAULT_THICKNESS_M, type NewWall } from '../../geometry/edits/walls.ts';
import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { edited } from '../../plan/editor.ts';
import { withFixedThings } from '../../geometry/edits/fixed.ts';
import { addOpening, wallNear } from '../../plan/edits/openings.ts';
import { newId, roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec2, Xy } from '../../plan/vector.ts';
import { pointOnWall, wallLength } from '../../plan/wall-path.ts';
import { notify } from '../notices.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { outlineTool } from './outline-tool.ts';
import { sketch, startTool, stopTool, type Pointer } from './tool.ts';

export const newWallThicknessM = atom(DEFAULT_THICKNESS_M);

export function startDrawingRoom(): void {
  startTool(
    outlineTool({
      name: 'room',
      hint: 'Click each inside corner and end on the first, or click two opposite corners and press Enter.',
      closed: true,
      onDone: (outline) =>
        select({
          list: 'rooms',
          id: editStorey('Draw a room', (draft) => addRoom(draft, outline, newWallThicknessM.get())),
        }),
    }),
  );
}

export const wallsThrough = (points: Vec2[]): NewWall[] =>
  points.slice(1).map((to, i) => ({ from: points[i], to, thickness: newWallThicknessM.get() }));

export function startDrawingWalls(): void {
  startTool(
    outlineTool({
      name: 'wall',
      hint: 'Click along the middle of the walls. Enter ends the run.',
      closed: false,
      snapTo: 'centres',
      onDone: (points) => editStorey('Draw walls', (draft) => addWalls(draft, wallsThrough(points))),
    }),
  );
}

/** Adds a dropped ceiling or a beam, `dropM` under the highest point of the ceiling there, and selects it. */
export function addUnderCeiling(fields: Pick<DroppedCeiling, 'name' | 'kind' | 'outline'>, dropM: number): void {
  const id = newId('ceiling');
  const room = roomAt(activeStorey.get().rooms, interiorPoint(fields.outline));
  const ceilingM = room ? highestOf({ ...room, outline: fields.outline }) : DEFAULT_HEIGHT_M;
  const height = roundToMm(Math.max(ceilingM - dropM, ceilingM / 2, 0.01));
  editStorey(`Add a ${fields.name.toLowerCase()}`, (draft) =>
    withFixedThings(draft, () => draft.droppedCeilings.push({ id, ...fields, height, finish: { reflectance: 0.8 } })),
  );
  select({ list: 'droppedCeilings', id });
}

const USUAL_DROP_M = 0.2;

export function startDrawingDroppedCeiling(): void {
  startTool(
    outlineTool({
      name: 'dropped-ceiling',
      hint: 'Click each corner and end on the first, or click two opposite corners and press Enter.',
      closed: true,
      onDone: (outline) => addUnderCeiling({ name: 'Dropped ceiling', outline }, USUAL_DROP_M),
    }),
  );
}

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
  startTool({
    name: kind,
    hint: `Click the wall where the ${kind} goes.`,
    hover(pointer) {
      const wall = pointer && wallAt(pointer);
      sketch.set(wall ? { points: endsOfNew(kind, wall, pointer.place) } : null);
    },
    click(pointer) {
      const wall = wallAt(pointer);
      if (!wall) return notify({ tone: 'info', text: `A ${kind} goes in a wall. Click on one.` });
      stopTool();
      addOpeningTo(wall, kind, pointer.place);
    },
  });
}
