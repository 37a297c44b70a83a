// Polygons on a surface's grid.
/** A polygon is up to 16 pairs of column and row. Each level of clipping writes its own after the last. */
export const POLYGON_BYTES = 128;
export const polygons = memory.data(POLYGON_BYTES * 64, 16);

/** Writes the part of a polygon where a x + b y + c is positive as the next polygon, and returns its corners. */
export function clip(polygon: usize, corners: i32, a: f32, b: f32, c: f32): i32 {
  const out = polygon + POLYGON_BYTES;
  let count = 0;
  let lastX = load<f32>(polygon + corners * 8 - 8);
  let lastY = load<f32>(polygon + corners * 8 - 4);
  let lastSide = a * lastX + b * lastY + c;
  for (let i = 0; i < corners && count < 15; i++) {
    const x = load<f32>(polygon + i * 8);
    const y = load<f32>(polygon + i * 8, 4);
    const side = a * x + b * y + c;
    if (side > 0 !== lastSide > 0) {
      const t = lastSide / (lastSide - side);
      store<f32>(out + count * 8, lastX + (x - lastX) * t);
      store<f32>(out + count++ * 8, lastY + (y - lastY) * t, 4);
    }
    if (side > 0) store<u64>(out + count++ * 8, load<u64>(polygon + i * 8));
    lastX = x;
    lastY = y;
    lastSide = side;
  }
  return count;
}
