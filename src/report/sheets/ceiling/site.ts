import { acrossJoists, joistOutlines } from '../../../geometry/joists.ts';
import type { Room } from '../../../plan/records/room.ts';
import type { Units } from '../../../plan/schema.ts';
import { add2, headingDeg, left2, scale2, sub2, unit2, type Vec2 } from '../../../plan/vector.ts';
import { holds } from '../../drawing/box.ts';
import { Canvas, type Label, MIND } from '../../drawing/canvas.ts';
import { PEN, type Style } from '../../drawing/shapes.ts';
import { FEED_SYMBOL, OUTLET_SYMBOLS, SYMBOL_RADIUS_MM } from '../../drawing/symbols.ts';
import { printedLength } from '../../lengths.ts';
import { outletWords, type ScheduledOutlet, type ScheduledTrack } from '../../schedule/site.ts';
import { compassName } from '../../wall-names.ts';
import type { StoreyReport } from '../report.ts';
import type { View } from '../view.ts';
import type { Subject } from './drawing.ts';
import { faultLines, tagLine } from './lights.ts';

export const TRACK_STYLE: Style = { layer: 'tracks', lineMm: PEN.thick, fillGrey: 1 };
export const JOIST_STYLE: Style = { layer: 'joists', lineMm: PEN.fine, grey: 0.65, dash: 'dashed', fillGrey: 0.93 };
/** On paper. A track of its true width would pass for a wire. */
export const TRACK_MM = 1.3;
/** Joists closer than this on paper would only tint the room. */
const LEAST_JOIST_GAP_MM = 3;

export function drawJoists(canvas: Canvas, view: View, rooms: Room[]): void {
  for (const room of rooms)
    if (room.joists && room.joists.spacing * view.mmPerMetre >= LEAST_JOIST_GAP_MM)
      for (const outline of joistOutlines(room)) canvas.area([outline.map(view.toPaper)], JOIST_STYLE);
}

/** "Joists above: 47 wide at 600 centres, one 300 from the west side". */
export function joistWords({ only, rooms }: Subject, units: Units): string {
  const isAssumed = rooms.some(({ joists }) => joists?.assumed);
  if (!only?.joists) return `Joists above the ceiling${isAssumed ? '; find them on site' : ''}`;
  const { width, spacing, offset } = only.joists;
  const [wide, apart, first] = [width, spacing, offset].map((metres) => printedLength(metres, units));
  return `${isAssumed ? 'Joists assumed, find them on site' : 'Joists above'}: ${wide} wide at ${apart} centres, one ${first} from the ${compassName(scale2(acrossJoists(only.joists), -1))} side`;
}

export function drawTrack(canvas: Canvas, view: View, { ends, feed, mark }: ScheduledTrack, size: number): void {
  const [from, to] = ends.map(({ position }) => view.toPaper(position));
  const aside = scale2(left2(unit2(sub2(to, from))), (TRACK_MM * size) / 2);
  canvas.area([[add2(from, aside), add2(to, aside), sub2(to, aside), sub2(from, aside)]], TRACK_STYLE, MIND.most);
  const angleDeg = headingDeg(sub2(to, from));
  canvas.mark(
    { layer: 'tracks', mark: FEED_SYMBOL, at: view.toPaper(feed), angleDeg, scale: size, tag: mark },
    1.3 * size,
  );
}

export function drawOutlet(canvas: Canvas, view: View, { mark, outlet, users }: ScheduledOutlet, size: number): void {
  const symbol = users.length ? OUTLET_SYMBOLS.kept : OUTLET_SYMBOLS.blanked;
  const at = view.toPaper(outlet.position);
  canvas.mark({ layer: 'outlets', mark: symbol, at, angleDeg: 0, scale: size, tag: mark }, SYMBOL_RADIUS_MM * size);
}

/** A track's at its start, and a blanked outlet's. A kept one is named in the label of what takes it over. */
export function labelSite(
  canvas: Canvas,
  view: View,
  { paper, units }: StoreyReport,
  subject: Subject,
  size: number,
): void {
  const write = (mark: string, notes: string[], at: Vec2, more: Label['lines'] = []): void => {
    if (!holds(canvas.window, at)) return;
    const lines = [...notes.map((text) => ({ text, sizeMm: paper.smallMm })), ...more];
    const label: Label = subject.dimensioned
      ? { layer: 'tags', lines: [tagLine(mark, paper.textMm), ...lines] }
      : { layer: 'tags', dispensable: true, lines: [tagLine(mark, paper.smallMm)] };
    canvas.labelNear(label, at, SYMBOL_RADIUS_MM * size);
  };
  for (const track of subject.tracks) {
    const [start, end] = track.ends;
    const length = `${printedLength(track.lengthM, units)} long${track.isImplied ? ', assumed' : ''}`;
    const notes = [length, ...(track.outlet ? [`on ${track.outlet}`] : [])];
    const mark = subject.dimensioned ? start.mark : track.mark;
    write(mark, notes, view.toPaper(start.position), faultLines(start.fault ? start : end, paper.smallMm));
  }
  for (const outlet of subject.outlets)
    if (!outlet.users.length) write(outlet.mark, [outletWords(outlet)], view.toPaper(outlet.position));
}
