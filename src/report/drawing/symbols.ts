import type { BodyKind } from '../../plan/records/luminaire.ts';
import { rotate2, type Vec2 } from '../../plan/vector.ts';
import { arcPoints, circle, line, PEN, polygon, type Circle, type Mark, type Path, type Style } from './shapes.ts';

/** Every fixture's symbol lies within this of its origin, before scaling. */
export const SYMBOL_RADIUS_MM = 2.1;

type Parts = (Path | Circle)[];

const R = SYMBOL_RADIUS_MM;
const INK: Style = { layer: 'fixtures', lineMm: PEN.medium };
const OPEN: Style = { ...INK, fillGrey: 1 };
const SOLID: Style = { layer: 'fixtures', fillGrey: 0 };
const CENTRE: Vec2 = [0, 0];

const regular = (corners: number, radius: number, turnDeg: number): Vec2[] =>
  arcPoints(CENTRE, radius, turnDeg, turnDeg + 360, corners).slice(1);
const cross = (radius: number, turnDeg: number): Parts =>
  [turnDeg, turnDeg + 90].map((angle) => line([rotate2([-radius, 0], angle), rotate2([radius, 0], angle)], INK));

const round = [circle(CENTRE, 0.85 * R, OPEN)];
const pendant = [...cross(R, 0), circle(CENTRE, 0.68 * R, OPEN)];
const lamp = [polygon(regular(6, 0.95 * R, 0), OPEN)];
const linear = [polygon(regular(4, 0.75 * R, 0), OPEN)];

const OUTLINES: Record<BodyKind, Parts> = {
  recessed: round,
  surface: [circle(CENTRE, R, OPEN), circle(CENTRE, 0.75 * R, INK)],
  ceiling: [circle(CENTRE, R, OPEN), ...cross(R, 45)],
  track: [polygon(regular(4, 1.1 * R, 45), OPEN)],
  pendant,
  globe: pendant,
  panel: [polygon(regular(4, 1.3 * R, 45), OPEN), polygon(regular(4, 0.95 * R, 45), INK)],
  // Its flat back is towards -x, against the wall.
  wall: [polygon([[-0.6 * R, -R], ...arcPoints([-0.2 * R, 0], R, -90, 90), [-0.6 * R, R]], OPEN)],
  'floor-lamp': lamp,
  'table-lamp': lamp,
  strip: linear,
  cove: linear,
  model: round,
};

/** The outline of a kind's symbol, which the Plan view shares with the printed plans. */
export const kindOutline = (kind: BodyKind): Parts => OUTLINES[kind];

/** What tells apart the types that share an outline. */
const CENTRES: Parts[] = [
  [circle(CENTRE, 0.16 * R, SOLID)],
  [circle(CENTRE, 0.48 * R, SOLID)],
  cross(0.5 * R, 45),
  [polygon(arcPoints(CENTRE, 0.55 * R, 90, 270), SOLID)],
  [circle(CENTRE, 0.38 * R, INK)],
  [polygon(regular(3, 0.55 * R, 90), SOLID)],
  cross(0.5 * R, 0),
  [polygon(regular(4, 0.5 * R, 45), SOLID)],
];

/** A symbol for each luminaire type, from their bodies in order. Types that share an outline differ in the middle. */
export function typeSymbols(bodies: BodyKind[]): Mark[] {
  const used = new Map<Parts, number>();
  return bodies.map((body, index) => {
    const outline = OUTLINES[body];
    const variant = used.get(outline) ?? 0;
    used.set(outline, variant + 1);
    return { name: `LIGHT_T${index + 1}`, shapes: [...outline, ...CENTRES[variant % CENTRES.length]] };
  });
}

export const DATUM_SYMBOL: Mark = {
  name: 'DATUM',
  shapes: [
    circle(CENTRE, 1.8, OPEN),
    ...[0, 180].map((from) => polygon([CENTRE, ...arcPoints(CENTRE, 1.8, from, from + 90)], SOLID)),
  ],
};

/** Where a light of the storey below hangs from this one's ceiling. */
export const FIXING_SYMBOL: Mark = {
  name: 'FIXING',
  shapes: [circle(CENTRE, R, { ...INK, dash: 'dotted' }), ...cross(0.6 * R, 0)],
};

/** A switch seen from the front. */
export const SWITCH_PLATE: Mark = {
  name: 'SWITCH_PLATE',
  shapes: [polygon(regular(4, 1.2 * R, 45), OPEN), polygon(regular(4, 0.55 * R, 45), INK)],
};

/** An outlet that is there already. Taken over, it frames the symbol of its light. */
export const OUTLET_SYMBOLS = {
  kept: { name: 'OUTLET_KEPT', shapes: [polygon(regular(4, 1.75 * R, 45), { ...INK, dash: 'dashed' })] },
  blanked: {
    name: 'OUTLET_BLANKED',
    // Not crossed: a ceiling light is, and on a kept outlet it would read as one to blank off.
    shapes: [polygon(regular(4, 1.2 * R, 45), { ...INK, dash: 'dashed', fillGrey: 0.6 })],
  },
} satisfies Record<string, Mark>;

/** Where the cable comes into a track. */
export const FEED_SYMBOL: Mark = { name: 'TRACK_FEED', shapes: [polygon(regular(4, 0.8 * R, 45), SOLID)] };
