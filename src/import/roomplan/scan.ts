import { InputError } from '../../plan/input-error.ts';
import { polygonBounds, rectangleBetween } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import { clamp, headingDeg, lerp2, type Vec2, type Vec3, type Xy } from '../../plan/vector.ts';

// Apple RoomPlan's capture, from JSON or USDZ alike: in metres, with z up.

/** 4 x 4, by columns, with y up. It leads to the thing's centre. */
export type Transform = number[];

/** A wall, or a hole in one. It has no thickness. */
export interface ScannedSurface {
  kind: 'wall' | Opening['kind'];
  /** As a rule, the room from which it was scanned is on the right. */
  from: Vec2;
  to: Vec2;
  bottom: number;
  /** The corners of its upper edge, from `from` on. */
  top: Vec3[];
  isCurved?: boolean;
}

export interface ScannedObject {
  /** Its category and attributes, in lower case. */
  words: string;
  /** The middle of its underside. */
  position: Vec3;
  size: Vec3;
  rotation: number;
}

export interface ScannedStorey {
  surfaces: ScannedSurface[];
  objects: ScannedObject[];
  /** Outlines. One of four corners may be only a rectangle around the walls. */
  floors: Vec2[][];
  /** RoomPlan's guess at what each part of the home is, such as `livingRoom`. */
  sections: { label: string; at: Vec2 }[];
}

export interface Scan {
  file: string;
  storeys: ScannedStorey[];
}

/** Far more than a phone can scan in one go. */
export const SCAN_LIMITS = { things: 5000, extentM: 200 };

export function placedBy(m: Transform, [x, y, z]: Vec3): Vec3 {
  const row = (i: number): number => m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i];
  return [row(0), -row(2), row(1)];
}

export function onFloorPlan(transform: Transform, point: Vec3): Vec2 {
  const [x, y] = placedBy(transform, point);
  return [x, y];
}

/** `corners` are any points of the surface, along it and up from its centre, among which are those of its outline. */
export function scannedSurface(kind: ScannedSurface['kind'], transform: Transform, corners: Xy[]): ScannedSurface {
  const { min, max } = polygonBounds(corners);
  // The notch of a door, or a window's hole, gives points under the top that are no part of it.
  const isUnderOthers = (point: Xy): boolean =>
    corners.some(
      (a) =>
        a[0] <= point[0] + 1e-3 &&
        corners.some(
          (b) =>
            b[0] >= point[0] - 1e-3 &&
            lerp2(a, b, clamp((point[0] - a[0]) / (b[0] - a[0] || 1), 0, 1))[1] > point[1] + 0.01,
        ),
    );
  const top = corners
    .filter((point) => !isUnderOthers(point))
    .sort((a, b) => a[0] - b[0])
    .map(([x, y]) => placedBy(transform, [x, y, 0]));
  const [from, to] = [min[0], max[0]].map((x) => placedBy(transform, [x, min[1], 0]));
  return { kind, from: [from[0], from[1]], to: [to[0], to[1]], bottom: from[2], top };
}

export const rectangleAbout = ([width, height]: Xy): Vec2[] =>
  rectangleBetween([-width / 2, -height / 2], [width / 2, height / 2]);

/** An object faces its own +z, which is the front of our furniture too. */
export const scannedObject = (words: string, transform: Transform, [width, height, depth]: Vec3): ScannedObject => ({
  words: words.toLowerCase(),
  position: placedBy(transform, [0, -height / 2, 0]),
  size: [width, depth, height],
  rotation: headingDeg([transform[0], -transform[2]]),
});

export function checkScan(scan: Scan): Scan {
  const surfaces = scan.storeys.flatMap((storey) => storey.surfaces);
  if (!surfaces.some(({ kind }) => kind === 'wall'))
    throw new InputError(scan.file, 'the scan has no walls. Scan the room again, turning slowly to each of them.');
  const numbers = [
    ...surfaces.flatMap(({ from, to, bottom, top }) => [...from, ...to, bottom, ...top.flat()]),
    ...scan.storeys.flatMap(({ floors }) => floors.flat(2)),
    ...scan.storeys.flatMap(({ objects }) => objects.flatMap(({ position, size }) => [...position, ...size])),
  ];
  if (!numbers.every((value) => Math.abs(value) <= SCAN_LIMITS.extentM))
    throw new InputError(
      scan.file,
      `the scan is damaged: something in it lies beyond ${SCAN_LIMITS.extentM} m. Export it again.`,
    );
  return scan;
}
