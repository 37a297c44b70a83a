import { atom } from 'nanostores';
import { DEFAULT_HEIGHT_M } from '../../geometry/build.ts';
import { addRoom, addWalls, DEFAULT_THICKNESS_M } from '../../geometry/edits/walls.ts';
import { withCeilingLights } from '../../plan/edits/ceilings.ts';
import { addOpening, wallNear } from '../../plan/edits/openings.ts';
import { newId, roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Xy } from '../../plan/vector.ts';
import { pointOnWall, wallLength } from '../../plan/wall-path.ts';
import { editor, plan } from '../document.ts';
import { notify } from '../notices.ts';
import { select } from '../selection.ts';
import { outlineTool } from './outline-tool.ts';
import { startTool, stopTool, type Pointer } from './tool.ts';

export const newWallThicknessM = atom(DEFAULT_THICKNESS_M);

export function startDrawingRoom(): void {
  startTool(
    outlineTool({
      name: 'room',
      hint: 'Click the inside corners, or point and type each length. End on the first corner; two corners and Enter make a rectangle.',
      closed: true,
      onDone: (outline) =>
        select({
          list: 'rooms',
          id: editor.edit('Draw a room', (draft) => addRoom(draft, outline, newWallThicknessM.get())),
        }),
    }),
  );
}

export function startDrawingWalls(): void {
  startTool(
    outlineTool({
      name: 'wall',
      hint: 'Click along the middle of the walls, or point and type each length. Enter ends the run.',
      closed: false,
      snapTo: 'centres',
      onDone(points) {
        const walls = points.slice(1).map((to, i) => ({ from: points[i], to, thickness: newWallThicknessM.get() }));
        editor.edit('Draw walls', (draft) => addWalls(draft, walls));
      },
    }),
  );
}

const USUAL_DROP_M = 0.2;

export function startDrawingDroppedCeiling(): void {
  startTool(
    outlineTool({
      name: 'dropped-ceiling',
      hint: 'Click its corners and end on the first; two corners and Enter make a rectangle.',
      closed: true,
      onDone(outline) {
        const id = newId('ceiling');
        const roomHeight = roomAt(plan.get().rooms, interiorPoint(outline))?.height ?? DEFAULT_HEIGHT_M;
        const height = roundToMm(Math.max(roomHeight - USUAL_DROP_M, roomHeight / 2));
        const ceiling = { id, name: 'Dropped ceiling', outline, height, finish: { reflectance: 0.8 } };
        editor.edit('Add a dropped ceiling', (draft) =>
          withCeilingLights(draft, () => draft.droppedCeilings.push(ceiling)),
        );
        select({ list: 'droppedCeilings', id });
      },
    }),
  );
}

/** Adds an opening, in the middle of the wall unless a point is given, and selects it. */
export function addOpeningTo(
  wall: Wall,
  kind: Opening['kind'],
  point: Xy = pointOnWall(wall, wallLength(wall) / 2).point,
): void {
  select({ list: 'openings', id: editor.edit(`Add a ${kind}`, (draft) => addOpening(draft, kind, wall, point)) });
}

export function startAddingOpening(kind: Opening['kind']): void {
  startTool({
    name: kind,
    hint: `Click the wall where the ${kind} goes.`,
    click({ place, toleranceM }: Pointer) {
      const wall = wallNear(plan.get(), place, 3 * toleranceM);
      if (!wall) return notify({ tone: 'info', text: `A ${kind} goes in a wall. Click on one.` });
      stopTool();
      addOpeningTo(wall, kind, place);
    },
  });
}
