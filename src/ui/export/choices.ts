import type { PaperName, SheetKind } from '../../plan/records/report-settings.ts';
import type { Plan } from '../../plan/schema.ts';
import type { ReportFormat } from '../../report/settings.ts';

export type ExportChoice = ReportFormat | 'png' | 'json';

export const CHOICES: { value: ExportChoice; label: string; about: string }[] = [
  {
    value: 'pdf',
    label: 'Report for the electrician (PDF)',
    about: 'Dimensioned drawings, schedules and a shopping list. Print it at 100 %, so that its scales are true.',
  },
  {
    value: 'csv',
    label: 'List of fixtures (CSV)',
    about: 'A row for each fixture, with its distances from two walls in millimetres.',
  },
  {
    value: 'xlsx',
    label: 'All schedules for Excel (XLSX)',
    about: 'Fixtures, types, circuits, switches and the shopping list, each on its own sheet.',
  },
  {
    value: 'svg',
    label: 'One large drawing (SVG)',
    about: 'The ceiling of every storey with all its dimensions, for a drawing program or a plotter.',
  },
  {
    value: 'dxf',
    label: 'Drawing for CAD (DXF)',
    about: 'The ceiling of every storey at full size in millimetres, on layers, for an architect.',
  },
  { value: 'png', label: 'Picture of this view (PNG)', about: 'What the window shows now, without the panels.' },
  {
    value: 'glb',
    label: 'Model with its lights (GLB)',
    about:
      'The rooms, furniture and lights for Blender or another modelling program. Each light becomes the nearest round spot or point light.',
  },
  {
    value: 'rad',
    label: 'Radiance scene (RAD)',
    about: 'The rooms and lights for Radiance, to check the lux with another program.',
  },
  {
    value: 'json',
    label: 'Luxwalk file (JSON)',
    about: 'Everything in one file, to keep as a backup or to open in Luxwalk on another computer.',
  },
];

export const SHEET_LABELS: Record<SheetKind, string> = {
  summary: 'Summary',
  home: 'Ceiling of the whole home',
  rooms: 'Each room, with dimensions',
  elevations: 'Walls with lights and switches',
  schedules: 'Schedules and shopping list',
  lux: 'Lux maps',
  daylight: 'Daylight',
  views: 'Saved views',
};

/** Until the user chooses, it is what their own printer takes. */
export const paperInPage = ({ report, units }: Plan): PaperName =>
  report?.paper ?? (units === 'imperial' ? 'Letter' : 'A4');
