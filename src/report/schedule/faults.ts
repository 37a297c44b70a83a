import type { CheckKind, Finding } from '../../advice/checks/finding.ts';
import { allFindings, isAccepted, siteChecks } from '../../advice/checks/site-checks.ts';
import { groupBy } from '../../plan/group.ts';
import { refKey } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { isBehindFace, toMm } from '../lengths.ts';
import type { Location } from '../locate.ts';

/** The checks that put a printed position in doubt. The summary lists the others. */
const MISPLACED: CheckKind[] = ['outside', 'buried', 'afloat', 'in-furniture'];

const misplacedIn = memoByRecord((plan: Plan) =>
  groupBy(
    allFindings(plan)
      .filter((found) => MISPLACED.includes(found.kind) && (found.kind === 'buried' || !isAccepted(plan, found)))
      .flatMap(({ refs, title }) => refs.map((ref) => ({ key: refKey(ref), title }))),
    ({ key }) => key,
  ),
);

/** Why a fixture or a switch cannot be set out as it is drawn. What is buried counts even if its finding was accepted. */
export function faultOf(plan: Plan, ref: RecordRef, location: Location, heightM: number): string | undefined {
  const found = misplacedIn(plan).get(refKey(ref))?.[0].title;
  if (found) return found;
  if ([0, 1].some((i) => isBehindFace(location, i))) return 'Inside a wall';
  return toMm(heightM) < 0 ? 'Below the floor' : undefined;
}

export interface MarkedFinding extends Finding {
  /** F1, F2, … the gravest first. */
  mark: string;
}

/** The open findings, by the marks that the summary and the drawings share. */
export const markedFindings = memoByRecord((plan: Plan): MarkedFinding[] =>
  siteChecks(plan).map((found, i) => ({ ...found, mark: `F${i + 1}` })),
);
