import { roomAt } from '../plan/lookup.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { add2, atHeight, clamp, rotate2, sub2, type Vec2, type Vec3 } from '../plan/vector.ts';

/** A counter is this much deeper than the cabinet over it, at most. */
const REACH_M = 0.4;
/** What hangs lower is no wall cabinet. */
const LOWEST_UNDERSIDE_M = 1.1;
export const FROM_EDGE_M = 0.06;
/** Room for a cut strip's end cap and lead. */
export const FROM_END_M = 0.02;

export const isWallCabinet = ({ kind, position, size }: Furniture): boolean =>
  position[2] > LOWEST_UNDERSIDE_M && (kind === 'wall-unit' || (kind === 'box' && size[0] >= size[1]));

/** Along the piece and across it, from its middle. */
const placeOn = ({ position, rotation }: Furniture, point: Vec3): Vec2 => rotate2(sub2(point, position), -rotation);

/** The wall cabinet that is meant by a point on it, or on the counter or wall below it. */
export function cabinetAt({ furniture, rooms }: StoreyView, point: Vec3): Furniture | undefined {
  const room = roomAt(rooms, point);
  return furniture.find((piece) => {
    if (!isWallCabinet(piece)) return false;
    const { position, size } = piece;
    const [along, across] = placeOn(piece, point).map(Math.abs);
    const reachM = point[2] < position[2] ? REACH_M : 0.05;
    return (
      along <= size[0] / 2 + 1e-3 &&
      across <= size[1] / 2 + reachM &&
      point[2] <= position[2] + size[2] + 1e-3 &&
      roomAt(rooms, position) === room
    );
  });
}

/** On the cabinet's underside, as near to the point as fits.  */
export function poseUnder(cabinet: Furniture, point: Vec3, standoffM: number): Pick<Fixture, 'position' | 'rotation'> {
  const { position, size, rotation } = cabinet;
  const [along, across] = placeOn(cabinet, point).map((metres, axis) => {
    const mostM = Math.max(0, size[axis] / 2 - FROM_EDGE_M);
    return clamp(metres, -mostM, mostM);
  });
  return { position: atHeight(add2(position, rotate2([along, across], rotation)), position[2] - standoffM), rotation };
}

/** The path of a strip whose position is its middle. */
export const straightRun = (lengthM: number): Vec2[] => [
  [-lengthM / 2, 0],
  [lengthM / 2, 0],
];
