import { atom } from 'nanostores';
import { divideRoom, divisionBy } from '../../geometry/edits/dividing.ts';
import { columnFields, type Member, memberBetween, outlineOfMember } from '../../geometry/edits/members.ts';
import { stairsAlong } from '../../geometry/edits/new-stairs.ts';
import { addSlope, sidesOf } from '../../geometry/edits/slopes.ts';
import { addStairs, stairsFault } from '../../geometry/edits/stairs.ts';
import { addVoid } from '../../geometry/edits/voids.ts';
import { addBalcony, addWalls } from '../../geometry/edits/walls.ts';
import { leastBy } from '../../plan/group.ts';
import { roomAt } from '../../plan/lookup.ts';
import { distanceToOutline, distanceToSegment, interiorPoint } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import { storeyBelow } from '../../plan/storeys.ts';
import { treadsOf } from '../../plan/treads.ts';
import { add2, type Vec2 } from '../../plan/vector.ts';
import { editCeiling } from '../building.ts';
import { editor } from '../document.ts';
import { geometry } from '../home.ts';
import { attempt, notify } from '../notices.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { addUnderCeiling } from './draw-tools.ts';
import { outlineTool } from './outline-tool.ts';
import { roomInFocus } from './place-tool.ts';
import { roundToStep, snapShiftToWalls } from './snapping.ts';
import { type Pointer, sketch, startTool, stopTool } from './tool.ts';
import { newWallThicknessM } from './wall-tools.ts';

const USUAL_COLUMN_M = 0.3;
const USUAL_BEAM = { widthM: 0.2, depthM: 0.25 };

export function startDrawingStairs(): void {
  const along = (points: Vec2[]): Stairs => stairsAlong(activeStorey.get(), geometry.get().wallFaces, points);
  startTool(
    outlineTool({
      name: 'stairs',
      hint: 'Click the foot of the stairs, each turn and the head, along their middle or their wall. Then press Enter.',
      closed: false,
      preview(points) {
        const stairs = along(points);
        return stairsFault(stairs) ? [] : treadsOf(stairs).map(({ outline }) => outline);
      },
      faultOf: (points) => stairsFault(along(points)),
      onDone(points) {
        const stairs = along(points);
        editStorey('Draw stairs', (draft) => addStairs(draft, stairs));
        select({ list: 'stairs', id: stairs.id });
      },
    }),
  );
}

export function startDrawingVoid(): void {
  const { building, storey } = activeStorey.get();
  if (!storeyBelow(building, storey))
    return notify({
      tone: 'info',
      text: 'A void is a hole in an upper floor. Go to the storey above, or add one, and draw it there.',
    });
  startTool(
    outlineTool({
      name: 'void',
      hint: 'Click each corner of the hole in this floor, or two opposite corners and press Enter.',
      closed: true,
      onDone: (outline) =>
        select({ list: 'voids', id: editor.edit('Cut a void', (draft) => addVoid(draft, storey, outline)) }),
    }),
  );
}

export function startDrawingBalcony(): void {
  startTool(
    outlineTool({
      name: 'balcony',
      hint: 'Click each corner of its floor, or two opposite corners and press Enter. Open sides get a parapet.',
      closed: true,
      onDone: (outline) =>
        select({
          list: 'rooms',
          id: editStorey('Draw a balcony', (draft) => addBalcony(draft, outline, newWallThicknessM.get())),
        }),
    }),
  );
}

export function startAddingColumn(): void {
  const columnAt = (centre: Vec2): Member => ({
    centre,
    headingDeg: 0,
    lengthM: USUAL_COLUMN_M,
    widthM: USUAL_COLUMN_M,
  });
  function pointedAt({ place, toleranceM, alt }: Pointer): Vec2 {
    const rounded: Vec2 = [roundToStep(place[0]), roundToStep(place[1])];
    return alt ? place : add2(rounded, snapShiftToWalls(outlineOfMember(columnAt(rounded)), [0, 0], toleranceM));
  }
  function add(centre: Vec2): void {
    stopTool();
    const [id] = editStorey('Add a column', (draft) =>
      addWalls(draft, [{ kind: 'column', ...columnFields(columnAt(centre)) }]),
    );
    select({ list: 'walls', id });
  }

  startTool({
    name: 'column',
    hint: 'Click where the column stands. Enter puts it mid-room.',
    view: 'plan',
    hover: (pointer) => sketch.set(pointer && { points: [], shapes: [outlineOfMember(columnAt(pointedAt(pointer)))] }),
    click: (pointer) => add(pointedAt(pointer)),
    finish() {
      const room = roomInFocus();
      add(room ? interiorPoint(room.outline) : [0, 0]);
    },
  });
}

export function startDrawingBeam(): void {
  const outlineOf = ([from, to]: Vec2[]): Vec2[] => outlineOfMember(memberBetween(from, to, USUAL_BEAM.widthM));
  startTool(
    outlineTool({
      name: 'beam',
      hint: 'Click both ends of the beam, along its middle.',
      closed: false,
      isComplete: () => true,
      preview: (points) => [outlineOf(points)],
      onDone: (points) =>
        addUnderCeiling({ name: 'Beam', kind: 'beam', outline: outlineOf(points) }, USUAL_BEAM.depthM),
    }),
  );
}

/** The room whose name is to be typed next. */
export const roomToName = atom<string | null>(null);

export function startDividing(): void {
  const divided = (points: Vec2[]): Vec2[][] | undefined => divisionBy(activeStorey.get(), points)?.parts;
  startTool(
    outlineTool({
      name: 'divide',
      named: true,
      hint: 'Click across the room, from wall to wall, where one part ends and the next begins. Enter, or typing its name, runs the line on to the walls.',
      closed: false,
      preview: (points) => divided(points)?.slice(1) ?? [],
      isComplete(points) {
        const room = divisionBy(activeStorey.get(), points)?.room;
        return room !== undefined && distanceToOutline(room.outline, points[points.length - 1]) < 1e-3;
      },
      faultOf: (points) =>
        divided(points)
          ? undefined
          : 'That line cuts no room in two. Draw it across one; Backspace takes a point back.',
      onDone(points) {
        const id = editStorey('Divide a room', (draft) => divideRoom(draft, points));
        if (!id) return;
        roomToName.set(id);
        select({ list: 'rooms', id });
      },
    }),
  );
}

export function startAddingSlope(): void {
  function sideAt({ place }: Pointer): { room: Room; wall: [Vec2, Vec2] } | undefined {
    const room = roomAt(
      activeStorey.get().rooms.filter(({ roofless, model }) => !roofless && !model),
      place,
      0.5,
    );
    const sides = room ? sidesOf(room) : [];
    return room && sides.length
      ? { room, wall: leastBy(sides, (side) => distanceToSegment(...side, place)) }
      : undefined;
  }

  startTool({
    name: 'slope',
    hint: 'Click in the room, beside the low wall that the ceiling rises from. Hold Shift for both sides of a gable.',
    view: 'plan',
    hover(pointer) {
      const side = pointer && sideAt(pointer);
      sketch.set(side ? { points: side.wall } : null);
    },
    click(pointer) {
      const side = sideAt(pointer);
      if (!side) return notify({ tone: 'info', text: 'Click inside a drawn room that has a ceiling.' });
      attempt(() => {
        editCeiling('Add a slope', side.room.id, (view, room) => addSlope(view, room, side.wall, pointer.shift));
        stopTool();
        select({ list: 'rooms', id: side.room.id });
      });
    },
  });
}
