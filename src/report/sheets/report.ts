import type { Geometry } from '../../geometry/geometry.ts';
import type { Plan, Units } from '../../plan/schema.ts';
import type { Sheet } from '../drawing/shapes.ts';
import type { Schedule } from '../schedule/schedule.ts';
import type { Paper } from './paper.ts';

/** What every sheet is drawn from. */
export interface Report {
  plan: Plan;
  geometry: Geometry;
  schedule: Schedule;
  units: Units;
  paper: Paper;
  /** As printed. */
  date: string;
  revision: string;
  /** Sheets add what they could not do. */
  warnings: string[];
}

/** A sheet before it gets its border, title block and number. */
export interface Draft extends Omit<Sheet, 'sizeMm'> {
  /** For the title block: "1:50". Absent on a sheet without drawings. */
  scaleText?: string;
  /** What the table of contents lists it under, if not its title. */
  topics?: string[];
}
