import type { ReportSettings, SheetKind } from '../plan/records/report-settings.ts';
import type { Plan } from '../plan/schema.ts';
import type { Sheet } from './drawing/shapes.ts';
import { missingCharacters } from './drawing/typeface.ts';
import type { ReportDaylight, ReportLux } from './lux.ts';
import { faultWarnings } from './schedule/members.ts';
import { scheduleOf } from './schedule/schedule.ts';
import { needsLux, settingsOf } from './settings.ts';
import { overallSheet } from './sheets/ceiling/overall.ts';
import { daylightSheets } from './sheets/daylight.ts';
import { roomSheets } from './sheets/ceiling/room-sheets.ts';
import { homeSheets } from './sheets/ceiling/sheets.ts';
import { elevationSheets } from './sheets/elevations/sheets.ts';
import { framed } from './sheets/frame.ts';
import { luxSheets } from './sheets/lux-maps.ts';
import { PAPER } from './sheets/paper.ts';
import { pictureSheets, type ViewPicture } from './sheets/pictures.ts';
import type { Draft, Report } from './sheets/report.ts';
import { scheduleSheets } from './sheets/schedules.ts';
import { summarySheets, type ContentsEntry } from './sheets/summary.ts';
import { uncheckedWarnings } from './unchecked.ts';

/** What is absent comes from the plan's own report settings. */
export interface LayoutOptions extends ReportSettings {
  /** Today when absent. */
  date?: Date;
  pictures?: ViewPicture[];
  daylight?: ReportDaylight;
}

export interface Layout {
  sheets: Sheet[];
  warnings: string[];
}

const LISTED_CHARACTERS = 12;

/** ISO 8601, in the local time zone. */
const printedDate = (date: Date): string =>
  new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

function reportOf(plan: Plan, options: LayoutOptions): Report {
  const { paper, revision } = settingsOf(plan, options);
  const schedule = scheduleOf(plan);
  return {
    plan,
    schedule,
    units: plan.units,
    paper: PAPER[paper],
    date: printedDate(options.date ?? new Date()),
    revision,
    warnings: [...faultWarnings(schedule), ...uncheckedWarnings(plan)],
  };
}

/** `show` is false for the note in the PDF itself, which could not print them. */
function missingCharacterNotes(sheets: Sheet[], show: boolean): string[] {
  const texts = sheets.flatMap(({ shapes }) => shapes.flatMap((shape) => (shape.kind === 'text' ? shape.text : [])));
  const missing = [...new Set([...new Set(texts)].flatMap(missingCharacters))];
  if (!missing.length) return [];
  const listed = missing.slice(0, LISTED_CHARACTERS).map((character) => {
    const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
    return show ? `${character} (${code})` : code;
  });
  const more = missing.length > listed.length ? ` and ${missing.length - listed.length} more` : '';
  return [
    `The PDF's font lacks ${listed.join(', ')}${more}, so a box is printed for each. The other formats keep them.`,
  ];
}

function contentsOf(drafts: Draft[], first: number): ContentsEntry[] {
  const entries: { title: string; from: number; to: number }[] = [];
  for (const [i, draft] of drafts.entries()) {
    for (const title of draft.topics ?? [draft.title]) {
      const last = entries.at(-1);
      if (last?.title === title) last.to++;
      else entries.push({ title, from: first + i, to: first + i });
    }
  }
  return entries.map(({ title, from, to }) => ({ title, sheets: from === to ? String(from) : `${from}–${to}` }));
}

/** The sheets of the PDF. The summary and the lux maps need `light`, which must be that of this very plan. */
export function layOutReport(plan: Plan, light: ReportLux | undefined, options: LayoutOptions = {}): Layout {
  const report = reportOf(plan, options);
  const { sheets: kinds } = settingsOf(plan, options);
  if (needsLux(kinds) && light?.plan !== plan)
    throw new Error('The light was not calculated for this version of the plan.');
  const makers: Record<SheetKind, () => Draft[]> = {
    summary: () => [],
    home: () => homeSheets(report),
    rooms: () => roomSheets(report),
    elevations: () => elevationSheets(report),
    schedules: () => scheduleSheets(report),
    lux: () => (light ? luxSheets(report, light) : []),
    daylight: () => (options.daylight ? daylightSheets(report, options.daylight) : []),
    views: () => pictureSheets(report, options.pictures ?? []),
  };
  const body = kinds.flatMap((kind) => makers[kind]());
  const summary = (count: number, notes: string[]): Draft[] =>
    light && kinds.includes('summary') ? summarySheets(report, light, contentsOf(body, count + 1), notes) : [];
  const frameAll = (drafts: Draft[]): Sheet[] => drafts.map((draft, i) => framed(report, draft, i + 1, drafts.length));

  // The summary lists the sheets after it and the characters that any sheet lacks, so it is laid out more than once.
  const trial = frameAll([...summary(1, []), ...body]);
  const notes = [...new Set(report.warnings), ...missingCharacterNotes(trial, false)];
  const sheets = frameAll([...summary(summary(1, notes).length, notes), ...body]);
  return { sheets, warnings: [...new Set(report.warnings), ...missingCharacterNotes(trial, true)] };
}

/** The one sheet of the SVG and the DXF: every storey with every dimension. */
export function layOutDrawing(plan: Plan, options: LayoutOptions = {}): Layout {
  const report = reportOf(plan, options);
  return { sheets: [overallSheet(report)], warnings: report.warnings };
}
