import { leastBy } from '../../plan/group.ts';
import { clamp, cross2, headingDeg, scale2, sub2, type Vec2, type Xy } from '../../plan/vector.ts';
import { distanceToFrame, toFrame, type Frame } from '../frame.ts';

/** Straight runs laid end to end, so that one row of fixtures can follow cabinets or walls round a corner. */
export interface Chain<Run> {
  lengthM: number;
  /** Each run, with its middle's distance from the chain's. */
  links: { run: Run; middle: number }[];
  /** The run at a distance from the chain's middle, and the distance from that run's own middle. */
  runAt(u: number): { run: Run; u: number } | undefined;
  /** How far along the chain a point lies. */
  project(point: Xy): number;
}

/** The same rectangle, with `along` running anticlockwise round a point, and `across` towards it. */
export function facing(frame: Frame, centre: Vec2): Frame {
  if (cross2(frame.along, sub2(centre, frame.centre)) >= 0) return frame;
  return { ...frame, along: scale2(frame.along, -1), across: scale2(frame.across, -1) };
}

/** Chains runs anticlockwise round a point, starting after the widest gap between them. */
export function chainOf<Run extends { frame: Frame }>(runs: Run[], centre: Vec2): Chain<Run> {
  const bearing = ({ frame }: Run): number => headingDeg(sub2(frame.centre, centre));
  const round = runs.toSorted((a, b) => bearing(a) - bearing(b));
  const gaps = round.map((run, i) => (bearing(run) - bearing(round.at(i - 1) ?? run) + 360) % 360);
  const first = gaps.indexOf(Math.max(...gaps));
  const lengthM = runs.reduce((sum, { frame }) => sum + frame.length, 0);
  let end = -lengthM / 2;
  const links = [...round.slice(first), ...round.slice(0, first)].map((run) => {
    end += run.frame.length;
    return { run, middle: Math.round((end - run.frame.length / 2) / 0.05) * 0.05 };
  });
  return {
    lengthM,
    links,
    runAt(u) {
      const link = links.find(({ run, middle }) => Math.abs(u - middle) <= run.frame.length / 2);
      return link && { run: link.run, u: u - link.middle };
    },
    project(point) {
      const { run, middle } = leastBy(links, (link) => distanceToFrame(link.run.frame, point));
      const half = run.frame.length / 2;
      return middle + clamp(toFrame(run.frame, point)[0], -half, half);
    },
  };
}
