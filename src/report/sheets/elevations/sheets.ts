import { groupBy } from '../../../plan/group.ts';
import { findRecord, nameOf } from '../../../plan/lookup.ts';
import { scale2 } from '../../../plan/vector.ts';
import { printedLength } from '../../lengths.ts';
import { compassName } from '../../wall-names.ts';
import { panelSheets, type Panel } from '../panels.ts';
import { bodyOf } from '../paper.ts';
import type { Draft, Report } from '../report.ts';
import { drawElevation } from './drawing.ts';
import { elevationOf, planeKey, thingsOnWalls, type OnWall } from './walls.ts';

/** With more on one wall, it is drawn again for the rest. */
const MOST_ON_A_PANEL = 12;

function panelOf(report: Report, items: OnWall[]): Panel {
  const [{ face }] = items;
  const room = findRecord(report.plan, 'rooms', face.roomId);
  const name = 'code' in face ? `${face.name} (${face.code})` : 'curved wall';
  return {
    title: `${room ? nameOf(room) : 'Outside'}: ${name}`,
    note:
      `Looking ${compassName(scale2(face.normal, -1))}. Heights are to centres, above the finished floor. ` +
      `The ceiling is at ${printedLength(face.height, report.units)}.`,
    draw: (area) => drawElevation(report, elevationOf(report, items), area),
  };
}

/** Each wall that carries a light or a switch. */
export function elevationSheets(report: Report): Draft[] {
  const { plan, paper } = report;
  const roomOrder = new Map<string | undefined, number>(plan.rooms.map(({ id }, i) => [id, i]));
  const order = ({ face }: OnWall): number => roomOrder.get(face.roomId) ?? plan.rooms.length;
  const onWalls = thingsOnWalls(report).sort((a, b) => order(a) - order(b));
  const panels: Panel[] = [];
  for (const items of groupBy(onWalls, ({ face }) => planeKey(face)).values())
    for (let first = 0; first < items.length; first += MOST_ON_A_PANEL)
      panels.push(panelOf(report, items.slice(first, first + MOST_ON_A_PANEL)));
  return panelSheets(report, 'Elevations', panels, bodyOf(paper), [paper.name === 'A3' ? 2 : 1, 2]);
}
