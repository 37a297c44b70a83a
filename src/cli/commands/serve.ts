import type { Command } from 'commander';
import { fileURLToPath } from 'node:url';
import { printLines } from '../output.ts';

export function register(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description('serve the app and open it in the browser (the default command)')
    .argument('[plan]', 'a plan file to open')
    .option('--port <number>', 'the port; 0 takes any free one', '4747')
    .option('--lan', 'also serve a headset on the local network, over HTTPS and with a pairing code')
    .option('--no-open', 'do not open the browser')
    .action(async (planPath: string | undefined, options: { port: string }) => {
      const { startServer } = await import('../server/server.ts');
      const appFolder = fileURLToPath(new URL('../app', import.meta.url));
      const port = await startServer({ appFolder, planPath, port: Number(options.port) });
      printLines(`Luxwalk is at http://localhost:${port}/`);
    });
}
