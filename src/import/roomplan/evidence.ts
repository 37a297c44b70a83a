import { areaAroundLines, enclosedBy, offsetOf } from '../../geometry/clipping.ts';
import { leastBy } from '../../plan/group.ts';
import { anticlockwise, distanceToSegment, polygonArea } from '../../plan/polygon.ts';
import { formatLength, roundToMm } from '../../plan/units.ts';
import { distance2, type Vec2 } from '../../plan/vector.ts';
import { type Evidence, type Segment, type Sign, type StatedWall, SURE } from '../recognise/evidence.ts';
import type { Doubt } from '../recognise/found.ts';
import { USUAL_THICKNESS_M } from '../recognise/lone-faces.ts';
import { spaceFinder } from '../recognise/masonry.ts';
import { endsOf, lengthOf, middleOf, pointBeside } from '../recognise/segments.ts';
import type { ScannedStorey, ScannedSurface } from './scan.ts';

/** RoomPlan's walls are straight, and its corners meet, to about this. */
const TOLERANCE_M = 0.01;
/** Walls that stop this short of each other still close a room, when it is asked which side of a wall is indoors. */
const CLOSES_M = 0.05;
/** The mesh export's floor runs on under the walls, this far at most. */
const FLOOR_BEYOND_M = 0.2;
/** Where a scan stops in a room's mouth, the mouth is no wider than this. Of the narrowest, this many are tried. */
const MOUTHS = { widestM: 2.5, tried: 40 };
const MOUTH_HEIGHT_M = 2.1;
export const LETS_DAYLIGHT_IN =
  'It lets daylight in, as if it led outdoors. If it leads to another room, make it a door.';

export const wallsOf = ({ surfaces }: ScannedStorey): ScannedSurface[] =>
  surfaces.filter((surface) => surface.kind === 'wall' && lengthOf(surface) > CLOSES_M);

const spacesWithin = (walls: Segment[]): Vec2[][] =>
  enclosedBy(walls.flatMap(({ from, to }) => areaAroundLines([[from, to]], CLOSES_M)));

/** Of the narrow gaps between walls' ends that would close a space around a point, the one that closes most. */
function mouthAround(point: Vec2, walls: Segment[]): Segment | undefined {
  const ends = walls
    .flatMap(endsOf)
    .sort((a, b) => distance2(a, point) - distance2(b, point))
    .slice(0, MOUTHS.tried);
  const closing = ends
    .flatMap((from, i) => ends.slice(i + 1).map((to) => ({ from, to })))
    .filter(
      (gap) =>
        lengthOf(gap) > 4 * CLOSES_M &&
        lengthOf(gap) < MOUTHS.widestM &&
        walls.every(({ from, to }) => distanceToSegment(from, to, middleOf(gap)) > 4 * CLOSES_M),
    )
    .sort((a, b) => lengthOf(a) - lengthOf(b))
    .slice(0, MOUTHS.tried)
    .flatMap((gap) => {
      const space = spaceFinder(spacesWithin([...walls, gap]))(point);
      return space ? { gap, areaM2: polygonArea(space) } : [];
    });
  return closing.length ? leastBy(closing, ({ gap, areaM2 }) => lengthOf(gap) ** 2 - areaM2).gap : undefined;
}

export const signsOf = (surfaces: ScannedSurface[]): Sign[] =>
  surfaces.flatMap(({ kind, from, to, bottom, top }) => {
    const sill = kind === 'window' || bottom > 0.2 ? roundToMm(Math.max(0, bottom)) : 0;
    const height = roundToMm(Math.max(...top.map(([, , z]) => z)) - sill);
    return kind === 'wall' || !(height > 0) ? [] : { kind, from, to, sill, height, confidence: 1 };
  });

/** A plane with a room on one side is that room's face. One with rooms on both stands for a whole partition. */
export function evidenceOfScan(storey: ScannedStorey): { evidence: Evidence; doubts: Doubt[] } {
  const scanned = wallsOf(storey);
  const floors = storey.floors.filter(({ length }) => length > 4).map(anticlockwise);
  const onFloor = spaceFinder(offsetOf(floors, -FLOOR_BEYOND_M));
  const mouths: Segment[] = [];
  for (const { at } of storey.sections.slice(0, MOUTHS.tried)) {
    const walls = [...scanned, ...mouths];
    const mouth = onFloor(at) || spaceFinder(spacesWithin(walls))(at) ? undefined : mouthAround(at, walls);
    if (mouth) mouths.push(mouth);
  }
  const walledIn = spaceFinder(spacesWithin([...scanned, ...mouths]));
  const walls = [...scanned, ...mouths].map((wall): StatedWall => {
    const [left, right] = [1, -1].map((side) =>
      [0.25, 0.5, 0.75].some((share) => {
        const beside = (outM: number): Vec2 => pointBeside(wall, share * lengthOf(wall), side * outM);
        return walledIn(beside(3 * CLOSES_M)) || onFloor(beside(2 * FLOOR_BEYOND_M));
      }),
    );
    const outM = ((Number(right) - Number(left)) * USUAL_THICKNESS_M) / 2;
    return {
      from: pointBeside(wall, 0, outM),
      to: pointBeside(wall, lengthOf(wall), outM),
      thickness: USUAL_THICKNESS_M,
      confidence: SURE,
    };
  });

  const ways = mouths.map((mouth) => ({
    ...mouth,
    kind: 'passage' as const,
    sill: 0,
    height: MOUTH_HEIGHT_M,
    confidence: 1,
  }));
  return {
    evidence: { toleranceM: TOLERANCE_M, footprint: floors, walls, signs: [...signsOf(storey.surfaces), ...ways] },
    doubts: mouths.map((mouth) => ({
      kind: 'opening',
      at: middleOf(mouth),
      text: `The scan stops at a gap of ${formatLength(lengthOf(mouth), 'metric')}. The room was ended there, with a passage. ${LETS_DAYLIGHT_IN}`,
    })),
  };
}
