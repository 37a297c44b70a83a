import { Guesses } from '../building/guesses.ts';
import { CLEAR_M, heldLight, TOUCHING_M, withCabinetLights } from '../building/held-light.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Plan } from '../../plan/schema.ts';
import { roundToMm } from '../../plan/units.ts';
import { atHeight, type Vec3 } from '../../plan/vector.ts';
import type { ImportedLight } from '../imported-home.ts';
import { bottomOf, childrenOf, metresOf, numberOf, type OnLevel, placeOnPiece, wordsOf } from './elements.ts';
import { piecesOf, storeyFinder } from './furnish.ts';
import type { HomeStorey } from './levels.ts';

/** Amid a lamp's sources, in building space. Its `power` is a slider's position, not lumens. */
function centreOfLamp(lamp: OnLevel): Vec3 {
  const sources = childrenOf(lamp.element, 'lightSource');
  const [x, y, z] = ['x', 'y', 'z'].map((axis) =>
    sources.length ? sources.reduce((sum, source) => sum + numberOf(source, axis), 0) / sources.length : 0.5,
  );
  return atHeight(placeOnPiece(lamp.element, x, 1 - y), bottomOf(lamp) + z * metresOf(lamp.element, 'height'));
}

/** Each on the storey that it lights. */
export function lightsOf(plan: Plan, storeys: HomeStorey[], guesses: Guesses): ImportedLight[] {
  const storeyAt = storeyFinder({ ...plan });
  const lights = piecesOf(storeys, 'light').map((lamp) => {
    const centre = centreOfLamp(lamp);
    return heldLight(storeyAt(centre, lamp.ownId), wordsOf(lamp.element), centre, bottomOf(lamp), guesses);
  });
  return withCabinetLights(lights, plan.furniture);
}

/** A bedside table with a tall back that has no shape of its own is a solid box, and would swallow the lamp on it. It is cut down to the lamp's foot. */
export function uncoverLamps(plan: Plan, lights: ImportedLight[]): void {
  const boxesNear = indexByPlace(
    plan.furniture.filter(({ kind, mesh }) => kind === 'box' && !mesh),
    furnitureOutline,
  );
  for (const { storey, position, standoff = 0 } of lights.filter((light) => light.product === 'table-lamp'))
    for (const piece of boxesNear([position], 0)) {
      const underM = roundToMm(position[2] - standoff - piece.position[2]);
      const isAround = piece.storey === storey && containsPoint(furnitureOutline(piece), position);
      if (isAround && underM > TOUCHING_M && underM < piece.size[2] - CLEAR_M) piece.size[2] = underM;
    }
}
