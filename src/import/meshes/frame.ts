import { boundsOf } from '../../geometry/bounds.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { add3, scale3, sub3, type Vec3 } from '../../plan/vector.ts';
import { LENGTH_UNITS, METRES_PER_UNIT, outside, type LengthUnit } from '../length-units.ts';
import type { RawModel } from './raw-model.ts';
import { facetsOf, type Soup } from './soup.ts';
import { storeysOf, type Storey } from './storeys.ts';

export const UP_AXES = ['x', 'y', 'z'] as const;
export type UpAxis = (typeof UP_AXES)[number];

/** What a model is imported as. */
export type ModelUse = 'home' | 'furniture' | 'body';

/** How a file's numbers are read. Whatever is absent is guessed. */
export interface FrameChoice {
  unit?: LengthUnit;
  up?: UpAxis;
  /** Scales the model so that a home's storey, or an object as a whole, is this high. It overrides `unit`. */
  heightM?: number;
}

export interface Frame {
  unit: LengthUnit;
  up: UpAxis;
  metresPerUnit: number;
}

/** For a home its storey's height, and for an object its longest side. */
const USUAL_M = { home: [2.2, 3.5], furniture: [0.4, 2.5], body: [0.1, 2] } as const;
const POSSIBLE_M = { home: [1.95, 6], furniture: [0.1, 6], body: [0.02, 3.5] } as const;

export const measured = memoByRecord(({ soup }: RawModel) => {
  const { min, max } = boundsOf(soup.corners);
  const facets = facetsOf(soup);
  const storeys = new Map<UpAxis, Storey[]>();
  const storeysAlong = (up: UpAxis): Storey[] => {
    const found = storeys.get(up) ?? storeysOf(soup, facets, UP_AXES.indexOf(up));
    storeys.set(up, found);
    return found;
  };
  return { min, size: sub3(max, min), storeysAlong };
});

function tellingLength(model: RawModel, use: ModelUse, up: UpAxis, storey = 0): number {
  const { size, storeysAlong } = measured(model);
  return use === 'home' ? storeysAlong(up)[storey].ceiling - storeysAlong(up)[storey].floor : Math.max(...size);
}

export const isPlausible = (use: ModelUse, lengthM: number): boolean => !outside(lengthM, POSSIBLE_M[use]);

/** glTF is in metres by its specification, so only a slip by a power of ten, or inches, overrules that. */
function guessUnit(model: RawModel, use: ModelUse, up: UpAxis): LengthUnit {
  const length = tellingLength(model, use, up);
  const declared = model.format === 'gltf';
  if (!length || isPlausible(use, length)) return 'm';
  const misfit = (unit: LengthUnit): number => outside(length * METRES_PER_UNIT[unit], USUAL_M[use]);
  const [best] = LENGTH_UNITS.filter((unit) => !declared || unit !== 'ft').sort((a, b) => misfit(a) - misfit(b));
  return isPlausible(use, length * METRES_PER_UNIT[best]) || misfit('m') > Math.log(10) ? best : 'm';
}

function isUsualStorey(model: RawModel, up: UpAxis, unit: LengthUnit | undefined): boolean {
  return !outside(
    tellingLength(model, 'home', up) * METRES_PER_UNIT[unit ?? guessUnit(model, 'home', up)],
    USUAL_M.home,
  );
}

/** With y up it is taller than it is deep, and with z up it is one storey of an ordinary height. */
export function mayLieOnItsSide(model: RawModel, unit: LengthUnit | undefined): boolean {
  const { size, storeysAlong } = measured(model);
  return size[1] > size[2] && storeysAlong('z').length === 1 && isUsualStorey(model, 'z', unit);
}

function guessUp(model: RawModel, use: ModelUse, unit: LengthUnit | undefined): UpAxis {
  const usual = model.format === 'stl' ? 'z' : 'y';
  const stated = model.format === 'gltf' || model.format === 'babylon';
  const { min, size, storeysAlong } = measured(model);
  const doubt = (up: 'y' | 'z'): number => {
    const [axis, other] = up === 'y' ? [1, 2] : [2, 1];
    const unusual = up === usual ? 0 : 0.25;
    const standsOnZero = Math.abs(min[axis]) < 0.001 * size[axis];
    if (use !== 'home') return unusual - (standsOnZero ? 0.3 : 0);
    const heightM = tellingLength(model, use, up) * METRES_PER_UNIT[unit ?? guessUnit(model, use, up)];
    // A home is seldom taller than it is deep.
    const tallness = Math.min(1, Math.max(-1, Math.log(size[axis] / size[other]) || 0));
    const stacked = storeysAlong(up).length > 1 ? 0.1 : 0;
    return (
      unusual + Math.min(0.5, outside(heightM, USUAL_M.home)) + 0.8 * tallness + stacked - (standsOnZero ? 0.1 : 0)
    );
  };
  // A format that states its up axis is overruled only by a home that makes no sense that way up.
  const fits = (up: UpAxis): boolean =>
    isPlausible(use, tellingLength(model, use, up) * METRES_PER_UNIT[unit ?? guessUnit(model, use, up)]);
  if (
    stated &&
    use === 'home' &&
    mayLieOnItsSide(model, unit) &&
    (!isUsualStorey(model, 'y', unit) || size[1] > 1.5 * size[2])
  )
    return 'z';
  if (stated && (fits('y') || !fits('z') || size[2] > size[1])) return 'y';
  return doubt('z') < doubt('y') ? 'z' : 'y';
}

export const upAxisOf = (model: RawModel, use: ModelUse, { up, unit }: FrameChoice): UpAxis =>
  up ?? guessUp(model, use, unit);

export function frameOf(model: RawModel, use: ModelUse, choice: FrameChoice, storey = 0): Frame {
  const up = upAxisOf(model, use, choice);
  const unit = choice.unit ?? guessUnit(model, use, up);
  const height = use === 'home' ? tellingLength(model, use, up, storey) : measured(model).size[UP_AXES.indexOf(up)];
  return { unit, up, metresPerUnit: choice.heightM && height ? choice.heightM / height : METRES_PER_UNIT[unit] };
}

/** A turn, never a mirroring: a mirrored home looks right and is wrong. */
export function standUp([x, y, z]: Vec3, up: UpAxis): Vec3 {
  if (up === 'y') return [x, -z, y];
  return up === 'x' ? [y, z, x] : [x, y, z];
}

export const placePoint = (point: Vec3, { up, metresPerUnit }: Frame, shift: Vec3): Vec3 =>
  add3(scale3(standUp(point, up), metresPerUnit), shift);

/** In metres with z up, moved by `shift`. */
export function placeSoup({ corners, ...rest }: Soup, frame: Frame, shift: Vec3): Soup {
  const placed = new Float64Array(corners.length);
  for (let i = 0; i < corners.length; i += 3)
    [placed[i], placed[i + 1], placed[i + 2]] = placePoint([corners[i], corners[i + 1], corners[i + 2]], frame, shift);
  return { ...rest, corners: placed };
}

/** The model's bounds in metres with z up, before any shift. */
export function placedBounds(model: RawModel, frame: Frame): { min: Vec3; max: Vec3 } {
  const { min, size } = measured(model);
  return boundsOf([min, add3(min, size)].flatMap((corner) => placePoint(corner, frame, [0, 0, 0])));
}
