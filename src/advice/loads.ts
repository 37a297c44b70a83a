import { trackLength, tracksOf } from '../geometry/tracks.ts';
import { byId, nameOf } from '../plan/lookup.ts';
import type { Plan } from '../plan/schema.ts';
import { isStoreyView, storeyViews } from '../plan/storey-view.ts';
import { floorAreaM2 } from './floor-area.ts';
import { gangsOf, plateState } from './gangs.ts';
import { groupFixtures, installedFixtures, stripWatts, totalWatts, type Installed } from './installed.ts';
import { rulesOf } from './rules.ts';

export const USUAL_HOURS_PER_DAY = 3;

export interface Load {
  fixtures: number;
  /** At full output, which is what the wiring must carry. */
  watts: number;
  /** At full output for the circuit's hours a day, so that switching or dimming in the app does not change it. */
  kwhPerYear: number;
}

export interface CircuitLoad extends Load {
  id: string;
  name: string;
  hoursPerDay: number;
  stripM: number;
  /** The least rating of a driver for its strips; 0 when it has none. */
  driverWattsNeeded: number;
}

export interface RoomLoad extends Load {
  id: string;
  name: string;
  /** Of its floor, without voids. */
  areaM2: number;
  wattsPerM2: number;
}

export interface PlanLoads {
  circuits: CircuitLoad[];
  rooms: RoomLoad[];
  total: Load & { areaM2: number; wattsPerM2: number };
  cost: {
    currency: string;
    /** Luminaires, switches and fitting; absent until a price is entered. */
    purchase: number | undefined;
    energyPerYear: number | undefined;
    /** The names of the luminaires in use that have no price, and so are left out. */
    unpriced: string[];
  };
  /** The names of the luminaires in use whose watts are not known, and so count as none. */
  withoutWatts: string[];
}

const sumOf = <Item>(items: readonly Item[], valueOf: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + valueOf(item), 0);

const namesOf = (items: Installed[]): string[] => [...new Set(items.map(({ luminaire }) => nameOf(luminaire)))];

function purchaseCost(plan: Plan, items: Installed[]): number | undefined {
  const { switchPrice, dimmerPrice, trackPrice, fittingPrice } = plan.costs ?? {};
  const prices = [
    ...items.map(({ luminaire: { price, size }, fixture, stripM }) =>
      // A strip's price is for the luminaire's own length, as its lumens and watts are.
      price !== undefined && fixture.path && size?.[0] ? (price * stripM) / size[0] : price,
    ),
    ...items.map(() => fittingPrice),
    ...plan.switches
      .filter((control) => ['new', 'replaced'].includes(plateState(plan, control)))
      .flatMap((control) => gangsOf(plan, control))
      .map(({ kind }) => (kind === 'dimmer' ? dimmerPrice : switchPrice)),
    ...(trackPrice === undefined
      ? []
      : (isStoreyView(plan) ? [plan] : storeyViews(plan))
          .flatMap(tracksOf)
          .map(({ track }) => trackPrice * trackLength(track))),
  ].filter((price) => price !== undefined);
  return prices.length ? sumOf(prices, (price) => price) : undefined;
}

export function planLoads(plan: Plan): PlanLoads {
  const all = installedFixtures(plan);
  const circuits = byId(plan.circuits);
  const hoursOf = (circuitId = ''): number => circuits.get(circuitId)?.hoursPerDay ?? USUAL_HOURS_PER_DAY;
  const loadOf = (items: Installed[]): Load => ({
    fixtures: items.length,
    watts: totalWatts(items),
    kwhPerYear: sumOf(items, ({ source, fixture }) => (source.watts * hoursOf(fixture.circuit) * 365) / 1000),
  });
  const overArea = (load: Load, areaM2: number): PlanLoads['total'] => ({
    ...load,
    areaM2,
    wattsPerM2: areaM2 ? load.watts / areaM2 : 0,
  });
  const onCircuit = groupFixtures(plan, ({ fixture }) => fixture.circuit);
  const inRoom = groupFixtures(plan, ({ room }) => room?.id);
  const rooms = plan.rooms.map((room) => ({
    id: room.id,
    name: nameOf(room),
    ...overArea(loadOf(inRoom(room.id)), floorAreaM2(plan, room)),
  }));
  const total = overArea(
    loadOf(all),
    sumOf(rooms, ({ areaM2 }) => areaM2),
  );
  const pricePerKwh = plan.costs?.pricePerKwh;
  return {
    circuits: plan.circuits.map((circuit) => ({
      id: circuit.id,
      name: nameOf(circuit),
      ...loadOf(onCircuit(circuit.id)),
      hoursPerDay: hoursOf(circuit.id),
      stripM: sumOf(onCircuit(circuit.id), ({ stripM }) => stripM),
      driverWattsNeeded: stripWatts(onCircuit(circuit.id)) / (rulesOf(plan).driverLoad || 1),
    })),
    rooms,
    total,
    cost: {
      currency: plan.costs?.currency ?? '',
      purchase: purchaseCost(plan, all),
      energyPerYear: pricePerKwh === undefined ? undefined : pricePerKwh * total.kwhPerYear,
      unpriced: namesOf(all.filter(({ luminaire }) => luminaire.price === undefined)),
    },
    withoutWatts: namesOf(all.filter(({ source }) => source.watts === 0 && source.fluxLm > 0)),
  };
}

/** "€ 12.50": the currency is whatever the user typed. */
export const formatMoney = (amount: number, currency: string): string =>
  `${currency} ${amount.toFixed(amount < 1000 ? 2 : 0)}`.trim();
