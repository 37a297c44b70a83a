import { beamOf } from '../../photometry/beam.ts';
import { groupBy } from '../../plan/group.ts';
import type { Plan } from '../../plan/schema.ts';
import { formatLength } from '../../plan/units.ts';
import { printedLength } from '../lengths.ts';
import { intermediatesOf } from './members.ts';
import {
  type Schedule,
  type ScheduledCircuit,
  type ScheduledFixture,
  type ScheduledSwitch,
  scheduleOf,
} from './schedule.ts';
import type { LuminaireType } from './types.ts';

export interface ShoppingItem {
  mark: string;
  item: string;
  /** What to ask for at the counter. */
  details: string;
  quantity: number;
  /** Of all the strips together. */
  lengthM?: number;
  /** The lengths to cut: "2 × 1.20 m, 1 × 3.40 m". */
  cuts?: string;
  cost?: number;
}

const listed = (...parts: (string | number | false | undefined)[]): string => parts.filter(Boolean).join(', ');

/** The rating that was entered, unless the strips need more. */
export const driverWatts = ({ circuit, driverWattsNeeded }: ScheduledCircuit): number =>
  Math.max(circuit.driverWatts ?? 0, Math.ceil(driverWattsNeeded - 1e-9));

/** The colour temperatures that the type is used at, since a circuit may override its own. */
export const kelvinsOf = ({ installed }: LuminaireType): number[] =>
  [...new Set(installed.map(({ cctK }) => Math.round(cctK)))].sort((a, b) => a - b);

function luminaireItem(plan: Plan, type: LuminaireType): ShoppingItem {
  const { luminaire, resolved, installed } = type;
  const strips = installed.filter(({ stripM }) => stripM > 0).sort((a, b) => b.stripM - a.stripM);
  const cuts = [...groupBy(strips, ({ stripM }) => formatLength(stripM, plan.units))];
  // Like its lumens and watts, a strip's price is for the luminaire's own length.
  const ratedM = luminaire.size?.[0];
  const pieces = installed.reduce(
    (sum, { fixture, stripM }) => sum + (fixture.path && ratedM ? stripM / ratedM : 1),
    0,
  );
  const perM = strips.length ? Math.max(...resolved.sizeM) || 1 : 1;
  const per = strips.length ? '/m' : '';
  const beam = beamOf(resolved.distribution);
  return {
    mark: type.mark,
    item: type.name,
    details: listed(
      type.generic ? 'Any make' : [type.maker, type.catalogueNumber].filter(Boolean).join(' '),
      `${Math.round(resolved.fluxLm / perM)} lm${per}`,
      resolved.watts && `${Number((resolved.watts / perM).toFixed(1))} W${per}`,
      `${kelvinsOf(type).join(' and ')} K`,
      !strips.length && !beam.diffuse && `${Math.round(beam.angleDeg)}° beam`,
      luminaire.cutOut &&
        `${printedLength(luminaire.cutOut, plan.units)}${plan.units === 'metric' ? ' mm' : ''} cut-out`,
      luminaire.volts && `${luminaire.volts} V`,
      luminaire.ipRating,
      luminaire.dimmable && 'dimmable',
    ),
    quantity: installed.length,
    lengthM: strips.reduce((sum, { stripM }) => sum + stripM, 0) || undefined,
    cuts: cuts.map(([length, alike]) => `${alike.length} × ${length}`).join(', ') || undefined,
    cost: luminaire.price === undefined ? undefined : luminaire.price * pieces,
  };
}

function switchItems(plan: Plan, schedule: Schedule): ShoppingItem[] {
  const { switches } = schedule;
  const between = new Set(
    schedule.circuits.flatMap((circuit) => intermediatesOf(schedule, circuit).map(({ control }) => control)),
  );
  const describe = ({ control, circuits }: ScheduledSwitch): string =>
    listed(
      control.kind === 'dimmer' ? 'Dimmer' : 'Switch',
      `${Math.max(1, circuits.length)}-gang`,
      between.has(control) ? 'intermediate' : circuits.some((circuit) => circuit.switches.length > 1) && 'two-way',
    );
  return [...groupBy(switches, describe)].map(([item, alike]) => {
    const isDimmer = alike[0].control.kind === 'dimmer';
    const price = isDimmer ? plan.costs?.dimmerPrice : plan.costs?.switchPrice;
    const watts = Math.ceil(Math.max(0, ...alike.flatMap(({ circuits }) => circuits.map((circuit) => circuit.watts))));
    return {
      mark: alike.map(({ mark }) => mark).join(', '),
      item,
      details: isDimmer && watts ? `Rated for ${watts} W of LEDs or more` : '',
      quantity: alike.length,
      cost: price === undefined ? undefined : price * alike.length,
    };
  });
}

function driverItem(circuit: ScheduledCircuit, strips: ScheduledFixture[], switches: ScheduledSwitch[]): ShoppingItem {
  const volts = [...new Set(strips.flatMap(({ luminaire }) => luminaire.volts ?? []))];
  return {
    mark: circuit.mark,
    item: 'LED driver',
    details: listed(
      driverWatts(circuit) && `At least ${driverWatts(circuit)} W`,
      volts.length && `${volts.join(' and ')} V`,
      switches.some(({ control, circuits }) => control.kind === 'dimmer' && circuits.includes(circuit)) && 'dimmable',
      `for ${circuit.name}`,
    ),
    quantity: 1,
  };
}

/** Luminaires, then a driver for each circuit with strips, then switches. */
export function shoppingList(plan: Plan): ShoppingItem[] {
  const schedule = scheduleOf(plan);
  const { fixtures, types, circuits, switches } = schedule;
  const stripsOn = groupBy(
    fixtures.filter(({ stripM }) => stripM > 0),
    ({ circuit }) => circuit,
  );
  const drivers = circuits.flatMap((circuit) => {
    const strips = stripsOn.get(circuit);
    return strips ? driverItem(circuit, strips, switches) : [];
  });
  return [...types.map((type) => luminaireItem(plan, type)), ...drivers, ...switchItems(plan, schedule)];
}
