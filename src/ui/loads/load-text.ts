import { formatWatts } from '../../advice/checks/wiring.ts';
import { formatMoney, type PlanLoads } from '../../advice/loads.ts';
import type { Units } from '../../plan/schema.ts';
import { FOOT_M } from '../../plan/units.ts';

const SQUARE_FOOT_M2 = FOOT_M ** 2;

export const densityUnit = (units: Units): string => (units === 'imperial' ? 'W/ft²' : 'W/m²');

export const density = (wattsPerM2: number, units: Units): string =>
  units === 'imperial' ? (wattsPerM2 * SQUARE_FOOT_M2).toFixed(2) : wattsPerM2.toFixed(1);

/** The whole home's figures, each with its label. */
export function loadFacts({ total, cost }: PlanLoads, units: Units): [string, string][] {
  const money = (amount: number | undefined): string =>
    amount === undefined ? 'no price yet' : formatMoney(amount, cost.currency);
  return [
    ['Fixtures', String(total.fixtures)],
    ['Load', `${formatWatts(total.watts)}, ${density(total.wattsPerM2, units)} ${densityUnit(units)}`],
    ['Energy a year', `${Math.round(total.kwhPerYear)} kWh`],
    ['To run a year', money(cost.energyPerYear)],
    ['To buy and fit', money(cost.purchase)],
  ];
}
