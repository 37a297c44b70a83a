import { addScaled } from '../../solver/solver-worker.ts';
import type { Move, Slot } from './move.ts';

/** Choosing at most one move from each slot, for the least cost in all. */
export interface Problem {
  slots: Slot[];
  /** The light that is there without any of them. */
  baseLux: Float32Array;
  luxOf(move: Move): Float32Array;
  /** Of a move by itself. */
  priceOf(move: Move): number;
  /** Of making two moves together: never below 0, and infinite if they are in each other's way. */
  clashOf(a: Move, b: Move): number;
  /** Of the whole: the light that it gives, and what it has too many or too few of. Never below 0. */
  costOf(lux: Float32Array, moves: Move[]): number;
  /** How many of each slot's runners-up are tried as a new start. */
  runnersUp: number;
  /** Lets the page breathe, and throws when the user has cancelled. */
  pause(): Promise<void>;
}

interface Choice {
  /** By slot. */
  moves: (Move | undefined)[];
  cost: number;
}

const MOST_ROUNDS = 4;
/** Less is rounding. */
const GAIN = 1e-3;

const made = (moves: (Move | undefined)[]): Move[] => moves.filter((move) => move !== undefined);

/**
 * The options of one slot while the others stay, the cheapest first. Those that cannot be among the first `count`
 * are left out, most of them by their price alone, before their light is solved.
 */
function optionsAt(
  problem: Problem,
  from: Choice['moves'],
  slot: number,
  count: number,
  ignoresClashes = false,
): Choice[] {
  const others = made(from.with(slot, undefined));
  const rest = problem.baseLux.slice();
  let restCost = 0;
  others.forEach((move, i) => {
    addScaled(rest, problem.luxOf(move));
    restCost += problem.priceOf(move);
    for (const other of others.slice(0, i)) restCost += problem.clashOf(move, other);
  });

  const lux = rest.slice();
  const best = [{ moves: from.with(slot, undefined), cost: restCost + problem.costOf(rest, others) }];
  const toBeat = (): number => best.at(count - 1)?.cost ?? Infinity;
  for (const move of problem.slots[slot]) {
    let cost = restCost + problem.priceOf(move);
    if (cost >= toBeat()) break;
    if (!ignoresClashes) for (const other of others) cost += problem.clashOf(move, other);
    if (cost >= toBeat()) continue;
    const added = problem.luxOf(move);
    for (let i = 0; i < lux.length; i++) lux[i] = rest[i] + added[i];
    cost += problem.costOf(lux, [...others, move]);
    if (cost >= toBeat()) continue;
    best.push({ moves: from.with(slot, move), cost });
    best.sort((a, b) => a.cost - b.cost);
  }
  return best.slice(0, count);
}

/** Gives each slot but `held` its best move in turn, until none changes. */
async function descend(problem: Problem, start: Choice['moves'], held?: number): Promise<Choice> {
  const { length } = problem.slots;
  let choice: Choice = { moves: start, cost: Infinity };
  for (let turn = 0, unchanged = 0; unchanged < length && turn < MOST_ROUNDS * length; turn++, unchanged++) {
    if (turn % length === held) continue;
    await problem.pause();
    const [best] = optionsAt(problem, choice.moves, turn % length, 1);
    if (best.cost < choice.cost - GAIN) [choice, unchanged] = [best, 0];
  }
  return choice;
}

/**
 * Coordinate descent. A change that only pays together with another is found by forcing each slot's runners-up in
 * turn, clearing what is in their way, and descending again. It does not prove that nothing is cheaper.
 */
export async function choose(given: Problem): Promise<Move[]> {
  const slots = given.slots.map((slot) => slot.toSorted((a, b) => given.priceOf(a) - given.priceOf(b)));
  const problem = { ...given, slots };
  let best = await descend(
    problem,
    slots.map(() => undefined),
  );
  for (let round = 0, isBetter = slots.length > 1; isBetter && round < MOST_ROUNDS; round++) {
    isBetter = false;
    for (const slot of slots.keys()) {
      const forced = optionsAt(problem, best.moves, slot, problem.runnersUp + 1, true).map(({ moves }) => moves[slot]);
      for (const move of new Set([...forced, undefined])) {
        if (move === best.moves[slot]) continue;
        const cleared = best.moves.map((other) =>
          move && other && problem.clashOf(move, other) === Infinity ? undefined : other,
        );
        const trial = await descend(problem, cleared.with(slot, move), slot);
        if (trial.cost < best.cost - GAIN) [best, isBetter] = [await descend(problem, trial.moves), true];
      }
    }
  }
  return made(best.moves);
}
