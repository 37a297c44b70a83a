import { InvalidArgumentError, type Command } from 'commander';
import { fileURLToPath } from 'node:url';
import { printLines, printWarning } from '../output.ts';

/** Browsers keep saved plans by port, so it has to be the same every time. */
const USUAL_PORT = 4747;

interface Options {
  port?: number;
  lan?: boolean;
  open: boolean;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
  return Number(text);
}

async function openBrowser(url: string): Promise<void> {
  const warn = (): void => printWarning(`no browser could be opened. Open ${url} yourself.`);
  const { default: open } = await import('open');
  await open(url).then((child) => child.on('error', warn), warn);
}

async function serve(planPath: string | undefined, { port, lan, open }: Options): Promise<void> {
  const { startServer } = await import('../server/server.ts');
  const { desktopUrl, greeting } = await import('../server/greeting.ts');
  const server = await startServer({
    appFolder: fileURLToPath(new URL('../app', import.meta.url)),
    planPath,
    ports: port === undefined ? [USUAL_PORT, USUAL_PORT + 2, USUAL_PORT + 4, 0] : [port],
    lan: lan ? { settingsFolder: (await import('../server/certificate.ts')).settingsFolder() } : undefined,
  });
  if (port === undefined && server.desktop.port !== USUAL_PORT)
    printWarning(`port ${USUAL_PORT} is in use. Plans that you saved there will not show on another port.`);
  printLines(...greeting(server, process.stdout.isTTY));
  if (open) await openBrowser(desktopUrl(server));
}

export function register(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description('serve the app and open it in the browser (the default command)')
    .argument('[plan]', 'a plan file to open')
    .option('--port <number>', `the port: ${USUAL_PORT} if not given, any free one for 0`, parsePort)
    .option('--lan', 'also serve headsets on the local network, over HTTPS and with a pairing code')
    .option('--no-open', 'do not open the browser')
    .action(serve);
}
