import { NEXT_TO_ROOM_M } from '../../../advice/checks/finding.ts';
import { groupBy } from '../../../plan/group.ts';
import { roomAt } from '../../../plan/lookup.ts';
import type { Vec3 } from '../../../plan/vector.ts';
import { holds } from '../../drawing/box.ts';
import { Canvas } from '../../drawing/canvas.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { SYMBOL_RADIUS_MM } from '../../drawing/symbols.ts';
import { type MarkedFinding, markedFindings } from '../../schedule/faults.ts';
import type { StoreyReport } from '../report.ts';
import type { View } from '../view.ts';
import type { Subject } from './drawing.ts';

export const FINDING_SIGN = '▲';
/** A problem is marked at this many of its places, and a note at one. */
const MOST_PLACES = 4;

/** The open findings that have a place on this plan, each with only those places. */
export function findingsOn({ plan }: StoreyReport, { only, rooms, dimensioned, within }: Subject): MarkedFinding[] {
  const isShown = (position: Vec3): boolean => {
    const room = roomAt(plan.rooms, position, NEXT_TO_ROOM_M);
    const isOwn = only ? room === only : rooms.length > 0 || !dimensioned || !room;
    return isOwn && (!within || holds(within, position));
  };
  return markedFindings(plan.building).flatMap((found) => {
    const positions = found.storeyId === plan.storey.id ? found.positions.filter(isShown) : [];
    return positions.length
      ? { ...found, positions: positions.slice(0, found.severity === 'note' ? 1 : MOST_PLACES) }
      : [];
  });
}

export function labelFindings(canvas: Canvas, view: View, report: StoreyReport, subject: Subject, size: number): void {
  const places = findingsOn(report, subject).flatMap(({ mark, positions }) =>
    positions.map((position) => ({ mark, at: view.toPaper(position) })),
  );
  // The legend lists them all, so one that finds no room is no reason to split the sheet.
  const { leftOut } = canvas;
  for (const together of groupBy(places, ({ at }) => String(at.map(Math.round))).values()) {
    const text = [FINDING_SIGN, ...new Set(together.map(({ mark }) => mark))].join(' ');
    const lines = wrappedLines(text, { sizeMm: report.paper.smallMm, bold: true }, 10 * report.paper.smallMm);
    const [{ at }] = together;
    if (holds(canvas.window, at))
      canvas.labelNear({ layer: 'findings', lines, pointing: true }, at, SYMBOL_RADIUS_MM * size);
  }
  canvas.leftOut = leftOut;
}
