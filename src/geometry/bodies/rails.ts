import { ceilingAt } from '../../plan/ceiling.ts';
import { roomAt } from '../../plan/lookup.ts';
import type { Track } from '../../plan/records/track.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import { along3, atHeight, cross3, distance3, lerp2, sub3, unit3 } from '../../plan/vector.ts';
import { DOWN } from '../raycast.ts';
import { TRACK_SECTION, tracksOf } from '../tracks.ts';
import { aimed, BLACK, type Part } from './part.ts';
import { SHAPES } from './shapes.ts';

/** What is drawn of a track. */
export interface Rail {
  part: Part;
  roomId: string | undefined;
}

/** It lies flat against its ceiling, which may slope along it or across it. */
function railOf(view: StoreyView, { from, to }: Track, elevationM: number): Rail {
  const middle = atHeight(lerp2(from, to, 0.5), (from[2] + to[2]) / 2);
  const c0 = unit3(sub3(to, from));
  const c90 = unit3(cross3(c0, ceilingAt(view, middle)?.normal ?? DOWN));
  const nadir = cross3(c90, c0);
  const { widthM, heightM } = TRACK_SECTION;
  const origin = raised(along3(middle, nadir, heightM + 0.001), elevationM);
  return {
    part: aimed(SHAPES.box, origin, { c0, c90, nadir }, [distance3(from, to), widthM, heightM], BLACK),
    roomId: roomAt(view.rooms, middle)?.id,
  };
}

/** A storey's tracks, in its space unless they are raised by its elevation. */
export const railsOf = (view: StoreyView, elevationM = 0): Rail[] =>
  tracksOf(view).map(({ track }) => railOf(view, track, elevationM));
