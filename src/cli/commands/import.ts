import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { LENGTH_UNITS, type LengthUnit } from '../../import/length-units.ts';
import type { UpAxis } from '../../import/meshes/frame.ts';
import { InputError } from '../../plan/input-error.ts';
import { polygonArea } from '../../plan/polygon.ts';
import { storeyOf, storeysOf } from '../../plan/storeys.ts';
import { counted } from '../../plan/text.ts';
import { formatArea, parseLength, roundToMm } from '../../plan/units.ts';
import { choiceOption } from '../choices.ts';
import { writeOutput } from '../files.ts';
import { printJson, printLines, printWarning, withProgress } from '../output.ts';

interface Options {
  output: string;
  level?: string;
  unit?: LengthUnit;
  up?: UpAxis;
  height?: number;
  width?: number;
  area?: number;
  layer?: string[];
  close: boolean;
  json?: boolean;
}

function parseMetres(text: string): number {
  const metres = parseLength(text, 'metric');
  if (metres === null || metres <= 0) throw new InvalidArgumentError('Write a length, such as 2.5 or 250cm.');
  return metres;
}

function parseArea(text: string): number {
  const areaM2 = Number(text.replace(',', '.'));
  if (!(areaM2 > 0)) throw new InvalidArgumentError('Write square metres as a number, such as 72.5.');
  return areaM2;
}

async function run(file: string, options: Options): Promise<void> {
  const [{ importHome }, { serializePlan }] = await Promise.all([
    import('../import-home.ts'),
    import('../../plan/parse.ts'),
  ]);
  if (resolve(file) === resolve(options.output))
    throw new InputError(file, 'the plan would overwrite it. Give -o another name.');
  const { level, unit, up, height: heightM, layer: layers, width: widthM, area: areaM2 } = options;
  const leaveOpen = options.close ? [] : (['ceiling', 'floor', 'walls'] as const);
  const { plan, size, warnings } = await withProgress('Importing', (onProgress) =>
    importHome(file, { level, unit, up, heightM, layers, leaveOpen, widthM, areaM2 }, onProgress),
  );
  await writeOutput(options.output, serializePlan(plan));

  const rooms = plan.rooms.map(({ name, outline }) => ({ name, area: Number(polygonArea(outline).toFixed(3)) }));
  const [walls, fixtures] = [plan.walls.length, plan.fixtures.length];
  const storeys = storeysOf(plan).map(({ name, elevation }) => ({ name, elevation }));
  if (options.json) return printJson({ size: size.map(roundToMm), storeys, rooms, walls, fixtures, warnings });
  printLines(
    `Wrote ${options.output}: ${size.map((metres) => metres.toFixed(2)).join(' × ')} m, ` +
      `${counted(walls, 'wall')}, ${counted(fixtures, 'fixture')}.`,
    ...storeysOf(plan).flatMap(({ id, name, elevation }) => [
      ...(storeys.length > 1 ? [`${name}, at ${elevation.toFixed(2)} m`] : []),
      ...rooms
        .filter((_, i) => storeyOf(plan, plan.rooms[i]).id === id)
        .map((room) => `  ${room.name}: ${formatArea(room.area, 'metric')}`),
    ]),
  );
  warnings.forEach(printWarning);
}

export function register(program: Command): void {
  program
    .command('import')
    .description("make a plan from another program's file")
    .argument('<file>', 'a Sweet Home 3D, IFC, RoomPlan, glTF, GLB, OBJ, STL, .babylon, DXF, PDF, PNG or JPEG file')
    .requiredOption('-o, --output <plan>', 'the plan file to write')
    .option('--level <name>', 'take only this storey, by its name or its number from 1; or this plan of a sheet')
    .addOption(
      choiceOption('--unit <unit>', "the unit of a model's or drawing's numbers; guessed when absent", LENGTH_UNITS),
    )
    .addOption(choiceOption('--up <axis>', "a model's up axis; guessed when absent", ['x', 'y', 'z']))
    .option('--height <length>', 'scale a model so that its storey is this high', parseMetres)
    .option('--width <length>', 'the real width of the whole of a picture or a PDF page', parseMetres)
    .addOption(
      new Option('--area <m2>', "scale a picture or a PDF so that the rooms' floors add up to this")
        .argParser(parseArea)
        .conflicts('width'),
    )
    .option('--layer <name>', 'a DXF layer that holds walls; repeat it for several', (name, earlier: string[] = []) => [
      ...earlier,
      name,
    ])
    .option('--no-close', "do not add a model's missing ceiling, floor or walls")
    .option('--json', 'print the result as JSON')
    .action(run);
}
