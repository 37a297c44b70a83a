// The images of a source in the mirrors, and the images of those (Allen and Berkley 1979). Each shines through a window
// on its last mirror: the part that the beam through the window before it can reach (Heckbert and Hanrahan 1984).
import { EmitterWord, WORD_BYTES } from './layout';
import { imageOf, mirrorAt, mirrorCount, normalOf, wholeOf } from './mirrors';
import { clip, POLYGON_BYTES, polygons } from './polygons';
import { Surface } from './scene';
import { Emitter } from './source';
import { along, dot, greater, heightAbove, laneW, laneX, laneY, laneZ, mirrored, scale, withW } from './vector';

/** Two mirrors that face each other need some 50, and a room of four well over a thousand. Those by fewer mirrors come first. */
const MOST_IMAGES = 2048;
/** An image of an image is left out when it gives less than this share of what the source gives across a room. */
const FAINTEST_SHARE: f32 = 0.0005;
const ACROSS_ROOM_M: f32 = 3;

/** It is followed in memory by an emitter. */
@unmanaged
export class Image {
  window: v128;
  mirror: Surface;
  /** Null for an image of the source itself. */
  parent: Image | null;
  /** The product of its mirrors' reflectances. */
  throughput: f32;
  padding: i32;

  get emitter(): Emitter {
    return changetype<Emitter>(changetype<usize>(this) + offsetof<Image>());
  }
}

const EMITTER_BYTES = EmitterWord.stride * WORD_BYTES;
let images: usize = 0;
export let imageCount = 0;

export function imageAt(index: i32): Image {
  return changetype<Image>(images + index * (offsetof<Image>() + EMITTER_BYTES));
}

/** How much a linear function differs between an emitter's centre and its corners. */
function spreadOver(emitter: Emitter, gradient: v128): f32 {
  return (abs(dot(emitter.c0, gradient)) * emitter.lengthM + abs(dot(emitter.c90, gradient)) * emitter.widthM) / 2;
}

/** What is left of a mirror's rectangle after `keepWhere`. */
let polygon: usize = 0;
let corners = 0;

function startWith(mirror: Surface): void {
  polygon = polygons;
  corners = 4;
  v128.store(polygon, f32x4(0, 0, <f32>mirror.columns, 0));
  v128.store(polygon, f32x4(<f32>mirror.columns, <f32>mirror.rows, 0, <f32>mirror.rows), 16);
}

/** Keeps the part of the polygon on a mirror that is above a plane. */
function keepWhere(mirror: Surface, plane: v128): void {
  if (corners < 3) return;
  const perColumn = dot(plane, mirror.column) / dot(mirror.column, mirror.column);
  const perRow = dot(plane, mirror.row) / dot(mirror.row, mirror.row);
  const atOrigin =
    laneW(plane) -
    perColumn * laneW(mirror.column) -
    perRow * laneW(mirror.row) -
    dot(plane, mirror.plane) * laneW(mirror.plane);
  corners = clip(polygon, corners, perColumn, perRow, atOrigin);
  polygon += POLYGON_BYTES;
}

/** Keeps what the beam can reach past one edge of its window. `inward` is 0 on the edge, and `ahead` on the mirror. */
function keepPastEdge(mirror: Surface, emitter: Emitter, inward: v128, ahead: v128): void {
  const inside = heightAbove(inward, emitter.position) + spreadOver(emitter, inward);
  const behindM = -heightAbove(ahead, emitter.position) - copysign<f32>(spreadOver(emitter, ahead), inside);
  if (behindM > 0) keepWhere(mirror, along(inward, ahead, inside / behindM));
}

function keepInBeam(mirror: Surface, image: Image): void {
  const last = image.mirror;
  const emitter = image.emitter;
  const isBehind = !last.twoSided || heightAbove(last.plane, emitter.position) < 0;
  const ahead = scale(last.plane, isBehind ? 1 : -1);
  const window = image.window;
  keepWhere(mirror, withW(ahead, laneW(ahead) - 0.001));
  keepPastEdge(mirror, emitter, withW(last.column, laneW(last.column) - laneX(window)), ahead);
  keepPastEdge(mirror, emitter, withW(last.row, laneW(last.row) - laneY(window)), ahead);
  keepPastEdge(mirror, emitter, withW(scale(last.column, -1), laneZ(window) - laneW(last.column)), ahead);
  keepPastEdge(mirror, emitter, withW(scale(last.row, -1), laneW(window) - laneW(last.row)), ahead);
}

function windowAroundPolygon(): v128 {
  let low = v128.load64_splat(polygon);
  let high = low;
  for (let corner = 1; corner < corners; corner++) {
    low = f32x4.pmin(low, v128.load64_splat(polygon + corner * 8));
    high = f32x4.pmax(high, v128.load64_splat(polygon + corner * 8));
  }
  return f32x4.shuffle(low, high, 0, 1, 4, 5);
}

/** How far a point is from a window on a mirror, squared. */
function squareDistance(point: v128, mirror: Surface, window: v128): f32 {
  const column = heightAbove(mirror.column, point);
  const row = heightAbove(mirror.row, point);
  const columns = greater(0, greater(laneX(window) - column, column - laneZ(window)));
  const rows = greater(0, greater(laneY(window) - row, row - laneW(window)));
  const heightM = heightAbove(mirror.plane, point);
  return (
    heightM * heightM +
    (columns * columns) / dot(mirror.column, mirror.column) +
    (rows * rows) / dot(mirror.row, mirror.row)
  );
}

function addImage(emitter: Emitter, parent: Image | null, mirror: Surface): void {
  if (!mirror.twoSided && heightAbove(mirror.plane, emitter.position) + spreadOver(emitter, mirror.plane) <= 0) return;
  let window = wholeOf(mirror);
  let throughput = mirror.mirrorReflectance;
  if (parent) {
    startWith(mirror);
    keepInBeam(mirror, parent);
    if (corners < 3) return;
    window = windowAroundPolygon();
    throughput *= parent.throughput;
    const rooms = squareDistance(emitter.position, mirror, window) / (ACROSS_ROOM_M * ACROSS_ROOM_M);
    if (throughput < FAINTEST_SHARE * greater(1, rooms)) return;
  }
  const image = imageAt(imageCount++);
  image.window = window;
  image.mirror = mirror;
  image.parent = parent;
  image.throughput = throughput;
  memory.copy(changetype<usize>(image.emitter), changetype<usize>(emitter), EMITTER_BYTES);
  image.emitter.position = imageOf(emitter.position, mirror);
  image.emitter.turnTo(
    mirrored(emitter.c0, normalOf(mirror)),
    mirrored(emitter.c90, normalOf(mirror)),
    mirrored(emitter.nadir, normalOf(mirror)),
  );
}

function addImages(emitter: Emitter, parent: Image | null): void {
  for (let i = 0; i < mirrorCount && imageCount < MOST_IMAGES; i++) addImage(emitter, parent, mirrorAt(i));
}

export function findImages(emitters: usize, count: i32): void {
  imageCount = 0;
  if (!mirrorCount) return;
  if (!images) images = heap.alloc(MOST_IMAGES * (offsetof<Image>() + EMITTER_BYTES));
  for (let i = 0; i < count; i++) addImages(changetype<Emitter>(emitters + i * EMITTER_BYTES), null);
  for (let i = 0; i < imageCount; i++) addImages(imageAt(i).emitter, imageAt(i));
}
