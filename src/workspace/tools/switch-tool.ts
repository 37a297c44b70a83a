import { addSwitch } from '../../advice/edits/switches.ts';
import { installedFixtures } from '../../advice/installed.ts';
import type { StairsEnd } from '../../advice/stairs/flight.ts';
import { stairsOfCircuit } from '../../advice/stairs/stairs-lights.ts';
import { switchesOf } from '../../advice/switch-names.ts';
import {
  placeByEntrance,
  placeForCircuit,
  type SwitchPlace,
  unswitchedEnds,
  whyNoPlace,
} from '../../advice/switch-places.ts';
import { SWITCH_HEIGHT_M } from '../../advice/switch-plate.ts';
import { nearestWallSpot } from '../../geometry/mounting.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { Switch } from '../../plan/records/switch.ts';
import { storeyOf } from '../../plan/storeys.ts';
import { roundToMm } from '../../plan/units.ts';
import { atHeight, distance2, headingDeg, type Vec3, type Xy } from '../../plan/vector.ts';
import { plan } from '../document.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey, showStorey } from '../storey.ts';
import { placementPreview, roomInFocus } from './place-tool.ts';
import { startTool, stopTool, type Pointer } from './tool.ts';

/** A switch put this near to the end of stairs is meant for their lights. */
const BY_STAIRS_M = 1.5;

/** On the nearest wall's face, however far that is. */
export function onNearestWall(point: Xy, heightM: number, reachM = Infinity): SwitchPlace | undefined {
  const spot = nearestWallSpot(geometry.get(), point, reachM);
  return spot
    ? { position: atHeight(spot.foot, heightM).map(roundToMm) as Vec3, rotation: headingDeg(spot.face.normal) }
    : undefined;
}

/** Switches line up at the usual height unless a wall is clicked well above or below it. */
function placeAt(pointer: Pointer | null): SwitchPlace | undefined {
  const hit = pointer?.hit;
  if (!hit) return undefined;
  const isMeant = hit.surface.role === 'wall' && (pointer.alt || Math.abs(hit.point[2] - SWITCH_HEIGHT_M) > 0.25);
  return onNearestWall(hit.point, isMeant ? hit.point[2] : SWITCH_HEIGHT_M, 0.8);
}

function preview(pointer: Pointer | null): void {
  const place = placeAt(pointer);
  placementPreview.set(place && pointer?.hit ? { position: place.position, pointedAt: pointer.hit.point } : null);
}

/** A circuit of stairs that end at the place; or the room's first that has no switch; or its first, which makes it two-way. */
function likelyCircuits({ position }: SwitchPlace): string[] {
  const [whole, view] = [plan.get(), activeStorey.get()];
  const room = roomAt(view.rooms, position);
  const isHere = (end: StairsEnd): boolean =>
    end.view === view && end.room === room && distance2(end.point, position) < BY_STAIRS_M;
  const forStairs = whole.circuits
    .map(({ id }) => id)
    .filter((id) => {
      const stairs = stairsOfCircuit(whole, id);
      return stairs && unswitchedEnds(whole, stairs, id).some(isHere);
    });
  const inRoom = installedFixtures(view).filter((item) => room && item.room?.id === room.id && item.role !== 'lamp');
  const ids = inRoom.flatMap(({ fixture }) => fixture.circuit ?? []);
  return [...forStairs, ...ids.filter((id) => !switchesOf(whole, id).length), ...ids].slice(0, 1);
}

/** Stairs are switched from both ends. */
function offerOtherEnd(circuitId: string): void {
  const stairs = stairsOfCircuit(plan.get(), circuitId);
  const end = stairs && unswitchedEnds(plan.get(), stairs, circuitId).at(0);
  if (!end) return;
  notify({
    tone: 'info',
    text: `Stairs need a switch at both ends. There is none at their ${end.name}, on ${nameOf(end.view.storey)}.`,
    action: { label: 'Add it', run: () => addSwitchByDoor('switch', circuitId) },
  });
}

function add(kind: Switch['kind'], place: SwitchPlace | string | undefined, circuitId?: string): void {
  if (typeof place === 'string') {
    startPlacingSwitch(kind, circuitId);
    return notify({ tone: 'info', text: `${place} Click the wall where the ${kind} should go.` });
  }
  if (!place) return notify({ tone: 'info', text: `A ${kind} needs a free piece of wall. Click on or beside one.` });
  stopTool();
  if (place.storey !== undefined) showStorey(place.storey);
  const circuits = circuitId ? [circuitId] : likelyCircuits(place);
  select({
    list: 'switches',
    id: editStorey(`Add a ${kind}`, (draft) => addSwitch(draft, { kind, circuits, ...place })),
  });
  circuits.forEach(offerOtherEnd);
}

/** Where the circuit needs one, on whichever storey; or beside the door of the selected room, or of the one in view. */
export function addSwitchByDoor(kind: Switch['kind'], circuitId?: string): void {
  const isLit = installedFixtures(plan.get()).some(({ fixture, room }) => fixture.circuit === circuitId && room);
  if (circuitId && isLit) return add(kind, placeForCircuit(plan.get(), circuitId), circuitId);
  const room = roomInFocus();
  add(
    kind,
    room && (placeByEntrance(plan.get(), room, interiorPoint(room.outline)) ?? whyNoPlace(plan.get(), room)),
    circuitId,
  );
}

/** Marks a plate that is on the wall already. */
export function startMarkingSwitch(): void {
  function mark(place: SwitchPlace | undefined): void {
    if (!place) return notify({ tone: 'info', text: 'Click on or beside the wall that it is on.' });
    stopTool();
    const fields = {
      kind: 'switch',
      circuits: likelyCircuits(place),
      existing: { gangs: 1, dimmers: 0 },
      ...place,
    } as const;
    select({ list: 'switches', id: editStorey('Mark an existing switch', (draft) => addSwitch(draft, fields)) });
  }
  startTool({
    name: 'existing-switch',
    hint: 'Click the wall where the switch is. Enter puts it by the door.',
    hover: preview,
    click: (pointer) => mark(placeAt(pointer)),
    finish() {
      const room = roomInFocus();
      mark(room && placeByEntrance(plan.get(), room, interiorPoint(room.outline)));
    },
    stop: () => placementPreview.set(null),
  });
}

export function startPlacingSwitch(kind: Switch['kind'], circuitId?: string): void {
  const lights = plan.get().fixtures.filter(({ circuit }) => circuitId && circuit === circuitId);
  const isWantedHere =
    lights.some((light) => activeStorey.get().fixtures.includes(light)) ||
    (circuitId && stairsOfCircuit(plan.get(), circuitId));
  if (lights.length && !isWantedHere) showStorey(storeyOf(plan.get(), lights[0]).id);
  startTool({
    name: `place-${kind}`,
    hint: `Click a wall to put the ${kind} on it. Enter puts it by the door.`,
    hover: preview,
    click: (pointer) => add(kind, placeAt(pointer), circuitId),
    finish: () => addSwitchByDoor(kind, circuitId),
    stop: () => placementPreview.set(null),
  });
}
