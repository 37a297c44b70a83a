import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { add2, distance2, headingDeg, lerp2, rotate2, sub2, type Vec2 } from '../../plan/vector.ts';

/** A beam or a column, as a rectangle about a line on the floor plan. */
export interface Member {
  centre: Vec2;
  /** 0 is east. */
  headingDeg: number;
  lengthM: number;
  widthM: number;
}

export const memberBetween = (from: Vec2, to: Vec2, widthM: number): Member => ({
  centre: lerp2(from, to, 0.5),
  headingDeg: headingDeg(sub2(to, from)),
  lengthM: distance2(from, to),
  widthM,
});

function pointOf({ centre, headingDeg: turnDeg, lengthM, widthM }: Member, along: number, aside: number): Vec2 {
  const [x, y] = add2(centre, rotate2([(along * lengthM) / 2, (aside * widthM) / 2], turnDeg));
  return [Number(x.toFixed(6)), Number(y.toFixed(6))];
}

export const endsOfMember = (member: Member): [Vec2, Vec2] => [pointOf(member, -1, 0), pointOf(member, 1, 0)];

export const outlineOfMember = (member: Member): Vec2[] => [
  pointOf(member, -1, -1),
  pointOf(member, 1, -1),
  pointOf(member, 1, 1),
  pointOf(member, -1, 1),
];

/** Undefined for a dropped ceiling, and for a beam that is no rectangle. */
export function beamMember({ kind, outline }: DroppedCeiling): Member | undefined {
  if (kind !== 'beam' || outline.length !== 4) return undefined;
  const [a, b, c, d] =
    distance2(outline[0], outline[1]) >= distance2(outline[1], outline[2])
      ? outline
      : [...outline.slice(1), outline[0]];
  const isRectangle = distance2(add2(a, c), add2(b, d)) < 2e-3 && Math.abs(distance2(a, c) - distance2(b, d)) < 2e-3;
  return isRectangle ? memberBetween(lerp2(a, d, 0.5), lerp2(b, c, 0.5), distance2(a, d)) : undefined;
}

export const columnMember = ({ from, to, thickness }: Wall): Member => memberBetween(from, to, thickness);

export function columnFields(member: Member): Pick<Wall, 'from' | 'to' | 'thickness'> {
  const [from, to] = endsOfMember(member);
  return { from, to, thickness: member.widthM };
}
