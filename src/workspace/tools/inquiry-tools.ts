import { areaCentre, findLevelArea, isUpright, uprightNormal } from '../../advice/areas.ts';
import { personAlong, personNear } from '../../advice/own-shadow.ts';
import { findRecord } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { TaskArea } from '../../plan/records/task-area.ts';
import { atHeight, type Xy } from '../../plan/vector.ts';
import { WORKING_PLANE_M } from '../../solver/room-grid.ts';
import { endInquiry, inquiry, type Inquiry } from '../light/inquiry.ts';
import { selection } from '../selection.ts';
import { activeStorey, fromActiveStorey } from '../storey.ts';
import { roomInFocus } from './place-tool.ts';
import { activeTool, startTool, stopTool, type Pointer } from './tool.ts';

const TOOLS: Partial<Record<Inquiry['kind'], string>> = { point: 'inspect', stand: 'stand', glare: 'glare' };

/** An inquiry and its tool end together. */
const endOwn = (kind: Inquiry['kind']) => (): void => void (inquiry.get()?.kind === kind && endInquiry());
inquiry.listen((now, before) => {
  if (before && before.kind !== now?.kind && activeTool.get()?.name === TOOLS[before.kind]) stopTool();
});

/** For the keyboard: the middle of the selected area or room, or of the room in view. */
function inspectMiddle(): void {
  const current = activeStorey.get();
  const ref = selection.get().at(0);
  const area =
    ref?.list === 'taskAreas' || ref?.list === 'verticalAreas' ? findRecord(current, ref.list, ref.id) : undefined;
  const room = roomInFocus();
  const position = area ? areaCentre(area) : room && atHeight(interiorPoint(room.outline), WORKING_PLANE_M);
  if (position)
    inquiry.set({
      kind: 'point',
      point: {
        position: fromActiveStorey(position),
        normal: area && isUpright(area) ? atHeight(uprightNormal(area), 0) : [0, 0, 1],
      },
    });
}

export function startInspecting(): void {
  startTool({
    name: 'inspect',
    hint: 'Click any surface to see which fixtures light it.',
    click: ({ hit }) =>
      void (
        hit && inquiry.set({ kind: 'point', point: { position: fromActiveStorey(hit.point), normal: hit.normal } })
      ),
    finish: inspectMiddle,
    stop: endOwn('point'),
  });
}

export function startLookingRound(): void {
  function lookFrom(place: Xy | undefined): void {
    const asked = inquiry.get();
    const posture = asked?.kind === 'glare' ? asked.posture : 'standing';
    if (place) inquiry.set({ kind: 'glare', feet: fromActiveStorey(atHeight(place, 0)), posture });
  }
  startTool({
    name: 'glare',
    hint: 'Click the floor to learn which lamps dazzle there.',
    click: ({ place }) => lookFrom(place),
    finish() {
      const room = roomInFocus();
      lookFrom(room && interiorPoint(room.outline));
    },
    stop: endOwn('glare'),
  });
}

export function standHere({ id }: TaskArea): void {
  function moveTo(place: Pointer['place'] | null): void {
    const area = findLevelArea(activeStorey.get(), id);
    if (!area) return;
    const person = place ? personNear(activeStorey.get(), area, place) : personAlong(activeStorey.get(), area, 0.5);
    inquiry.set({ kind: 'stand', areaId: id, person });
  }
  startTool({
    name: 'stand',
    hint: 'Click to stand somewhere else.',
    click: ({ place }) => moveTo(place),
    stop: endOwn('stand'),
  });
  moveTo(null);
}
