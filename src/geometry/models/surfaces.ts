import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { roomAt } from '../../plan/lookup.ts';
import { memoByFirst, memoByName, memoByRecord, memoLatest } from '../../plan/memo.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Model } from '../../plan/records/model.ts';
import type { Plan } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { add2, atHeight, radians, rotate2, unit3, type Vec3 } from '../../plan/vector.ts';
import type { WallFace } from '../geometry.ts';
import { boundsOf } from '../bounds.ts';
import type { Surface } from '../surface.ts';
import { chartSurface } from './chart-surface.ts';
import { chartsOf, lookOf, storedMesh, type StoredMesh } from './stored-mesh.ts';
import { wallFacesOf } from './wall-faces.ts';

interface Placement {
  position: Vec3;
  rotation: number;
  stretch: Vec3;
}

function placePoints(points: Float64Array, { position, rotation, stretch }: Placement): Float64Array {
  const [cos, sin] = [Math.cos(radians(rotation)), Math.sin(radians(rotation))];
  const placed = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i] * stretch[0];
    const y = points[i + 1] * stretch[1];
    placed[i] = position[0] + x * cos - y * sin;
    placed[i + 1] = position[1] + x * sin + y * cos;
    placed[i + 2] = position[2] + points[i + 2] * stretch[2];
  }
  return placed;
}

/** The direction in which a chart does not overlap stretches as its points do; a plane's normal does the inverse. */
function placeNormal(normal: Vec3, { rotation, stretch }: Placement, flat: boolean): Vec3 {
  const [x, y, z] = normal.map((part, axis) => (flat ? part / stretch[axis] : part * stretch[axis]));
  return unit3(atHeight(rotate2([x, y], rotation), z));
}

/** The mesh's charts where it stands, not yet with their finishes and rooms. */
const shapesOf = memoByRecord((mesh: StoredMesh) =>
  memoByName(PLAN_LIMITS.storeys, (id) =>
    memoLatest((x: number, y: number, z: number, rotation: number): Surface[] => {
      const placement: Placement = { position: [x, y, z], rotation, stretch: [1, 1, 1] };
      return chartsOf(mesh).map(({ chart, positions, indices }) => {
        const { role, twoSided, decorative } = chart;
        const { finish } = mesh.materials[chart.material];
        return chartSurface(
          { role, owner: { list: 'models', id }, roomId: undefined, finish, twoSided, decorative },
          placePoints(positions, placement),
          indices,
          placeNormal(chart.normal, placement, true),
          Boolean(chart.mean),
        );
      });
    }),
  ),
);

const surfacesOf = memoByRecord((model: Model) => {
  let latest: Surface[] = [];
  return memoLatest((mesh: StoredMesh, rooms: StoreyView['rooms']): Surface[] => {
    const shapes = shapesOf(mesh)(model.id)(...model.position, model.rotation);
    const surfaces = shapes.map((shape, i): Surface => {
      const { faces, material } = mesh.charts[i];
      const roomId = faces && roomAt(rooms, add2(model.position, rotate2(faces, model.rotation)), 0.05)?.id;
      const unchanged = latest[i]?.positions === shape.positions && latest[i].roomId === roomId;
      return unchanged
        ? latest[i]
        : { ...shape, roomId, ...lookOf(mesh, i, model.finishes?.[material] ?? shape.finish) };
    });
    if (surfaces.length !== latest.length || surfaces.some((surface, i) => surface !== latest[i])) latest = surfaces;
    return latest;
  });
});

/** A placed model in plan space. The list keeps its identity until the model, its mesh or a surface's room changes. */
export const modelSurfaces = (plan: StoreyView, model: Model): Surface[] =>
  surfacesOf(model)(storedMesh(plan, model.mesh), plan.rooms);

/** One stored mesh may be placed thousands of times, so the file's size does not bound this. */
export function checkPlacedTriangles(plan: Plan): void {
  const placed = [...plan.models, ...plan.furniture];
  const triangles = placed.reduce((sum, { mesh }) => sum + (mesh ? storedMesh(plan, mesh).indices.length / 3 : 0), 0);
  if (triangles > PLAN_LIMITS.modelTriangles)
    throw new InputError(
      plan.name,
      `together they have ${triangles} triangles, and the limit is ${PLAN_LIMITS.modelTriangles}`,
      'models and furniture',
    );
}

/** The material that the first release gave to the walls that it added to a model. */
const ADDED_WALLS = 'Added walls';

const facesOf = memoByFirst((surfaces: Surface[], { charts, materials }: StoredMesh): WallFace[] => {
  const isAdded = (i: number): boolean => materials[charts[i].material].name === ADDED_WALLS;
  return [
    ...wallFacesOf(surfaces.filter((_, i) => !isAdded(i))),
    ...wallFacesOf(surfaces.filter((_, i) => isAdded(i))).map((face) => ({ ...face, assumed: true })),
  ];
});

/** The model's flat upright walls, to measure from. */
export const modelWallFaces = (plan: StoreyView, model: Model): WallFace[] =>
  facesOf(modelSurfaces(plan, model), storedMesh(plan, model.mesh));

/** A furniture mesh has the centre of its underside at the origin. */
const unplacedPiece = memoByRecord((mesh: StoredMesh) => {
  const { min, max } = boundsOf(mesh.positions);
  const owner = { list: 'furniture', id: '' } as const;
  const info = { role: 'furniture', owner, roomId: undefined, finish: mesh.materials[0].finish } as const;
  const charts = chartsOf(mesh).map((part) => ({
    ...part,
    flat: chartSurface(info, part.positions, part.indices, part.chart.normal).flat,
  }));
  return { charts, size: mesh.size ?? max.map((high, axis) => high - min[axis]) };
});

/** One for each of the mesh's materials. The first is the piece's `finish`. */
export const pieceFinishes = ({ finish, finishes, trim }: Furniture, { materials }: StoredMesh): Finish[] =>
  materials.map((own, i) => (i ? (finishes?.[i - 1] ?? trim ?? own.finish) : finish));

const pieceSurfaces = memoByRecord((piece: Furniture) =>
  memoLatest((mesh: StoredMesh): Surface[] => {
    const { charts, size } = unplacedPiece(mesh);
    const stretch = size.map((extent, axis) => (extent > 0 ? piece.size[axis] / extent : 1)) as Vec3;
    const placement = { position: piece.position, rotation: piece.rotation, stretch };
    const owner = { list: 'furniture', id: piece.id } as const;
    const finishes = pieceFinishes(piece, mesh);
    return charts.map(({ chart, positions, indices, flat }, i) => {
      const { twoSided, decorative } = chart;
      return chartSurface(
        {
          role: 'furniture',
          owner,
          roomId: undefined,
          ...lookOf(mesh, i, finishes[chart.material]),
          twoSided,
          decorative,
        },
        placePoints(positions, placement),
        indices,
        placeNormal(chart.normal, placement, flat),
        Boolean(chart.mean),
      );
    });
  }),
);

/** A piece that has a mesh, stretched to its size. `buildGeometry` gives the surfaces their room. */
export const meshFurnitureSurfaces = (plan: Plan, piece: Furniture): Surface[] =>
  piece.mesh === undefined ? [] : pieceSurfaces(piece)(storedMesh(plan, piece.mesh));
