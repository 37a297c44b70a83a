import { encodeMesh } from '../../geometry/models/stored-mesh.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Luminaire, Mounting } from '../../plan/records/luminaire.ts';
import { withoutEnding } from '../../plan/text.ts';
import { roundToMm } from '../../plan/units.ts';
import { sub3, type Vec3 } from '../../plan/vector.ts';
import { withCommas } from '../limits.ts';
import { chartMesh } from './chart-mesh.ts';
import { frameOf, placedBounds, placeSoup, type Frame, type FrameChoice } from './frame.ts';
import { PaintFinder } from './paint.ts';
import type { RawModel } from './raw-model.ts';
import { simplifiedMesh } from './simplify.ts';
import type { Soup } from './soup.ts';
import { scaleDoubt } from './warnings.ts';

/** A piece of furniture or a lamp in metres, with the centre of its underside at the origin. */
export interface PlacedObject {
  model: RawModel;
  frame: Frame;
  soup: Soup;
  size: Vec3;
  /** A lamp is taken to hang if its file has it below the origin, or if it is small. */
  mounting: Mounting;
  doubt: string | undefined;
}

/** Ready to be added to a plan. */
export interface StoredObject {
  name: string;
  bytes: Uint8Array;
  size: Vec3;
  finishes: Finish[]; /** What the user should know of how it was changed. */
  note?: string;
  body?: Pick<Luminaire, 'mounting' | 'standoff'>;
}

export function placeObject(model: RawModel, use: 'furniture' | 'body', choice: FrameChoice): PlacedObject {
  const frame = frameOf(model, use, choice);
  const { min, max } = placedBounds(model, frame);
  const size = sub3(max, min);
  const longestM = Math.max(...size);
  if (longestM > PLAN_LIMITS.heightM || longestM < 0.005)
    throw new InputError(
      model.file,
      `read that way it is ${Number(longestM.toPrecision(3))} m long. Choose another unit.`,
    );
  const soup = placeSoup(model.soup, frame, [-(min[0] + max[0]) / 2, -(min[1] + max[1]) / 2, -min[2]]);
  const stands = Math.abs(min[2]) < Math.abs(max[2]) && size[2] > Math.max(size[0], size[1]);
  return {
    model,
    frame,
    soup,
    size,
    mounting: stands ? 'standing' : 'ceiling',
    doubt: scaleDoubt(use, choice, frame, longestM),
  };
}

/** A heavier piece is simplified, since the time of every solve and bake grows with its triangles. */
const FURNITURE_TRIANGLES = 20_000;

export function storeFurniture(object: PlacedObject, onProgress?: (fractionDone: number) => void): StoredObject {
  const { model, soup } = object;
  const whole = { soup, paint: model.paint };
  const lighter =
    soup.material.length > FURNITURE_TRIANGLES
      ? simplifiedMesh(whole, model.materials, FURNITURE_TRIANGLES)
      : undefined;
  const kept = lighter ?? whole;
  const mesh = chartMesh(kept.soup, model.materials, { paints: new PaintFinder(kept, model.materials), onProgress });
  const [before, after] = [soup, kept.soup].map(({ material }) => withCommas(material.length));
  return {
    name: withoutEnding(model.file),
    bytes: encodeMesh(lighter ? { ...mesh, size: object.size } : mesh),
    size: object.size.map((metres) => Math.max(0.001, roundToMm(metres))) as Vec3,
    finishes: mesh.materials.map(({ finish }) => finish),
    ...(lighter && {
      note: `It was simplified from ${before} to ${after} triangles, to within about ${lighter.errorM * 1000} mm.`,
    }),
  };
}

/** A lamp model has no light in it. It is taken to shine from within its shade: the far end from its mounting. */
export function storeBody(
  object: PlacedObject,
  mounting: Mounting,
  onProgress?: (fractionDone: number) => void,
): StoredObject {
  const { model, size } = object;
  const inShadeM = Math.min(size[2] / 2, Math.max(size[0], size[1]) / 4);
  const lightZ = mounting === 'wall' ? size[2] / 2 : mounting === 'standing' ? size[2] - inShadeM : inShadeM;
  const standoff = mounting === 'wall' ? size[1] / 2 : mounting === 'standing' ? lightZ : size[2] - lightZ;
  const { corners, material } = placeSoup(object.soup, { unit: 'm', up: 'z', metresPerUnit: 1 }, [0, 0, -lightZ]);
  // A model's front is towards -y, and a wall light's towards +x.
  if (mounting === 'wall')
    for (let i = 0; i < corners.length; i += 3) [corners[i], corners[i + 1]] = [-corners[i + 1], corners[i]];
  const bytes = encodeMesh(chartMesh({ corners, material }, model.materials, { onProgress }));
  return {
    name: withoutEnding(model.file),
    bytes,
    size,
    finishes: [],
    body: { mounting, standoff: roundToMm(standoff) },
  };
}
