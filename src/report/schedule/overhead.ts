import { buildGeometry } from '../../geometry/build.ts';
import { faceHeightAt } from '../../geometry/geometry.ts';
import type { Emitter } from '../../geometry/light-source.ts';
import type { Mount } from '../../geometry/mounting.ts';
import { ceilingAt, heightOn } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { findRecord, nameOf, referredIn } from '../../plan/lookup.ts';
import { containsPoint, distanceToOutline, edgesOf, lineCrossing } from '../../plan/polygon.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Plan, RecordRef, Units } from '../../plan/schema.ts';
import { storeyView, type StoreyView } from '../../plan/storey-view.ts';
import { storeyOfRef } from '../../plan/storeys.ts';
import {
  add2,
  along2,
  cross2,
  dot2,
  dot3,
  radians,
  scale2,
  sub2,
  unit2,
  type Vec2,
  type Xy,
} from '../../plan/vector.ts';
import { printedLength, printedPitch, toMm } from '../lengths.ts';
import { type Facet, facetsOf, isSloping, pitchOf } from '../slopes.ts';
import { type NamedFace, namedFaces } from '../wall-names.ts';
import type { ScheduledFixture } from './schedule.ts';

/** Where a fixture is fixed to a sloping ceiling, as a tape laid straight up the slope finds it. */
export interface OnSlope {
  pitchDeg: number;
  /** Where the tape starts, on the floor plan. */
  foot: Vec2;
  /** The knee wall there. Without one, the tape starts at the lower edge of the slope. */
  face?: NamedFace;
  /** `South wall`, `South wall of Landing` or `the slope's lower edge`. */
  from: string;
  alongM: number;
  /** It lies in the slope, and shines square to it. */
  isSquare: boolean;
  /** Of the ceiling at the fixing, above the floor of the fixture's storey. */
  heightM: number;
}

/** What holds a fixture that is suspended, or that is fixed up in a void. */
export interface Hanging {
  /** `the ceiling of Landing`, with its storey if that is not the fixture's. */
  from: string;
  /** The storey whose ceiling holds it. */
  storey: Storey;
  /** Of the fixing, above the floor of the fixture's storey. */
  heightM: number;
  /** From the fixing to the centre of the light. */
  dropM: number;
  inVoid: boolean;
}

/** A wall's top this near a slope is where the slope starts. */
const MEETS_M = 0.005;

/** How far a ray runs to a segment. */
function runTo(from: Xy, direction: Vec2, a: Vec2, b: Vec2): number {
  const [run, share] = lineCrossing(from, add2(from, direction), a, b) ?? [-1, 0];
  return run > -MEETS_M && share > -1e-6 && share < 1 + 1e-6 ? Math.max(0, run) : Infinity;
}

/** Straight down the slope to the wall that it starts from, which in open plan may be another room's. */
function footOfSlope(plan: StoreyView, facet: Facet, point: Xy): { runM: number; face?: NamedFace } {
  const { plane, outline } = facet;
  const downhill = unit2(scale2(plane.gradient, -1));
  const walls = namedFaces(plan.walls, buildGeometry(plan).wallFaces).flatMap((face) => {
    const runM = dot2(face.normal, downhill) < 0 ? runTo(point, downhill, face.from, face.to) : Infinity;
    if (runM === Infinity) return [];
    const foot = along2(point, downhill, runM);
    const gapM = heightOn(plane, foot) - faceHeightAt(face, foot);
    // The slope passes over a half wall.
    return face.half && gapM > MEETS_M ? [] : { runM, face, meets: Math.abs(gapM) <= MEETS_M };
  });
  const first = walls.length ? leastBy(walls, ({ runM }) => runM) : undefined;
  if (first?.meets) return first;
  const lowerEdges = edgesOf(outline).filter(([a, b]) => cross2(sub2(b, a), downhill) < 0);
  const runM = Math.min(...lowerEdges.map((edge) => runTo(point, downhill, ...edge)));
  return { runM: runM === Infinity ? 0 : runM };
}

export function slopeOf(
  plan: StoreyView,
  room: Room | undefined,
  mount: Mount,
  { nadir }: Emitter,
): OnSlope | undefined {
  if (mount.kind !== 'overhead' || (mount.surface && mount.surface.owner.list !== 'rooms')) return undefined;
  const { point } = mount;
  const ceiling = ceilingAt(plan, point);
  const [owner] = ceiling ? referredIn(plan.building, 'rooms', ceiling.owner) : [];
  const facets = owner?.slopes?.length ? facetsOf(owner) : [];
  if (!ceiling || !facets.length) return undefined;
  const facet = leastBy(facets, ({ outline }) =>
    containsPoint(outline, point) ? 0 : distanceToOutline(outline, point),
  );
  if (!isSloping(facet.plane)) return undefined;
  const pitchDeg = pitchOf(facet.plane);
  const { runM, face } = footOfSlope(storeyView(plan.building, owner.storey), facet, point);
  const other = face?.roomId === room?.id ? undefined : findRecord(plan.building, 'rooms', face?.roomId);
  return {
    pitchDeg,
    foot: along2(point, unit2(facet.plane.gradient), -runM),
    face,
    from: face ? face.name + (other ? ` of ${nameOf(other)}` : '') : 'the slope’s lower edge',
    alongM: runM / Math.cos(radians(pitchDeg)),
    heightM: ceiling.height,
    isSquare: dot3(nadir, ceiling.normal) > Math.cos(radians(0.5)),
  };
}

function holderName(plan: Plan, owner: RecordRef): string {
  const record = findRecord(plan, owner.list, owner.id) ?? owner;
  if (owner.list === 'rooms') return `the ceiling of ${nameOf(record)}`;
  if (owner.list === 'stairs') return 'the stairs';
  const [dropped] = referredIn(plan, 'droppedCeilings', owner);
  return dropped ? dropped.name || (dropped.kind === 'beam' ? 'the beam' : 'the dropped ceiling') : nameOf(record);
}

export function hangingOf(plan: StoreyView, { position }: Fixture, { point, surface }: Mount): Hanging | undefined {
  if (!surface) return undefined;
  const storey = storeyOfRef(plan.building, surface.owner) ?? plan.storey;
  const isAbove = storey.id !== plan.storey.id;
  return {
    from: holderName(plan.building, surface.owner) + (isAbove ? ` (${nameOf(storey)})` : ''),
    storey,
    heightM: point[2],
    dropM: point[2] - position[2],
    inVoid: isAbove || plan.voids.some(({ outline }) => containsPoint(outline, position)),
  };
}

/** Under a level ceiling of its own room, a pendant's height says all. */
export const statedHanging = ({ hanging, slope }: ScheduledFixture): Hanging | undefined =>
  hanging?.inVoid || slope ? hanging : undefined;

export const slopeWords = ({ slope }: ScheduledFixture, units: Units): string =>
  slope ? `${printedLength(slope.alongM, units)} up the ${printedPitch(slope.pitchDeg)} slope from ${slope.from}` : '';

export function hangingWords(item: ScheduledFixture, units: Units): string {
  const hanging = statedHanging(item);
  if (!hanging) return '';
  const { inVoid, from, heightM, dropM } = hanging;
  if (!toMm(dropM)) return `over the void, in ${from}`;
  return `hangs ${inVoid ? 'in the void ' : ''}from ${from} at ${printedLength(heightM, units)}, drop ${printedLength(dropM, units)}`;
}

/** How to use a distance from a wall that does not reach the fixture. */
export const PLUMBED_WORDS =
  'That wall stops below the fixing. Measure level from its face, lower down, and take the point up with a plumb line or a laser.';
