import { memoByRecord } from '../../plan/memo.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Room } from '../../plan/records/room.ts';
import { storeyView } from '../../plan/storey-view.ts';
import type { CheckKind } from '../checks/finding.ts';
import type { Goal } from './goal.ts';
import type { Kit, Lamp } from './kit.ts';
import type { Brief, Slot } from './move.ts';
import { accentSlots } from './moves/accents.ts';
import { cabinetSlots } from './moves/cabinets.ts';
import { generalSlots } from './moves/general.ts';
import { cornerLampSlot, lampSlots } from './moves/lamps.ts';
import { outletSlots } from './moves/outlets.ts';
import { stairsSlots } from './moves/stairs.ts';
import { topSlots } from './moves/tops.ts';
import { uprightSlots } from './moves/upright.ts';
import { jobOf } from './sites.ts';

/** Goals whose light is chosen together: those of one room, or of the rooms that stairs join. */
export interface Zone {
  goals: Goal[];
  rooms: Room[];
}

export function zonesOf(goals: Goal[]): Zone[] {
  return goals.reduce((zones: Zone[], goal) => {
    const rooms = goal.stairs ? goal.rooms : [goal.room];
    const joined = zones.filter((zone) => zone.rooms.some((room) => rooms.includes(room)));
    const zone = {
      goals: [...joined.flatMap((other) => other.goals), goal],
      rooms: [...new Set([...joined.flatMap((other) => other.rooms), ...rooms])],
    };
    return [...zones.filter((other) => !joined.includes(other)), zone];
  }, []);
}

/** The moves for a zone, and the checks that ruled out places for each of its goals. */
export interface Candidates {
  slots: Slot[];
  ruledOutBy: Map<Goal, Set<CheckKind>>;
}

/** Every move that might serve the `wanting` goals of a zone: the tasks' first, and the general light last. */
export async function candidatesFor(
  kit: Kit,
  zone: Zone,
  wanting: Goal[],
  hasAccents: boolean,
  pause: () => Promise<void>,
): Promise<Candidates> {
  const ruledOutBy = new Map<Goal, Set<CheckKind>>();
  const cabinetsServed = new Set<Furniture>();
  const slots: Slot[] = [];

  for (const goal of wanting.toSorted((a, b) => Number(b.isTask) - Number(a.isTask))) {
    await pause();
    const kinds = new Set<CheckKind>();
    ruledOutBy.set(goal, kinds);
    const jobFor = memoByRecord((lamp: Lamp) => jobOf(kit.plan, goal, lamp, kinds));
    const brief: Brief = {
      plan: storeyView(kit.plan, goal.storey.id),
      goal,
      beside: zone.goals.filter((other) => other.area && other !== goal && other.room === goal.room),
      isLimited: kit.isLimited,
      jobsFor: (...purposes) => kit.lampsFor(...purposes).map(jobFor),
    };
    if (goal.stairs) slots.push(...stairsSlots(brief, goal.stairs));
    else if (goal.upright) slots.push(...uprightSlots(brief));
    else if (goal.area) slots.push(...cabinetSlots(brief, cabinetsServed), ...topSlots(brief));
    else
      slots.push(
        ...outletSlots(brief),
        ...(hasAccents ? [...lampSlots(brief), ...accentSlots(brief), cornerLampSlot(brief)] : []),
        ...generalSlots(brief),
      );
  }
  return { slots: slots.filter(({ length }) => length), ruledOutBy };
}
