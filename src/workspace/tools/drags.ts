import { placeOf } from '../../geometry/edits/arrange.ts';
import { mountOf, remount } from '../../geometry/mounting.ts';
import { drawnToOutlet } from '../../geometry/outlets.ts';
import { hitPlane, UP } from '../../geometry/raycast.ts';
import { pointedPlace } from '../../geometry/slide-fixture.ts';
import { feedPoint } from '../../geometry/tracks.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord, roomAt, sameRef } from '../../plan/lookup.ts';
import { containsPoint, rectangleBetween } from '../../plan/polygon.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { ListName, RecordRef } from '../../plan/schema.ts';
import { add2, add3, atHeight, dot2, left2, scale2, sub2, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import { editor } from '../document.ts';
import { geometry } from '../home.ts';
import { activeStorey, dragStorey, type StoreyEdit } from '../storey.ts';
import { viewMode } from '../view/view.ts';
import { moveByHand } from './move.ts';
import { selection } from '../selection.ts';
import { roundToStep, snapPlace, snapShiftToWalls, type Segment } from './snapping.ts';
import type { Handle } from './handles.ts';
import { sketch, type Drag, type Pointer } from './tool.ts';
import { shiftToOutlet } from './track-tool.ts';

/** A drag that is one undoable edit. */
export function editingDrag(label: string, editFor: (pointer: Pointer) => StoreyEdit | null): Drag {
  return {
    move(pointer) {
      const edit = editFor(pointer);
      if (edit) dragStorey(label, edit);
    },
    end() {
      sketch.set(null);
      editor.endGesture();
    },
    cancel() {
      sketch.set(null);
      editor.cancelGesture();
    },
  };
}

/** Rounds a place, and lines it up with the other fixtures of its room. */
function alignWithFixtures(place: Vec3, id: string, toleranceM: number): Vec3 {
  const { fixtures, rooms } = activeStorey.get();
  const room = roomAt(rooms, place);
  const others = fixtures.filter((other) => other.id !== id && room && containsPoint(room.outline, other.position));
  const inLine = [0, 1].map(
    (axis) => others.find(({ position }) => Math.abs(position[axis] - place[axis]) < toleranceM / 2)?.position,
  );
  const [x, y] = [0, 1].map((axis) => inLine[axis]?.[axis] ?? roundToStep(place[axis]));
  const guideFrom = (other: Vec3): Segment => [
    [other[0], other[1]],
    [x, y],
  ];
  sketch.set({ points: [], guides: inLine.filter((other) => other !== undefined).map(guideFrom) });
  return [x, y, roundToStep(place[2])];
}

/** Slides a fixture over its ceiling, wall or cabinet. */
export function fixtureDrag(fixture: Fixture, start: Pointer): Drag {
  const luminaire = findRecord(activeStorey.get(), 'luminaires', fixture.luminaire);
  const mount = mountOf(geometry.get(), fixture, luminaire);
  const grip = sub3(fixture.position, pointedPlace(fixture, mount, start.ray, null) ?? fixture.position);
  return editingDrag(`Move ${fixture.tag}`, (pointer) => {
    const pointed = pointedPlace(fixture, mount, pointer.ray, pointer.hit);
    if (!pointed) return null;
    const held = add3(pointed, grip);
    const place = pointer.alt ? held : alignWithFixtures(held, fixture.id, pointer.toleranceM);
    const pose = remount(
      geometry.get(),
      fixture,
      mount,
      place,
      Math.abs(held[2] - fixture.position[2]) < 1e-6 ? held[2] : place[2],
    );
    if (!pose) return null;
    const drawn = pointer.alt
      ? pose
      : drawnToOutlet(activeStorey.get(), luminaire, pose, {
          fixtureId: fixture.id,
          fromAbove: viewMode.get() === 'plan',
        });
    return (draft) => updateRecord(draft, 'fixtures', fixture.id, drawn);
  });
}

/** Moves records over the floor plan. A lone wall moves square to itself, and furniture settles against walls. */
export function recordsDrag(refs: RecordRef[], start: Pointer): Drag {
  const gripped = start.hit?.point ?? atHeight(start.place, 0);
  const lone = refs.length === 1 ? refs[0] : undefined;
  const wall = lone?.list === 'walls' ? findRecord(activeStorey.get(), 'walls', lone.id) : undefined;
  const track = lone?.list === 'tracks' ? findRecord(activeStorey.get(), 'tracks', lone.id) : undefined;
  const corners = lone?.list === 'furniture' || lone?.list === 'stairs' ? placeOf(activeStorey.get(), lone) : [];
  return editingDrag('Move', (pointer) => {
    const pointed = hitPlane(pointer.ray, gripped, UP);
    if (!pointed) return null;
    const free = sub2(pointed, gripped);
    const round = pointer.alt ? (metres: number): number => metres : roundToStep;
    let shift: Vec2 = [round(free[0]), round(free[1])];
    if (wall && !wall.arc && wall.kind !== 'column') {
      const normal = left2(pointOnWall(wall, 0).direction);
      shift = scale2(normal, round(dot2(free, normal)));
    }
    if (!pointer.alt) shift = snapShiftToWalls(corners, shift, pointer.toleranceM);
    if (track && !pointer.alt) shift = add2(shift, shiftToOutlet(add2(feedPoint(track), shift), track.id));
    return (draft) => moveByHand(draft, refs, shift);
  });
}

export function handleDrag(handle: Handle): Drag {
  const start = { plan: activeStorey.get(), geometry: geometry.get() };
  return editingDrag('Reshape', (pointer) => {
    const { point, guides } = handle.snap
      ? snapPlace(pointer, { ...handle.snap, home: start })
      : { point: pointer.place, guides: [] };
    sketch.set({ points: [], guides });
    return (draft) => handle.moveTo(draft, point);
  });
}

const BOXED_LISTS: ListName[] = [
  'fixtures',
  'furniture',
  'walls',
  'switches',
  'outlets',
  'tracks',
  'stairs',
  'voids',
  'droppedCeilings',
];

/** Adds to the selection what lies wholly inside a dragged box. */
export function boxDrag(start: Pointer): Drag {
  let box: Vec2[] = [];
  return {
    move(pointer) {
      box = rectangleBetween(start.place, pointer.place);
      sketch.set({ points: box, closed: true, unmeasured: true });
    },
    end() {
      sketch.set(null);
      const refs = BOXED_LISTS.flatMap((list) => activeStorey.get()[list].map(({ id }) => ({ list, id })));
      const inside = refs.filter((ref) => placeOf(activeStorey.get(), ref).every((point) => containsPoint(box, point)));
      selection.set([...selection.get().filter((old) => !inside.some((ref) => sameRef(ref, old))), ...inside]);
    },
    cancel: () => sketch.set(null),
  };
}
