import { addTrack, ceilingFault, endsUnder, SHORTEST_TRACK_M } from '../../geometry/edits/tracks.ts';
import { freeOutlets, MEANT_FOR_OUTLET_M, outletNear } from '../../geometry/outlets.ts';
import { addCatalogueLuminaire } from '../../photometry/catalogue/catalogue.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Track } from '../../plan/records/track.ts';
import { formatLength } from '../../plan/units.ts';
import { add2, atHeight, distance2, lerp2, sub2, type Vec2, type Xy } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { luminaireOf, type ProvideLuminaire } from './new-fixture.ts';
import { outlineTool } from './outline-tool.ts';
import { startTool } from './tool.ts';

/** The spots of the plan's latest track, or else a usual one of the catalogue's. */
export const usualHead: ProvideLuminaire = (draft) =>
  draft.fixtures.findLast(({ track }) => track)?.luminaire ?? addCatalogueLuminaire(draft, 'track-30');

/** The shift that takes a track's feed onto a free ceiling outlet near it, if there is one. */
export function shiftToOutlet(feed: Xy, trackId?: string): Vec2 {
  const free = freeOutlets(activeStorey.get(), trackId).filter(({ kind }) => kind === 'ceiling');
  const outlet = outletNear(free, atHeight(feed, 0), MEANT_FOR_OUTLET_M);
  return outlet ? sub2(outlet.position, feed) : [0, 0];
}

/** A track that is drawn from, to or across a free outlet is moved onto it, and fed there. */
function trackBetween([from, to]: Vec2[]): Pick<Track, 'from' | 'to' | 'feed'> | string {
  if (distance2(from, to) < SHORTEST_TRACK_M)
    return `A track is at least ${formatLength(SHORTEST_TRACK_M, activeStorey.get().units)} long.`;
  const feeds = (
    [
      ['from', from],
      ['to', to],
      ['middle', lerp2(from, to, 0.5)],
    ] as const
  ).map(([feed, place]) => ({ feed, place, shift: shiftToOutlet(place) }));
  const isOnOutlet = ({ place, shift }: (typeof feeds)[number]): boolean =>
    freeOutlets(activeStorey.get()).some(({ position }) => distance2(position, add2(place, shift)) < 1e-6);
  const { feed, shift } = feeds.find(isOnOutlet) ?? feeds[0];
  const ends = endsUnder(geometry.get(), add2(from, shift), add2(to, shift));
  const fault = ends ? ceilingFault(activeStorey.get(), ends) : 'has no ceiling over it';
  return ends && !fault
    ? { ...ends, feed }
    : `That track ${fault}. Draw it under one flat ceiling; Backspace takes a point back.`;
}

export function startDrawingTrack(provide = usualHead): void {
  const luminaire = luminaireOf(provide);
  if (!luminaire) return;
  startTool(
    outlineTool({
      name: 'track',
      hint: `Track with ${nameOf(luminaire)}: click where it is fed, and then its other end.`,
      closed: false,
      isComplete: () => true,
      faultOf(points) {
        const track = trackBetween([points[0], points[points.length - 1]]);
        return typeof track === 'string' ? track : undefined;
      },
      onDone(points) {
        const track = trackBetween([points[0], points[points.length - 1]]);
        if (typeof track === 'string') return;
        const id = editStorey('Draw a track', (draft) => addTrack(draft, track, { ...luminaire, id: provide(draft) }));
        select({ list: 'tracks', id });
      },
    }),
  );
}
