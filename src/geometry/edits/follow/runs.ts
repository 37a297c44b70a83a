import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { groupBy, leastBy } from '../../../plan/group.ts';
import { indexByPlace } from '../../../plan/near.ts';
import type { Furniture, FurnitureKind } from '../../../plan/records/furniture.ts';
import {
  along2,
  atHeight,
  dot2,
  headingDeg,
  left2,
  radians,
  rotate2,
  scale2,
  sub2,
  type Vec2,
  type Vec3,
} from '../../../plan/vector.ts';
import { CONTACT_M } from '../../solids.ts';
import { type Block, topOfBlock } from './carriers.ts';
import { type Motion, moved, type StoreyChange, turned } from './storey-change.ts';
import {
  AGAINST_M,
  backOf,
  type Extent,
  type Face,
  slid,
  slideBetween,
  slideTowards,
  spanAlong,
  stopAhead,
  movingFacesOf,
} from './wall-contacts.ts';

/** Built to measure, so that a run from wall to wall can take up a change in its length. */
const MADE_TO_FIT: FurnitureKind[] = ['base-unit', 'wall-unit', 'wardrobe', 'shelves', 'box'];
const LEAST_WIDTH_M = 0.2;
/** A filler strip closes this much between a cabinet and its neighbour or a wall. */
const FILLER_M = 0.03;

export const isMadeToFit = ({ kind }: Furniture): boolean => MADE_TO_FIT.includes(kind);

/** A piece with its back to a wall. */
interface Backed {
  piece: Furniture;
  extent: Extent;
  back: Face;
  /** Along the wall. */
  way: Vec2;
  span: Vec2;
  motion: Motion;
}

function backed(piece: Furniture, faces: Face[]): Backed | undefined {
  const extent = { points: furnitureOutline(piece), bottom: piece.position[2], top: topOfBlock(piece) };
  // A plain box has no front, and shows its broad side.
  const isTurned = piece.kind === 'box' && piece.size[1] > piece.size[0];
  const front = rotate2(isTurned ? [1, 0] : [0, -1], piece.rotation);
  const behind = (facing: Vec2): Face[] =>
    [backOf(faces, extent, facing) ?? []].flat().filter(({ normal }) => dot2(normal, facing) > Math.SQRT1_2);
  const back = behind(front).at(0) ?? behind(scale2(front, -1)).at(0) ?? backOf(faces, extent);
  if (!back) return undefined;
  const way = left2(back.normal);
  return { piece, extent, back, way, span: spanAlong(extent.points, way), motion: back.motionAt(piece.position) };
}

function standSideBySide(a: Backed, b: Backed): boolean {
  const gapM = Math.max(a.span[0] - b.span[1], b.span[0] - a.span[1]);
  const isOnOneWall =
    dot2(a.way, b.way) > 0.999 && Math.abs(dot2(sub2(a.back.from, b.back.from), a.back.normal)) < FILLER_M;
  const sharedM = Math.min(a.extent.top, b.extent.top) - Math.max(a.extent.bottom, b.extent.bottom);
  return isOnOneWall && Math.abs(gapM) <= FILLER_M && sharedM > CONTACT_M;
}

const runsOf = (pieces: Backed[]): Backed[][] =>
  pieces.reduce((runs: Backed[][], piece) => {
    const joined = runs.filter((run) => run.some((other) => standSideBySide(piece, other)));
    return [...runs.filter((run) => !joined.includes(run)), [...joined.flat(), piece]];
  }, []);

/** In an L-shaped kitchen, one run ends at the front of the other. */
function frontOf({ piece, extent, back, way, span, motion }: Backed): Face {
  const frontM = spanAlong(extent.points, back.normal)[1];
  const [from, to] = span.map((alongM) => along2(scale2(back.normal, frontM), way, alongM));
  return {
    id: piece.id,
    from,
    to,
    normal: back.normal,
    bottom: extent.bottom + CONTACT_M,
    top: extent.top - CONTACT_M,
    motionAt: () => motion,
  };
}

/** A piece whose two ends slide along its wall, each by its own distance. */
function placed({ piece, way, motion }: Backed, behindM: number, aheadM: number): Block {
  const axis = Math.abs(dot2(way, rotate2([1, 0], piece.rotation))) > Math.SQRT1_2 ? 0 : 1;
  const middle = moved(slid(motion, way, (behindM + aheadM) / 2), piece.position);
  return {
    position: atHeight(middle, piece.position[2]),
    size: piece.size.with(axis, piece.size[axis] + aheadM - behindM) as Vec3,
    rotation: turned(piece.rotation, motion.turnDeg),
  };
}

const widthOf = ({ span }: Backed): number => span[1] - span[0];

/** Where the run is parted to take up `growthM`: within pieces that are all made to fit, and as wide as can be. */
function partingOf(run: Backed[], growthM: number): number | undefined {
  const canGrow = (member: Backed): boolean =>
    isMadeToFit(member.piece) &&
    widthOf(member) + growthM >= LEAST_WIDTH_M &&
    Math.abs(Math.sin(2 * radians(member.piece.rotation - headingDeg(member.way)))) < 0.01;
  return run
    .toSorted((a, b) => widthOf(b) - widthOf(a))
    .map(({ span }) => (span[0] + span[1]) / 2)
    .find((atM) => run.every((member) => atM <= member.span[0] || atM >= member.span[1] || canGrow(member)));
}

function followedRun(run: Backed[], facesAround: (member: Backed) => Face[]): [Furniture, Block][] {
  const [behind, ahead] = [-1, 1].map((sign) => {
    const stops = run.flatMap(
      (member) => stopAhead(facesAround(member), member.extent, member.motion, scale2(member.way, sign)) ?? [],
    );
    return stops.length ? leastBy(stops, ({ gapM }) => gapM) : undefined;
  });
  if (behind && ahead) {
    const [backM, forthM] = [-slideTowards(behind, 0), slideTowards(ahead, 0)];
    const isBuiltIn = Math.max(behind.gapM, ahead.gapM) <= FILLER_M;
    const isSqueezed = behind.newGapM + ahead.newGapM < Math.min(0, behind.gapM + ahead.gapM) - 1e-6;
    const ends = isBuiltIn ? [backM, forthM] : [-behind.newGapM, ahead.newGapM];
    const partM = isBuiltIn || isSqueezed ? partingOf(run, ends[1] - ends[0]) : undefined;
    if (partM !== undefined)
      return run.map((member) => [
        member.piece,
        placed(member, ends[Number(member.span[0] >= partM)], ends[Number(member.span[1] > partM)]),
      ]);
  }
  const slideM = slideBetween(behind, ahead, 0);
  return run.map((member) => [member.piece, placed(member, slideM, slideM)]);
}

/** Where pieces go that stand against walls. Those side by side go as one run, which a wall at either end slides or stretches. */
export function piecesAgainstWalls(change: StoreyChange, pieces: Furniture[]): [Furniture, Block][] {
  const facesNear = movingFacesOf(change);
  const members = pieces.flatMap((piece) => backed(piece, facesNear(furnitureOutline(piece))) ?? []);
  const membersNear = indexByPlace(members, ({ extent }) => extent.points);
  const facesAround = ({ extent }: Backed): Face[] => [
    ...facesNear(extent.points),
    ...membersNear(extent.points, AGAINST_M).map(frontOf),
  ];
  return [...groupBy(members, ({ way }) => Math.round(headingDeg(way) + 360) % 360).values()]
    .flatMap(runsOf)
    .flatMap((run) => followedRun(run, facesAround));
}
