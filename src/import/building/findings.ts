import { checkPlan } from '../../plan/parse.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyOf } from '../../plan/storeys.ts';
import type { Vec2, Vec3 } from '../../plan/vector.ts';
import type { ImportedHome } from '../imported-home.ts';
import { doubtAsWarning } from '../recognise/doubts.ts';
import type { Doubt } from '../recognise/found.ts';

/** A doubt in a building. What it concerns is found by its place. */
export interface StoreyDoubt extends Pick<Doubt, 'kind' | 'text' | 'at'> {
  storey?: string;
}

/** What the review shows beside a home that its file states. */
export interface Findings {
  doubts: StoreyDoubt[];
  /** Guesses that have no one place. */
  notes: string[];
  /** By storey: the outlines of what the file itself holds, to compare the home with. */
  drawn: Record<string, Vec2[][]>;
}

export interface StatedImport extends ImportedHome, Findings {}

/** As the command line prints them. */
export function warningsOf(plan: Plan, { doubts, notes }: Pick<Findings, 'doubts' | 'notes'>): string[] {
  const placed = doubts.map((doubt) =>
    doubtAsWarning(doubt, plan.storeys.length > 1 ? storeyOf(plan, doubt).name : undefined),
  );
  return [...notes, ...placed];
}

export const statedImport = (file: string, plan: Plan, size: Vec3, findings: Findings): StatedImport => ({
  plan: checkPlan(plan, file),
  size,
  warnings: warningsOf(plan, findings),
  ...findings,
});
