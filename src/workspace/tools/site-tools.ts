import { atom } from 'nanostores';
import { tidy } from '../../geometry/edits/follow/storey-change.ts';
import { ceilingOver, isWall } from '../../geometry/holding-surfaces.ts';
import { joistOutlines, joistsThrough } from '../../geometry/joists.ts';
import { COVERS_OUTLET_M, offOutletM, suitsOutlet } from '../../geometry/outlets.ts';
import { CONTACT_M } from '../../geometry/solids.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord, newId, roomAt } from '../../plan/lookup.ts';
import { anticlockwise, interiorPoint, longestEdge } from '../../plan/polygon.ts';
import type { Outlet } from '../../plan/records/outlet.ts';
import type { Room } from '../../plan/records/room.ts';
import { INCH_M } from '../../plan/units.ts';
import { along2, headingDeg, left2, lerp2, sub2, unit2, type Vec2, type Xy } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { outlineTool } from './outline-tool.ts';
import { placementPreview, roomInFocus } from './place-tool.ts';
import { roundToStep } from './snapping.ts';
import { onNearestWall } from './switch-tool.ts';
import { startTool, stopTool, type Pointer } from './tool.ts';

const WALL_OUTLET_HEIGHT_M = 1.8;
/** How far from a wall a click from above still means it. */
const WALL_REACH_M = 0.8;
/** Sawn timber at a usual spacing, until the user's own are typed. */
export const USUAL_JOISTS = {
  metric: { width: 0.047, spacing: 0.4, assumed: true },
  imperial: { width: 1.5 * INCH_M, spacing: 16 * INCH_M, assumed: true },
};

type OutletPlace = Pick<Outlet, 'position' | 'rotation'>;

function inCeilingOver(place: Xy): OutletPlace | undefined {
  const hit = ceilingOver(geometry.get(), place);
  return hit ? { position: tidy(hit.point), rotation: 0 } : undefined;
}

/** Behind the light that is pointed at, since that is how an existing point is known; or else where the pointer is. */
function outletAt(kind: Outlet['kind'], { hit, target, alt }: Pointer): OutletPlace | undefined {
  const view = activeStorey.get();
  const fixture = target?.list === 'fixtures' ? findRecord(view, 'fixtures', target.id) : undefined;
  const isOnIt =
    fixture &&
    !fixture.outlet &&
    !fixture.track &&
    suitsOutlet({ kind }, findRecord(view, 'luminaires', fixture.luminaire));
  if (kind === 'wall') {
    if (isOnIt) return onNearestWall(fixture.position, fixture.position[2], WALL_REACH_M);
    return hit
      ? onNearestWall(
          along2(hit.point, hit.normal, CONTACT_M),
          isWall(hit) ? roundToStep(hit.point[2]) : WALL_OUTLET_HEIGHT_M,
          WALL_REACH_M,
        )
      : undefined;
  }
  if (isOnIt) return inCeilingOver(fixture.position);
  return hit ? inCeilingOver(alt ? hit.point : [roundToStep(hit.point[0]), roundToStep(hit.point[1])]) : undefined;
}

/** Adds an outlet. A light that is over it already has taken it over. */
function addOutlet(kind: Outlet['kind'], place: OutletPlace | undefined): boolean {
  if (!place) {
    notify({
      tone: 'info',
      text: kind === 'wall' ? 'Click on or beside a wall.' : 'There is no ceiling there. Click inside a room.',
    });
    return false;
  }
  const outlet: Outlet = { id: newId('outlet'), name: '', kind, ...place };
  editStorey('Mark an existing outlet', (draft) => {
    draft.outlets.push(outlet);
    const over = draft.fixtures.find(
      (fixture) =>
        !fixture.outlet &&
        !fixture.track &&
        suitsOutlet(outlet, findRecord(draft, 'luminaires', fixture.luminaire)) &&
        offOutletM(outlet, fixture) <= COVERS_OUTLET_M,
    );
    if (over) over.outlet = outlet.id;
  });
  select({ list: 'outlets', id: outlet.id });
  return true;
}

/** For the keyboard: mid-room, or on the room's longest wall. Its distances can then be typed. */
function usualPlace(kind: Outlet['kind']): OutletPlace | undefined {
  const outline = roomInFocus()?.outline;
  if (!outline) return undefined;
  if (kind === 'ceiling') return inCeilingOver(interiorPoint(outline));
  const [from, to] = longestEdge(anticlockwise(outline));
  return onNearestWall(along2(lerp2(from, to, 0.5), left2(unit2(sub2(to, from))), CONTACT_M), WALL_OUTLET_HEIGHT_M);
}

export function startMarkingOutlet(kind: Outlet['kind']): void {
  startTool({
    name: `outlet-${kind}`,
    hint: `Click ${kind === 'wall' ? 'the wall where' : 'below where'} a cable comes out, or the light that is on it. Hold Shift to mark several, or press Enter for a usual place.`,
    hover(pointer) {
      const place = pointer && outletAt(kind, pointer);
      placementPreview.set(place && pointer.hit ? { position: place.position, pointedAt: pointer.hit.point } : null);
    },
    click: (pointer) => void (addOutlet(kind, outletAt(kind, pointer)) && !pointer.shift && stopTool()),
    finish: () => void (addOutlet(kind, usualPlace(kind)) && stopTool()),
    stop: () => placementPreview.set(null),
  });
}

/** The room under a line, with joists of which the line is one. */
function joistsAlong([from, to]: Vec2[]): Room | undefined {
  const { rooms, units } = activeStorey.get();
  const room = roomAt(rooms, lerp2(from, to, 0.5));
  if (!room || room.roofless) return undefined;
  const sizes = room.joists ?? USUAL_JOISTS[units];
  const direction = Number(((headingDeg(sub2(to, from)) + 360) % 180).toFixed(1));
  return { ...room, joists: joistsThrough(room.outline, { ...sizes, direction }, from) };
}

/** The room whose joists are to be shown unfolded in its properties. */
export const joistsToType = atom<string | null>(null);

export function startMarkingJoists(): void {
  startTool(
    outlineTool({
      name: 'joists',
      hint: 'Click two points along the middle of one joist. Then type their width and spacing.',
      closed: false,
      isComplete: () => true,
      preview(points) {
        const room = joistsAlong(points);
        return room ? joistOutlines(room) : [];
      },
      faultOf: (points) =>
        joistsAlong(points) ? undefined : 'Draw it inside a room that has a ceiling; Backspace takes a point back.',
      onDone(points) {
        const room = joistsAlong(points);
        if (!room) return;
        editStorey('Mark the joists', (draft) => updateRecord(draft, 'rooms', room.id, { joists: room.joists }));
        joistsToType.set(room.id);
        select({ list: 'rooms', id: room.id });
      },
    }),
  );
}
