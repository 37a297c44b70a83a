import { InvalidArgumentError, type Command } from 'commander';
import { QUALITIES } from '../../solver/quality.ts';
import { choiceOption } from '../choices.ts';
import type { CalcOptions } from '../calc/run.ts';

const MAX_THREADS = 64;

function threadCount(text: string): number {
  const count = Number(text);
  if (Number.isInteger(count) && count >= 1 && count <= MAX_THREADS) return count;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_THREADS}.`);
}

export function register(program: Command): void {
  program
    .command('calc')
    .description('calculate the lux at the meters, in the rooms, on the task areas and on the stairs of a plan')
    .argument('<plan>', 'a plan file')
    .addOption(
      choiceOption('--quality <level>', 'fine has half the error; draft is a quick look', QUALITIES).default('default'),
    )
    .option('--threads <count>', 'how many cores to use; the numbers do not depend on it', threadCount)
    .option('--json', 'print one JSON value')
    .action(async (path: string, options: CalcOptions) => {
      // The threads start while the plan is read.
      const pool = (await import('../solver-pool.ts')).nodePool(options.threads);
      try {
        await (await import('../calc/run.ts')).runCalc(pool, path, options);
      } finally {
        pool.close();
      }
    });
}
