import type { WallFace } from '../../../geometry/geometry.ts';
import { roomHeightAt } from '../../../plan/ceiling.ts';
import { groupBy, leastBy } from '../../../plan/group.ts';
import { distanceToSegment, polygonBounds } from '../../../plan/polygon.ts';
import {
  along2,
  atHeight,
  dot2,
  left2,
  rotate2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../../plan/vector.ts';
import type { Box } from '../../drawing/shapes.ts';
import type { ScheduledFixture, ScheduledSwitch } from '../../schedule/schedule.ts';
import { HANGING_M } from '../../schedule/types.ts';
import { namedFaces, type NamedFace } from '../../wall-names.ts';
import type { StoreyReport } from '../report.ts';

/** A light or a switch, and the face that it is on. */
export interface OnWall {
  item: ScheduledFixture | ScheduledSwitch;
  position: Vec3;
  face: WallFace | NamedFace;
}

/** A wall seen square on from inside its room: x runs to the viewer's right, and y is the height. */
export interface Elevation {
  faces: WallFace[];
  items: OnWall[];
  project: (point: Xy) => number;
  extent: Box;
}

/** Lights under a cabinet are fed from the wall, and furniture this near it is drawn. */
export const NEAR_WALL_M = 0.6;

/** A light outside the rooms has no mount to go by, so any that is near an outer face counts. */
const isFedFromWall = ({ fixture, mount, room, stripM }: ScheduledFixture): boolean =>
  !room ||
  mount.kind === 'wall' ||
  (mount.kind === 'overhead' && mount.surface?.role === 'furniture') ||
  (stripM > 0 && (mount.kind !== 'overhead' || roomHeightAt(room, fixture.position) - fixture.position[2] > HANGING_M));

/** The corners of a face, from its foot round its top, as places on the floor plan and heights. */
export function faceCorners({ from, to, height, top }: WallFace): Vec3[] {
  const direction = unit2(sub2(to, from));
  const upper = top?.map(([alongM, z]) => atHeight(along2(from, direction, alongM), z)) ?? [
    atHeight(from, height),
    atHeight(to, height),
  ];
  return [atHeight(from, 0), ...upper, atHeight(to, 0)];
}

export function thingsOnWalls({ plan, geometry, fixtures, switches }: StoreyReport): OnWall[] {
  const columnIds = new Set(plan.walls.filter(({ kind }) => kind === 'column').map(({ id }) => id));
  const wallFaces: OnWall['face'][] = [
    ...namedFaces(plan.walls, geometry.wallFaces),
    ...geometry.wallFaces.filter(({ curved, wallId }) => curved || columnIds.has(wallId)),
  ];
  const lights = fixtures.filter(isFedFromWall);
  const facesIn = groupBy(wallFaces, ({ roomId }) => roomId);
  return [...lights, ...switches].flatMap((item) => {
    const { position } = 'fixture' in item ? item.fixture : item.control;
    // A strip often starts in a corner, nearer to another wall than to the one that it runs along.
    const middle = 'fixture' in item ? item.source.emitters[0].position : position;
    const faces = (facesIn.get(item.location.room?.id) ?? []).filter(
      (face) => !('half' in face && face.half) || position[2] <= face.height + HANGING_M,
    );
    const away = ({ from, to, normal }: WallFace): number =>
      distanceToSegment(from, to, middle) +
      ('control' in item && dot2(normal, rotate2([1, 0], item.control.rotation)) < 0.5 ? 0.2 : 0);
    const face = faces.length ? leastBy(faces, away) : undefined;
    return face && away(face) <= NEAR_WALL_M ? { item, position, face } : [];
  });
}

/** A curved wall is seen square to the facet that holds the light. */
export const planeKey = (face: OnWall['face']): string =>
  JSON.stringify([face.roomId, 'code' in face ? face.code : face.from]);

export function elevationOf({ plan, geometry }: StoreyReport, items: OnWall[]): Elevation {
  const { face } = items[0];
  const faces = !('code' in face)
    ? geometry.wallFaces.filter(
        (other) =>
          other.wallId === face.wallId && other.roomId === face.roomId && dot2(other.normal, face.normal) > 0.5,
      )
    : namedFaces(plan.walls, geometry.wallFaces).filter(
        (other) => other.roomId === face.roomId && planeKey(other) === planeKey(face),
      );
  const project = (point: Xy): number => dot2(point, left2(face.normal));
  const corners = faces.flatMap(faceCorners).map((corner): Vec2 => [project(corner), corner[2]]);
  return {
    faces,
    items,
    project,
    extent: polygonBounds([...corners, ...items.map(({ position }): Vec2 => [project(position), position[2]])]),
  };
}
