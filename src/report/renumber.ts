import { roomAt } from '../plan/lookup.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Plan } from '../plan/schema.ts';
import { type StoreyView, storeyViews } from '../plan/storey-view.ts';

/** Fixtures within this of each other, north to south, are one row. */
const ROW_M = 0.15;

function inReadingOrder(plan: StoreyView): Fixture[] {
  const placed = plan.fixtures.map((fixture) => {
    const room = roomAt(plan.rooms, fixture.position);
    const [x, y] = fixture.position;
    return { fixture, room: room ? plan.rooms.indexOf(room) : plan.rooms.length, x, rowY: y };
  });
  placed.sort((a, b) => a.room - b.room || b.rowY - a.rowY);
  for (const [i, item] of placed.entries()) {
    const above = placed[i - 1];
    if (above?.room === item.room && above.rowY - item.rowY < ROW_M) item.rowY = above.rowY;
  }
  placed.sort((a, b) => a.room - b.room || b.rowY - a.rowY || a.x - b.x);
  return placed.map(({ fixture }) => fixture);
}

/** An edit. Tags the fixtures L1, L2, … from the lowest storey up, room by room, and within a room as one reads the ceiling plan. */
export function renumberTags(plan: Plan): void {
  storeyViews(plan)
    .flatMap(inReadingOrder)
    .forEach((fixture, i) => (fixture.tag = `L${i + 1}`));
  delete plan.retiredTag;
}
