import { type Area, unionOf } from '../../geometry/clipping.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { anticlockwise, longestEdge, polygonArea, rectangleBetween, signedArea } from '../../plan/polygon.ts';
import type { StatedSite } from '../../plan/records/site.ts';
import {
  add2,
  along2,
  dot2,
  headingDeg,
  left2,
  lerp2,
  rotate2,
  scale2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';
import type { Triangle } from '../meshes/soup.ts';
import { outlinesOf } from '../outlines.ts';

// What Luxwalk takes from an IFC file, as plain data in metres with z up.

export type ElementKind =
  | 'wall'
  | 'curtain-wall'
  | 'opening'
  | 'door'
  | 'window'
  | 'space'
  | 'slab'
  | 'covering'
  | 'stairs'
  | 'railing'
  | 'beam'
  | 'column'
  | 'light'
  | 'switch'
  | 'furniture';

export interface IfcElement {
  id: number;
  kind: ElementKind;
  name: string;
  /** Its names, its type's name and its predefined type, in lower case: what says which sort of thing it is. */
  words: string;
  /** Its own and those of its parts, anticlockwise from outside. A space may have none. */
  triangles: Triangle[];
  /** Of its triangles, or else its origin. */
  bounds: Bounds;
  origin: Vec3;
  /** Its own x axis on the floor plan. */
  axis: Vec2;
  /** Of an opening: the element that it is cut in, and the one that fills it. */
  hostId?: number;
  fillerId?: number;
  /** Of a door or a window, where the file states them: the share of it that is glass, and of daylight that the glass passes. */
  glazing?: { share?: number; passes?: number };
}

export interface IfcModel {
  file: string;
  /** From the lowest up. */
  storeys: { name: string; elevation: number }[];
  elements: IfcElement[];
  statedSite?: StatedSite;
}

export const ofKind = ({ elements }: Pick<IfcModel, 'elements'>, ...kinds: ElementKind[]): IfcElement[] =>
  elements.filter(({ kind }) => kinds.includes(kind));

/** All that lies under or over an element. */
export const shadowOf = memoByRecord(({ triangles }: IfcElement): Area =>
  unionOf(
    triangles
      .map((corners) => anticlockwise(corners.map(([x, y]): Vec2 => [x, y])))
      .filter((outline) => signedArea(outline) > 1e-7),
  ),
);

/** The least and the most of an element's corners along a direction of the floor plan. */
export function rangeOf({ triangles }: IfcElement, direction: Xy): Vec2 {
  const range: Vec2 = [Infinity, -Infinity];
  for (const corners of triangles) {
    for (const corner of corners) {
      const along = dot2(corner, direction);
      [range[0], range[1]] = [Math.min(range[0], along), Math.max(range[1], along)];
    }
  }
  return range;
}

/** The rectangle around an element that runs along a direction. */
export function boxAlong(element: IfcElement, direction: Vec2): { centre: Vec2; size: Vec2 } {
  const [along, across] = [rangeOf(element, direction), rangeOf(element, left2(direction))];
  const centre = along2(scale2(direction, (along[0] + along[1]) / 2), left2(direction), (across[0] + across[1]) / 2);
  return { centre, size: [along[1] - along[0], across[1] - across[0]] };
}

/** The direction of the longest side of its shadow. */
export function lengthwise(element: IfcElement): Vec2 {
  const outline = outlinesOf(shadowOf(element))
    .sort((a, b) => polygonArea(b) - polygonArea(a))
    .at(0);
  if (!outline) return element.axis;
  const [from, to] = longestEdge(outline);
  return unit2(sub2(to, from));
}

export const middleOfElement = ({ bounds }: IfcElement): Vec2 => lerp2(bounds.min, bounds.max, 0.5);

export function boxRound(element: IfcElement): Vec2[] {
  const { centre, size } = boxAlong(element, element.axis);
  return rectangleBetween(scale2(size, -0.5), scale2(size, 0.5)).map((corner) =>
    add2(centre, rotate2(corner, headingDeg(element.axis))),
  );
}
