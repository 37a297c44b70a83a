import { polygonArea } from '../../plan/polygon.ts';
import type { Found } from '../recognise/found.ts';
import { totalLength } from '../recognise/segments.ts';

const CUPBOARD_M2 = 1.5;
/** A plain room of 4 m² earns this. */
const LEAST_MERIT = 1.5;
/** By this much a style must beat the plainer ones before it. */
const MERIT_MARGIN = 0.5;

/**
 * How like a home a reading is. Missed walls merge or lose rooms, and the square roots then add up to less. Furniture
 * taken for wall shows as scraps of rooms, many walls and many gaps. The weights were fitted on about 50 real plans.
 */
function meritOf({ rooms, walls, openings }: Found): number {
  const areas = rooms.flatMap(({ outline, roofless }) => (roofless ? [] : polygonArea(outline)));
  const guessed = [
    ...walls.filter((wall) => wall.guessed === 'wall'),
    ...openings.filter((opening) => opening.guessed && !opening.swing),
  ];
  return (
    areas.reduce((sum, area) => sum + (area < CUPBOARD_M2 ? -1 : Math.sqrt(Math.min(area, 40))), 0) +
    0.4 * openings.filter(({ swing }) => swing).length +
    0.6 * openings.filter(({ kind, guessed }) => kind === 'window' && !guessed).length -
    0.1 * walls.length -
    0.2 * totalLength(openings) -
    0.15 * totalLength(guessed)
  );
}

/** Of readings from the plainest style on, the one most like a home, if any is. */
export const bestReading = (readings: Found[]): Found | undefined =>
  readings.reduce<Found | undefined>(
    (best, found) => (meritOf(found) > (best ? meritOf(best) + MERIT_MARGIN : LEAST_MERIT) ? found : best),
    undefined,
  );
