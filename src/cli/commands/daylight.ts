import type { Command } from 'commander';
import type { DaylightOptions } from '../describe-daylight.ts';

export function register(program: Command): void {
  program
    .command('daylight')
    .description(
      "judge each room's daylight: its daylight factor and hours of sun, and with a weather file a whole year",
    )
    .argument('<plan>', 'a plan file')
    .option('--weather <file>', "an EPW weather file; without it, the plan's own if it has one")
    .option('--json', 'print one JSON value')
    .action(async (path: string, options: DaylightOptions) => {
      // The threads start while the files are read.
      const pool = (await import('../solver-pool.ts')).nodePool();
      try {
        await (await import('../describe-daylight.ts')).describeDaylight(pool, path, options);
      } finally {
        pool.close();
      }
    });
}
