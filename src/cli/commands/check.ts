import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('check')
    .description('list what would go wrong on site, as the Checks tab does')
    .argument('<plan>', 'a plan file')
    .option('--json', 'print one JSON value')
    .action(async (file: string, options: { json?: boolean }) => {
      const { checkPlanFile } = await import('../check-plan.ts');
      await checkPlanFile(file, options);
    });
}
