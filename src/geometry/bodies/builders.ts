import { beamOf } from '../../photometry/beam.ts';
import { downwardFraction } from '../../photometry/distribution.ts';
import type { BodyKind } from '../../plan/records/luminaire.ts';
import { along3, clamp, length3, type Vec3 } from '../../plan/vector.ts';
import { onPlane } from '../flush.ts';
import type { Emitter, LightSource } from '../light-source.ts';
import type { Mount } from '../mounting.ts';
import { UP } from '../raycast.ts';
import {
  aimAlong,
  aimed,
  ALUMINIUM,
  AT_REST,
  BLACK,
  BRASS,
  discArea,
  glowOver,
  rod,
  upsideDown,
  WHITE,
  type Part,
} from './part.ts';
import { LENS_SHARE, SHAPES } from './shapes.ts';

export interface Hanging {
  source: LightSource;
  /** The first of the source's emitters. */
  emitter: Emitter;
  mount: Mount;
}

type Builder = (hanging: Hanging) => Part[];

/** Keeps a flush trim clear of its ceiling in the depth buffer. */
const PROUD_M = 0.003;
const CORD_M = 0.005;

/** A luminaire that is a point still needs a body to be seen. */
const diameterOf = ({ sizeM }: Emitter, pointM: number): number =>
  Math.max(...sizeM) < 0.02 ? pointM : Math.max(...sizeM);

export const isLinear = ({ sizeM }: Emitter): boolean => Math.max(...sizeM) > Math.max(0.2, 3 * Math.min(...sizeM));

const behind = ({ position, nadir }: Emitter, distanceM: number): Vec3 => along3(position, nadir, -distanceM);

function can(emitter: Emitter, origin: Vec3, lengthM: number, reflectance = BLACK): Part {
  const lens = diameterOf(emitter, 0.05);
  return aimed(
    SHAPES.can,
    origin,
    emitter,
    [lens / LENS_SHARE, lens / LENS_SHARE, lengthM],
    reflectance,
    glowOver(discArea(lens)),
  );
}

/** A rose on the mounting surface, and a cord or stem from it. */
function support(
  from: Vec3,
  { point, facing, surface, kind }: Mount,
  stemM: number,
  roseM: number,
  reflectance = BLACK,
): Part[] {
  if (!surface && kind !== 'wall') return [];
  return [
    ...rod(from, point, stemM, reflectance),
    ...rod(along3(point, facing, 0.018), along3(point, facing, 0.001), roseM, reflectance),
  ];
}

/** The same ceiling, straight above another point. */
const plumbOver = (mount: Mount, point: Vec3): Mount => ({
  ...mount,
  point: onPlane(mount.point, mount.facing, point),
});

const recessed: Builder = ({ emitter, mount }) => {
  const lens = diameterOf(emitter, 0.055);
  // A tilted downlight swivels inside a trim that stays in its ceiling.
  const aim = mount.surface && mount.standoffM < 0.02 ? aimAlong(mount.facing) : emitter;
  const origin = along3(emitter.position, aim.nadir, PROUD_M);
  return [aimed(SHAPES.flush, origin, aim, [lens / LENS_SHARE, lens / LENS_SHARE, 1], WHITE, glowOver(discArea(lens)))];
};

const surface: Builder = ({ emitter, mount }) => {
  const lengthM = clamp(mount.standoffM, 0.02, 0.16);
  return [
    can(emitter, behind(emitter, -PROUD_M), lengthM, WHITE),
    ...(mount.standoffM > 0.17 ? support(behind(emitter, lengthM), mount, CORD_M, 0.08) : []),
  ];
};

const track: Builder = ({ emitter, mount }) => {
  const pivot = behind(emitter, 0.02);
  const top = mount.kind === 'overhead' ? plumbOver(mount, pivot) : mount;
  return [can(emitter, behind(emitter, -0.04), 0.12), ...support(pivot, top, 0.011, 0.034)];
};

function slab(emitter: Emitter, thicknessM: number, reflectance = WHITE): Part {
  const [length, width] = emitter.sizeM.map((side) => Math.max(side, 0.02));
  return aimed(
    SHAPES.box,
    behind(emitter, -PROUD_M),
    emitter,
    [length, width, thicknessM],
    reflectance,
    glowOver(length * width),
  );
}

const linearPendant: Builder = ({ emitter, mount }) => {
  const { sizeM, c0, c90 } = emitter;
  const wires = [-0.4, 0.4].flatMap((share) => {
    const end = along3(emitter.position, sizeM[0] > sizeM[1] ? c0 : c90, share * Math.max(...sizeM));
    const top =
      mount.kind === 'overhead'
        ? plumbOver(mount, end)
        : { ...mount, point: along3(end, mount.normal, -mount.standoffM) };
    return support(end, top, 0.003, 0.03);
  });
  return [slab(emitter, 0.05, BLACK), ...wires];
};

/** A fabric shade, and the bulb that shows through it. */
function shade(emitter: Emitter, diameterM: number, heightM: number): Part[] {
  const glowPerLm = glowOver(2 * discArea(diameterM));
  const bulbM = diameterM * 0.22;
  return [
    aimed(SHAPES.drum, behind(emitter, -heightM / 2), emitter, [diameterM, diameterM, heightM], WHITE, glowPerLm),
    aimed(SHAPES.ball, emitter.position, emitter, [bulbM, bulbM, bulbM], WHITE, 4 * glowPerLm),
  ];
}

const pendant: Builder = (hanging) => {
  const { emitter, mount, source } = hanging;
  if (isLinear(emitter)) return linearPendant(hanging);
  const diameter = diameterOf(emitter, 0.16);
  if (downwardFraction(source.distribution) < 0.9)
    return [...shade(emitter, diameter, diameter * 0.5), ...support(emitter.position, mount, CORD_M, 0.1, WHITE)];
  const height = Math.min(0.17, diameter * 0.8);
  return [
    aimed(SHAPES.dome, emitter.position, emitter, [diameter, diameter, height], BRASS, glowOver(discArea(diameter))),
    ...rod(behind(emitter, height - 0.005), behind(emitter, height + 0.035), 0.026, BLACK),
    ...support(behind(emitter, height), mount, CORD_M, 0.09),
  ];
};

const ball = (emitter: Emitter, diameterM: number): Part =>
  aimed(
    SHAPES.ball,
    emitter.position,
    emitter,
    [diameterM, diameterM, diameterM],
    WHITE,
    glowOver(4 * discArea(diameterM)),
  );

const globe: Builder = ({ emitter, mount }) => {
  const diameter = diameterOf(emitter, 0.1);
  const neck = (distanceM: number): Vec3 => along3(emitter.position, mount.normal, -diameter / 2 - distanceM);
  const isClear = mount.standoffM > diameter / 2 + 0.05;
  return [
    ball(emitter, diameter),
    ...(isClear ? [...rod(neck(-0.01), neck(0.03), 0.04, BRASS), ...support(neck(0), mount, CORD_M, 0.09)] : []),
  ];
};

const ceiling: Builder = ({ emitter, mount }) => {
  const depth = clamp(mount.standoffM, 0.03, 0.12);
  if (isLinear(emitter)) return [slab(emitter, depth)];
  const diameter = diameterOf(emitter, 0.25);
  const middle = behind(emitter, depth * 0.45);
  return [
    aimed(SHAPES.ball, middle, emitter, [diameter, diameter, depth * 0.9], WHITE, glowOver(discArea(diameter))),
    aimed(SHAPES.drum, middle, emitter, [diameter * 1.01, diameter * 1.01, depth * 0.55], WHITE),
  ];
};

const panel: Builder = ({ emitter, mount }) => {
  const [length, width] = emitter.sizeM.map((side) => Math.max(side, 0.02) + 0.03);
  const frame = aimed(
    SHAPES.box,
    behind(emitter, -PROUD_M / 3),
    emitter,
    [length, width, clamp(mount.standoffM, 0.01, 0.06)],
    WHITE,
  );
  // The second face shows when the ceiling is cut away.
  const back = { ...emitter, ...upsideDown(emitter), position: behind(emitter, length3(frame.axes[2])) };
  return [slab(emitter, PROUD_M), frame, slab(back, PROUD_M)];
};

const wall: Builder = ({ emitter, mount, source }) => {
  const downward = downwardFraction(source.distribution);
  const arm = support(emitter.position, mount, 0.02, 0.07, downward > 0.1 ? BLACK : WHITE);
  if (downward < 0.1)
    return [
      slab(
        {
          ...emitter,
          ...upsideDown(emitter),
          sizeM: [Math.max(0.06, emitter.sizeM[0]), Math.max(0.14, emitter.sizeM[1])],
        },
        0.05,
      ),
      ...arm,
    ];
  if (isLinear(emitter)) return [slab(emitter, 0.04), ...arm];
  if (beamOf(source.distribution).angleDeg > 130)
    return [ball(emitter, Math.min(0.2, diameterOf(emitter, 0.12))), ...arm];
  const upper = { ...emitter, ...upsideDown(emitter) };
  return [
    can(emitter, behind(emitter, -0.07), 0.07),
    { ...can(upper, behind(upper, -0.07), 0.07), ...(downward > 0.9 && { glowPerLm: 0 }) },
    ...arm,
  ];
};

const floorLamp: Builder = ({ emitter, mount }) => {
  const diameter = diameterOf(emitter, 0.36);
  return [...shade(emitter, diameter, diameter * 0.7), ...support(emitter.position, mount, 0.02, diameter * 0.7)];
};

const tableLamp: Builder = ({ emitter, mount }) => {
  const diameter = diameterOf(emitter, 0.22);
  const tall = clamp(mount.standoffM - diameter * 0.55, 0.04, 0.24);
  const vase = aimed(
    SHAPES.ball,
    along3(mount.point, UP, tall * 0.46),
    AT_REST,
    [diameter * 0.55, diameter * 0.55, tall],
    [0.6, 0.5, 0.4],
  );
  return [...shade(emitter, diameter, diameter * 0.75), vase, ...rod(emitter.position, mount.point, 0.014, BRASS)];
};

/** Each leg is a length of the profile, run on by half its width so that corners close. */
function run(source: LightSource, leastWidthM: number, heightM: number): Part[] {
  const legs = source.emitters.map((leg) => {
    const isAcross = leg.sizeM[1] > leg.sizeM[0];
    const aim = isAcross ? { ...leg, c0: leg.c90, c90: along3([0, 0, 0], leg.c0, -1) } : leg;
    return { aim, length: Math.max(...leg.sizeM, 0.05), width: Math.max(Math.min(...leg.sizeM), leastWidthM) };
  });
  const glowPerLm = glowOver(legs.reduce((area, { length, width }) => area + length * width, 0));
  return legs.map(({ aim, length, width }) =>
    aimed(
      SHAPES.profile,
      behind(aim, -PROUD_M),
      aim,
      [length + (legs.length > 1 ? width : 0), width, heightM],
      ALUMINIUM,
      glowPerLm,
    ),
  );
}

export const BUILDERS: Record<Exclude<BodyKind, 'model'>, Builder> = {
  recessed,
  surface,
  track,
  pendant,
  globe,
  ceiling,
  panel,
  wall,
  'floor-lamp': floorLamp,
  'table-lamp': tableLamp,
  strip: ({ source }) => run(source, 0.016, 0.012),
  cove: ({ source }) => run(source, 0.03, 0.022),
};
