import { addNeighbour, panesOf } from '../../daylight/edits.ts';
import { overlaps } from '../../geometry/clipping.ts';
import { isSealed } from '../../geometry/rooms/envelope.ts';
import { newId } from '../../plan/lookup.ts';
import { numberedName } from '../../plan/names.ts';
import { USUAL_TRANSMITTANCE } from '../../plan/records/daylight.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { editor } from '../document.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { outlineTool } from './outline-tool.ts';
import { startTool } from './tool.ts';

const USUAL_SHAFT_M = 0.3;
const USUAL_NEIGHBOUR_M = 9;

export function startDrawingRooflight(): void {
  const isUnderRoof = (outline: Vec2[]): boolean =>
    activeStorey.get().rooms.some((room) => isSealed(room) && overlaps(room.outline, outline));
  startTool(
    outlineTool({
      name: 'rooflight',
      hint: 'Click two opposite corners of the rooflight and press Enter, or click each of its corners.',
      closed: true,
      faultOf: (outline) =>
        isUnderRoof(outline) ? undefined : 'A rooflight goes in the ceiling of a drawn room. Draw it inside one.',
      onDone(outline) {
        const { building } = activeStorey.get();
        const rooflight = {
          id: newId('rooflight'),
          name: numberedName('Rooflight', building.rooflights, 1),
          outline,
          depth: USUAL_SHAFT_M,
          transmittance: panesOf(building).at(-1)?.transmittance ?? USUAL_TRANSMITTANCE,
        };
        editStorey('Draw a rooflight', (draft) => draft.rooflights.push(rooflight));
        select({ list: 'rooflights', id: rooflight.id });
      },
    }),
  );
}

export function startDrawingNeighbour(): void {
  startTool(
    outlineTool({
      name: 'neighbour',
      hint: 'Zoom out, click two opposite corners of the building or the trees, and press Enter.',
      closed: true,
      onDone: (outline) =>
        select({
          list: 'obstacles',
          id: editor.edit('Draw a neighbour', (draft) => addNeighbour(draft, outline, USUAL_NEIGHBOUR_M)),
        }),
    }),
  );
}
