import { frameOf } from '../../../advice/frame.ts';
import { leastBy } from '../../../plan/group.ts';
import type { DroppedCeiling } from '../../../plan/records/dropped-ceiling.ts';
import type { Units } from '../../../plan/schema.ts';
import type { Box } from '../../drawing/shapes.ts';
import { nameOf, roomAt } from '../../../plan/lookup.ts';
import { containsPoint, interiorPoint, polygonArea } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import { lerp2, type Vec2, type Xy } from '../../../plan/vector.ts';
import { boxAround, holds } from '../../drawing/box.ts';
import { labelSize, MIND, type Canvas, type Label } from '../../drawing/canvas.ts';
import { drawDimensions } from '../../drawing/dimensions.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { SYMBOL_RADIUS_MM } from '../../drawing/symbols.ts';
import { printedLength } from '../../lengths.ts';
import { markOf, type Member } from '../../schedule/members.ts';
import type { ScheduledFixture, ScheduledSwitch } from '../../schedule/schedule.ts';
import type { SetOut } from '../../schedule/set-out.ts';
import type { ScheduledOutlet, ScheduledTrack } from '../../schedule/site.ts';
import { namedFaces } from '../../wall-names.ts';
import { ceilingWords, type StoreyReport } from '../report.ts';
import type { View } from '../view.ts';
import { drawCeilingZones, drawShell } from './building.ts';
import { placesWithin, writeCaptions } from './captions.ts';
import { type Detail, drawDetailFrames } from './details.ts';
import { labelFindings } from './findings.ts';
import { drawFurniture, nameFurniture } from './furniture.ts';
import { drawFixture, drawSwitch, fixtureLabel, STRIP_MIND, switchLabel, tagLine } from './lights.ts';
import { drawFixings, drawRisers } from './other-storeys.ts';
import { doorStations, drawDatums, labelFaces, stationsOf, trackStations } from './setting-out.ts';
import { drawJoists, drawOutlet, drawTrack, labelSite } from './site.ts';
import { drawSlopes } from './slopes.ts';
import { drawStructure } from './structure.ts';
import { bow, switchLinks, WIRE_STYLE } from './wiring.ts';

/** What one ceiling plan is about. */
export interface Subject {
  rooms: Room[];
  /** On the sheet of one room. */
  only?: Room;
  fixtures: ScheduledFixture[];
  switches: ScheduledSwitch[];
  tracks: ScheduledTrack[];
  outlets: ScheduledOutlet[];
  /** Of a sheet that shows only a part of its room, in metres. */
  within?: Box;
  /** What lies in these is labelled and dimensioned there instead. */
  details?: Detail[];
  /** With dimensions and full labels. Otherwise it is a key plan, with tags only. */
  dimensioned: boolean;
}

/** What is measured from the walls: a track's ends are, and its heads are not. */
const placesSetOut = ({ fixtures, tracks }: Subject): SetOut[] => [
  ...fixtures.filter(({ onTrack }) => !onTrack),
  ...tracks.flatMap(({ ends }) => ends),
];

/** Its underside's height; then, of a rectangular ledge, the sizes to build it by. */
function slabWords({ outline, height, thickness }: DroppedCeiling, units: Units): string[] {
  if (!thickness) return [`dropped ceiling ${printedLength(height, units)}`];
  const { length, depth } = frameOf(outline);
  const isRectangle = polygonArea(outline) > 0.99 * length * depth;
  const sizes = [length, depth, thickness].map((metres) => printedLength(metres, units));
  return [`ledge at ${printedLength(height, units)}`, isRectangle ? sizes.join(' × ') : `${sizes[2]} thick`];
}

/** Each room's name and ceiling height, and the height of each dropped ceiling. */
function labelCeilings(
  canvas: Canvas,
  view: View,
  { plan, paper, units }: StoreyReport,
  { rooms, dimensioned }: Subject,
): void {
  const small = { sizeMm: paper.smallMm };
  const dropped = plan.droppedCeilings.filter(
    ({ outline, kind }) => kind !== 'beam' && rooms.some((room) => containsPoint(room.outline, interiorPoint(outline))),
  );
  const labels = [
    ...rooms.map((room) => ({
      outline: room.outline,
      lines: [
        ...wrappedLines(nameOf(room), { sizeMm: paper.textMm * 1.15, bold: true }, 34, 3),
        { ...small, text: ceilingWords(plan, room, 'ceiling ') },
      ],
    })),
    ...dropped.map((slab) => ({
      outline: slab.outline,
      lines: slabWords(slab, units)
        .slice(0, dimensioned ? undefined : 1)
        .map((text) => ({ ...small, text })),
    })),
  ];
  for (const { outline, lines } of labels) {
    const label: Label = { layer: 'tags', lines };
    const onPaper = outline.map(view.toPaper);
    const middle = interiorPoint(onPaper);
    // A name must not cut a strip in two, as it would on a cove's ledge.
    const places = placesWithin(onPaper, label).filter(
      (place) => canvas.occupancy.costOfBox(boxAround(place, labelSize(label))) < STRIP_MIND,
    );
    // Right above a tag, a name reads as part of that fixture's label.
    const apart = places.filter((place) => !canvas.occupancy.isCrowded(boxAround(place, labelSize(label))));
    if (canvas.tryLabel(label, apart) ?? canvas.tryLabel(label, places)) continue;
    // A cove's own symbol is in the middle of its ledge, and a leader to there would seem to name the light.
    const corner = leastBy(onPaper, ([x, y]) => x + y);
    const aside = [lerp2(middle, corner, 0.4), middle].find(
      (place) => holds(canvas.window, place) && containsPoint(onPaper, place),
    );
    if (aside) canvas.labelNear(label, aside, 0);
  }
}

function drawWiring(canvas: Canvas, view: View, report: StoreyReport, { fixtures, switches, tracks }: Subject): void {
  const shown = new Set<Xy>([
    ...tracks.map(({ feed }) => feed),
    ...fixtures.map(({ fixture }) => fixture.position),
    ...switches.map(({ control }) => control.position),
  ]);
  for (const link of switchLinks(report)) {
    if (!shown.has(link.from) && !shown.has(link.to)) continue;
    const [from, to] = [view.toPaper(link.from), view.toPaper(link.to)];
    const left = bow(from, to);
    const outline = roomAt(report.plan.rooms, link.to)?.outline;
    const staysIn = !outline || containsPoint(outline, view.fromPaper(left[left.length >> 1]));
    canvas.line(staysIn ? left : bow(from, to, -1), WIRE_STYLE, MIND.faint);
  }
}

/** Lines first, then labels from the least free to the most, so that each can keep clear of all before it. */
export function drawCeilingPlan(canvas: Canvas, view: View, report: StoreyReport, subject: Subject): void {
  const { rooms, only, fixtures, switches, tracks, outlets, details = [], dimensioned } = subject;
  const enlarged = new Set(details.flatMap(({ members }) => members));
  const isHere = (member: Member): boolean => !enlarged.has(member);
  const { plan, geometry, paper, units } = report;
  const size = (paper.textMm / 3) * (dimensioned ? 1 : 0.85);
  const isOpen = (point: Vec2): boolean => rooms.some(({ outline }) => containsPoint(outline, view.fromPaper(point)));
  drawJoists(canvas, view, rooms);
  drawShell(canvas, view, report);
  drawFurniture(canvas, view, report, only);
  drawCeilingZones(canvas, view, report, only);
  for (const track of tracks) drawTrack(canvas, view, track, size);
  for (const outlet of outlets) drawOutlet(canvas, view, outlet, size);
  for (const item of fixtures) drawFixture(canvas, view, item, size);
  const switchSpots = switches.map((item) => drawSwitch(canvas, view, item, size));
  const nameDetails = drawDetailFrames(canvas, view, details, paper.smallMm);
  drawWiring(canvas, view, report, subject);
  const captions = [
    ...drawFixings(canvas, view, report, subject),
    ...drawStructure(canvas, view, report, subject),
    ...drawSlopes(canvas, view, report, rooms),
  ];
  const risers = drawRisers(canvas, view, report, subject, size);

  let writeFigures = (): void => undefined;
  if (dimensioned) {
    drawDatums(canvas, view, report, placesSetOut(subject));
    const stations = [
      ...fixtures.filter(isHere).flatMap((item) => stationsOf(report, view, item)),
      ...tracks.flatMap((track) => trackStations(report, view, track)),
      ...switches.filter(isHere).flatMap((item) => doorStations(view, item)),
    ].filter(({ at }) => holds(canvas.window, at));
    writeFigures = drawDimensions(canvas, stations, {
      units,
      textMm: paper.smallMm * 1.08,
      metresPerMm: 1 / view.mmPerMetre,
      isOpen,
    });
  } else labelCeilings(canvas, view, report, subject);
  writeFigures();

  const tagOnly = (member: Member): Label => ({
    layer: 'tags',
    dispensable: true,
    lines: [tagLine(markOf(member), paper.smallMm), ...(member.fault ? [tagLine('CHECK', paper.smallMm)] : [])],
  });
  nameDetails();
  for (const item of fixtures.filter(isHere)) {
    const label = dimensioned ? fixtureLabel(report, item) : tagOnly(item);
    canvas.labelNear(label, view.toPaper(item.fixture.position), SYMBOL_RADIUS_MM * size);
  }
  for (const [i, item] of switches.entries())
    if (isHere(item)) canvas.labelNear(dimensioned ? switchLabel(report, item) : tagOnly(item), ...switchSpots[i]);
  labelSite(canvas, view, report, subject, size);
  labelFindings(canvas, view, report, subject, size);
  for (const [label, tip] of risers) canvas.labelNear(label, tip, 0.5);
  if (!dimensioned) return writeCaptions(canvas, captions, paper.smallMm);

  const roomIds = new Set(rooms.map(({ id }) => id));
  const used = new Set(
    placesSetOut(subject).flatMap(({ location }) => location.measures.flatMap(({ face }) => face ?? [])),
  );
  const isOwn = (roomId: string | undefined): boolean => roomId !== undefined && roomIds.has(roomId);
  const faces = namedFaces(plan.walls, geometry.wallFaces).filter(
    (face) => isOwn(face.roomId) || (face.roomId === undefined && used.has(face)),
  );
  labelFaces(canvas, view, report, faces, used);
  labelCeilings(canvas, view, report, subject);
  writeCaptions(canvas, captions, paper.smallMm);
  nameFurniture(canvas, view, report, only);
}
