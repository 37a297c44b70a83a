import type { Track } from '../../plan/records/track.ts';
import { sub2 } from '../../plan/vector.ts';

/** "west end". */
export function endName(track: Track, end: 'from' | 'to'): string {
  const [east, north] = sub2(track[end], track[end === 'from' ? 'to' : 'from']);
  if (Math.abs(east) >= Math.abs(north)) return east > 0 ? 'east end' : 'west end';
  return north > 0 ? 'north end' : 'south end';
}
