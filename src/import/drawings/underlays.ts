import { addFile } from '../../plan/files.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { newId } from '../../plan/lookup.ts';
import type { Underlay } from '../../plan/records/underlay.ts';
import type { Plan } from '../../plan/schema.ts';
import { baseName, withoutEnding } from '../../plan/text.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { METRES_PER_UNIT, UNIT_NAMES, type LengthUnit } from '../length-units.ts';
import { guessDrawingUnit, plausibleDrawing } from './drawing-unit.ts';
import { encodeLayers } from './drawing.ts';
import type { Drawing } from './dxf.ts';

/** An underlay that has no place in a plan yet. */
export type NewUnderlay = Pick<Underlay, 'name' | 'kind' | 'size' | 'metresPerUnit' | 'unscaled' | 'hiddenLayers'> & {
  fileName: string;
  bytes: Uint8Array<ArrayBuffer>;
  warnings: string[];
  opacity?: number;
};

/** Until it is scaled, a picture is as wide as a typical flat. */
const PICTURE_WIDTH_M = 12;

export const pictureUnderlay = (fileName: string, bytes: Uint8Array<ArrayBuffer>, size: Vec2): NewUnderlay => ({
  name: withoutEnding(fileName),
  fileName: baseName(fileName),
  bytes,
  kind: 'picture',
  size,
  metresPerUnit: PICTURE_WIDTH_M / Math.max(...size),
  unscaled: true,
  warnings: [],
});

export function drawingUnderlay(drawing: Drawing, chosenUnit?: LengthUnit): NewUnderlay {
  const { file, size, declaredUnit, hiddenLayers } = drawing;
  const unit = chosenUnit ?? guessDrawingUnit(drawing);
  const sizeIn = (each: LengthUnit): string =>
    `${size.map((units) => Number((units * METRES_PER_UNIT[each]).toPrecision(3))).join(' × ')} m`;
  if (Math.max(...size) * METRES_PER_UNIT[unit] > PLAN_LIMITS.coordinateM / 2)
    throw new InputError(
      file,
      `in ${UNIT_NAMES[unit]} it is ${sizeIn(unit)}. Choose a smaller unit, or delete stray lines.`,
    );
  const warnings = [];
  if (!chosenUnit && unit !== declaredUnit) {
    const doubt = declaredUnit
      ? `The file's unit is ${UNIT_NAMES[declaredUnit]}, but at ${sizeIn(declaredUnit)} its walls and rooms are an implausible size for a home.`
      : 'The file gives no unit.';
    warnings.push(`${doubt} It was read as ${UNIT_NAMES[unit]}, which makes it ${sizeIn(unit)}. Is that scale right?`);
  } else if (!plausibleDrawing(drawing, unit))
    warnings.push(
      `In ${UNIT_NAMES[unit]} the drawing is ${sizeIn(unit)}, an implausible size for a home. Is that scale right?`,
    );
  return {
    name: withoutEnding(file),
    fileName: `${withoutEnding(file)}.lines.json.gz`,
    bytes: encodeLayers(drawing.layers),
    kind: 'lines',
    size,
    metresPerUnit: METRES_PER_UNIT[unit],
    ...(warnings.length > 0 && { unscaled: true }),
    ...(hiddenLayers.length > 0 && { hiddenLayers }),
    warnings,
  };
}

/** Once its walls are in the plan, a drawing is only there for comparison. */
export const FADED = 0.25;

/** An edit. Returns the new record's id. */
export function addUnderlay(
  plan: Plan,
  { fileName, bytes, warnings, ...fields }: NewUnderlay,
  position: Vec2 = [0, 0],
): string {
  const id = newId('underlay');
  plan.underlays.push({ id, opacity: 0.8, ...fields, file: addFile(plan, fileName, bytes), position, rotation: 0 });
  return id;
}
