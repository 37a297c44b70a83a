import { findRecord } from '../plan/lookup.ts';
import { memoByRecord } from '../plan/memo.ts';
import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { wholePlan } from '../plan/storey-view.ts';
import { groupFixtures, type Installed } from './installed.ts';

/** How a room's own lights are set, where that may be why it is too dark. */
export interface Dimming {
  /** The circuits of its lights that are not at full output. */
  circuitIds: string[];
  /** It has lights, and every one of them is off. */
  isOff: boolean;
}

const lightsByRoom = memoByRecord((plan: Plan) => groupFixtures(plan, ({ room }) => room?.id));

export function dimmingOf(plan: Plan, lights: Installed[]): Dimming {
  const circuits = lights.map(({ fixture }) => findRecord(plan, 'circuits', fixture.circuit));
  return {
    circuitIds: [...new Set(circuits.flatMap((circuit) => (circuit && circuit.level < 1 ? circuit.id : [])))],
    isOff: circuits.length > 0 && circuits.every((circuit) => circuit?.level === 0),
  };
}

export const dimmingIn = (plan: Plan, room: Room | undefined): Dimming =>
  dimmingOf(plan, room ? lightsByRoom(wholePlan(plan))(room.id) : []);
