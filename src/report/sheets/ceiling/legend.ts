import { nameOf } from '../../../plan/lookup.ts';
import type { Vec2 } from '../../../plan/vector.ts';
import { grown, sizeOf } from '../../drawing/box.ts';
import { arrowHead } from '../../drawing/dimensions.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { line, PEN, text, type Box, type Shape } from '../../drawing/shapes.ts';
import { isOnFace, printedDistance, printedLength } from '../../lengths.ts';
import type { Location } from '../../locate.ts';
import { drawBands, gap, heightOf, linesBand, paragraph, type Band } from '../bands.ts';
import type { Report } from '../report.ts';
import { table, type Column } from '../table.ts';
import { scaleBar, type View } from '../view.ts';
import type { Subject } from './drawing.ts';
import { keyBands } from './keys.ts';
import { measureCode } from './setting-out.ts';

interface Place {
  mark: string;
  location: Location;
  heightM: number;
}

const FOOT_MM = 13;

function settingOut(report: Report, { fixtures, switches }: Subject, widthMm: number): Band[] {
  const { units, paper } = report;
  const places: Place[] = [
    ...fixtures.map(({ fixture, location }) => ({ mark: fixture.tag, location, heightM: fixture.position[2] })),
    ...switches.map(({ mark, location, control }) => ({ mark, location, heightM: control.position[2] })),
  ];
  const distance = (i: number): Column<Place> => ({
    head: `Distance ${'AB'[i]}`,
    cell({ location }) {
      const code = measureCode(report, location.room, location.measures[i], i);
      return isOnFace(location, i) ? `on ${code}` : `${printedDistance(location, i, units)} from ${code}`;
    },
  });
  const columns: Column<Place>[] = [{ head: 'Tag', cell: ({ mark }) => mark, bold: true }, distance(0), distance(1)];
  // Feet and inches leave no room for the heights, which are under the tags as well.
  if (units === 'metric')
    columns.push({ head: 'h', cell: ({ heightM }) => printedLength(heightM, units), right: true });
  const { head, rows } = table(columns, places, widthMm, paper.smallMm);
  return rows.length ? [...head, ...rows] : [];
}

function notes({ dimensioned, fixtures }: Subject): string {
  const orientation = 'Seen from above, like the floor plan; not mirrored.';
  if (!dimensioned) return `${orientation} Dimensions are on the plan of each room.`;
  if (!fixtures.length) return `${orientation} There are no fixtures here.`;
  return `${orientation} Dimensions run from finished wall faces to the centre of each symbol. Under a tag: type, circuit, tilt and h, the height above the finished floor.`;
}

function northArrow([x, y]: Vec2, sizeMm: number): Shape[] {
  return [
    line(
      [
        [x, y],
        [x, y + 4],
      ],
      { layer: 'sheet', lineMm: PEN.thick },
    ),
    arrowHead([x, y + 6.5], [0, 1], 'sheet', 3.5),
    text('N', [x, y + 7.2], { layer: 'sheet', sizeMm, bold: true, align: 'centre' }),
  ];
}

/** The column beside a ceiling plan: keys, circuits, notes, a setting-out table if it fits, the scale bar and north. */
export function drawLegend(column: Box, view: View, report: Report, subject: Subject, drawn: Shape[]): Shape[] {
  const { paper, units, schedule } = report;
  const box = grown(column, -3);
  const [widthMm, heightMm] = sizeOf(box);
  const small = { sizeMm: paper.smallMm };
  const titled = (title: string, bands: Band[]): Band[] =>
    bands.length ? [paragraph(title, { sizeMm: paper.textMm, bold: true }, widthMm), ...bands, gap(paper.textMm)] : [];
  const inUse = new Set([
    ...subject.fixtures.map(({ circuit }) => circuit),
    ...subject.switches.flatMap(({ circuits }) => circuits),
  ]);
  const circuits = schedule.circuits
    .filter((circuit) => subject.dimensioned && inUse.has(circuit))
    .map(
      ({ mark, circuit, switches }) =>
        `${mark} ${nameOf(circuit)}${switches.length ? ` (${switches.join(', ')})` : ''}`,
    );
  const bands = [
    ...titled('Notes', [paragraph(notes(subject), small, widthMm)]),
    ...titled('Legend', keyBands(report, subject, drawn, widthMm)),
    ...titled(
      'Circuits',
      circuits.map((words) => linesBand(wrappedLines(words, small, widthMm, 2), 0.5)),
    ),
  ];
  const roomMm = heightMm - FOOT_MM;
  const rows = subject.dimensioned ? titled('Setting out', settingOut(report, subject, widthMm)) : [];
  if (heightOf([...bands, ...rows]) <= roomMm) bands.push(...rows);
  else if (heightOf(bands) > roomMm) {
    const more = paragraph('The rest is in the schedules.', small, widthMm);
    while (heightOf([...bands, more]) > roomMm) bands.pop();
    bands.push(more);
  }
  return [
    line([column.min, [column.min[0], column.max[1]]], { layer: 'sheet', lineMm: PEN.thick }),
    ...drawBands(bands, [box.min[0], box.max[1]]),
    ...scaleBar({ min: box.min, max: [box.max[0] - 4, box.min[1] + FOOT_MM] }, view.scale, units, paper.smallMm),
    ...northArrow([box.max[0] - 2, box.min[1]], paper.smallMm),
  ];
}
