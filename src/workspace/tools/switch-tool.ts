import { addSwitch } from '../../advice/edits/switches.ts';
import { installedFixtures } from '../../advice/installed.ts';
import { switchesOf } from '../../advice/switch-names.ts';
import { SWITCH_HEIGHT_M } from '../../advice/switch-plate.ts';
import { placeForSwitch } from '../../advice/walls.ts';
import { nearestWallSpot } from '../../geometry/mounting.ts';
import { roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Switch } from '../../plan/records/switch.ts';
import { roundToMm } from '../../plan/units.ts';
import { atHeight, headingDeg, type Vec3, type Xy } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { placementPreview, roomInFocus } from './place-tool.ts';
import { startTool, stopTool, type Pointer } from './tool.ts';

type Place = Pick<Switch, 'position' | 'rotation'>;

/** On the nearest wall's face, however far that is. */
export function onNearestWall(point: Xy, heightM: number, reachM = Infinity): Place | undefined {
  const spot = nearestWallSpot(geometry.get(), point, reachM);
  return spot
    ? { position: atHeight(spot.foot, heightM).map(roundToMm) as Vec3, rotation: headingDeg(spot.face.normal) }
    : undefined;
}

/** Switches line up at the usual height unless a wall is clicked well above or below it. */
function placeAt(pointer: Pointer | null): Place | undefined {
  const hit = pointer?.hit;
  if (!hit) return undefined;
  const isMeant = hit.surface.role === 'wall' && (pointer.alt || Math.abs(hit.point[2] - SWITCH_HEIGHT_M) > 0.25);
  return onNearestWall(hit.point, isMeant ? hit.point[2] : SWITCH_HEIGHT_M, 0.8);
}

/** The room's first circuit that has no switch; failing that its first, which makes it two-way. */
function likelyCircuits(room: Room | undefined): string[] {
  const inRoom = installedFixtures(activeStorey.get()).filter(
    (item) => room && item.room?.id === room.id && item.role !== 'lamp',
  );
  const ids = inRoom.flatMap(({ fixture }) => fixture.circuit ?? []);
  return [...ids.filter((id) => !switchesOf(activeStorey.get(), id).length), ...ids].slice(0, 1);
}

function add(kind: Switch['kind'], place: Place | undefined, circuitId?: string): void {
  if (!place) return notify({ tone: 'info', text: `A ${kind} needs a free piece of wall. Click on or beside one.` });
  const circuits = circuitId ? [circuitId] : likelyCircuits(roomAt(activeStorey.get().rooms, place.position));
  stopTool();
  select({
    list: 'switches',
    id: editStorey(`Add a ${kind}`, (draft) => addSwitch(draft, { kind, circuits, ...place })),
  });
}

/** Beside the door of the circuit's room, or of the selected room, or of the one in view. */
export function addSwitchByDoor(kind: Switch['kind'], circuitId?: string): void {
  const current = activeStorey.get();
  const light = installedFixtures(current).find(
    ({ fixture, room }) => circuitId && fixture.circuit === circuitId && room,
  );
  const room = light?.room ?? roomInFocus();
  add(
    kind,
    room && placeForSwitch(current, geometry.get(), room, light?.fixture.position ?? interiorPoint(room.outline)),
    circuitId,
  );
}

export function startPlacingSwitch(kind: Switch['kind'], circuitId?: string): void {
  startTool({
    name: `place-${kind}`,
    hint: `Click a wall to put the ${kind} on it. Enter puts it by the door.`,
    hover(pointer) {
      const place = placeAt(pointer);
      placementPreview.set(place && pointer?.hit ? { position: place.position, pointedAt: pointer.hit.point } : null);
    },
    click: (pointer) => add(kind, placeAt(pointer), circuitId),
    finish: () => addSwitchByDoor(kind, circuitId),
    stop: () => placementPreview.set(null),
  });
}
