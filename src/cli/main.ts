import module from 'node:module';
import { Command } from 'commander';
import { description, version } from '../../package.json';
import { isInputError } from '../plan/input-error.ts';
import { printError } from './output.ts';

// Compiling is a tenth of a calculation's time. Node 20 has no such cache.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

// Each file there adds one command, and imports its heavy parts only when it runs.
const commands = import.meta.glob<(program: Command) => void>('./commands/*.ts', { eager: true, import: 'register' });

const program = new Command('luxwalk').description(description).version(version);
for (const register of Object.values(commands)) register(program);

// A reader that has had enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!isInputError(error)) throw error;
  printError(error.message);
  process.exitCode = 1;
}
