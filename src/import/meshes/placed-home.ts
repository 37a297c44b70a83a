import { roundToMm } from '../../plan/units.ts';
import { type Layout, layoutOf } from './layout.ts';
import { PaintFinder } from './paint.ts';
import type { Storey } from './storeys.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { sub3, type Vec3 } from '../../plan/vector.ts';
import { type ImportedLight, levelIndex } from '../imported-home.ts';
import {
  frameOf,
  measured,
  placedBounds,
  placePoint,
  placeSoup,
  standUp,
  upAxisOf,
  type Frame,
  type FrameChoice,
} from './frame.ts';
import type { RawModel } from './raw-model.ts';
import { sliceSoup } from './soup.ts';
import { Survey } from './survey.ts';
import { axisDoubt, scaleDoubt } from './warnings.ts';

export const CLOSING_PARTS = ['ceiling', 'floor', 'walls'] as const;
export type ClosingPart = (typeof CLOSING_PARTS)[number];

export interface HomeChoice extends FrameChoice {
  level?: string;
  /** Missing parts that are not to be added. */
  leaveOpen?: readonly ClosingPart[];
}

/** One storey of a model in plan space, with its rooms found but its mesh not yet charted: quick enough for a preview. */
export interface PlacedHome extends Layout {
  model: RawModel;
  frame: Frame;
  survey: Survey;
  paints: PaintFinder;
  size: Vec3;
  levels: string[];
  level: number;
  /** Of its floor, above the lowest one. */
  elevation: number;

  lights: ImportedLight[];
  /** Why the scale or the up axis should be checked, if it should. */
  doubt: string | undefined;
}

/** Survey coordinates put a home kilometres from the origin, where single precision fails. */
const FAR_M = 200;
const WIDEST_M = 1000;

/** A storey is cut from the model this share of its height beyond its floor and its ceiling. */
const SLICE_MARGIN = 0.03;
/** Where one face is both a ceiling and the floor over it, the storeys are set this far apart. */
const THINNEST_SLAB_M = 0.05;

function lightsOf(model: RawModel, frame: Frame, shift: Vec3, storeyM: number): ImportedLight[] {
  return model.lights.map((light) => {
    const position = placePoint(light.position, frame, shift);
    if (light.direction) {
      const direction = standUp(light.direction, frame.up);
      return { position, direction, product: direction[2] < -0.99 ? 'downlight-60' : 'track-50' };
    }
    return { position, product: Math.abs(position[2] - storeyM) < 0.15 ? 'ceiling-round' : 'globe-large' };
  });
}

const storeysIn = (model: RawModel, choice: HomeChoice): Storey[] =>
  measured(model).storeysAlong(upAxisOf(model, 'home', choice));
const levelNames = (storeys: Storey[]): string[] => storeys.map((_, i) => `Level ${i + 1}`);

/** The chosen storey, or the lowest. */
export function placeHome(model: RawModel, choice: HomeChoice): PlacedHome {
  const level =
    choice.level === undefined ? 0 : levelIndex(model.file, levelNames(storeysIn(model, choice)), choice.level);
  return placeStorey(model, choice, frameOf(model, 'home', choice, level), level);
}

/** The chosen storey, or all from the lowest up, at the lowest one's scale. */
export function placeStoreys(model: RawModel, choice: HomeChoice): PlacedHome[] {
  const homes = [placeHome(model, choice)];
  for (let level = 1; choice.level === undefined && level < homes[0].levels.length; level++) {
    const [home, below] = [placeStorey(model, choice, homes[0].frame, level), homes[homes.length - 1]];
    const clearM = below.elevation + below.survey.storeyM + THINNEST_SLAB_M;
    // A roof that closes no room is no storey.
    if (home.found.walls.some(({ guessed }) => !guessed))
      homes.push({ ...home, elevation: roundToMm(Math.max(home.elevation, clearM)) });
  }
  return homes;
}

function placeStorey(model: RawModel, choice: HomeChoice, frame: Frame, level: number): PlacedHome {
  const storeys = storeysIn(model, choice);
  const levels = levelNames(storeys);
  const { min, max } = placedBounds(model, frame);
  const size = sub3(max, min);
  const [floorM, ceilingM] = [storeys[level].floor, storeys[level].ceiling].map(
    (height) => height * frame.metresPerUnit,
  );
  const storeyM = ceilingM - floorM;
  const doubt =
    [axisDoubt(model, choice, frame), scaleDoubt('home', choice, frame, storeyM)].filter(Boolean).join(' ') ||
    undefined;
  if (storeyM > PLAN_LIMITS.heightM || Math.max(...size) > WIDEST_M || Math.min(storeyM, size[0], size[1]) < 0.02) {
    const measures = size.map((metres) => Number(metres.toPrecision(3))).join(' × ');
    throw new InputError(
      model.file,
      `read that way it is ${measures} m, an implausible size for a home. Choose another unit or up axis.`,
    );
  }

  const far = Math.max(...min.slice(0, 2).map(Math.abs)) > FAR_M;
  const shift: Vec3 = [far ? -min[0] : 0, far ? -min[1] : 0, -floorM];
  const whole = placeSoup(model.soup, frame, shift);
  const margin = SLICE_MARGIN * storeyM;
  const soup =
    storeys.length > 1 ? sliceSoup(whole, -margin, level + 1 < storeys.length ? storeyM + margin : size[2]) : whole;
  const lights = lightsOf(model, frame, shift, storeyM).filter(
    ({ position }) => storeys.length === 1 || (position[2] > 0 && position[2] < storeyM + margin),
  );
  const elevation = roundToMm(floorM - storeys[0].floor * frame.metresPerUnit);
  const survey = new Survey(soup, model.materials, storeyM);
  const layout = layoutOf(model.file, survey);
  const paints = new PaintFinder({ soup: whole, paint: model.paint }, model.materials);
  return { model, frame, survey, paints, size, levels, level, elevation, lights, doubt, ...layout };
}
