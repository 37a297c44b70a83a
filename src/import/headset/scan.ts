import { turned } from '../../geometry/alignment/fit.ts';
import {
  isUprightPlane,
  liesIn,
  realFace,
  type RealFace,
  type RealRoom,
  realRoomOf,
  type SensedPlane,
} from '../../geometry/alignment/real-room.ts';
import { boundsOf } from '../../geometry/bounds.ts';
import { leastBy } from '../../plan/group.ts';
import { distanceToSegment, lineCrossing, longestEdge } from '../../plan/polygon.ts';
import { counted } from '../../plan/text.ts';
import { formatLength } from '../../plan/units.ts';
import { add2, along2, atHeight, dot2, headingDeg, lerp2, rotate2, sub2, sub3, type Vec3 } from '../../plan/vector.ts';
import type { StatedImport } from '../building/findings.ts';
import { SURE } from '../recognise/evidence.ts';
import type { Doubt } from '../recognise/found.ts';
import { USUAL_THICKNESS_M } from '../recognise/lone-faces.ts';
import { middleOf } from '../recognise/segments.ts';
import { evidenceOfScan, signsOf } from '../roomplan/evidence.ts';
import { importScan } from '../roomplan/home.ts';
import {
  checkScan,
  placedBy,
  type ScannedObject,
  type ScannedStorey,
  type ScannedSurface,
  type Transform,
} from '../roomplan/scan.ts';

/** A piece of furniture as a headset reports it, in the device's own space with z up. */
export interface SensedBox {
  /** WebXR's semantic label, in lower case. */
  label: string;
  points: Vec3[];
  /** Of its own level axes. */
  headingDeg: number;
}

export interface SensedRoom {
  planes: SensedPlane[];
  boxes: SensedBox[];
  /** Where the wearer's eyes were. */
  eye: Vec3;
}

export const SCAN_NAME = 'Room scan';
/** A Quest's corners meet to about this. What is square within it is made so. */
const TOLERANCE_M = 0.008;
const PICTURE_DEPTH_M = 0.03;
/** A thing's underside or top may lie this far past the floor or the ceiling. */
const SLACK_M = 0.3;

/** A headset's labels, in the words of a phone's scan. */
const WORDS = new Map([
  ['table', 'table'],
  ['desk', 'table'],
  ['couch', 'sofa'],
  ['bed', 'bed'],
  ['shelf', 'storage shelf'],
  ['storage', 'storage shelf'],
  ['screen', 'television'],
  ['plant', 'plant'],
  ['wall art', 'picture'],
  ['other', 'other'],
]);

/** No label says which way a piece faces, so its back is the long side nearer to a wall. A bed's is a short side. */
function objectOf({ label, points, headingDeg: turnDeg }: SensedBox, walls: RealFace[]): ScannedObject {
  const { min, max } = boundsOf(points.flatMap((point) => turned(point, -turnDeg)));
  const position = atHeight(rotate2(lerp2(min, max, 0.5), turnDeg), min[2]);
  const [x, y, heightM] = sub3(max, min);
  const [widthM, depthM, rotation] = x > y === (label === 'bed') ? [y, x, turnDeg + 90] : [x, y, turnDeg];
  const gapBehind = (angleDeg: number): number => {
    const back = add2(position, rotate2([0, depthM / 2], angleDeg));
    return Math.min(...walls.map(({ from, to }) => distanceToSegment(from, to, back)));
  };
  return {
    words: WORDS.get(label) ?? label,
    position,
    size: [widthM, depthM, heightM],
    rotation: leastBy([rotation, rotation + 180], gapBehind),
  };
}

/** Pictures come only as planes. So do a table, a couch and a bed on a headset that gives no boxes: as their tops. */
function boxesOfPlanes({ planes, boxes }: SensedRoom, { walls, floorM }: RealRoom): SensedBox[] {
  return planes.flatMap((plane) => {
    const { label, corners } = plane;
    if (!WORDS.has(label) || corners.length < 3) return [];
    if (isUprightPlane(plane)) {
      const wall = label === 'wall art' && walls.find((each) => liesIn(each, realFace(plane)));
      if (!wall) return [];
      const onWall = (point: Vec3, outM: number): Vec3 =>
        atHeight(along2(point, wall.normal, outM + dot2(sub2(wall.from, point), wall.normal)), point[2]);
      const points = corners.flatMap((corner) => [onWall(corner, 0), onWall(corner, PICTURE_DEPTH_M)]);
      return { label, points, headingDeg: headingDeg(wall.normal) };
    }
    if (boxes.some((box) => box.label === label)) return [];
    const [from, to] = longestEdge(corners.map(([x, y]) => [x, y]));
    return { label, points: [...corners, atHeight(corners[0], floorM)], headingDeg: headingDeg(sub2(to, from)) };
  });
}

const surfaceOf = (kind: ScannedSurface['kind'], { from, to, bottom, top }: RealFace): ScannedSurface => ({
  kind,
  from: to,
  to: from,
  bottom,
  top: [atHeight(to, top), atHeight(from, top)],
});

/** Each plane is one room's own face, so two rooms that were scanned side by side give their partition's thickness. */
function evidenceOfFaces({ surfaces }: ScannedStorey): ReturnType<typeof evidenceOfScan> {
  const faces = surfaces.flatMap(({ kind, from, to }) =>
    kind === 'wall' ? { from, to, backed: true, confidence: SURE } : [],
  );
  const doubts = surfaces.flatMap((surface): Doubt | [] =>
    surface.kind === 'passage'
      ? {
          kind: 'opening',
          at: middleOf(surface),
          text: 'The scan ends here with no wall. The room was closed with a passage.',
        }
      : [],
  );
  return { evidence: { toleranceM: TOLERANCE_M, faces, signs: signsOf(surfaces) }, doubts };
}

/** The walls, openings and furniture of the storey that the wearer is on, with what lies in no room left out. */
export function contentsOfScan(sensed: SensedRoom): { storey: ScannedStorey; lamps: number; strays: number } {
  const real = realRoomOf(sensed.planes, sensed.eye);
  const sides = [...real.walls, ...real.openings.filter(({ kind }) => kind === 'passage')];
  const held = real.openings.filter((opening) => sides.some((wall) => liesIn(wall, opening)));
  const topM = Math.max(...sides.map(({ top }) => top));
  // A ray out of a room crosses an odd number of faces.
  const isIndoors = ({ position, size }: ScannedObject): boolean =>
    position[2] > real.floorM - SLACK_M &&
    position[2] + size[2] < topM + SLACK_M &&
    sides.filter(({ from, to }) => {
      const [run, share] = lineCrossing(position, add2(position, [1, 0.37]), from, to) ?? [-1, 0];
      return run > 0 && share >= 0 && share < 1;
    }).length %
      2 ===
      1;
  const boxes = [...sensed.boxes, ...boxesOfPlanes(sensed, real)].filter(({ points }) =>
    points.flat().every(Number.isFinite),
  );
  const pieces = boxes.filter(({ label }) => WORDS.has(label)).map((box) => objectOf(box, real.walls));
  const objects = pieces.filter(isIndoors);
  return {
    storey: {
      surfaces: [...sides.map((face) => surfaceOf('wall', face)), ...held.map((face) => surfaceOf(face.kind, face))],
      objects,
      floors: [],
      sections: [],
    },
    lamps: boxes.filter(({ label }) => label === 'lamp').length,
    strays: real.openings.length - held.length + pieces.length - objects.length,
  };
}

/** A headset's room scan as a home for the review. */
export function importHeadsetScan(sensed: SensedRoom): StatedImport {
  const { storey, lamps, strays } = contentsOfScan(sensed);
  const scan = checkScan({ file: SCAN_NAME, storeys: [storey] });
  const notes = [
    `The lengths are a headset's, and can be several centimetres out: check them with a tape. A wall that was scanned from one side is ${formatLength(USUAL_THICKNESS_M, 'metric')} thick, and ceilings are level.`,
    ...(storey.objects.length
      ? ['The scan does not say which way furniture faces, so each piece has its back to the nearer wall.']
      : []),
    ...(lamps ? [`Left out ${counted(lamps, 'lamp')}: a scan shows nothing of a lamp's light.`] : []),
    ...(strays
      ? [`Left out ${counted(strays, 'door, window or piece', 'doors, windows or pieces')} outside the scanned rooms.`]
      : []),
  ];
  return importScan(scan, undefined, { evidenceOf: evidenceOfFaces, notes });
}

/** A mesh's vertices at its pose. Devices differ in which of its own axes is upright. */
export function sensedBox(label: string, pose: Transform, vertices: ArrayLike<number>): SensedBox {
  const { min, max } = boundsOf(vertices);
  const corners = [min, max].flatMap(([x]) =>
    [min, max].flatMap(([, y]) => [min, max].map(([, , z]): Vec3 => [x, y, z])),
  );
  const level = leastBy([0, 4, 8], (column) => Math.abs(pose[column + 1]));
  return {
    label,
    points: corners.map((corner) => placedBy(pose, corner)),
    headingDeg: headingDeg([pose[level], -pose[level + 2]]),
  };
}
