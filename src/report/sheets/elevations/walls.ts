import type { WallFace } from '../../../geometry/geometry.ts';
import { groupBy, leastBy } from '../../../plan/group.ts';
import { distanceToSegment, polygonBounds } from '../../../plan/polygon.ts';
import { dot2, left2, rotate2, type Vec2, type Vec3, type Xy } from '../../../plan/vector.ts';
import type { Box } from '../../drawing/shapes.ts';
import type { ScheduledFixture, ScheduledSwitch } from '../../schedule/schedule.ts';
import { HANGING_M } from '../../schedule/types.ts';
import { namedFaces, type NamedFace } from '../../wall-names.ts';
import type { Report } from '../report.ts';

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
  (stripM > 0 && room.height - fixture.position[2] > HANGING_M);

export function thingsOnWalls({ plan, geometry, schedule }: Report): OnWall[] {
  const wallFaces = [
    ...namedFaces(plan.walls, geometry.wallFaces),
    ...geometry.wallFaces.filter(({ curved }) => curved),
  ];
  const lights = schedule.fixtures.filter(isFedFromWall);
  const facesIn = groupBy(wallFaces, ({ roomId }) => roomId);
  return [...lights, ...schedule.switches].flatMap((item) => {
    const { position } = 'fixture' in item ? item.fixture : item.control;
    // A strip often starts in a corner, nearer to another wall than to the one that it runs along.
    const middle = 'fixture' in item ? item.source.emitters[0].position : position;
    const faces = facesIn.get(item.location.room?.id) ?? [];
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

export function elevationOf({ plan, geometry }: Report, items: OnWall[]): Elevation {
  const { face } = items[0];
  const faces = face.curved
    ? geometry.wallFaces.filter(
        (other) =>
          other.wallId === face.wallId && other.roomId === face.roomId && dot2(other.normal, face.normal) > 0.5,
      )
    : namedFaces(plan.walls, geometry.wallFaces).filter(
        (other) => other.roomId === face.roomId && planeKey(other) === planeKey(face),
      );
  const project = (point: Xy): number => dot2(point, left2(face.normal));
  const corners = faces.flatMap(({ from, to, height }): Vec2[] => [
    [project(from), 0],
    [project(to), height],
  ]);
  return {
    faces,
    items,
    project,
    extent: polygonBounds([...corners, ...items.map(({ position }): Vec2 => [project(position), position[2]])]),
  };
}
