// Five real rooms that a Quest scanned, from the emulator's package. Their poses are read here without the app's code.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

export const SEM_FOLDER = dirname(createRequire(import.meta.url).resolve('@iwer/sem/package.json'));
export const CAPTURES = ['living_room', 'meeting_room', 'music_room', 'office_large', 'office_small'];

/** Without the mesh of the whole room, which is most of the file, unless it is wanted for a picture. */
export function readCapture(name: string, withMesh = false) {
  const capture = JSON.parse(readFileSync(join(SEM_FOLDER, 'captures', `${name}.json`), 'utf8'));
  return {
    ...capture,
    spatialEntities: capture.spatialEntities.filter((entity) => withMesh || !entity.triangleMesh_META),
  };
}

const times = ([x, y, z, w], [a, b, c, d]) => [
  w * a + x * d + y * c - z * b,
  w * b - x * c + y * d + z * a,
  w * c + x * b - y * a + z * d,
  w * d - x * a - y * b - z * c,
];
const rotated = ([x, y, z, w], point) => times(times([x, y, z, w], [...point, 0]), [-x, -y, -z, w]).slice(0, 3);
const partsOf = (thing, names) => [...names].map((name) => thing[name] ?? 0);
const named = (parts, names) => Object.fromEntries([...names].map((name, i) => [name, parts[i]]));
const zUp = ([x, y, z]) => [x, -z, y];

/** A turn about the vertical and then a shift, with z up. */
export interface Move {
  turnDeg: number;
  shift: number[];
}

export function moved({ turnDeg, shift }: Move, [x, y, z]: number[]) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((turnDeg * Math.PI) / 180));
  return [cos * x - sin * y + shift[0], sin * x + cos * y + shift[1], z + shift[2]];
}

/** The same room, as a headset that started elsewhere would report it. */
export function movedCapture(capture, move: Move) {
  const half = (move.turnDeg * Math.PI) / 360;
  const spatialEntities = capture.spatialEntities.map((entity) => {
    const { position, orientation } = entity.locatable_META;
    const [x, y, z] = moved(move, zUp(partsOf(position, 'xyz')));
    const turn = times([0, Math.sin(half), 0, Math.cos(half)], partsOf(orientation, 'xyzw'));
    return { ...entity, locatable_META: { position: { x, y: z, z: -y }, orientation: named(turn, 'xyzw') } };
  });
  return { ...capture, spatialEntities };
}

const LABELS = {
  WALL_FACE: 'wall',
  DOOR_FRAME: 'door',
  WINDOW_FRAME: 'window',
  WALL_ART: 'wall art',
  STORAGE: 'shelf',
};

/** What a session would hand over, with z up. `middle` is a plane's line at half height. */
export function sensedIn(capture, eye = [0, 0, 1.6]) {
  const [planes, boxes] = [[], []];
  for (const {
    semanticLabel_META: name,
    locatable_META: pose,
    bounded2D_META: flat,
    bounded3D_META: box,
  } of capture.spatialEntities) {
    const label = LABELS[name] ?? name.toLowerCase();
    const way = (direction) => zUp(rotated(partsOf(pose.orientation, 'xyzw'), direction));
    const place = (point) => way(point).map((part, i) => part + zUp(partsOf(pose.position, 'xyz'))[i]);
    if (flat) {
      const at = ([u, v]) => place([flat.offset.x + u * flat.extent.width, 0, flat.offset.y + v * flat.extent.height]);
      const corners = [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ].map(at);
      planes.push({ label, corners, normal: way([0, 1, 0]), middle: [at([0, 0.5]), at([1, 0.5])] });
    } else if (box) {
      const sizes = partsOf(box.extent, ['width', 'height', 'depth']);
      const points = Array.from({ length: 8 }, (_, bits) =>
        place(partsOf(box.offset, 'xyz').map((start, i) => start + ((bits >> i) & 1) * sizes[i])),
      );
      const [x, y] = way([1, 0, 0]);
      boxes.push({ label, points, headingDeg: (Math.atan2(y, x) * 180) / Math.PI });
    }
  }
  return { planes, boxes, eye };
}

export const wallLinesIn = (capture) =>
  sensedIn(capture).planes.flatMap(({ label, middle }) => (label === 'wall' ? [middle] : []));

/** A scan's plan keeps its origin, and is turned so that its longest wall runs along an axis. This is that move. */
export function planFromCapture(capture): Move {
  const lengthOf = ([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]);
  const [[a, b]] = wallLinesIn(capture).sort((first, second) => lengthOf(second) - lengthOf(first));
  const degrees = (Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI;
  const floor = sensedIn(capture).planes.find(({ label }) => label === 'floor');
  return { turnDeg: 90 * Math.round(degrees / 90) - degrees, shift: [0, 0, -floor.middle[0][2]] };
}

const gapToLine = ([x, y], [a, b]) => {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const share = Math.min(1, Math.max(0, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy)));
  return Math.hypot(x - a[0] - share * dx, y - a[1] - share * dy);
};

/** The furthest that a capture's walls lie from a room's outline, or the outline from them. The last 5 cm of each are left out, where planes overrun their corners. */
export function worstWallGapM(capture, outline: number[][]) {
  const scanned = wallLinesIn(capture).map((ends) => ends.map((end) => moved(planFromCapture(capture), end)));
  const drawn = outline.map((corner, i) => [corner, outline[(i + 1) % outline.length]]);
  const gaps = (lines, others) =>
    lines.flatMap(([a, b]) => {
      const end = Math.min(0.5, 0.05 / Math.hypot(b[0] - a[0], b[1] - a[1]));
      return [end, 0.5, 1 - end].map((share) =>
        Math.min(
          ...others.map((other) =>
            gapToLine(
              [0, 1].map((i) => a[i] + share * (b[i] - a[i])),
              other,
            ),
          ),
        ),
      );
    });
  return Math.max(...gaps(scanned, drawn), ...gaps(drawn, scanned));
}

/** A room as a headset would scan it: an anticlockwise outline, and openings as a label, two ends, a bottom and a top. */
export function planesOfRoom(
  outline,
  { move = { turnDeg: 0, shift: [0, 0, 0] }, height = 2.5, openings = [], outward = true } = {},
) {
  const upright = ([label, a, b, bottom, top]) => {
    const scale = (outward ? 1 : -1) / Math.hypot(b[0] - a[0], b[1] - a[1]);
    return {
      label,
      corners: [
        [...a, bottom],
        [...b, bottom],
        [...b, top],
        [...a, top],
      ],
      normal: [(b[1] - a[1]) * scale, (a[0] - b[0]) * scale, 0],
    };
  };
  const level = (label, z) => ({ label, corners: outline.map((corner) => [...corner, z]), normal: [0, 0, 1] });
  return [
    ...outline.map((corner, i) => upright(['wall', corner, outline[(i + 1) % outline.length], 0, height])),
    ...openings.map(upright),
    level('floor', 0),
    level('ceiling', height),
  ].map(({ label, corners, normal }) => ({
    label,
    corners: corners.map((corner) => moved(move, corner)),
    normal: moved({ ...move, shift: [0, 0, 0] }, normal),
  }));
}
