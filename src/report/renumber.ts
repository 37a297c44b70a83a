import { roomAt } from '../plan/lookup.ts';
import type { Plan } from '../plan/schema.ts';

/** Fixtures within this of each other, north to south, are one row. */
const ROW_M = 0.15;

/** An edit. Tags the fixtures L1, L2, … room by room, and within a room as one reads the ceiling plan. */
export function renumberTags(plan: Plan): void {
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
  placed.forEach(({ fixture }, i) => (fixture.tag = `L${i + 1}`));
  delete plan.retiredTag;
}
