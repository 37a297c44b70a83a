import { pathCorners } from '../../../geometry/light-sources.ts';
import { groupBy, leastBy } from '../../../plan/group.ts';
import { findRecord, nameOf } from '../../../plan/lookup.ts';
import type { Room } from '../../../plan/records/room.ts';
import { along2, distance2, lerp2, type Xy } from '../../../plan/vector.ts';
import { clipSegment } from '../../drawing/box.ts';
import { labelSize, MIND, type Canvas, type Label } from '../../drawing/canvas.ts';
import type { Station } from '../../drawing/chains.ts';
import { shortened } from '../../drawing/lettering.ts';
import { PEN } from '../../drawing/shapes.ts';
import { DATUM_SYMBOL } from '../../drawing/symbols.ts';
import { toMm } from '../../lengths.ts';
import { locate, type Location, type Measure } from '../../locate.ts';
import type { ScheduledFixture, ScheduledSwitch } from '../../schedule/schedule.ts';
import type { SetOut } from '../../schedule/set-out.ts';
import type { ScheduledTrack } from '../../schedule/site.ts';
import type { NamedFace } from '../../wall-names.ts';
import type { StoreyReport } from '../report.ts';
import type { View } from '../view.ts';

/** A path with more is a curve, which the drawing itself shows. */
const MOST_CORNERS = 12;
/** Shorter on paper, a face is named only if something is measured from it. */
const NAMED_FROM_MM = 20;

/** A face's mark, with its room's name when that is not the room in hand; or which way from the datum. */
export function measureCode(
  { plan, paper }: StoreyReport,
  room: Room | undefined,
  { face }: Measure,
  index: number,
): string {
  if (!face) return ['D1', 'D1–D2'][index];
  const other = face.roomId === room?.id ? undefined : findRecord(plan, 'rooms', face.roomId);
  return other ? `${shortened(nameOf(other), { sizeMm: paper.smallMm }, 20)} ${face.code}` : face.code;
}

function stationsAt(report: StoreyReport, view: View, point: Xy, { room, measures, datum }: Location): Station[] {
  return measures.flatMap((measure, i) => {
    const { face, foot, normal, distanceM } = measure;
    const { from, to } = face ?? (i === 1 && datum ? datum : { from: datum?.from ?? foot, to: datum?.from ?? foot });
    // Drawn as a dimension, a distance into the wall would pass for one from it.
    if (toMm(distanceM, 1) < 0) return [];
    return {
      at: view.toPaper(point),
      foot: view.toPaper(foot),
      normal,
      distanceM: Math.abs(distanceM),
      roomId: room?.id,
      baseline: {
        key: JSON.stringify([room?.id, face?.roomId, face?.code ?? i]),
        ends: [view.toPaper(from), view.toPaper(to)],
        name: measureCode(report, room, measure, i),
      },
    };
  });
}

/** A fixture's centre, and each corner of a strip that is drawn along a path. A head on a track has none. */
export function stationsOf(
  report: StoreyReport,
  view: View,
  { fixture, location, onTrack }: ScheduledFixture,
): Station[] {
  if (onTrack) return [];
  const corners = pathCorners(fixture).slice(0, MOST_CORNERS);
  const stations = [
    ...stationsAt(report, view, fixture.position, location),
    ...corners.flatMap((corner) => stationsAt(report, view, corner, locate(report.plan, report.geometry, corner))),
  ];
  return stations.map((station) => ({ ...station, group: fixture.circuit }));
}

export const trackStations = (report: StoreyReport, view: View, { ends, mark }: ScheduledTrack): Station[] =>
  ends
    .flatMap(({ position, location }) => stationsAt(report, view, position, location))
    .map((station) => ({ ...station, group: mark }));

/** From the edge of a switch's door. */
export function doorStations(view: View, { door, location }: ScheduledSwitch): Station[] {
  if (!door) return [];
  const foot = view.toPaper(door.jamb);
  const normal = door.away;
  return [
    {
      at: along2(foot, normal, door.distanceM * view.mmPerMetre),
      foot,
      normal,
      distanceM: door.distanceM,
      roomId: location.room?.id,
      baseline: { key: `${door.openingId} ${door.side} ${location.room?.id}`, ends: [foot, foot], name: 'door' },
    },
  ];
}

export const wallLabel = ({ paper }: StoreyReport, code: string, upright: boolean): Label => ({
  layer: 'tags',
  framed: true,
  upright,
  lines: [{ text: `Wall ${code}`, sizeMm: paper.smallMm, bold: true }],
});

/** A framed mark in front of each face. */
export function labelFaces(
  canvas: Canvas,
  view: View,
  report: StoreyReport,
  faces: NamedFace[],
  used: Set<NamedFace>,
): void {
  for (const plane of groupBy(faces, ({ roomId, code }) => JSON.stringify([roomId, code])).values()) {
    const shown = plane
      .map(({ from, to }) => clipSegment(canvas.window, view.toPaper(from), view.toPaper(to)))
      .filter((part) => !!part);
    if (!shown.length) continue;
    const [from, to] = leastBy(shown, (part) => -distance2(...part));
    if (distance2(from, to) < NAMED_FROM_MM && !plane.some((face) => used.has(face))) continue;
    const { code, normal } = plane[0];
    const label = wallLabel(report, code, Math.abs(normal[0]) > 0.9);
    const [width, height] = labelSize(label);
    const clearMm = (Math.abs(normal[0]) * width + Math.abs(normal[1]) * height) / 2 + 0.8;
    const places = [clearMm, clearMm + 5].flatMap((offsetMm) =>
      [0.5, 0.42, 0.58, 0.33, 0.67, 0.22, 0.78, 0.12, 0.88].map((t) => along2(lerp2(from, to, t), normal, offsetMm)),
    );
    if (!canvas.tryLabel(label, places)) canvas.labelNear(label, lerp2(from, to, 0.5), 1);
  }
}

/** The two marks and the chalk line of each datum in use. */
export function drawDatums(canvas: Canvas, view: View, { paper }: StoreyReport, places: SetOut[]): void {
  const datums = new Map(places.flatMap(({ location: { room, datum } }) => (datum ? [[room, datum] as const] : [])));
  for (const datum of datums.values()) {
    const ends = [datum.from, datum.to].map(view.toPaper);
    canvas.line(ends, { layer: 'dimensions', lineMm: PEN.thick, dash: 'centre' }, MIND.much);
    for (const [i, at] of ends.entries()) {
      if (!canvas.mark({ layer: 'dimensions', mark: DATUM_SYMBOL, at, angleDeg: 0, scale: 1 }, 1.8)) continue;
      canvas.labelNear(
        { layer: 'tags', framed: true, lines: [{ text: `D${i + 1}`, sizeMm: paper.textMm, bold: true }] },
        at,
        1.8,
      );
    }
  }
}
