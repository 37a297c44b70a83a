import { clipToPlane } from '../../geometry/cut-surface.ts';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { reflectanceRgb, type Rgb, scaleRgb } from '../../photometry/color.ts';
import { ceilingPlanes, levelPlane, roomHeightAt } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { byId } from '../../plan/lookup.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, distanceToOutline } from '../../plan/polygon.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { add3, along2, along3, scale2, type Vec3, type Xy } from '../../plan/vector.ts';
import { finishFromRgb, type ModelMaterial } from '../formats/materials.ts';
import { endsOf, lengthOf, linkedGroups, partOf, placeBeside } from '../recognise/segments.ts';
import {
  centreOf,
  facetsOf,
  joinSoups,
  partOfSoup,
  type Soup,
  SoupBuilder,
  type Triangle,
  triangleAt,
} from './soup.ts';
import { splitByRooms } from './split-by-rooms.ts';
import { headroomM, Survey } from './survey.ts';
import { topologyOf } from './topology.ts';

// The plan's own walls, floors, ceilings and openings take the place of the triangles that lie in them, and take their finishes.
// The rest of the mesh stays, as far as it is in a room. So no surface is there twice, and no hole in a scan leaks light.

type Part = 'floor' | 'walls' | 'ceiling';

/** What lies this near a part of a room is that part. Floors differ by a covering's thickness, and scanned ceilings sag. */
export const WITHIN_M = {
  drawn: { walls: 0.012, floor: 0.03, ceiling: 0.012 },
  scanned: { walls: 0.06, floor: 0.06, ceiling: 0.1 },
};
/** A patch of a scan that stands out no further than this is a bump, and no furniture. */
const BUMP_M = 0.12;
/** A skirting board, or a door's frame and handles, lie within this of the wall. The plan has its own. */
const TRIM = { skirtingM: 0.03, skirtingHighM: 0.16, frameM: 0.12 };
/** A wall's other finishes lie this far in front of it: enough for the picture to tell which is nearer. */
const CLADDING_M = 0.003;
/** Finishes that differ by less than this in every colour are one. */
const SAME_FINISH = 0.03;

export function isSameFinish(a: Finish, b: Finish): boolean {
  const [own, other] = [a, b].map(reflectanceRgb);
  return own.every((value, channel) => Math.abs(value - other[channel]) <= SAME_FINISH);
}

const CELL_M = 0.1;

/** The areas of a room's part, by material. Triangles that face away count only if none faces the room. */
type Tally = Map<number, number>;

function finishOf(tally: Tally, materials: ModelMaterial[], isMixed: boolean): Finish | undefined {
  if (!tally.size) return undefined;
  const [widest, widestM2] = leastBy([...tally], ([, areaM2]) => -areaM2);
  const totalM2 = [...tally.values()].reduce((sum, areaM2) => sum + areaM2);
  if (!isMixed || widestM2 > 0.95 * totalM2) return materials[widest].finish;
  return finishFromRgb(
    [...tally].reduce<Rgb>(
      (sum, [material, areaM2]) => add3(sum, scaleRgb(reflectanceRgb(materials[material].finish), areaM2 / totalM2)),
      [0, 0, 0],
    ),
  );
}

/** Leaves out the connected patches in which no triangle stands out. */
function withoutBumps(soup: Soup, standsOut: (centre: Vec3) => boolean): Soup {
  const mesh = topologyOf(soup);
  const neighbours = (i: number): number[] =>
    [0, 1, 2].map((k) => Math.floor(mesh.across[3 * i + k] / 3)).filter((next) => next >= 0);
  const kept = linkedGroups([...mesh.areas.keys()], neighbours)
    .filter((patch) => patch.some((i) => standsOut(centreOf(mesh, i))))
    .flat();
  return partOfSoup(mesh, kept);
}

function trimTest({ openings, walls }: Plan): (triangle: Triangle) => boolean {
  const wallById = byId(walls);
  const frames = openings.flatMap(({ wall: id, offset, width, sill, height }) => {
    const wall = wallById.get(id);
    return wall
      ? {
          ...partOf(wall, { start: offset, end: offset + width }),
          thickness: wall.thickness,
          bottom: sill,
          top: sill + height,
        }
      : [];
  });
  const near = indexByPlace(frames, endsOf);
  return (triangle) =>
    near([triangle[0]], 1).some((frame) =>
      triangle.every((corner) => {
        const [along, left] = placeBeside(frame, [corner[0], corner[1]]);
        const { frameM } = TRIM;
        return (
          Math.abs(left) < frame.thickness / 2 + frameM &&
          along > -frameM &&
          along < lengthOf(frame) + frameM &&
          corner[2] > frame.bottom - frameM &&
          corner[2] < frame.top + frameM
        );
      }),
    );
}

export interface Skin {
  /** What stands in the rooms and covers their walls. */
  contents: Soup;
  finishes: Map<Room, Partial<Record<Part, Finish>>>;
}

/** `storey` holds one storey's records. */
export function skinOf(storey: Plan, survey: Survey): Skin {
  const { materials } = survey;
  const { rooms, droppedCeilings } = storey;
  const within = survey.isRough ? WITHIN_M.scanned : WITHIN_M.drawn;

  const [roomsNear, dropsNear] = [
    indexByPlace(rooms, ({ outline }) => outline),
    indexByPlace(droppedCeilings, ({ outline }) => outline),
  ];
  const roomAt = (place: Xy): Room | undefined =>
    roomsNear([place], 0).find(({ outline }) => containsPoint(outline, place));
  const gapsAt = (room: Room, point: Vec3): Record<Part, number> => ({
    walls: distanceToOutline(room.outline, point) * (containsPoint(room.outline, point) ? 1 : -1),
    floor: point[2],
    ceiling: roomHeightAt(room, point) - point[2],
  });
  const isClear = (room: Room, point: Vec3, byM = 0): boolean =>
    Object.entries(gapsAt(room, point)).every(([part, gapM]) => gapM > within[part as Part] + byM);
  // Most triangles are far from every wall and ceiling, which is found once for each cell of the floor.
  const clearHeights = new Map<number, number>();
  const clearHeightAt = (x: number, y: number): number => {
    const [column, row] = [Math.round(x / CELL_M), Math.round(y / CELL_M)];
    const key = column * 2 ** 14 + row;
    if (!clearHeights.has(key)) {
      const place = scale2([column, row], CELL_M);
      const room = roomAt(place);
      const isFree = room && distanceToOutline(room.outline, place) > CELL_M + TRIM.frameM;
      clearHeights.set(key, isFree ? Math.min(headroomM(survey.storeyM), roomHeightAt(room, place) - 0.5) : 0);
    }
    return clearHeights.get(key) ?? 0;
  };
  const isTrim = trimTest(storey);
  const tallies = new Map(
    rooms.map((room) => [
      room,
      Object.fromEntries(['floor', 'walls', 'ceiling'].map((part) => [part, [new Map(), new Map()]])) as Record<
        Part,
        Tally[]
      >,
    ]),
  );
  const contents = new SoupBuilder();
  const onWalls: { room: Room; triangle: Vec3[]; material: number; origin?: number }[] = [];
  const addUnder = (room: Room, triangle: Vec3[], material: number, origin?: number): void =>
    contents.addConvex(
      ceilingPlanes(room).reduce(
        (kept, plane) => clipToPlane(kept, plane, -1),
        clipToPlane(triangle, levelPlane(0), 1),
      ),
      material,
      origin,
    );

  const [clear, near]: number[][] = [[], []];
  const { corners } = survey.soup;
  survey.soup.material.forEach((_, i) => {
    const at = 9 * i;
    const spread = (axis: number): number =>
      Math.abs(corners[at + 3 + axis] - corners[at + axis]) + Math.abs(corners[at + 6 + axis] - corners[at + axis]);
    const isClear =
      spread(0) + spread(1) + spread(2) < CELL_M * 2 &&
      corners[at + 2] > within.floor + 2 * CELL_M &&
      corners[at + 2] < clearHeightAt(corners[at], corners[at + 1]) - 2 * CELL_M;
    (isClear ? clear : near).push(i);
  });
  const soup = splitByRooms(
    partOfSoup(survey.soup, near),
    rooms.map(({ outline }) => outline),
  );
  const { normals, areas } = facetsOf(soup);
  soup.material.forEach((material, i) => {
    const [triangle, centre, normal] = [triangleAt(soup, i), centreOf(soup, i), vertexAt(normals, i)];
    const origin = soup.origin?.[i];
    const topM = Math.max(triangle[0][2], triangle[1][2], triangle[2][2]);
    if (centre[2] > within.floor && topM < clearHeightAt(centre[0], centre[1]) && !survey.isRough)
      return contents.add(triangle, material, origin);
    const faced = roomAt(along2(centre, normal, 2 * within.walls));
    const room = faced ?? roomAt(along2(centre, normal, -2 * within.walls));
    if (!room || !areas[i] || (!survey.isRough && Math.abs(normal[2]) < 0.99 && isTrim(triangle))) return;
    const gaps = gapsAt(room, centre);
    const isUpright = Math.abs(normal[2]) < (survey.isRough ? 0.6 : 0.1);
    const part = (isUpright ? (['walls'] as const) : (['floor', 'ceiling'] as const)).find(
      (each) => Math.abs(gaps[each]) <= within[each] && (each !== 'floor' || Math.abs(normal[2]) > 0.8),
    );
    if (part && materials[material].glass) return;
    if (part) {
      const facesRoom = part === 'walls' ? Boolean(faced) : normal[2] > 0 === (part === 'floor');
      const tally = tallies.get(room)?.[part][facesRoom ? 0 : 1];
      tally?.set(material, (tally.get(material) ?? 0) + areas[i]);
      if (part === 'walls' && faced && !survey.isRough)
        onWalls.push({
          room,
          material,
          origin,
          triangle: triangle.map((corner) => along3(corner, normal, CLADDING_M - gaps.walls)),
        });
      return;
    }
    if (survey.isRough)
      return triangle.some((corner) => isClear(room, corner)) ? contents.add(triangle, material, origin) : undefined;
    const isSkirting =
      topM < TRIM.skirtingHighM &&
      triangle.every((corner) => distanceToOutline(room.outline, corner) < TRIM.skirtingM) &&
      gaps.walls < TRIM.skirtingM;
    const isInDrop = dropsNear([centre], within.walls).some(
      ({ outline, height }) =>
        centre[2] > height - within.ceiling &&
        (containsPoint(outline, centre) || distanceToOutline(outline, centre) < within.walls),
    );
    if (gaps.walls > 0 && !isSkirting && !isInDrop && !isTrim(triangle)) addUnder(room, triangle, material, origin);
  });

  const finishes: Skin['finishes'] = new Map(
    [...tallies].map(([room, parts]) => [
      room,
      Object.fromEntries(
        Object.entries(parts).flatMap(([part, [facing, averted]]) => {
          const finish = finishOf(facing.size ? facing : averted, materials, part !== 'walls' || survey.isRough);
          return finish ? [[part, finish]] : [];
        }),
      ),
    ]),
  );
  for (const { room, triangle, material, origin } of onWalls)
    if (!isSameFinish(materials[material].finish, finishes.get(room)?.walls ?? room.walls))
      addUnder(room, triangle, material, origin);
  const standsOut = (centre: Vec3): boolean => {
    const room = roomAt(centre);
    return Boolean(room && isClear(room, centre, BUMP_M));
  };
  const all = joinSoups(partOfSoup(survey.soup, clear), contents.finish());
  return { contents: survey.isRough ? withoutBumps(all, standsOut) : all, finishes };
}
