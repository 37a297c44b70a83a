import { groupBy, leastBy } from '../../plan/group.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import type { Switch } from '../../plan/records/switch.ts';
import { type StoreyView, wholePlan } from '../../plan/storey-view.ts';
import { storeyOf } from '../../plan/storeys.ts';
import { atHeight, distance2 } from '../../plan/vector.ts';
import { hasFloor } from '../floor-area.ts';
import { entranceStorey } from '../front-door.ts';
import { groupFixtures } from '../installed.ts';
import { isAtWayIn, mainEntrances } from '../room-ends.ts';
import { switchesOf, switchName } from '../switch-names.ts';
import { switchesFor } from '../switch-places.ts';
import { SWITCH_HEIGHT_M } from '../switch-plate.ts';
import { aboutRecord, finding, type Finding, lengthIn } from './finding.ts';
import { type Mend, mendBy } from './mend.ts';

/** Where the way in has no free wall, a switch is let be unless another place is this much nearer. */
const WORTH_MOVING_M = 1;

function mendWith(view: StoreyView, plate: Switch): Mend {
  const { id, name: _name, ...fields } = plate;
  return findRecord(view, 'switches', id)
    ? mendBy(`Add it to ${switchName(view, plate)}`, { list: 'switches', id, fields })
    : { label: 'Add one there', adds: { switches: [fields] } };
}

/** Rooms whose lights have switches, but none where people come in. A circuit with no switch at all is `no-switch`. */
export function wayInFindings(view: StoreyView): Finding[] {
  const whole = wholePlan(view);
  const lightsIn = groupFixtures(view, ({ room, role }) => (role === 'lamp' ? undefined : room?.id));
  return view.rooms.flatMap((room) => {
    const circuits = [...groupBy(lightsIn(room.id), ({ fixture }) => fixture.circuit)].flatMap(([id, lights]) =>
      id === undefined
        ? []
        : { id, plates: switchesOf(whole, id), fluxLm: lights.reduce((sum, { source }) => sum + source.fluxLm, 0) },
    );
    const plates = circuits.flatMap((circuit) => circuit.plates);
    if (!plates.length || circuits.some((circuit) => !circuit.plates.length) || !hasFloor(view, room)) return [];
    const wayIn = mainEntrances(view, room).at(0);
    // On the entrance storey, stairs that nothing leads to from outside are not the way in: its door is not drawn.
    const isUnknown =
      wayIn?.kind === 'stairs' && wayIn.walkM === Infinity && entranceStorey(view).storey.id === view.storey.id;
    if (!wayIn || isUnknown || isAtWayIn(view, room, plates)) return [];

    const { point } = leastBy(wayIn.ways, ({ detourM = 0 }) => detourM);
    const from = wayIn.kind === 'stairs' ? 'the stairs' : wayIn.beyond ? nameOf(wayIn.beyond) : 'outside';
    const awayM = Math.min(
      ...plates
        .filter((plate) => storeyOf(whole, plate).id === view.storey.id)
        .map(({ position }) => distance2(position, point)),
    );
    const nearest =
      awayM < Infinity ? `its nearest switch is ${lengthIn(view, awayM)} away` : 'its switches are on another storey';
    const { id } = leastBy(circuits, ({ fluxLm }) => -fluxLm);
    const better = switchesFor(view, [{ id, roomId: room.id, purpose: 'other', isDimmed: false }]).at(0);
    if (!better || !(isAtWayIn(view, room, [better]) || distance2(better.position, point) < awayM - WORTH_MOVING_M))
      return [];
    const text = `Coming into ${nameOf(room)} from ${from}, you cannot switch on its light: ${nearest}. Put one there.`;
    return finding(
      'no-switch-at-way-in',
      [room.id],
      text,
      aboutRecord('rooms', room.id, atHeight(point, SWITCH_HEIGHT_M), mendWith(view, better)),
    );
  });
}
