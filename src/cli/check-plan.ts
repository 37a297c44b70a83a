import type { Finding } from '../advice/checks/finding.ts';
import { allFindings, isAccepted, siteChecks } from '../advice/checks/site-checks.ts';
import { counted } from '../plan/text.ts';
import { loadPlan } from './load-plan.ts';
import { printJson, printLines } from './output.ts';

function summaryOf({ id, kind, title, severity, text, refs, circuitId, storeyId }: Finding): object {
  const ids = [...(circuitId === undefined ? [] : [circuitId]), ...refs.map((ref) => ref.id)];
  return { kind, text, ids, id, title, severity, storey: storeyId };
}

export async function checkPlanFile(file: string, { json }: { json?: boolean }): Promise<void> {
  const plan = await loadPlan(file);
  const findings = siteChecks(plan);
  const accepted = allFindings(plan).filter((found) => isAccepted(plan, found));
  if (json) return printJson({ findings: findings.map(summaryOf), accepted: accepted.map(summaryOf) });
  const tally = findings.length ? `${counted(findings.length, 'thing')} to look at` : 'Nothing to look at';
  printLines(
    ...findings.map(({ severity, title, text }) => `${severity}: ${title}. ${text}`),
    accepted.length ? `${tally}, apart from ${accepted.length} accepted.` : `${tally}.`,
  );
}
