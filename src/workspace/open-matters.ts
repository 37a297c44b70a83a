import { computed } from 'nanostores';
import { plan, previewPlan } from './document.ts';
import { judgedAreas, judgedStairs, roomVerdicts } from './light/verdicts.ts';
import { findingCounts } from './problems.ts';

/** What stands between a plan and its electrician. */
export interface OpenMatters {
  /** The rooms, task areas and stairs whose verdicts fail. */
  unmet: number;
  findings: number;
}

/** Undefined until every verdict is known, and while a preview is shown, since the verdicts are then the preview's. */
export const openMatters = computed(
  [plan, previewPlan, roomVerdicts, judgedAreas, judgedStairs, findingCounts],
  (current, preview, rooms, areas, stairs, counts): OpenMatters | undefined => {
    const verdicts = [
      ...current.rooms.map(({ id }) => rooms.get(id)),
      ...[...areas, ...stairs].map(({ verdict }) => verdict),
    ];
    if (preview || !counts || verdicts.includes(undefined)) return undefined;
    return { unmet: verdicts.filter((verdict) => !verdict?.met).length, findings: counts.open };
  },
);
