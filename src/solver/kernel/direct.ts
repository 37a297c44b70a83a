// E = I cos / r², summed over pieces of each emitter that are small as seen from the point.
import { blockerCount, crossesBlocker } from './blockers';
import { Image, imageAt, imageCount } from './images';
import { imageOf, mayCross, onMirror, reachesMirror } from './mirrors';
import { blockingLeaf, isBlocked, leafBlocks } from './rays';
import { GOLDEN, toFraction } from './sampling';
import { distribution, Emitter, emitterAt, emitterCount } from './source';
import { add, along, dot, greater, length, sub } from './vector';

/** Nothing is measured closer to a source than this. */
const NEAREST_M: f32 = 0.01;
/** An emitter that looks smaller than this casts a sharp shadow. */
const POINT_LIKE_RAD: f32 = 0.01;
/** Halvings of an emitter that is partly hidden: 32 pieces of a line, 64 of a rectangle. */
const LINE_HALVINGS = 5;
const RECTANGLE_HALVINGS = 6;

let pieceRad: f32 = 0.1;
let litPieces = 0;
let shadedPieces = 0;
/** The image whose emitter is being summed, if it is one. */
let shining: Image | null = null;

/** The largest angle that one piece of a wide-beam emitter may fill. */
export function usePieceAngle(angleRad: f32): void {
  pieceRad = angleRad;
}

function isShaded(emitter: Emitter, point: v128, run: v128): bool {
  let image = shining;
  while (image) {
    if (!mayCross(image.mirror, image.window, point, run, 0) || !reachesMirror(image.mirror, point, run)) return true;
    if (blockerCount && crossesBlocker(point, sub(onMirror, point))) return true;
    run = sub(imageOf(add(point, run), image.mirror), onMirror);
    point = onMirror;
    image = image.parent;
  }
  if (emitter.lastBlocker && leafBlocks(emitter.lastBlocker, point, run)) return true;
  if (blockerCount && crossesBlocker(point, run)) return true;
  if (!isBlocked(point, run)) return false;
  emitter.lastBlocker = blockingLeaf;
  return true;
}

function isLit(emitter: Emitter, point: v128, run: v128): bool {
  const shaded = isShaded(emitter, point, run);
  if (shaded) shadedPieces++;
  else litPieces++;
  return !shaded;
}

function unshadedLux(emitter: Emitter, run: v128, normal: v128): f32 {
  const candela = distribution.candelaTowards(-dot(run, emitter.c0), -dot(run, emitter.c90), -dot(run, emitter.nadir));
  const squareM = greater(dot(run, run), NEAREST_M * NEAREST_M);
  return (candela * dot(run, normal)) / (squareM * sqrt<f32>(squareM));
}

/** The mean lux over a piece, whose centre is `run` from the point, halved at least `halvings` times. */
function pieceLux(emitter: Emitter, point: v128, normal: v128, run: v128, a: f32, b: f32, halvings: i32): f32 {
  const largestM = greater(length(run), NEAREST_M) * pieceRad * distribution.smoothness;
  if (halvings > 0 || greater(a, b) > largestM) {
    const lengthwise = a >= b;
    const axis = lengthwise ? emitter.c0 : emitter.c90;
    const stepM = greater(a, b) / 4;
    if (lengthwise) a /= 2;
    else b /= 2;
    const first = pieceLux(emitter, point, normal, along(run, axis, -stepM), a, b, halvings - 1);
    return (first + pieceLux(emitter, point, normal, along(run, axis, stepM), a, b, halvings - 1)) / 2;
  }
  if (dot(run, normal) <= 0) return 0;
  let sight = run;
  if (a > 0 && b > 0 && halvings === 0) {
    // A straight shadow edge would cross a whole row of centres at once, so each piece is sighted at its own spot.
    const turn = <u32>(litPieces + shadedPieces);
    sight = along(sight, emitter.c0, a * (toFraction(turn * GOLDEN) - 0.5));
    sight = along(sight, emitter.c90, b * (toFraction(turn * 0x6a09e667) - 0.5));
  }
  return isLit(emitter, point, sight) ? unshadedLux(emitter, run, normal) : 0;
}

function sightCorners(emitter: Emitter, point: v128, normal: v128, run: v128, corners: i32): void {
  for (let corner = 0; corner < corners && !(litPieces && shadedPieces); corner++) {
    const lengthwise = along(run, emitter.c0, emitter.lengthM * (corner & 1 ? 0.49 : -0.49));
    const sight = along(lengthwise, emitter.c90, emitter.widthM * ((corner + 1) & 2 ? 0.49 : -0.49));
    if (dot(sight, normal) > 0) isLit(emitter, point, sight);
  }
}

function emitterLux(emitter: Emitter, point: v128, normal: v128): f32 {
  const run = sub(emitter.position, point);
  const a = emitter.lengthM;
  const b = emitter.widthM;
  const pointLikeM = length(run) * POINT_LIKE_RAD;
  if (greater(a, b) <= pointLikeM) {
    return dot(run, normal) > 0 && !isShaded(emitter, point, run) ? unshadedLux(emitter, run, normal) : 0;
  }
  litPieces = 0;
  shadedPieces = 0;
  const lux = pieceLux(emitter, point, normal, run, a, b, -1);
  const isLine = a <= pointLikeM || b <= pointLikeM;
  sightCorners(emitter, point, normal, run, isLine ? 2 : 4);
  if (!litPieces || !shadedPieces) return lux;
  const extraHalvings = pieceRad < 0.08 ? 2 : 0;
  return pieceLux(emitter, point, normal, run, a, b, (isLine ? LINE_HALVINGS : RECTANGLE_HALVINGS) + extraHalvings);
}

function imageLux(image: Image, point: v128, normal: v128): f32 {
  const emitter = image.emitter;
  const reachM = Mathf.hypot(emitter.lengthM, emitter.widthM) / 2;
  if (!mayCross(image.mirror, image.window, point, sub(emitter.position, point), reachM)) return 0;
  shining = image;
  const lux = emitterLux(emitter, point, normal);
  shining = null;
  return lux * emitter.scale * image.throughput;
}

/** At a point that is already clear of the surfaces, from the source and its images in the mirrors. */
export function directLux(point: v128, normal: v128): f32 {
  let lux: f32 = 0;
  for (let i = 0; i < emitterCount; i++) lux += emitterLux(emitterAt(i), point, normal) * emitterAt(i).scale;
  for (let i = 0; i < imageCount; i++) lux += imageLux(imageAt(i), point, normal);
  return lux;
}
