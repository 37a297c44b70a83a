import { areaRef, type Area } from '../../advice/areas.ts';
import { addArea, areaLike } from '../../advice/edits/areas.ts';
import { bottomOf } from '../../advice/furniture-space.ts';
import { areaOfFurniture, areaOfOutline, areaOnWall, worktopAt } from '../../advice/new-areas.ts';
import { nearestWallSpot } from '../../geometry/mounting.ts';
import { findRecord, newId, roomAt } from '../../plan/lookup.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import { add2, atHeight, type Vec2 } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { outlineTool } from './outline-tool.ts';
import { startTool, stopTool, type Pointer } from './tool.ts';

const PICTURE_HEIGHT_M = 1.5;
const READING_SPOT: Vec2[] = [
  [-0.3, -0.2],
  [0.3, -0.2],
  [0.3, 0.2],
  [-0.3, 0.2],
];

/** Adds an area and selects it, or selects the one that is already there. */
function mark(area: Area): void {
  const known = areaLike(activeStorey.get(), area);
  select(known ? areaRef(known) : editStorey(`Mark ${area.name}`, (draft) => addArea(draft, area)));
}

export const markFurniture = (piece: Furniture): void => mark(areaOfFurniture(activeStorey.get(), piece));

function areaAt({ hit, place }: Pointer): Area | undefined {
  const current = activeStorey.get();
  if (!hit) return undefined;
  const { owner, role } = hit.surface;
  const piece = owner.list === 'furniture' ? findRecord(current, 'furniture', owner.id) : undefined;
  if (piece && piece.kind !== 'rug') {
    // A wall cabinet hides the counter from above, and is not what anyone means.
    const isHung = piece.kind !== 'mirror' && piece.kind !== 'picture' && bottomOf(piece) > 1.2 && piece.size[1] > 0.15;
    return areaOfFurniture(current, (isHung && worktopAt(current, place)) || piece);
  }
  if (Math.abs(hit.normal[2]) < 0.5) return areaOnWall(hit.point, [hit.normal[0], hit.normal[1]]);
  const wall = role === 'cap' ? nearestWallSpot(geometry.get(), place) : null;
  if (wall) return areaOnWall(atHeight(wall.foot, PICTURE_HEIGHT_M), wall.face.normal);
  if (!roomAt(current.rooms, place) && owner.list !== 'models') return undefined;
  const spot = areaOfOutline(
    current,
    READING_SPOT.map((corner) => add2(place, corner)),
  );
  // The tops in an imported model are not furniture, so the height is the one that was clicked.
  return hit.point[2] > 0.25 && hit.point[2] < 1.3 ? { ...spot, height: hit.point[2] } : spot;
}

export function startMarking(): void {
  startTool({
    name: 'mark-area',
    hint: 'Click a counter, desk, table, mirror or picture. A wall or the floor gives a patch to adjust.',
    click(pointer) {
      const owner = pointer.hit?.surface.owner;
      // Stairs are judged as they are, so there is nothing to mark.
      if (owner?.list === 'stairs') {
        stopTool();
        return select(owner);
      }
      const area = areaAt(pointer);
      if (!area) return notify({ tone: 'info', text: 'There is nothing there to light. Click inside a room.' });
      stopTool();
      mark(area);
    },
  });
}

const CORNERS = 'click its corners, or two opposite ones and press Enter.';

export function startDrawingArea(): void {
  const onDone = (outline: Vec2[]): void =>
    select(editStorey('Draw a task area', (draft) => addArea(draft, areaOfOutline(activeStorey.get(), outline))));
  startTool(outlineTool({ name: 'draw-area', hint: `Task area: ${CORNERS}`, closed: true, onDone }));
}

export function startDrawingKeepOut(): void {
  function onDone(outline: Vec2[]): void {
    const zone = { id: newId('keep-out'), name: `Zone ${activeStorey.get().building.keepOuts.length + 1}`, outline };
    editStorey('Draw a keep-out zone', (draft) => draft.keepOuts.push(zone));
    select({ list: 'keepOuts', id: zone.id });
  }
  startTool(outlineTool({ name: 'draw-keep-out', hint: `Joist or duct: ${CORNERS}`, closed: true, onDone }));
}
