import { counted } from '../../plan/text.ts';
import { UNIT_NAMES } from '../length-units.ts';
import { type Frame, type FrameChoice, isPlausible, mayLieOnItsSide, type ModelUse } from './frame.ts';
import type { RawModel } from './raw-model.ts';

const USUAL = {
  home: 'a storey is 2.2 to 3.5 m high',
  furniture: 'furniture is 0.4 to 2.5 m long',
  body: 'a lamp is 0.1 to 2 m long',
};

/** Questions a scale that is implausible, or that overrules the file's own. `lengthM` is what `isPlausible` takes. */
export function scaleDoubt(use: ModelUse, choice: FrameChoice, frame: Frame, lengthM: number): string | undefined {
  const measure = `${Number(lengthM.toPrecision(3))} m ${use === 'home' ? 'high' : 'long'}`;
  if (!isPlausible(use, lengthM)) {
    const stake = use === 'home' ? ' A wrong scale makes every lux wrong by its square.' : '';
    return `Is the scale right? The model is ${measure}, which is implausible: ${USUAL[use]}. Give its real height or another unit.${stake}`;
  }
  if (choice.unit || choice.heightM || frame.unit === 'm') return undefined;
  return `The unit was guessed as ${UNIT_NAMES[frame.unit]}, which makes the model ${measure}. Is that scale right?`;
}

/** Questions a home's up axis that overrules the file's own, or that makes it taller than it is deep. */
export function axisDoubt(model: RawModel, choice: FrameChoice, { up }: Frame): string | undefined {
  if (choice.up) return undefined;
  if (up === 'y')
    return mayLieOnItsSide(model, choice.unit)
      ? 'Is it the right way up? With Y as its up axis it is taller than it is deep. Choose Z if it lies on its side.'
      : undefined;
  return model.format === 'gltf' || model.format === 'babylon'
    ? 'The file has Y as its up axis, but that way the home lies on its side, so Z was taken. Is it the right way up?'
    : undefined;
}

export function modelWarnings({ materials, warnings }: RawModel): string[] {
  const textured = materials.filter((material) => material.textured).length;
  const estimate = `The texture of ${counted(textured, 'material')} could not be read, so its reflectance is an estimate. Check it.`;
  return textured ? [...warnings, estimate] : warnings;
}
