import type { Command } from 'commander';
import type { SuggestCommandOptions } from '../suggest-fixtures.ts';

export function register(program: Command): void {
  program
    .command('suggest')
    .description('add the fewest fixtures that bring a task area, stairs or a room to its target')
    .argument('<plan>', 'a plan file')
    .requiredOption('--task <id>', 'the task area, vertical area, stairs or room to light')
    .requiredOption(
      '--luminaire <id>',
      'one of the plan’s luminaires, or of the catalogue, such as generic-downlight-60',
    )
    .requiredOption('-o, --output <plan>', 'where to write the plan with the new fixtures')
    .option('--json', 'print one JSON value')
    .action(async (file: string, options: SuggestCommandOptions) => {
      const { suggestFixtures } = await import('../suggest-fixtures.ts');
      await suggestFixtures(file, options);
    });
}
