/** A picture that keeps, for each pixel, the triangle with the greatest depth value. */
export class DepthMap {
  readonly depth: Float32Array;
  /** -1 where there is none. */
  readonly triangle: Int32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.depth = new Float32Array(width * height).fill(-Infinity);
    this.triangle = new Int32Array(width * height).fill(-1);
  }

  /** `corners` are three times column, row and depth. Pixels are tested at their centres. */
  draw(corners: ArrayLike<number>, triangle: number): void {
    const [ax, ay, bx, by, cx, cy] = [corners[0], corners[1], corners[3], corners[4], corners[6], corners[7]];
    const twiceArea = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    if (!twiceArea) return;
    const lastColumn = Math.min(this.width - 1, Math.max(ax, bx, cx) - 0.5);
    const lastRow = Math.min(this.height - 1, Math.max(ay, by, cy) - 0.5);
    for (let row = Math.max(0, Math.ceil(Math.min(ay, by, cy) - 0.5)); row <= lastRow; row++) {
      for (let column = Math.max(0, Math.ceil(Math.min(ax, bx, cx) - 0.5)); column <= lastColumn; column++) {
        const x = column + 0.5 - ax;
        const y = row + 0.5 - ay;
        const towardsB = (x * (cy - ay) - y * (cx - ax)) / twiceArea;
        const towardsC = (y * (bx - ax) - x * (by - ay)) / twiceArea;
        if (towardsB < -1e-9 || towardsC < -1e-9 || towardsB + towardsC > 1 + 1e-9) continue;
        const depth = corners[2] + towardsB * (corners[5] - corners[2]) + towardsC * (corners[8] - corners[2]);
        const pixel = row * this.width + column;
        if (depth <= this.depth[pixel]) continue;
        this.depth[pixel] = depth;
        this.triangle[pixel] = triangle;
      }
    }
  }
}
