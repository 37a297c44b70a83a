import { buildGeometry } from '../../geometry/build.ts';
import { withFixedThings } from '../../geometry/edits/fixed.ts';
import type { Update } from '../../geometry/edits/follow/storey-change.ts';
import { current, original } from 'immer';
import { straightened } from '../../geometry/edits/refit/turning.ts';
import { changeStairs, cutStairwell } from '../../geometry/edits/stairs.ts';
import { swapLuminaire } from '../../geometry/edits/swap-luminaire.ts';
import { provideLuminaire } from '../../photometry/catalogue/catalogue.ts';
import { addFixture, type NewFixture } from '../../plan/edits/fixtures.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { removeRecords } from '../../plan/edits/remove.ts';
import { findRecord, newId } from '../../plan/lookup.ts';
import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import type { Switch } from '../../plan/records/switch.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { onStorey, storeyView } from '../../plan/storey-view.ts';
import { storeyOfRef } from '../../plan/storeys.ts';
import { addSwitch } from '../edits/switches.ts';

/** What a finding's button does. It is plain data, so that a finding can be passed between threads. */
export interface Mend {
  label: string;
  updates?: Update[];
  remove?: RecordRef;
  /** Fixtures, cove ledges and switches, each naming its storey where there are several. */
  adds?: { fixtures?: NewFixture[]; ledges?: Omit<DroppedCeiling, 'id'>[]; switches?: Omit<Switch, 'id' | 'name'>[] };
  /** Another luminaire for a fixture: one of the plan's or of the catalogue's. */
  swap?: { fixtureId: string; luminaireId: string };
  /** The id of stairs that need a void over them. */
  voidFor?: string;
  /** The id of a storey whose nearly square walls are made square. */
  straighten?: string;
}

export const mendBy = (label: string, ...updates: Update[]): Mend => ({ label, updates });

/** The edit, on a whole plan. What is fixed to the mended thing goes with it. */
export function applyMend(plan: Plan, { updates = [], remove, adds = {}, swap, voidFor, straighten }: Mend): void {
  if (straighten) Object.assign(plan, straightened(current(plan), straighten));
  withFixedThings(plan, () => {
    for (const update of structuredClone(updates)) {
      if (update.list !== 'stairs') updateRecord(plan, update.list, update.id, update.fields);
      else onStorey(plan, storeyOfRef(plan, update)?.id, (view) => changeStairs(view, update.id, update.fields));
    }
    if (remove) removeRecords(plan, [remove]);
    const { fixtures = [], ledges = [], switches = [] } = structuredClone(adds);
    for (const ledge of ledges) plan.droppedCeilings.push({ id: newId('ceiling'), ...ledge });
    for (const fixture of fixtures) addFixture(plan, fixture);
    for (const plate of switches) addSwitch(plan, plate);
    if (swap) {
      const geometry = buildGeometry(
        storeyView(original(plan) ?? plan, findRecord(plan, 'fixtures', swap.fixtureId)?.storey),
      );
      provideLuminaire(plan, swap.luminaireId);
      swapLuminaire(plan, geometry, swap.fixtureId, swap.luminaireId);
    }
    const stairs = findRecord(plan, 'stairs', voidFor);
    if (stairs) onStorey(plan, stairs.storey, (view) => cutStairwell(view, stairs));
  });
}
