import { newId } from '../../plan/lookup.ts';
import type { LightScene } from '../../plan/records/light-scene.ts';
import type { Plan } from '../../plan/schema.ts';
import { roomKind } from '../room-kind.ts';
import type { Channel, Group } from './wiring.ts';

interface Recipe {
  name: string;
  /** Without a circuit for this, the scene would be of no use. */
  needs?: Channel;
  /** What is not named is off. */
  levels: Partial<Record<Channel, number>>;
  /** The ceiling of halls, where people pass whatever is going on, and of bathrooms. */
  passage: number;
}

const RECIPES: Recipe[] = [
  {
    name: 'Evening',
    levels: {
      ceiling: 0.3,
      counter: 0.3,
      table: 0.6,
      desk: 0.3,
      mirror: 0.5,
      reading: 0.5,
      task: 0.3,
      stairs: 1,
      accent: 1,
      lamps: 1,
      bedside: 1,
    },
    passage: 0.5,
  },
  {
    name: 'Cooking',
    needs: 'counter',
    levels: { ceiling: 0.3, counter: 1, table: 0.6, stairs: 1, accent: 0.6, lamps: 0.6 },
    passage: 0.5,
  },
  {
    name: 'Dinner',
    needs: 'table',
    levels: { counter: 0.15, table: 0.7, stairs: 1, accent: 0.4, lamps: 0.5 },
    passage: 0.25,
  },
  { name: 'Night', levels: { stairs: 1, bedside: 0.15 }, passage: 0.1 },
];

/** A few scenes for some new circuits: all of them on, and one for each time of the evening that the home has a use for. */
export function scenesFor(plan: Plan, groups: Group[]): LightScene[] {
  if (groups.length < 2) return [];
  const kitchens = new Set(groups.filter(({ channel }) => channel === 'counter').map(({ room }) => room));
  function levelIn({ name, levels, passage }: Recipe, { channel, room }: Group): number {
    if (channel !== 'ceiling') return levels[channel] ?? 0;
    if (name === 'Cooking' && kitchens.has(room)) return 1;
    return ['hall', 'stairs', 'bath'].includes(roomKind(plan, room))
      ? passage
      : roomKind(plan, room) === 'store'
        ? 0
        : (levels.ceiling ?? 0);
  }
  const sceneOf = (name: string, levelOf: (group: Group) => number): LightScene => ({
    id: newId('scene'),
    name,
    circuits: groups.map((group) => ({ id: group.circuit.id, level: levelOf(group) })),
  });
  const useful = RECIPES.filter(({ needs }) => !needs || groups.some(({ channel }) => channel === needs));
  return [
    sceneOf('All on', () => 1),
    ...useful.map((recipe) => sceneOf(recipe.name, (group) => levelIn(recipe, group))),
  ].filter(({ circuits }) => circuits.some(({ level }) => level > 0));
}
