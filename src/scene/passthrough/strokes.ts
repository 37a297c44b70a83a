import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { RealFace } from '../../geometry/alignment/real-room.ts';
import { aimAlong } from '../../geometry/bodies/part.ts';
import { polyline } from '../../geometry/bodies/shapes.ts';
import { along3, atHeight, distance3, rotate2, type Vec3 } from '../../plan/vector.ts';
import { MovingCopies } from '../panels/moving-copies.ts';
import { rodBetween, rodMesh } from '../panels/rods.ts';
import { makeUnlit } from '../panels/unlit.ts';
export type Stroke = [from: Vec3, to: Vec3, widthM: number];

/** More than the walls, tapes and beams of any one room need. */
const MOST_STROKES = 4000;
/** A dark rim, so that a line shows on a white ceiling as it does on a dark wall. */
const RIM = { colour: '#101114', widths: 1.9 };

/** Lines of one colour in the room, in two draw calls. */
export class Strokes {
  private readonly line: MovingCopies;
  private readonly rim: MovingCopies | undefined;

  constructor(name: string, scene: Scene, colour: string, isRimmed = true) {
    const copies = (hex: string): MovingCopies => {
      const made = new MovingCopies(rodMesh(name, scene), MOST_STROKES);
      // Over the bodies, which would hide their own marks. A line is drawn after its rim, as its material is the later.
      makeUnlit(made.mesh, hex, 1).depthFunction = Constants.ALWAYS;
      return made;
    };
    this.rim = isRimmed ? copies(RIM.colour) : undefined;
    this.line = copies(colour);
  }

  show(strokes: Stroke[]): void {
    const drawn = strokes.filter(([from, to]) => distance3(from, to) > 1e-4);
    this.rim?.show(drawn.map(([from, to, widthM]) => rodBetween(from, to, RIM.widths * widthM)));
    this.line.show(drawn.map((stroke) => rodBetween(...stroke)));
  }
}

export const strokesAlong = (points: Vec3[], widthM: number): Stroke[] =>
  polyline(points).map(([from, to]) => [from, to, widthM]);

const RING_SIDES = 20;

/** A ring on a surface, and with `hasCross` a cross through its centre. */
export function ringAt(point: Vec3, facing: Vec3, radiusM: number, widthM: number, hasCross: boolean): Stroke[] {
  const { c0, c90 } = aimAlong(facing);
  const around = (angleDeg: number, reachM: number): Vec3 => {
    const [x, y] = rotate2([reachM, 0], angleDeg);
    return along3(along3(point, c0, x), c90, y);
  };
  const ring = Array.from({ length: RING_SIDES + 1 }, (_, i) => around((360 * i) / RING_SIDES, radiusM));
  const cross = [0, 90].map((deg): Stroke => [around(deg, 1.6 * radiusM), around(deg, -1.6 * radiusM), widthM]);
  return [...strokesAlong(ring, widthM), ...(hasCross ? cross : [])];
}

/** The four sides of an upright plane. */
export const frameOf = ({ from, to, bottom, top }: Omit<RealFace, 'normal'>, widthM: number): Stroke[] =>
  strokesAlong(
    [atHeight(from, bottom), atHeight(to, bottom), atHeight(to, top), atHeight(from, top), atHeight(from, bottom)],
    widthM,
  );
