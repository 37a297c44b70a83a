import { addFile } from '../../plan/files.ts';
import { findRecord, newId } from '../../plan/lookup.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { roundToMm } from '../../plan/units.ts';
import { atHeight, type Vec2 } from '../../plan/vector.ts';
import type { StoredObject } from './objects.ts';

/** An edit. Returns the new piece's id. */
export function addMeshFurniture(plan: Plan, { name, bytes, size, finishes }: StoredObject, place: Vec2): string {
  const id = newId('piece');
  const [finish] = finishes;
  const mesh = addFile(plan, `${name}.lxm`, bytes);
  const position = atHeight(place.map(roundToMm) as Vec2, 0);
  plan.furniture.push({ id, name, kind: 'model', position, size, rotation: 0, finish, mesh });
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
