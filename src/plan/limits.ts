/** Far above any real home. `docs/limits.md` states them for users. */
export const PLAN_LIMITS = {
  fileBytes: 200 * 1024 * 1024,
  nesting: 32,
  /** Numbers, texts, lists and records in the whole file. */
  values: 3_000_000,
  recordsPerList: 20_000,
  meters: 200_000,
  /** A curved wall is up to 59 of them. */
  wallPieces: 50_000,
  /** A sofa has about a hundred surfaces, and a box six. */
  shapedFurniture: 5000,
  /** Of walls, of rooms or of furniture. Each is cut by the others that it meets. */
  touchingPairs: 500_000,
  /** Each makes four more faces. */
  wallCrossings: 20_000,
  /** In all rooms, and again in all task areas. */
  gridPoints: 3_000_000,
  /** Of imported meshes, counted each time that one is placed. */
  modelTriangles: 10_000_000,
  outlineCorners: 1000,
  coordinateM: 10_000,
  heightM: 30,
  storeys: 50,
  elevationM: 500,
  slopesPerRoom: 16,
  steps: 200,
  stairTurns: 24,
  /** Of all stairs together. Each is about five surfaces. */
  stepsInAll: 20_000,
  wallThicknessM: 3,
  furnitureM: 100,
} as const;

export const mostRecordsIn = (list: string): number =>
  list === 'meters' ? PLAN_LIMITS.meters : list === 'storeys' ? PLAN_LIMITS.storeys : PLAN_LIMITS.recordsPerList;

/** How light is sampled over a surface. A larger one has larger cells, so that it cannot stall the solver. */
export interface Grid {
  spacingM: number;
  mostPoints: number;
}

export const GRIDS = {
  room: { spacingM: 0.33, mostPoints: 2500 },
  area: { spacingM: 0.1, mostPoints: 4000 },
} satisfies Record<string, Grid>;
