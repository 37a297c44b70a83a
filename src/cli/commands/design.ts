import { type Command, Option } from 'commander';
import type { DesignCommandOptions } from '../design-lighting.ts';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function register(program: Command): void {
  program
    .command('design')
    .description('light a whole home, or some of its rooms: fixtures, circuits, switches and scenes')
    .argument('<plan>', 'a plan file')
    .requiredOption('-o, --output <plan>', 'where to write the lit plan')
    .addOption(
      new Option('--style <style>', 'which of the designs to make')
        .choices(['least-work', 'balanced', 'layered'])
        .default('balanced'),
    )
    .option('--room <id>', 'light only this room, by its id or its name; may be given again', collect)
    .option('--own', 'use only the luminaires that the plan has')
    .option('--luminaire <id>', 'use only this luminaire, of the plan or the catalogue; may be given again', collect)
    .option('--replace', 'take out the lights that are there, which otherwise stay and count')
    .option('--json', 'print one JSON value')
    .action(async (file: string, options: DesignCommandOptions) => {
      const { designHome } = await import('../design-lighting.ts');
      await designHome(file, options);
    });
}
