import { containsPoint, edgesOf } from '../../plan/polygon.ts';
import { clamp, sub2, type Vec2 } from '../../plan/vector.ts';
import { type Frame, frameAlong, fromFrame, toFrame } from '../frame.ts';
import { countsUpTo } from './move.ts';

/** Lines closer than this are one. */
const SAME_LINE_M = 0.02;
/** An outline that is not square to the frame is followed in steps of this, or of this share of its size. */
const STEP = { leastM: 0.1, share: 1 / 24 };
const MOST_BAYS = 6;

/** Where along one axis a bay may begin or end. */
function linesOf(outlines: Vec2[][], axis: number, halfM: number): number[] {
  const edges = outlines.flatMap(edgesOf);
  const isAskew = edges.some(([from, to]) => sub2(to, from).every((run) => Math.abs(run) > 5 * SAME_LINE_M));
  const steps = Math.ceil((2 * halfM) / Math.max(STEP.leastM, 2 * halfM * STEP.share));
  const regular = isAskew ? countsUpTo(steps).map((i) => halfM * ((2 * i) / steps - 1)) : [];
  const corners = edges
    .filter(([from, to]) => Math.abs(from[axis] - to[axis]) <= 5 * SAME_LINE_M)
    .map(([from]) => clamp(from[axis], -halfM, halfM));
  const lines: number[] = [];
  for (const line of [-halfM, halfM, ...corners, ...regular].sort((a, b) => a - b))
    if (line - (lines.at(-1) ?? -Infinity) > SAME_LINE_M) lines.push(line);
  return lines;
}

/** The cells from one line up to another, along each axis. */
type Block = [u0: number, u1: number, v0: number, v1: number];

function largestBlock(free: boolean[][], us: number[], vs: number[], leastSideM: number): Block | undefined {
  let best: { block?: Block; areaM2: number } = { areaM2: 0 };
  for (let v0 = 0; v0 < free.length; v0++) {
    const open = free[v0].slice();
    for (let v1 = v0 + 1; v1 <= free.length; v1++) {
      free[v1 - 1].forEach((isFree, u) => (open[u] &&= isFree));
      const depthM = vs[v1] - vs[v0];
      for (let u0 = 0, u1 = 0; u1 <= open.length; u1++) {
        if (open[u1]) continue;
        const lengthM = us[u1] - us[u0];
        if (Math.min(lengthM, depthM) >= leastSideM && lengthM * depthM > best.areaM2 + 1e-6)
          best = { block: [u0, u1, v0, v1], areaM2: lengthM * depthM };
        u0 = u1 + 1;
      }
    }
  }
  return best.block;
}

/**
 * An outline, less some holes, as rectangles that are square to a direction: the largest that fits, then the largest
 * in what is left, and so on. An L-shaped room has two. Niches and what is narrower than `leastSideM` have none.
 */
export function baysOf(outline: Vec2[], along: Vec2, holes: Vec2[][], leastSideM: number): Frame[] {
  const frame = frameAlong(outline, along);
  const [outer, ...inner] = [outline, ...holes].map((corners) => corners.map((corner) => toFrame(frame, corner)));
  const [us, vs] = [frame.length, frame.depth].map((sizeM, axis) => linesOf([outer, ...inner], axis, sizeM / 2));
  const free = vs.slice(1).map((v, row) =>
    us.slice(1).map((u, column) => {
      const middle: Vec2 = [(u + us[column]) / 2, (v + vs[row]) / 2];
      return containsPoint(outer, middle) && !inner.some((hole) => containsPoint(hole, middle));
    }),
  );

  const bays: Frame[] = [];
  while (bays.length < MOST_BAYS) {
    const block = largestBlock(free, us, vs, leastSideM);
    if (!block) break;
    const [u0, u1, v0, v1] = block;
    for (const row of free.slice(v0, v1)) row.fill(false, u0, u1);
    const centre = fromFrame(frame, (us[u0] + us[u1]) / 2, (vs[v0] + vs[v1]) / 2);
    bays.push({ ...frame, centre, length: us[u1] - us[u0], depth: vs[v1] - vs[v0] });
  }
  return bays;
}
