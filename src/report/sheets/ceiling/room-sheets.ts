import { groupBy } from '../../../plan/group.ts';
import { nameOf } from '../../../plan/lookup.ts';
import { counted } from '../../../plan/text.ts';
import { holds, intersection, offsetBox, sizeOf } from '../../drawing/box.ts';
import { type Located, positionOf } from '../../schedule/members.ts';
import { type Draft, onOwnStorey, type Report, type StoreyReport, storeyReports } from '../report.ts';
import type { Box } from '../../drawing/shapes.ts';
import { finerScalesFrom, scalesFrom, scaleToFit } from '../view.ts';
import { type Detail, detailsOf } from './details.ts';
import type { Subject } from './drawing.ts';
import { settingOutSheets } from './legend.ts';
import { ceilingSheet, extentOf, homeScale, placesOf, roomOnPaper, SURROUND_MM } from './sheets.ts';

/** How much of its surroundings a room's plan shows. */
const SURROUND_M = 0.45;
/** Paper that one dimensioned fixture needs, in squares of the text size. */
const SQUARES_A_FIXTURE = 100;
/** The largest scale of a whole room, and of a part of one. */
const LARGEST = { room: 16, part: 10 };

/** A drawing of a room or of some of it. */
interface Part {
  subject: Subject;
  sheet: ReturnType<typeof ceilingSheet>;
}

function roomScale({ units, paper }: Report, extent: Box, ofHome: number, largest: number): number {
  const fit = (scales: number[]): number => scaleToFit(scales, sizeOf(extent), roomOnPaper(paper, SURROUND_MM));
  const scale = fit(scalesFrom(units, largest));
  // The less usual scales serve only where the room would be no larger than on the plan of the home.
  return scale === ofHome ? fit(finerScalesFrom(units, largest)) : scale;
}

/** The fixtures are halved along their longer side, and everything else goes with the nearer half. */
function halves(subject: Subject, extent: Box): Subject[] {
  const { fixtures, switches, tracks, outlets } = subject;
  const [width, depth] = sizeOf(extentOf(fixtures.map(positionOf)));
  const key = (item: Located): number => (width >= depth ? positionOf(item)[0] : -positionOf(item)[1]);
  const sorted = fixtures.toSorted((a, b) => key(a) - key(b));
  const middle = fixtures.length >> 1;
  const first = new Set(sorted.slice(0, middle));
  const border = (key(sorted[middle - 1]) + key(sorted[middle])) / 2;
  return [true, false].map((isFirst) => {
    const isOwn = (item: Located): boolean => key(item) < border === isFirst;
    const own = fixtures.filter((item) => first.has(item) === isFirst);
    const half = {
      fixtures: own,
      switches: switches.filter(isOwn),
      outlets: outlets.filter(isOwn),
      tracks: tracks.filter((track) => isOwn(track.ends[0]) || own.some(({ onTrack }) => onTrack?.track === track)),
    };
    const ends = half.tracks.flatMap((track) => track.ends.filter(isOwn));
    const places = [...own, ...half.switches, ...half.outlets, ...ends].map(positionOf);
    return { ...subject, ...half, within: intersection(offsetBox(extentOf(places), 0.3), extent) };
  });
}

function detailSubject(subject: Subject, { members, extent }: Detail): Subject {
  const fixtures = subject.fixtures.filter((item) => members.includes(item));
  return {
    ...subject,
    fixtures,
    switches: subject.switches.filter((item) => members.includes(item)),
    tracks: subject.tracks.filter((track) => fixtures.some(({ onTrack }) => onTrack?.track === track)),
    outlets: subject.outlets.filter(({ position }) => holds(extent, position)),
    within: extent,
    details: [],
  };
}

/** One drawing; or, where the labels would not fit, one for each half of the fixtures, and so on. */
function roomParts(report: StoreyReport, title: string, whole: Subject, extent: Box, ofHome: number): Part[] {
  const scale = roomScale(report, extent, ofHome, whole.within ? LARGEST.part : LARGEST.room);
  const details = detailsOf(whole, scale, (box) => roomScale(report, box, ofHome, LARGEST.part));
  const subject = { ...whole, details };
  const labelled = whole.fixtures.filter((item) => !details.some(({ members }) => members.includes(item))).length;
  const [width, height] = sizeOf(offsetBox(extent, SURROUND_M)).map((side) => (side * 1000) / scale);
  if (labelled <= Math.max(8, (width * height) / (SQUARES_A_FIXTURE * report.paper.textMm ** 2))) {
    const sheet = ceilingSheet(report, title, subject, extent, scale, SURROUND_M);
    if (sheet.leftOut && whole.fixtures.length < 2)
      report.warnings.push(`"${title}" has no room for ${counted(sheet.leftOut, 'label')}.`);
    if (!sheet.leftOut || whole.fixtures.length < 2) return [{ subject, sheet }];
  }
  return halves(whole, extent).flatMap((half) => roomParts(report, title, half, half.within ?? extent, ofHome));
}

/** Each part of a room, followed by its setting-out table if that needs a sheet, and by its details. */
function partSheets(report: StoreyReport, name: string, parts: Part[], ofHome: number): Draft[] {
  return parts.flatMap(({ subject, sheet: { draft, overflows } }, i) => {
    const part = parts.length > 1 ? `${name}, part ${i + 1} of ${parts.length}` : name;
    const details = (subject.details ?? []).flatMap((detail) => {
      const own = `${part}, detail ${detail.letter}`;
      return partSheets(
        report,
        own,
        roomParts(report, `Ceiling plan: ${own}`, detailSubject(subject, detail), detail.extent, ofHome),
        ofHome,
      );
    });
    return [
      { ...draft, title: `Ceiling plan: ${part}` },
      ...(overflows ? settingOutSheets(report, subject, `Setting out: ${part}`) : []),
      ...details,
    ];
  });
}

/** A dimensioned plan of each room, and one of whatever lies outside them all. */
function roomSheetsOn(report: StoreyReport, ofHome: number): Draft[] {
  const fixturesIn = groupBy(report.fixtures, ({ room }) => room);
  const switchesIn = groupBy(report.switches, ({ location }) => location.room);
  const outletsIn = groupBy(report.outlets, ({ location }) => location.room);
  return [...report.plan.rooms, undefined].flatMap((room) => {
    const fixtures = fixturesIn.get(room) ?? [];
    const subject: Subject = {
      rooms: room ? [room] : [],
      only: room,
      fixtures,
      switches: switchesIn.get(room) ?? [],
      tracks: report.tracks.filter(
        (track) => track.room === room || fixtures.some(({ onTrack }) => onTrack?.track === track),
      ),
      outlets: outletsIn.get(room) ?? [],
      dimensioned: true,
    };
    if (!room && !placesOf(subject).length) return [];
    const feet = fixtures.flatMap(({ location }) => location.measures.map(({ foot }) => foot));
    const extent = extentOf([...(room?.outline ?? feet), ...placesOf(subject)]);
    const name = onOwnStorey(report, room ? nameOf(room) : 'outside the rooms');
    const title = `Ceiling plan: ${name}`;
    const parts = roomParts(report, title, subject, extent, ofHome);
    return partSheets(report, name, parts, ofHome).map((draft) => ({ ...draft, topics: [title] }));
  });
}

export function roomSheets(report: Report): Draft[] {
  const ofHome = homeScale(report);
  return storeyReports(report).flatMap((storey) => roomSheetsOn(storey, ofHome));
}
