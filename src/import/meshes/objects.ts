import { encodeMesh } from '../../geometry/models/stored-mesh.ts';
import { reflectanceRgb, scaleRgb, type Rgb } from '../../photometry/color.ts';
import { addFile } from '../../plan/files.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { findRecord, newId } from '../../plan/lookup.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Luminaire, Mounting } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { withoutEnding } from '../../plan/text.ts';
import { roundToMm } from '../../plan/units.ts';
import { add3, atHeight, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { finishFromRgb, type ModelMaterial } from '../formats/materials.ts';
import { chartMesh } from './chart-mesh.ts';
import { frameOf, placedBounds, placeSoup, type Frame, type FrameChoice } from './frame.ts';
import type { RawModel } from './raw-model.ts';
import { facetsOf, type Soup } from './soup.ts';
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
  finishes: Finish[];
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

/** Furniture has two finishes that the user can see and set: the widest material, and the mean of all others. */
function twoMaterials({ model, soup }: PlacedObject): { soup: Soup; materials: ModelMaterial[] } {
  const areas = model.materials.map(() => 0);
  facetsOf(soup).areas.forEach((area, i) => (areas[soup.material[i]] += area));
  const main = areas.indexOf(areas.reduce((a, b) => Math.max(a, b)));
  const rest = areas.reduce((sum, area, i) => sum + (i === main ? 0 : area), 0);
  const mean = model.materials.reduce<Rgb>(
    (sum, { finish }, i) => (i === main || !rest ? sum : add3(sum, scaleRgb(reflectanceRgb(finish), areas[i] / rest))),
    [0, 0, 0],
  );
  return {
    soup: { ...soup, material: soup.material.map((material) => Number(material !== main)) },
    materials: [model.materials[main], { name: 'Other materials', finish: finishFromRgb(mean) }],
  };
}

export function storeFurniture(object: PlacedObject, onProgress?: (fractionDone: number) => void): StoredObject {
  const { soup, materials } = twoMaterials(object);
  const mesh = chartMesh(soup, materials, { onProgress });
  const size = object.size.map((metres) => Math.max(0.001, roundToMm(metres))) as Vec3;
  return {
    name: withoutEnding(object.model.file),
    bytes: encodeMesh(mesh),
    size,
    finishes: mesh.materials.map(({ finish }) => finish),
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

/** An edit. Returns the new piece's id. */
export function addMeshFurniture(plan: Plan, { name, bytes, size, finishes }: StoredObject, place: Vec2): string {
  const id = newId('piece');
  const [finish, trim] = finishes;
  const mesh = addFile(plan, `${name}.lxm`, bytes);
  const position = atHeight(place.map(roundToMm) as Vec2, 0);
  plan.furniture.push({ id, name, kind: 'model', position, size, rotation: 0, finish, ...(trim && { trim }), mesh });
  return id;
}

/** An edit. Adds a luminaire with the light of an existing one and the model as its body. Returns its id. */
export function addMeshLuminaire(plan: Plan, { name, bytes, body }: StoredObject, lightOf: string): string {
  const id = newId('luminaire');
  const {
    photometry = 'isotropic',
    lumens,
    watts,
    cct,
    size,
    lampSet,
    generic,
  } = findRecord(plan, 'luminaires', lightOf) ?? {};
  const light = JSON.parse(JSON.stringify({ photometry, lumens, watts, cct, size, lampSet, generic })) as Pick<
    Luminaire,
    'photometry'
  >;
  plan.luminaires.push({ id, name, ...light, ...body, body: 'model', mesh: addFile(plan, `${name}.lxm`, bytes) });
  return id;
}
