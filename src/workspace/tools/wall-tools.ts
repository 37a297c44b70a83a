import { atom } from 'nanostores';
import { type WallBand, bandOfWalls, joinedToWalls, wallsOnFaces } from '../../geometry/edits/faces.ts';
import { isSame } from '../../geometry/edits/follow/storey-change.ts';
import { noteTaped } from '../../geometry/edits/refit/taping.ts';
import {
  addHalfWalls,
  addRoom,
  addWalls,
  DEFAULT_THICKNESS_M,
  type NewWall,
  USUAL_HALF_WALL_M,
} from '../../geometry/edits/walls.ts';
import type { RoomSide } from '../../geometry/rooms/sides.ts';
import { wallFootprints } from '../../geometry/shell/footprints.ts';
import { byId } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import { isHalfWall } from '../../plan/records/wall.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey, ghostStorey, type StoreyEdit } from '../storey.ts';
import { offerToTape } from '../taping.ts';
import { type HowDrawn, outlineTool } from './outline-tool.ts';
import { bandOfInk, pictureUnder } from './picture-ink.ts';
import { startTool } from './tool.ts';

export const newWallThicknessM = atom(DEFAULT_THICKNESS_M);

/** A wall goes where the picture shows it, or stands on the wall of the storey below. */
const bandAlong = (line: RoomSide): WallBand | undefined =>
  bandOfInk(line) ?? bandOfWalls(ghostStorey.get()?.walls.filter((wall) => !isHalfWall(wall)) ?? [], line);

const wallsFor = (points: Vec2[], { typed, isFlipped }: HowDrawn): NewWall[] =>
  wallsOnFaces(activeStorey.get(), {
    points,
    thickness: newWallThicknessM.get(),
    isTyped: typed.length > 0,
    isFlipped,
    bandAlong,
  });

const footprintsOf = (walls: NewWall[]): Vec2[][] =>
  wallFootprints(walls.map((wall) => ({ id: '', ...wall }))).map(({ outline }) => outline);

/** Makes an edit that builds walls. Typed lengths count as taped, and rooms that are traced over a picture are marked so. */
function build<Result>(label: string, { typed }: HowDrawn, edit: StoreyEdit<Result>): Result {
  const before = byId(activeStorey.get().rooms);
  const { result, misses } = editStorey(label, (view) => {
    const made = edit(view);
    const changed = view.rooms.filter(({ id, outline }) => !isSame(outline, before.get(id)?.outline));
    for (const room of changed)
      if (!before.has(room.id) && pictureUnder(interiorPoint(room.outline))) room.dimensionsFrom ??= 'picture';
    return {
      result: made,
      misses: changed.flatMap((room) => noteTaped(view, room, typed).map((miss) => ({ ...miss, roomId: room.id }))),
    };
  });
  for (const { roomId, index, lengthM } of misses.slice(0, 1)) offerToTape(roomId, index, lengthM);
  return result;
}

export function startDrawingRoom(): void {
  startTool(
    outlineTool({
      name: 'room',
      hint: 'Click each inside corner and end on the first, or click two opposite corners and press Enter.',
      closed: true,
      buildsWalls: true,
      onDone: (outline, how) =>
        select({
          list: 'rooms',
          id: build('Draw a room', how, (view) => addRoom(view, outline, newWallThicknessM.get(), { bandAlong })),
        }),
    }),
  );
}

function startWallTool(name: string, what: string, add: (walls: NewWall[], how: HowDrawn) => void): void {
  startTool(
    outlineTool({
      name,
      hint: `Click along the face of the ${what}, where a tape would lie. Enter ends the run.`,
      closed: false,
      buildsWalls: true,
      preview: (points, how) => footprintsOf(wallsFor(points, how)),
      faultOf: (points) =>
        wallsFor(points, { typed: [], isFlipped: false }).length
          ? undefined
          : 'There is a wall there already. Go on from it, or press Esc.',
      onDone: (points, how) => add(wallsFor(points, how), how),
    }),
  );
}

export function startDrawingWalls(): void {
  startWallTool('wall', 'wall', (walls, how) =>
    build('Draw walls', how, (view) => addWalls(view, joinedToWalls(view, walls))),
  );
}

export function startDrawingHalfWalls(): void {
  startWallTool('half-wall', 'half wall', (walls, how) => {
    const low = walls.map((wall) => ({ ...wall, height: USUAL_HALF_WALL_M }));
    const [id] = build('Draw half walls', how, (view) => addHalfWalls(view, joinedToWalls(view, low)));
    select({ list: 'walls', id });
  });
}
