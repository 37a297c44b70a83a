import { addCatalogueLuminaire } from '../../photometry/catalogue/catalogue.ts';
import { checkPlan } from '../../plan/parse.ts';
import type { Circuit } from '../../plan/records/circuit.ts';
import type { LightScene } from '../../plan/records/light-scene.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { bedroom } from './bedroom.ts';
import { kitchen } from './kitchen.ts';
import { livingRoom } from './living-room.ts';
import type { SampleRoom } from './parts.ts';
import { openings, walls } from './shell.ts';
import { bathroom, hall, study } from './small-rooms.ts';

const NAME = 'Sample flat';
const ROOMS = [livingRoom, kitchen, hall, bedroom, bathroom, study];

type Item<List extends keyof SampleRoom> = NonNullable<SampleRoom[List]>[number];

const all = <List extends keyof SampleRoom>(list: List): Item<List>[] =>
  ROOMS.flatMap((room): Item<List>[] => room[list] ?? []);

const numbered = <Part>(prefix: string, parts: Part[]): (Part & { id: string })[] =>
  parts.map((part, i) => ({ id: `${prefix}-${i + 1}`, ...part }));

/** Circuits that are not named are off. */
function scene(name: string, cct: Circuit['cct'], levels: Record<string, number | undefined>): LightScene {
  const circuits = all('circuits').map(({ id }) => ({ id, level: levels[id] ?? 0, ...(cct && { cct }) }));
  return { id: name.toLowerCase(), name, circuits };
}

function scenes(): LightScene[] {
  const everyday = Object.fromEntries(all('circuits').map(({ id, level }) => [id, level]));
  return [
    scene('Everyday', undefined, everyday),
    scene('Cooking', 3500, {
      'kitchen-down': 1,
      'kitchen-counter': 1,
      'kitchen-island': 1,
      dining: 0.6,
      'living-cove': 0.5,
      hall: 0.5,
    }),
    scene('Dinner', 2700, {
      dining: 0.6,
      'kitchen-counter': 0.15,
      'kitchen-island': 0.15,
      'living-spots': 0.35,
      'living-cove': 0.2,
      'living-lamps': 0.5,
      hall: 0.25,
      bedside: 0.4,
    }),
    scene('Night', 2200, { 'kitchen-counter': 0.05, 'living-lamps': 0.1, hall: 0.08, bedside: 0.15, bathroom: 0.05 }),
  ];
}

/** The furnished flat of a first visit. Each call gives a new plan. */
export function sampleFlat(): Plan {
  const plan = emptyPlan(NAME);
  const fixtures = all('lights').map(({ product, ...fixture }) => ({
    luminaire: addCatalogueLuminaire(plan, product),
    ...fixture,
  }));
  const whole = { id: 'whole-flat', name: 'Whole flat', view: 'orbit', eye: [2, -6, 11], target: [5.1, 4, 0.5] };
  return checkPlan(
    {
      ...plan,
      walls,
      openings,
      rooms: all('rooms'),
      droppedCeilings: all('droppedCeilings'),
      furniture: numbered('piece', all('furniture')),
      circuits: all('circuits'),
      fixtures: numbered('fixture', fixtures),
      switches: numbered('switch', all('switches')),
      scenes: scenes(),
      taskAreas: all('taskAreas'),
      verticalAreas: all('verticalAreas'),
      views: [...all('views'), whole],
    },
    NAME,
  );
}
