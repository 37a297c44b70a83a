/** Far above any real product. `docs/photometry.md` states them for users. */
export const GLDF_LIMITS = {
  /** Of a GLDF file, and of a zip of photometric files. */
  fileBytes: 100 * 2 ** 20,
  entries: 20_000,
  xmlBytes: 8 * 2 ** 20,
  xmlTags: 200_000,
  /** Of an L3D file, and of each OBJ file in it. */
  bodyBytes: 16 * 2 ** 20,
  /** What one variant's photometric files may unpack to together. */
  photometryBytes: 32 * 2 ** 20,
  /** Of one variant. */
  emitters: 100,
  parts: 500,
  triangles: 100_000,
} as const;
