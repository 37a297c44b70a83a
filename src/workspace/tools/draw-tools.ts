import { highestOf } from '../../geometry/ceiling-facets.ts';
import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { withFixedThings } from '../../geometry/edits/fixed.ts';
import { newId, roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import { roundToMm } from '../../plan/units.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { outlineTool } from './outline-tool.ts';
import { startTool } from './tool.ts';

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
