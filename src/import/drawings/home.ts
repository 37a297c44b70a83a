import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { InputError } from '../../plan/input-error.ts';
import { checkPlan } from '../../plan/parse.ts';
import type { Underlay } from '../../plan/records/underlay.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { atHeight, scale2 } from '../../plan/vector.ts';
import type { ImportedHome } from '../imported-home.ts';
import type { LengthUnit } from '../length-units.ts';
import { addFound } from '../recognise/add-found.ts';
import { doubtAsWarning } from '../recognise/doubts.ts';
import type { Doubt, Found } from '../recognise/found.ts';
import { glazingNotes } from '../recognise/glass-doors.ts';
import { choosePlan } from '../recognise/plans.ts';
import type { DrawingLayer } from './drawing.ts';
import { recogniseDrawing } from './drawn-evidence.ts';
import type { Drawing } from './dxf.ts';
import { addUnderlay, drawingUnderlay } from './underlays.ts';

function findLayer({ file, layers }: Drawing, wanted: string): DrawingLayer {
  const found = layers.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found) return found;
  throw new InputError(file, `there is no layer "${wanted}". It has "${layers.map(({ name }) => name).join('", "')}".`);
}

/** A plan with the drawing under it, and the home that it shows. `level` numbers one plan of a sheet of several. */
export function importDrawing(
  drawing: Drawing,
  options: { unit?: LengthUnit; layers?: string[]; level?: string },
): ImportedHome {
  const underlay = drawingUnderlay(drawing, options.unit);
  const plan = emptyPlan(underlay.name);
  addUnderlay(plan, underlay);
  const chosen = options.layers?.map((name) => findLayer(drawing, name));
  const warnings = [...underlay.warnings];
  let recognised: ReturnType<typeof recogniseDrawing> | undefined;
  try {
    recognised = recogniseDrawing(plan.underlays[0], drawing.layers, chosen);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`The drawing lies under the plan, but no walls were made: ${error.reason}`);
  }
  if (recognised) {
    const { plan: found, doubts } = choosePlan(drawing.file, recognised.found, options.level);
    addFound(plan, found);
    warnings.push(
      `A drawing has lines, not walls. Walls ${DEFAULT_HEIGHT_M} m high were made from layer "${recognised.wallLayers.join('", "')}".`,
      ...glazingNotes(found),
      ...doubts.map((doubt) => doubtAsWarning(doubt)),
    );
  }
  const size = atHeight(scale2(drawing.size, underlay.metresPerUnit), DEFAULT_HEIGHT_M);
  return { plan: checkPlan(plan, drawing.file), size, warnings };
}

/** An edit. Adds the home that the shown layers of an underlay hold. */
export function addDrawnHome(
  plan: Plan,
  underlay: Underlay,
  layers: DrawingLayer[],
): { found: Found; doubts: Doubt[] } {
  const { plan: found, doubts } = choosePlan(underlay.name, recogniseDrawing(underlay, layers).found);
  addFound(plan, found);
  return { found, doubts };
}
