import { type Gang, gangsOf, plateState, type PlateState } from '../../advice/gangs.ts';
import { installedFixtures, type Installed } from '../../advice/installed.ts';
import { planLoads, type CircuitLoad } from '../../advice/loads.ts';
import { switchesOf, switchTag } from '../../advice/switch-names.ts';
import { buildGeometry } from '../../geometry/build.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import { mountOf, type Mount } from '../../geometry/mounting.ts';
import { groupBy } from '../../plan/group.ts';
import { byId } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import type { Circuit } from '../../plan/records/circuit.ts';
import type { Switch } from '../../plan/records/switch.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView, type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { atHeight, type Xy } from '../../plan/vector.ts';
import { overStep, type OverStep } from '../steps.ts';
import { aimWords } from './aim.ts';
import { type BesideDoor, doorBeside } from './doors.ts';
import { type Hanging, hangingOf, type OnSlope, slopeOf } from './overhead.ts';
import { setOut, type SetOut } from './set-out.ts';
import { outletsOn, type ScheduledOutlet, type ScheduledTrack, tracksOn } from './site.ts';
import { HANGING_M, luminaireTypes, type LuminaireType } from './types.ts';

export interface ScheduledCircuit extends CircuitLoad {
  /** C1, C2, … in the plan's order. */
  mark: string;
  circuit: Circuit;
  /** The marks of the switches that work it. */
  switches: string[];
  /** The tags of its fixtures. */
  tags: string[];
}

export interface ScheduledFixture extends Installed, SetOut {
  type: LuminaireType;
  circuit: ScheduledCircuit | undefined;
  mount: Mount;
  mounting: string;
  aim: string;
  slope: OnSlope | undefined;
  hanging: Hanging | undefined;
  /** Of a wall light over stairs. */
  step: OverStep | undefined;
  /** Of a head: its track, and how far it is from that one's start. */
  onTrack: { track: ScheduledTrack; alongM: number } | undefined;
  /** The mark of the existing outlet that it takes over. */
  outlet: string | undefined;
}

export interface ScheduledSwitch extends SetOut {
  mark: string;
  control: Switch;
  circuits: ScheduledCircuit[];
  gangs: Gang[];
  state: PlateState;
  door: BesideDoor | undefined;
}

/** All the facts that the tables and the drawings print, worked out once so that they cannot differ. */
export interface Schedule {
  /** In the order of their tags. */
  fixtures: ScheduledFixture[];
  types: LuminaireType[];
  circuits: ScheduledCircuit[];
  switches: ScheduledSwitch[];
  tracks: ScheduledTrack[];
  outlets: ScheduledOutlet[];
}

const tagOrder = new Intl.Collator('en', { numeric: true });

function mountingWords(
  { luminaire, fixture, stripM }: Installed,
  { kind, standoffM, surface }: Mount,
  isOnTrack: boolean,
): string {
  if (luminaire.body === 'cove') return 'Cove';
  if (stripM && fixture.tilt === 180 && kind !== 'wall') return 'On a ledge';
  if (kind !== 'overhead') return kind === 'wall' ? 'Wall' : 'Free-standing';
  if (luminaire.body === 'pendant' || standoffM > HANGING_M) return 'Suspended';
  if (surface?.role === 'furniture') return 'Under furniture';
  if (surface?.role === 'stair') return 'Under the stairs';
  return luminaire.body === 'recessed' ? 'Recessed' : isOnTrack ? 'Track' : 'Ceiling';
}

/** "L1–L4, L9": runs of three or more numbered tags are shortened. */
export function tagRanges(tags: string[]): string {
  const following = (tag: string): string => tag.replace(/\d+$/, (digits) => String(Number(digits) + 1));
  const runs: string[][] = [];
  for (const [i, tag] of tags.entries()) {
    if (i && following(tags[i - 1]) === tag) runs[runs.length - 1].push(tag);
    else runs.push([tag]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}–${run[run.length - 1]}` : run.join(', '))).join(', ');
}

/** What could hold a fixture at a place, so that finding its mount does not search the whole home. */
function localGeometry(geometry: Geometry): (place: Xy) => Geometry {
  const surfacesNear = indexByPlace(geometry.surfaces, ({ bounds }) => [bounds.min, bounds.max]);
  const facesNear = indexByPlace(geometry.wallFaces, ({ from, to }) => [from, to]);
  return (place) => ({ ...geometry, surfaces: surfacesNear([place], 0.01), wallFaces: facesNear([place], 1) });
}

export const scheduleOf = memoByRecord((plan: Plan): Schedule => {
  const aroundOn = memoByRecord((view: StoreyView) => localGeometry(buildGeometry(view)));
  const types = luminaireTypes(plan);
  const installed = storeyViews(plan)
    .flatMap(installedFixtures)
    .sort((a, b) => tagOrder.compare(a.fixture.tag, b.fixture.tag));
  const onCircuit = groupBy(installed, ({ fixture }) => fixture.circuit);
  const circuits = planLoads(plan).circuits.map((load, i): ScheduledCircuit => ({
    ...load,
    mark: `C${i + 1}`,
    circuit: plan.circuits[i],
    switches: switchesOf(plan, load.id).map((control) => switchTag(plan, control)),
    tags: (onCircuit.get(load.id) ?? []).map(({ fixture }) => fixture.tag),
  }));
  const circuitsById = byId(circuits);
  const [tracks, outlets] = [storeyViews(plan).flatMap(tracksOn), storeyViews(plan).flatMap(outletsOn)];
  const heads = new Map(
    tracks.flatMap((track) => track.heads.map(({ fixture, alongM }) => [fixture.id, { track, alongM }])),
  );
  const outletMarks = new Map(outlets.map(({ outlet, mark }) => [outlet.id, mark]));
  const fixtures = installed.map((item): ScheduledFixture => {
    const { fixture, luminaire } = item;
    const view = storeyView(plan, fixture.storey);
    const mount = mountOf(aroundOn(view)(fixture.position), fixture, luminaire);
    const onTrack = heads.get(fixture.id);
    const mounting = mountingWords(item, mount, onTrack !== undefined);
    const isUpInVoid = mount.kind === 'overhead' && mount.surface?.storeyId !== undefined;
    const hanging = mounting === 'Suspended' || isUpInVoid ? hangingOf(view, fixture, mount) : undefined;
    // What is marked out for a pendant is its fixing.
    const marked = atHeight(fixture.position, hanging?.heightM ?? fixture.position[2]);
    const placed = setOut(view, { list: 'fixtures', id: fixture.id }, marked, fixture.position[2]);
    const room = item.room ?? placed.location.room;
    const slope = slopeOf(view, room, mount, item.source.emitters[0]);
    return {
      ...item,
      ...placed,
      room,
      type: types.get(item.luminaire.id) as LuminaireType,
      circuit: circuitsById.get(item.fixture.circuit ?? ''),
      mount,
      mounting,
      hanging,
      slope,
      onTrack,
      outlet: onTrack ? undefined : outletMarks.get(fixture.outlet ?? ''),
      step: mount.kind === 'wall' ? overStep(view, fixture.position) : undefined,
      aim: (slope?.isSquare ? 'Square to the slope: ' : '') + aimWords(fixture, item.source),
    };
  });
  const switches = plan.switches.map((control): ScheduledSwitch => {
    const view = storeyView(plan, control.storey);
    const placed = setOut(view, { list: 'switches', id: control.id }, control.position);
    return {
      ...placed,
      mark: switchTag(plan, control),
      control,
      circuits: control.circuits.flatMap((id) => circuitsById.get(id) ?? []),
      gangs: gangsOf(plan, control),
      state: plateState(plan, control),
      door: doorBeside(view, control, placed.location),
    };
  });
  return { fixtures, types: [...types.values()], circuits, switches, tracks, outlets };
});
