import { groupBy, leastBy } from '../../plan/group.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import type { Goal } from './goal.ts';
import type { Purpose } from './kit.ts';
import type { Job, Site } from './sites.ts';

/** The kinds of move, each with the layer of light that it belongs to. */
export const LAYERS = {
  downlights: 'general',
  'ceiling lights': 'general',
  'room pendants': 'general',
  'void pendants': 'general',
  'wall lights': 'general',
  outlet: 'general',
  'under cabinets': 'task',
  overhead: 'task',
  pendants: 'task',
  'mirror lights': 'task',
  'aimed spots': 'task',
  'stair lights': 'task',
  'corner lamps': 'general',
  'wet light': 'general',
  'picture light': 'accent',
  'wall wash': 'accent',
  uplight: 'accent',
  cove: 'accent',
  sconces: 'accent',
  'bedside pendants': 'accent',
  'bedside lamps': 'accent',
  lamp: 'accent',
} as const;

export type MoveKind = keyof typeof LAYERS;
export type Layer = (typeof LAYERS)[MoveKind];

/** A whole thing that a designer would do: a grid of downlights, a strip under a run of cabinets, a pair at a mirror. */
export interface Move {
  kind: MoveKind;
  /** What it is for. */
  goal: Goal;
  /** All of one luminaire. */
  sites: Site[];
  /** As in "over the island". */
  where: string;
  /** What is untidy about it, such as a gap in a grid, in the units of the cost. */
  blemish: number;
}

/** Moves that do the same thing in different ways. A design makes at most one of them. */
export type Slot = Move[];

/** What the makers of moves are given. */
export interface Brief {
  /** The goal's storey. */
  plan: StoreyView;
  goal: Goal;
  /** The other goals of its room. */
  beside: Goal[];
  isLimited: boolean;
  jobsFor(...purposes: Purpose[]): Job[];
}

/** The move, if every one of its fixtures has a place. */
export function moveOf(kind: MoveKind, job: Job, sites: (Site | undefined)[], where: string, blemish = 0): Move[] {
  const placed = sites.filter((site) => site !== undefined);
  return placed.length && placed.length === sites.length
    ? [{ kind, goal: job.goal, sites: placed, where, blemish }]
    : [];
}

/** Of moves with the same fixtures in the same places, the tidiest. */
export function distinct(moves: Move[]): Slot {
  const keyOf = ({ sites }: Move): string =>
    sites.map(({ luminaire, pose }) => `${luminaire.id} ${pose.position.join()} ${pose.tilt}`).join();
  return [...groupBy(moves, keyOf).values()].map((alike) => leastBy(alike, ({ blemish }) => blemish));
}

/** 1, 2, … up to `most`. */
export const countsUpTo = (most: number): number[] =>
  Array.from({ length: Math.max(0, Math.floor(most)) }, (_, i) => i + 1);

/** `count` places round 0, `pitchM` apart to the centimetre. */
export const spaced = (count: number, pitchM: number): number[] =>
  Array.from({ length: count }, (_, i) => ((i - (count - 1) / 2) * Math.round(pitchM * 50)) / 50);

/** The middles of `count` equal shares of a length. */
export const evenly = (count: number, lengthM: number): number[] => spaced(count, lengthM / count);

/** Sealed ones in a bathroom, and ones on the surface where the ceiling cannot be cut. */
export function downlightsFor({ goal, jobsFor }: Brief, usual: Purpose = 'downlight'): Job[] {
  if (goal.rooms.some(({ solidCeiling }) => solidCeiling)) return jobsFor('surface downlight');
  return jobsFor(goal.roomKind === 'bath' ? 'sealed downlight' : usual);
}

/** A name within a sentence: "the island", but "Counter 2" and "Anna's desk". */
export const theName = (name: string): string => (/^\p{L}[\p{Ll} ]+$/u.test(name) ? `the ${name.toLowerCase()}` : name);
