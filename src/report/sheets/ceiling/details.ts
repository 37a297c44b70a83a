import { leastBy } from '../../../plan/group.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { polygonBounds } from '../../../plan/polygon.ts';
import { distance2 } from '../../../plan/vector.ts';
import { centreOf, cornersOf, offsetBox } from '../../drawing/box.ts';
import { Canvas, MIND } from '../../drawing/canvas.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { type Box, PEN, type Style } from '../../drawing/shapes.ts';
import { markOf, type Member, positionOf } from '../../schedule/members.ts';
import { tagRanges } from '../../schedule/schedule.ts';
import type { View } from '../view.ts';
import type { Subject } from './drawing.ts';
/** A corner of a room that is drawn again, larger, on a sheet of its own. */
export interface Detail {
  /** A, B, … within its room. */
  letter: string;
  /** In metres. */
  extent: Box;
  members: Member[];
}

/** Symbols nearer than this on paper leave no room for their dimensions; nearer than the second, they overlap. */
const [CROWDED_MM, OVERLAPPING_MM] = [8, 3.5];
/** What stands one over the other, as a wall light and its switch may, no scale takes apart. */
const SAME_PLACE_M = 0.03;
const AROUND_M = 0.25;
const MOST_DETAILS = 4;

const apartM = (a: Member, b: Member): number => distance2(positionOf(a), positionOf(b));

/** The groups in which each is within reach of another. */
function clusters(members: Member[], reachM: number): Member[][] {
  const near = indexByPlace(members, (member) => [positionOf(member)]);
  const waiting = new Set(members);
  return members.flatMap((first) => {
    if (!waiting.delete(first)) return [];
    const found = [first];
    for (const member of found)
      found.push(
        ...near([positionOf(member)], reachM).filter(
          (other) => apartM(member, other) <= reachM && waiting.delete(other),
        ),
      );
    return [members.filter((member) => found.includes(member))];
  });
}

function isCrowded(group: Member[], metresPerMm: number): boolean {
  const distinct = group.filter((member, i) =>
    group.slice(0, i).every((other) => apartM(member, other) > SAME_PLACE_M),
  );
  const lights = distinct.filter((member) => 'fixture' in member);
  return distinct.length > 2 || (lights.length === 2 && apartM(lights[0], lights[1]) < OVERLAPPING_MM * metresPerMm);
}

/** The crowded corners of a plan at a scale, as far as `scaleOf` can draw them at least twice as large. */
export function detailsOf({ fixtures, switches }: Subject, scale: number, scaleOf: (extent: Box) => number): Detail[] {
  return clusters([...fixtures, ...switches], (CROWDED_MM * scale) / 1000)
    .filter((members) => isCrowded(members, scale / 1000))
    .map((members) => ({ members, extent: offsetBox(polygonBounds(members.map(positionOf)), AROUND_M) }))
    .filter(({ extent }) => scaleOf(extent) <= scale / 2)
    .sort((a, b) => b.members.length - a.members.length)
    .slice(0, MOST_DETAILS)
    .map((detail, i) => ({ ...detail, letter: String.fromCharCode(65 + i) }));
}

export const DETAIL_STYLE: Style = { layer: 'dimensions', lineMm: PEN.thick, dash: 'dashed', grey: 0.3 };

/** Frames each on the plan of its room. Returns a function that names them, to be called with the other labels. */
export function drawDetailFrames(canvas: Canvas, view: View, details: Detail[], sizeMm: number): () => void {
  const frames = details.map(({ extent }) => cornersOf(extent).map(view.toPaper));
  for (const frame of frames) canvas.area([frame], DETAIL_STYLE, MIND.some);
  return () =>
    details.forEach(({ letter, members }, i) => {
      const lines = [
        { text: `Detail ${letter}`, sizeMm, bold: true },
        ...wrappedLines(tagRanges(members.map(markOf)), { sizeMm }, 10 * sizeMm, 3),
      ];
      const corner = leastBy(frames[i], (point) => distance2(point, centreOf(canvas.window)));
      canvas.labelNear({ layer: 'tags', framed: true, lines }, corner, 0);
    });
}
