import { InvalidArgumentError, type Command } from 'commander';
import type { Vec2 } from '../../plan/vector.ts';

function addDirection(text: string, earlier: Vec2[] = []): Vec2[] {
  const angles = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  if (angles.length !== 2 || !angles.every(Number.isFinite))
    throw new InvalidArgumentError('Write two angles in degrees, such as 90,30.');
  if (angles[1] < 0 || angles[1] > 180) throw new InvalidArgumentError('Gamma runs from 0 (down) to 180 (up).');
  return [...earlier, [angles[0], angles[1]]];
}

export function register(program: Command): void {
  program
    .command('photometry')
    .description('read an IES, EULUMDAT or GLDF file and say what it holds')
    .argument('<file>', 'an .ies, .ldt or .gldf file, or a zip of .ies and .ldt files')
    .option('--variant <id>', "a GLDF file's variant other than the first, or a file in a zip")
    .option('--at <C,GAMMA>', 'also give the candela in this direction; may be repeated', addDirection)
    .option('--json', 'print one JSON value')
    .action(async (file: string, options: { at?: Vec2[]; json?: boolean; variant?: string }) => {
      const { describePhotometry } = await import('../describe-photometry.ts');
      await describePhotometry(file, options.at ?? [], options.json ?? false, options.variant);
    });
}
