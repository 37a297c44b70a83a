import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { InputError } from '../../plan/input-error.ts';
import { checkPlan } from '../../plan/parse.ts';
import { emptyPlan } from '../../plan/schema.ts';
import { counted } from '../../plan/text.ts';
import { atHeight, scale2 } from '../../plan/vector.ts';
import type { ImportedHome } from '../imported-home.ts';
import type { LengthUnit } from '../length-units.ts';
import { likelyWallLayers, shownLines } from './drawing.ts';
import type { Drawing } from './dxf.ts';
import { addWallsFromLines } from './lines-to-walls.ts';
import { addUnderlay, drawingUnderlay } from './underlays.ts';

function findLayer({ file, layers }: Drawing, wanted: string): string {
  const found = layers.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found) return found.name;
  throw new InputError(file, `there is no layer "${wanted}". It has "${layers.map(({ name }) => name).join('", "')}".`);
}

/** A plan with the drawing under it, and walls on its lines. */
export function importDrawing(drawing: Drawing, options: { unit?: LengthUnit; layers?: string[] }): ImportedHome {
  const underlay = drawingUnderlay(drawing, options.unit);
  const plan = emptyPlan(underlay.name);
  addUnderlay(plan, underlay);
  const shown = drawing.layers.map(({ name }) => name).filter((name) => !drawing.hiddenLayers.includes(name));
  const chosen = options.layers?.map((name) => findLayer(drawing, name)) ?? likelyWallLayers(shown);
  const layers = drawing.layers.filter(({ name }) => chosen.includes(name));
  const warnings = [...underlay.warnings];
  try {
    const { openings } = addWallsFromLines(
      plan,
      drawing.file,
      shownLines({ ...plan.underlays[0], hiddenLayers: [] }, layers),
    );
    warnings.push(
      `A drawing has lines, not walls. Walls ${DEFAULT_HEIGHT_M} m high were made from layer "${chosen.join('", "')}".`,
    );
    if (openings) warnings.push(`${counted(openings, 'gap')} became doors or passages. Change any that are windows.`);
    if (!plan.rooms.length)
      warnings.push('The walls close no room. Close the gaps between them, and rooms will appear.');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`The drawing lies under the plan, but no walls were made: ${error.reason}`);
  }
  const size = atHeight(scale2(drawing.size, underlay.metresPerUnit), DEFAULT_HEIGHT_M);
  return { plan: checkPlan(plan, drawing.file), size, warnings };
}
