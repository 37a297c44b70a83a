import type { WallFace } from '../../../geometry/geometry.ts';
import { groupBy } from '../../../plan/group.ts';
import { findRecord, nameOf } from '../../../plan/lookup.ts';
import { scale2 } from '../../../plan/vector.ts';
import { printedLength, printedRange } from '../../lengths.ts';
import { ceilingRange } from '../../slopes.ts';
import { compassName } from '../../wall-names.ts';
import { panelSheets, type Panel } from '../panels.ts';
import { bodyOf } from '../paper.ts';
import { type Draft, onOwnStorey, type Report, type StoreyReport, storeyReports } from '../report.ts';
import { drawElevation } from './drawing.ts';
import { type Elevation, elevationOf, type OnWall, planeKey, thingsOnWalls } from './walls.ts';

/** With more on one wall, it is drawn again for the rest. */
const MOST_ON_A_PANEL = 12;

/** Where the wall ends at the top. */
function topWords({ plan, units }: StoreyReport, { faces }: Elevation): string {
  const [{ roomId, height }] = faces;
  const room = findRecord(plan, 'rooms', roomId);
  const heights = faces.flatMap((face) => face.top?.map(([, z]) => z) ?? face.height);
  const range = printedRange(heights, units);
  const isHalf = (face: WallFace): boolean => 'half' in face && face.half === true;
  if (faces.every(isHalf) || room?.roofless) return `The wall is ${range} high.`;
  if (faces.some(isHalf)) return `The wall is ${range} high, being in part a half wall.`;
  if (faces.some((face) => face.top)) return `The wall’s top follows the slope, from ${range}.`;
  if (room && height < ceilingRange(plan, room)[1] - 0.001)
    return `The knee wall is ${range} high, and the slope rises from it.`;
  return `The ceiling is at ${printedLength(height, units)}.`;
}

function panelOf(report: StoreyReport, items: OnWall[]): Panel {
  const [{ face }] = items;
  const room = findRecord(report.plan, 'rooms', face.roomId);
  const name =
    'code' in face
      ? face.code.includes('(')
        ? `${face.name}, marked ${face.code}`
        : `${face.name} (${face.code})`
      : findRecord(report.plan, 'walls', face.wallId)?.kind === 'column'
        ? 'column'
        : 'curved wall';
  const elevation = elevationOf(report, items);
  return {
    title: `${onOwnStorey(report, room ? nameOf(room) : 'Outside')}: ${name}`,
    note:
      `Looking ${compassName(scale2(face.normal, -1))}. Heights are to centres, above the finished floor. ` +
      topWords(report, elevation),
    draw: (area) => drawElevation(report, elevation, area),
  };
}

function panelsOn(report: StoreyReport): Panel[] {
  const { plan } = report;
  const roomOrder = new Map<string | undefined, number>(plan.rooms.map(({ id }, i) => [id, i]));
  const order = ({ face }: OnWall): number => roomOrder.get(face.roomId) ?? plan.rooms.length;
  const onWalls = thingsOnWalls(report).sort((a, b) => order(a) - order(b));
  const panels: Panel[] = [];
  for (const items of groupBy(onWalls, ({ face }) => planeKey(face)).values())
    for (let first = 0; first < items.length; first += MOST_ON_A_PANEL)
      panels.push(panelOf(report, items.slice(first, first + MOST_ON_A_PANEL)));
  return panels;
}

/** Each wall that carries a light or a switch. */
export function elevationSheets(report: Report): Draft[] {
  const { paper } = report;
  const panels = storeyReports(report).flatMap(panelsOn);
  return panelSheets(report, 'Elevations', panels, bodyOf(paper), [paper.name === 'A3' ? 2 : 1, 2]);
}
