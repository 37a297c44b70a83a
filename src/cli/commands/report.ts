import { InvalidArgumentError, type Command } from 'commander';
import type { SheetKind } from '../../plan/records/report-settings.ts';
import { PAPERS, SHEET_KINDS } from '../../plan/report-choices.ts';
import { QUALITIES } from '../../solver/quality.ts';
import { choiceOption, oneOf } from '../choices.ts';
import type { ReportOptions } from '../write-report.ts';

const sheetKinds = (text: string): SheetKind[] => text.split(',').map((part) => oneOf(SHEET_KINDS, part));

function day(text: string): Date {
  const date = new Date(`${text}T12:00`);
  if (/^\d{4}-\d\d-\d\d$/.test(text) && date.getDate() === Number(text.slice(8))) return date;
  throw new InvalidArgumentError('Write a date as year, month and day, such as 2026-03-31.');
}

export function register(program: Command): void {
  program
    .command('report')
    .description('write the drawings and schedules for the electrician')
    .argument('<plan>', 'a plan file')
    .requiredOption('-o, --output <file>', 'its ending chooses the format: .pdf, .csv, .xlsx, .svg, .dxf, .glb or .rad')
    .option('--paper <size>', `of the PDF: ${PAPERS.join(', ')}`, (text) => oneOf(PAPERS, text))
    .option('--sheets <kinds>', `of the PDF, with commas between: ${SHEET_KINDS.join(', ')}`, sheetKinds)
    .addOption(choiceOption('--units <system>', "in place of the plan's own", ['metric', 'imperial']))
    .option('--revision <text>', 'for the title block')
    .option('--date <yyyy-mm-dd>', 'for the title block, in place of today', day)
    .addOption(choiceOption('--quality <level>', 'of the lux', QUALITIES).default('default'))
    .option('--json', 'print one JSON value')
    .action(async (path: string, options: ReportOptions) => {
      await (await import('../write-report.ts')).writeReport(path, options);
    });
}
