import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { along2, distance2, headingDeg, left2, lerp2, scale2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import { arcPoints } from './shapes.ts';

/** A line along an opening, `asideM` to the left of the wall's centre. It follows a curved wall. */
export function alongOpening(wall: Wall, { offset, width }: Opening, asideM: number): Vec2[] {
  const steps = wall.arc ? 12 : 1;
  return Array.from({ length: steps + 1 }, (_, i) => {
    const { point, direction } = pointOnWall(wall, offset + (width * i) / steps);
    return along2(point, left2(direction), asideM);
  });
}

function doorLines(wall: Wall, opening: Opening): Vec2[][] {
  const side = opening.swing === 'right' ? -1 : 1;
  const face = alongOpening(wall, opening, (side * wall.thickness) / 2);
  const jambs = [face[0], face[face.length - 1]];
  const outward = scale2(left2(unit2(sub2(jambs[1], jambs[0]))), side);
  const [hinge, latch] = opening.hinge === 'to' ? jambs.toReversed() : jambs;
  if (opening.swing === 'sliding') {
    const leaf = (from: number, to: number, depth: number): Vec2[] =>
      [from, to].map((t) => along2(lerp2(hinge, latch, t), outward, -depth * wall.thickness));
    return [leaf(0, 0.6, 0.3), leaf(0.4, 1, 0.7)];
  }
  const shutDeg = headingDeg(sub2(latch, hinge));
  const turnDeg = 90 * side * (opening.hinge === 'to' ? -1 : 1);
  return [[...arcPoints(hinge, distance2(hinge, latch), shutDeg, shutDeg + turnDeg), hinge]];
}

/** An opening's symbol as polylines in plan space: a door's swing and open leaf, a window's glass, nothing for a passage. */
export function openingLines(wall: Wall, opening: Opening): Vec2[][] {
  if (opening.kind === 'door') return doorLines(wall, opening);
  if (opening.kind === 'passage') return [];
  return [-0.5, -0.1, 0.1, 0.5].map((depth) => alongOpening(wall, opening, depth * wall.thickness));
}
