import type { Gang } from '../../advice/gangs.ts';
import { totalWatts } from '../../advice/installed.ts';
import { rulesOf } from '../../advice/rules.ts';
import { groupBy } from '../../plan/group.ts';
import { byId } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Fact } from '../../plan/records/luminaire.ts';
import type { Plan, Units } from '../../plan/schema.ts';
import { formatLength } from '../../plan/units.ts';
import { intermediatesOf, markOf } from './members.ts';
import {
  type Schedule,
  type ScheduledCircuit,
  type ScheduledFixture,
  type ScheduledSwitch,
  scheduleOf,
  tagRanges,
} from './schedule.ts';
import { lightItems } from './shopping-lights.ts';
import type { ScheduledTrack } from './site.ts';
import { isTypical, statedWords } from './stated.ts';

/** One thing to order, so many times. */
export interface ShoppingItem {
  kind: 'luminaire' | 'bulb' | 'holder' | 'track' | 'driver' | 'plate' | 'cover';
  /** Of what it is for. */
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

/** Above this a strip or a bulb runs straight off the mains. */
const LOW_VOLTAGE_V = 60;

const listed = (...parts: (string | number | false | undefined)[]): string => parts.filter(Boolean).join(', ');

/** The rating that was entered, unless the strips need more. */
export const driverWatts = ({ circuit, driverWattsNeeded }: ScheduledCircuit): number =>
  Math.max(circuit.driverWatts ?? 0, Math.ceil(driverWattsNeeded - 1e-9));

const trackItem = (track: ScheduledTrack, units: Units): ShoppingItem => ({
  kind: 'track',
  mark: track.mark,
  item: `Track, ${formatLength(track.lengthM, units)}`,
  details: listed(
    track.track.feed === 'middle' ? 'With a middle feed and two end caps' : 'With a live end and an end cap',
    'of the heads’ system',
    'cut to length if need be',
    track.isImplied && 'its length assumed from their row',
  ),
  quantity: 1,
});

const needsDriver = ({ stripM, luminaire }: ScheduledFixture): boolean =>
  luminaire.volts ? luminaire.volts <= LOW_VOLTAGE_V && (stripM > 0 || luminaire.cap !== undefined) : stripM > 0;

/** One for each voltage on each circuit. */
function driverItems(plan: Plan, { fixtures, switches }: Schedule): ShoppingItem[] {
  const gangs = switches.flatMap((control) => control.gangs);
  return [...groupBy(fixtures.filter(needsDriver), ({ circuit }) => circuit)].flatMap(([circuit, all]) =>
    [...groupBy(all, ({ luminaire }) => luminaire.volts)].map(([volts, items]): ShoppingItem => {
      const entered = items.length === all.length ? circuit?.circuit.driverWatts : undefined;
      const watts = Math.max(entered ?? 0, Math.ceil(totalWatts(items) / (rulesOf(plan).driverLoad || 1) - 1e-9));
      const rests = (fact: Fact): boolean => items.some(({ type }) => isTypical(type, fact));
      const isDimmed = gangs.some(({ kind, circuits }) => kind === 'dimmer' && circuits.includes(circuit?.id ?? ''));
      return {
        kind: 'driver',
        mark: circuit?.mark ?? tagRanges(items.map(markOf)),
        item: 'LED driver',
        details: statedWords([
          items.every(({ source }) => source.watts)
            ? { text: `at least ${watts} W`, isTypical: rests('watts') }
            : { text: 'rated for the lamps’ watts', isTypical: false },
          { text: volts ? `${volts} V` : 'of the lamps’ voltage', isTypical: rests('volts') },
          ...[isDimmed && 'dimmable', circuit && `for ${circuit.name}`].flatMap((text) =>
            text ? { text, isTypical: false } : [],
          ),
        ]),
        quantity: 1,
      };
    }),
  );
}

/** Those that are new, or that need more than the wall has. */
function plateItems(plan: Plan, schedule: Schedule): ShoppingItem[] {
  const circuits = byId(schedule.circuits);
  const intermediates = memoByRecord((circuit: ScheduledCircuit) => intermediatesOf(schedule, circuit));
  const circuitsOf = (gang: Gang): ScheduledCircuit[] => gang.circuits.flatMap((id) => circuits.get(id) ?? []);
  const describe = (plate: ScheduledSwitch): string => {
    const wayOf = (gang: Gang): string =>
      circuitsOf(gang).some((circuit) => intermediates(circuit).includes(plate))
        ? 'intermediate'
        : gang.isTwoWay
          ? 'two-way'
          : '';
    const { gangs } = plate;
    const sorts = [...groupBy(gangs.map((gang) => `${wayOf(gang)} ${gang.kind}`.trim()).sort(), (noun) => noun)];
    if (sorts.length === 1)
      return listed(gangs[0].kind === 'dimmer' ? 'Dimmer' : 'Switch', `${gangs.length}-gang`, wayOf(gangs[0]));
    return `Plate, ${gangs.length}-gang: ${sorts.map(([noun, { length }]) => `${length} × ${noun}`).join(', ')}`;
  };
  const toBuy = schedule.switches.filter(({ state }) => state === 'new' || state === 'replaced');
  return [...groupBy(toBuy, describe)].map(([item, alike]) => {
    const dimmers = alike.flatMap(({ gangs }) => gangs.filter(({ kind }) => kind === 'dimmer'));
    const loads = dimmers.map((gang) => circuitsOf(gang).reduce((sum, { watts }) => sum + watts, 0));
    const watts = Math.ceil(Math.max(0, ...loads));
    const price = dimmers.length ? plan.costs?.dimmerPrice : plan.costs?.switchPrice;
    return {
      kind: 'plate',
      mark: tagRanges(alike.map(markOf)),
      item,
      details: watts
        ? `${dimmers.length > alike.length ? 'Each dimmer rated' : 'Rated'} for ${watts} W of LEDs or more`
        : '',
      quantity: alike.length,
      cost: price === undefined ? undefined : price * alike.length,
    };
  });
}

function coverItems({ outlets, switches }: Schedule): ShoppingItem[] {
  const cover = (mark: string, item: string): ShoppingItem => ({ kind: 'cover', mark, item, details: '', quantity: 1 });
  return [
    ...outlets.flatMap(({ mark, outlet, users }) =>
      users.length ? [] : cover(mark, `Blank cover for a ${outlet.kind} outlet`),
    ),
    ...switches.flatMap(({ mark, state, control }) =>
      state === 'blanked' ? cover(mark, `Blank plate, ${control.existing?.gangs || 1}-gang`) : [],
    ),
  ];
}

/** Lines that ask for the same thing become one, as the same bulb in two kinds of holder does. Luminaires stay apart by type. */
function joined(items: ShoppingItem[]): ShoppingItem[] {
  const keyOf = (line: ShoppingItem): unknown => (line.kind === 'luminaire' ? line : `${line.item}\n${line.details}`);
  return [...groupBy(items, keyOf).values()].map((alike) => {
    const costs = alike.flatMap(({ cost }) => cost ?? []);
    return {
      ...alike[0],
      mark: tagRanges([...new Set(alike.map(({ mark }) => mark))]),
      quantity: alike.reduce((sum, { quantity }) => sum + quantity, 0),
      cost: costs.length ? costs.reduce((sum, cost) => sum + cost) : undefined,
    };
  });
}

/** Lights, tracks, drivers, switch plates, and covers for what is blanked. */
export function shoppingList(plan: Plan): ShoppingItem[] {
  const schedule = scheduleOf(plan);
  return joined([
    ...lightItems(schedule, plan.units),
    ...schedule.tracks.map((track) => trackItem(track, plan.units)),
    ...driverItems(plan, schedule),
    ...plateItems(plan, schedule),
    ...coverItems(schedule),
  ]);
}
