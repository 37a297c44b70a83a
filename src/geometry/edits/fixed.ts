import { ceilingAt } from '../../plan/ceiling.ts';
import { byId, roomAt } from '../../plan/lookup.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import type { Xy } from '../../plan/vector.ts';

/** A light this near a ceiling hangs from it. A lower one, such as a pendant, keeps its height above the floor. */
const ON_CEILING_M = 0.3;

const ceilingHeightAt = (view: StoreyView, point: Xy): number => ceilingAt(view, point)?.height ?? Infinity;

/** Changes ceilings, and takes their lights along, so that none is left buried or floating. */
export function withFixedThings<Result>(plan: StoreyView, changeCeilings: () => Result): Result {
  const luminaires = byId(plan.luminaires);
  const before = new Map(plan.fixtures.map(({ id, position }) => [id, ceilingHeightAt(plan, position)]));
  const result = changeCeilings();
  for (const { id, position, luminaire, tilt } of plan.fixtures) {
    const [old, now] = [before.get(id) ?? Infinity, ceilingHeightAt(plan, position)];
    const dropM = old - position[2];
    // What shines up may be a cove light, which belongs above a floating ceiling.
    const isCove = Math.abs(tilt) > 90 && position[2] <= (roomAt(plan.rooms, position)?.height ?? 0);
    if (old === now || !Number.isFinite(old + now) || dropM < -1e-6 || isCove) continue;
    const hangs = dropM < ON_CEILING_M && luminaires.get(luminaire)?.mounting !== 'wall';
    position[2] = hangs ? now - dropM : Math.min(position[2], now);
  }
  return result;
}
