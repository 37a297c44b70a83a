import { hasFloor } from '../../advice/floor-area.ts';
import { withStoreyName } from '../../advice/storey-names.ts';
import { buildGeometry } from '../../geometry/build.ts';
import { bestViewOf } from '../../geometry/walking/standpoints.ts';
import { walkableFloorOf } from '../../geometry/walking/walking.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { add2, atHeight, rotate2, type Vec3 } from '../../plan/vector.ts';
import { captureBlob, ev100At } from '../../scene/capture.ts';
import type { Stage } from '../../scene/stage.ts';
import { setPreview } from '../../workspace/preview.ts';
import { viewMode, viewpoint, type ViewMode } from '../../workspace/view/view.ts';

export const PICTURE = { width: 720, height: 450 };

interface Pose {
  view: ViewMode;
  eye: Vec3;
  target: Vec3;
}

/** At eye level in a room, or without one, as the live view is. */
function poseIn(plan: Plan, room: Room | undefined): Pose {
  if (!room) return { view: viewMode.get(), ...viewpoint.get() };
  const view = storeyView(plan, room.storey);
  const geometry = buildGeometry(view);
  const { spot, headingDeg } = bestViewOf(room, geometry, walkableFloorOf(geometry, view.openings));
  const { elevation } = view.storey;
  return {
    view: 'walk',
    eye: atHeight(spot, elevation + 1.55),
    target: atHeight(add2(spot, rotate2([3, 0], headingDeg)), elevation + 1.3),
  };
}

/** The room in which the most fixtures differ between two designs. */
export function roomThatDiffers(a: Plan, b: Plan): Room | undefined {
  const keyOf = (fixture: Fixture): string => JSON.stringify({ ...fixture, id: '', tag: '', circuit: '' });
  const onlyIn = (design: Plan, other: Plan): Fixture[] => {
    const shared = new Set(other.fixtures.map(keyOf));
    return design.fixtures.filter((fixture) => !shared.has(keyOf(fixture)));
  };
  const rooms = [...onlyIn(a, b), ...onlyIn(b, a)].flatMap(
    ({ storey, position }) => roomAt(storeyView(a, storey).rooms, position) ?? [],
  );
  const count = (room: Room): number => rooms.filter((other) => other === room).length;
  return [...new Set(rooms)]
    .filter((room) => hasFloor(a, room))
    .sort((first, second) => count(second) - count(first))[0];
}

/** Takes a picture of each design from one place, at one exposure: the one that suits the brighter. */
export async function photograph(
  stage: Stage,
  designs: Plan[],
  room: Room | undefined,
  signal: AbortSignal,
  onPicture: (index: number, picture: Blob) => void,
): Promise<void> {
  const show = (design: Plan | null): void => setPreview('alternative', design && (() => design));
  const restore = (): void => show(null);
  signal.addEventListener('abort', restore);
  try {
    const pose = poseIn(designs[0], room);
    const ev100 = Math.max(...designs.map((design) => (show(design), ev100At(pose.view, pose.eye))));
    for (const [index, design] of designs.entries()) {
      show(design);
      const picture = await captureBlob(stage, { ...PICTURE, ...pose, ev100, signal });
      signal.throwIfAborted();
      onPicture(index, picture);
    }
  } finally {
    if (!signal.aborted) restore();
  }
}

/** The rooms that have a floor, as the options of a field. */
export const roomChoices = (plan: Plan): { value: string; label: string }[] =>
  plan.rooms
    .filter((room) => hasFloor(plan, room))
    .map((room) => ({ value: room.id, label: withStoreyName(plan, nameOf(room), room) }));
