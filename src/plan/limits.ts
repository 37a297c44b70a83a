/** Far above any real home. `docs/limits.md` states them for users. */
export const PLAN_LIMITS = {
  fileBytes: 200 * 1024 * 1024,
  nesting: 32,
  /** Numbers, texts, lists and records in the whole file. */
  values: 3_000_000,
  recordsPerList: 20_000,
  meters: 200_000,
  outlineCorners: 1000,
  coordinateM: 10_000,
  heightM: 30,
  wallThicknessM: 3,
  furnitureM: 100,
} as const;
