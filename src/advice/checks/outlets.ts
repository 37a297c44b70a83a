import { tidy } from '../../geometry/edits/follow/storey-change.ts';
import {
  COVERS_OUTLET_M,
  freeOutlets,
  offOutletM,
  outletNear,
  positionOver,
  shiftOnto,
  suitsOutlet,
} from '../../geometry/outlets.ts';
import { CONTACT_M } from '../../geometry/solids.ts';
import { feedPoint, trackName } from '../../geometry/tracks.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { byId, findRecord } from '../../plan/lookup.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Outlet } from '../../plan/records/outlet.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { atHeight, length3 } from '../../plan/vector.ts';
import { installedFixtures } from '../installed.ts';
import { outletName } from '../wiring-points.ts';
import {
  type About,
  aboutFixtures,
  aboutRecord,
  finding,
  type Finding,
  inRoomText,
  labelOf,
  lengthIn,
} from './finding.ts';
import { plateFindings } from './furnishing-findings.ts';
import { mendBy } from './mend.ts';

/** A strip's lead reaches this far without a cable showing. */
const LEAD_M = 0.3;

function ceilingOutletFindings(view: StoreyView, outlet: Outlet): Finding[] {
  const { id, position } = outlet;
  const ceiling = ceilingAt(view, position);
  if (view.models.length || (ceiling && Math.abs(ceiling.height - position[2]) <= CONTACT_M)) return [];
  const name = outletName(view, outlet);
  if (!ceiling)
    return [
      finding(
        'afloat',
        ['outlet', id],
        `${name} has no ceiling over it. Move it into a room.`,
        aboutRecord('outlets', id, position, { label: 'Remove it', remove: { list: 'outlets', id } }),
      ),
    ];
  const gapM = ceiling.height - position[2];
  const text = `${name}${inRoomText(view, position)} is ${lengthIn(view, Math.abs(gapM))} ${gapM > 0 ? 'below' : 'above'} its ceiling. Put it on the ceiling.`;
  const mend = mendBy('Put it on the ceiling', {
    list: 'outlets',
    id,
    fields: { position: tidy(atHeight(position, ceiling.height)) },
  });
  return [finding(gapM > 0 ? 'afloat' : 'buried', ['outlet', id], text, aboutRecord('outlets', id, position, mend))];
}

/** Lights that name an outlet which they do not cover, and lights that cover one which they do not name. */
function takeOverFindings(view: StoreyView): Finding[] {
  const [outlets, free] = [byId(view.building.outlets), freeOutlets(view)];
  return installedFixtures(view).flatMap((item) => {
    const { fixture, luminaire } = item;
    const { id, position, path } = fixture;
    const about = (label: string, fields: Partial<Fixture>): About => ({
      ...aboutFixtures([item]),
      mend: mendBy(label, { list: 'fixtures', id, fields }),
    });
    const outlet = outlets.get(fixture.outlet ?? '');
    if (!outlet) {
      const covered = fixture.track
        ? undefined
        : outletNear(
            free.filter((other) => suitsOutlet(other, luminaire)),
            position,
            COVERS_OUTLET_M,
          );
      if (!covered) return [];
      const text = `${labelOf(item)} is over ${outletName(view, covered)}, but counts as a new point while that one is blanked. Take it over.`;
      return finding('outlet-covered', [id], text, about('Take it over', { outlet: covered.id }));
    }
    const isHere = view.outlets.includes(outlet);
    const awayM = offOutletM(outlet, fixture);
    if (isHere && awayM <= (path ? LEAD_M : COVERS_OUTLET_M)) return [];
    const where = isHere ? `${lengthIn(view, awayM)} from` : 'on another storey than';
    const text = `${labelOf(item)} is ${where} ${outletName(view, outlet)}, which feeds it. A cable has to run between them.`;
    const canCover = isHere && suitsOutlet(outlet, luminaire) && outlet.kind === 'ceiling';
    return finding(
      'off-outlet',
      [id],
      text,
      canCover
        ? about('Move it onto the outlet', { position: positionOver(view, outlet, position) })
        : about('Give it a new point', { outlet: undefined }),
    );
  });
}

function feedFindings(view: StoreyView): Finding[] {
  return view.tracks.flatMap((track) => {
    const outlet = findRecord(view.building, 'outlets', track.outlet);
    const awayM = outlet ? length3(shiftOnto(outlet, feedPoint(track))) : 0;
    if (!outlet || awayM <= COVERS_OUTLET_M) return [];
    const text = `The feed of ${trackName(view, track)} is ${lengthIn(view, awayM)} from ${outletName(view, outlet)}. A cable has to run between them.`;
    const mend = mendBy('Give it a new point', { list: 'tracks', id: track.id, fields: { outlet: undefined } });
    return finding('off-outlet', ['track', track.id], text, aboutRecord('tracks', track.id, feedPoint(track), mend));
  });
}

export function outletFindings(view: StoreyView): Finding[] {
  if (!view.building.outlets.length) return [];
  return [
    ...view.outlets.flatMap((outlet) =>
      outlet.kind === 'wall'
        ? plateFindings(view, 'outlets', outlet, outletName(view, outlet))
        : ceilingOutletFindings(view, outlet),
    ),
    ...takeOverFindings(view),
    ...feedFindings(view),
  ];
}
