import { memoByRecord } from '../plan/memo.ts';
import { isLit, type Surface } from './surface.ts';

/** The edge of a sheet of glass is narrower than this, and reflects too little to be worth an image. */
const NARROWEST_M = 0.03;
/** Each costs every lamp a search for images. A home with more has a mirror ball. */
export const MOST_MIRRORS = 64;

const areaOf = ({ chart }: Surface): number => chart.width * chart.height;

/** It has a mirror's finish, and is large enough for that to matter. */
export const isMirrorLike = (surface: Surface): boolean =>
  surface.finish.mirror === true &&
  !surface.decorative &&
  isLit(surface) &&
  Math.min(surface.chart.width, surface.chart.height) >= NARROWEST_M;

/**
 * The surfaces that are mirrors, to the lux and to the picture, largest first. Each lies in its `chart`'s plane and reflects
 * `finish.reflectance`. Any other with that finish is matt: what is curved, and a window.
 */
export const mirrorsOf = memoByRecord((surfaces: readonly Surface[]): Surface[] =>
  surfaces
    .filter((surface) => isMirrorLike(surface) && surface.flat && !surface.glazing)
    .sort((a, b) => areaOf(b) - areaOf(a))
    .slice(0, MOST_MIRRORS),
);
