import { boundsOf } from '../../geometry/make-surface.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, distanceToSegment, edgesOf, polygonArea, polygonBounds } from '../../plan/polygon.ts';
import { distance2, headingDeg, lerp2, rotate2, sub2, type Vec2 } from '../../plan/vector.ts';
import {
  areaAroundLines,
  differenceOf,
  intersectionOf,
  offsetOf,
  simplified,
  unionOf,
  type Area,
} from '../../geometry/clipping.ts';
import { outlinesOf, partsOf, squareMetres, withoutHoles } from '../outlines.ts';
import { isPlausible } from './frame.ts';
import { DepthMap } from './raster.ts';
import { levelOutlines, sectionAt } from './sections.ts';
import { facetsOf, type Facets, type Soup } from './soup.ts';

export const CLOSING_PARTS = ['ceiling', 'floor', 'walls'] as const;
export type ClosingPart = (typeof CLOSING_PARTS)[number];

/** The floor plan of a storey whose floor is at z = 0. */
export interface Layout {
  /** Of the whole home. */
  footprint: Vec2[][];
  rooms: { outline: Vec2[]; height: number }[];
  /** Stretches of the footprint's outline with no wall, the home on their left. */
  openSides: [Vec2, Vec2][];
  missing: ClosingPart[];
}

/** The lengths below are for a storey this high, and scale with one that is not of a home's size. */
const USUAL_STOREY_M = 2.6;
/** Above doors and most furniture, and below most cornices. */
const SECTION_BELOW_CEILING_M = 0.15;
const LOW_SECTION_M = 1.51;
const CRACK_M = 0.03;
const WIDEST_GAP_M = 1.4;
const WIDEST_DOOR_M = 1.15;
const NARROWEST_ROOM_M = 0.66;
const THICKEST_WALL_M = 0.45;
const MAP_PIXELS = 200;
const MAX_ROOMS = 200;

/** The rectangle around paths, turned to their longest leg. */
function rectangleAround(paths: Vec2[][]): Area {
  const legs = paths.flatMap((path) => edgesOf(path).slice(0, -1));
  const [from, to] = legs.reduce((best, leg) => (distance2(...leg) > distance2(...best) ? leg : best));
  const heading = headingDeg(sub2(to, from));
  const { min, max } = polygonBounds(paths.flat().map((point) => rotate2(point, -heading)));
  const corners: Vec2[] = [min, [max[0], min[1]], max, [min[0], max[1]]];
  return unionOf([corners.map((corner) => rotate2(corner, heading))]);
}

/** What the walls enclose, with the floor between them; failing both, the rectangle around whatever there is. */
function footprintOf(soup: Soup, facets: Facets, section: Vec2[][], walls: Area, scale: number): Area {
  // Boards and tiles are often modelled one by one, with joints between them.
  const boards = unionOf(levelOutlines(soup, facets, -0.06 * scale, 0.06 * scale));
  const floor = offsetOf(withoutHoles(offsetOf(boards, CRACK_M * scale)), -CRACK_M * scale);
  const { min, max } = boundsOf(soup.corners);
  const whole = unionOf([[min, [max[0], min[1]], max, [min[0], max[1]]]]);
  const aroundWalls = section.length ? rectangleAround(section) : [];
  const reach = squareMetres(aroundWalls) > 2 * scale ** 2 ? aroundWalls : whole;
  const bridge = (WIDEST_GAP_M / 2) * scale;
  const enclosed = offsetOf(withoutHoles(offsetOf(walls, bridge)), -bridge - CRACK_M * scale);
  const found = withoutHoles(unionOf([...enclosed, ...intersectionOf(floor, reach)]));
  return squareMetres(found) > 0.35 * squareMetres(reach) ? found : reach;
}

const isRoomSized = (part: Area, scale: number): boolean =>
  offsetOf(part, (CRACK_M - NARROWEST_ROOM_M / 2) * scale).length > 0;

/** Parts a space at doorways that are open up to the ceiling. A nook that leads to one room stays with it. */
function partAtDoorways(space: Area, scale: number): Area[] {
  const neck = (WIDEST_DOOR_M / 2 - CRACK_M) * scale;
  // Posts and mouldings at a doorway would give the rooms ragged borders.
  const cores = withoutHoles(offsetOf(simplified(space, 0.12 * scale), -neck));
  if (cores.length < 2) return [space];
  const rooms: Area[] = [];
  let rest = space;
  for (const core of cores) {
    const room = intersectionOf(offsetOf([core], neck + 0.12 * scale), rest);
    rooms.push(room);
    rest = differenceOf(rest, offsetOf(room, 2 * CRACK_M * scale));
  }
  const corridors = withoutHoles(rest).filter(
    (part) => isRoomSized([part], scale) && squareMetres([part]) > scale ** 2,
  );
  for (const part of withoutHoles(rest).filter((each) => !corridors.includes(each))) {
    const nook = intersectionOf(offsetOf([part], 2.1 * CRACK_M * scale), space);
    const reached = rooms.filter((room) => intersectionOf(room, nook).length);
    if (reached.length === 1) rooms[rooms.indexOf(reached[0])] = unionOf([...reached[0], ...nook]);
  }
  return [...rooms, ...corridors.map((part) => [part])];
}

function roomOutlines(footprint: Area, walls: Area, scale: number): Vec2[][] {
  const free = partsOf(differenceOf(offsetOf(footprint, -CRACK_M * scale), walls));
  const outlines = free
    .filter((part) => isRoomSized(part, scale))
    .flatMap((part) => partAtDoorways(withoutHoles(part), scale))
    .flatMap((room) => outlinesOf(offsetOf(room, CRACK_M * scale)))
    .sort((a, b) => polygonArea(b) - polygonArea(a))
    .slice(0, MAX_ROOMS);
  // A place belongs to the first room that holds it, so a room that another surrounds must come first.
  const surrounded = (outline: Vec2[]): boolean =>
    outlines.some((other) => other !== outline && outline.every((corner) => containsPoint(other, corner)));
  return outlines.length
    ? outlines.toSorted((a, b) => Number(surrounded(b)) - Number(surrounded(a)))
    : outlinesOf(footprint);
}

function openSidesOf(footprint: Vec2[][], wallPaths: Vec2[][], scale: number): [Vec2, Vec2][] {
  const legsNear = indexByPlace(
    wallPaths.flatMap((path) => edgesOf(path).slice(0, -1)),
    (leg) => leg,
  );
  const reach = THICKEST_WALL_M * scale;
  const isOpen = (point: Vec2): boolean =>
    !legsNear([point], reach).some((leg) => distanceToSegment(...leg, point) < reach);
  return footprint.flatMap(edgesOf).flatMap(([from, to]) => {
    const steps = Math.min(500, Math.ceil(distance2(from, to) / (0.1 * scale)));
    const beyond = (reach + 0.1 * scale) / distance2(from, to);
    const runs: Vec2[] = [];
    for (let step = 0; step < steps; step++) {
      const share = (step + 0.5) / steps;
      if (!isOpen(lerp2(from, to, share))) continue;
      const last = runs.at(-1);
      if (last && share - beyond <= last[1]) last[1] = Math.min(1, share + beyond);
      else runs.push([Math.max(0, share - beyond), Math.min(1, share + beyond)]);
    }
    return runs.map(([start, end]): [Vec2, Vec2] => [lerp2(from, to, start), lerp2(from, to, end)]);
  });
}

/** For each room, the height of the lowest surface above `aboveM` at a grid of places; Infinity where there is none. */
function heightsOver(soup: Soup, rooms: Vec2[][], aboveM: number): number[][] {
  const { min, max } = polygonBounds(rooms.flat());
  const [stepX, stepY] = [(max[0] - min[0]) / MAP_PIXELS, (max[1] - min[1]) / MAP_PIXELS];
  const map = new DepthMap(MAP_PIXELS, MAP_PIXELS);
  const pixels = new Float64Array(9);
  const { corners } = soup;
  for (let at = 0; at < corners.length; at += 9) {
    if (Math.max(corners[at + 2], corners[at + 5], corners[at + 8]) < aboveM) continue;
    for (let k = 0; k < 9; k += 3) {
      pixels[k] = (corners[at + k] - min[0]) / stepX;
      pixels[k + 1] = (corners[at + k + 1] - min[1]) / stepY;
      pixels[k + 2] = -corners[at + k + 2];
    }
    map.draw(pixels, at / 9);
  }
  const heights = rooms.map((): number[] => []);
  const roomsNear = indexByPlace([...rooms.keys()], (room) => rooms[room]);
  map.depth.forEach((depth, pixel) => {
    const place: Vec2 = [
      min[0] + ((pixel % MAP_PIXELS) + 0.5) * stepX,
      min[1] + (Math.floor(pixel / MAP_PIXELS) + 0.5) * stepY,
    ];
    const room = roomsNear([place], 0).find((each) => containsPoint(rooms[each], place));
    if (room !== undefined) heights[room].push(-depth);
  });
  return heights;
}

const shareOf = (heights: number[][], counts: (height: number) => boolean): number =>
  heights.flat().filter(counts).length / Math.max(1, heights.flat().length);

/** Below this nothing is a ceiling. */
export const headroomM = (storeyM: number): number => Math.min(1.9, 0.7 * storeyM);

/** Finds the rooms from a level cut just under the ceiling, where walls run unbroken over their doors. */
export function layoutOf(soup: Soup, storeyM: number): Layout {
  const scale = isPlausible('home', storeyM) ? 1 : storeyM / USUAL_STOREY_M;
  const facets = facetsOf(soup);
  const section = sectionAt(soup, facets, storeyM - SECTION_BELOW_CEILING_M * scale);
  const walls = simplified(areaAroundLines(section, CRACK_M * scale), 0.0005);
  // Under a sloping ceiling the walls are low, and do not show in the upper cut.
  const bothCuts = [...section, ...sectionAt(soup, facets, LOW_SECTION_M * scale)];
  const area = footprintOf(soup, facets, bothCuts, walls, scale);
  const footprint = outlinesOf(area);
  const outlines = roomOutlines(area, walls, scale);
  if (!outlines.length) return { footprint, rooms: [], openSides: [], missing: [] };

  const ceilings = heightsOver(soup, outlines, headroomM(storeyM));
  const roofless = shareOf(ceilings, Number.isFinite) < 0.9;
  const openSides = openSidesOf(footprint, roofless ? section : bothCuts, scale);
  const lacks = {
    ceiling: roofless,
    floor: shareOf(heightsOver(soup, outlines, -0.3 * scale), (height) => height < 0.3 * scale) < 0.9,
    walls: openSides.length > 0,
  };
  const rooms = outlines.map((outline, i) => {
    const median = ceilings[i].sort((a, b) => a - b)[Math.floor(ceilings[i].length / 2)];
    return { outline, height: Math.round((Number.isFinite(median) ? median : storeyM) * 1000) / 1000 };
  });
  return { footprint, rooms, openSides, missing: CLOSING_PARTS.filter((part) => lacks[part]) };
}
