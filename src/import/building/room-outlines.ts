import { type Area, differenceOf, intersectionOf, offsetOf, overlaps, unionOf } from '../../geometry/clipping.ts';
import { anticlockwise, containsPoint, interiorPoint, polygonArea } from '../../plan/polygon.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { outlinesOf, withoutSlivers } from '../outlines.ts';

/** A toilet is as small, but has a door. */
const LARGEST_SHAFT_M2 = 2;
/** A door placed by eye may stand this far back from its wall's face. */
const DOOR_REACH_M = 0.15;

/** For a walled space that the file has no room for. `openings` are the footprints of doors, windows and passages. */
export function isShaft(outline: Vec2[], openings: Vec2[][], rooms: Vec2[][]): boolean {
  if (polygonArea(outline) >= LARGEST_SHAFT_M2) return false;
  const reaches = (others: Vec2[][], reachM: number): boolean =>
    offsetOf([anticlockwise(outline)], reachM).some((around) =>
      others.some((other) => other !== outline && overlaps(around, other)),
    );
  return !reaches(openings, DOOR_REACH_M) && !reaches(rooms, 0.01);
}

/** A wider strip beside a room is a room itself. */
export const WIDEST_GAP_M = 0.5;
/** A narrower one is rounding. */
const NARROWEST_GAP_M = 0.01;

const bridged = (area: Area): Area => offsetOf(offsetOf(area, WIDEST_GAP_M / 2), -WIDEST_GAP_M / 2);

/** A room carried on to the walls and rooms that it stops short of; undefined if it meets them. Light would be lost in the gap. */
export function withGapsClosed(outline: Vec2[], neighbours: Vec2[][]): Vec2[] | undefined {
  const around = unionOf(neighbours.map(anticlockwise));
  const between = differenceOf(bridged(unionOf([outline, ...around])), unionOf([...bridged([outline]), ...around]));
  const gaps = withoutSlivers(intersectionOf(between, offsetOf([outline], WIDEST_GAP_M)), NARROWEST_GAP_M);
  if (!gaps.length) return undefined;
  const seamM = NARROWEST_GAP_M / 10;
  const grown = outlinesOf(offsetOf(offsetOf(unionOf([outline, ...gaps]), seamM), -seamM), seamM).find((part) =>
    containsPoint(part, interiorPoint(outline)),
  );
  return grown && polygonArea(grown) > polygonArea(outline) + 0.01 ? grown : undefined;
}

/** The largest part of a room that lies within its walls' finished faces. */
export const withinFaces = (outline: Vec2[], walls: Vec2[][]): Vec2[] =>
  outlinesOf(withoutSlivers(differenceOf([outline], walls), 2 * NARROWEST_GAP_M))
    .sort((a, b) => polygonArea(b) - polygonArea(a))
    .at(0) ?? outline;
