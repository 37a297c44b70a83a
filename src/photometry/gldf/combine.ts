import { leastBy } from '../../plan/group.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import { roundToMm } from '../../plan/units.ts';
import {
  add3,
  clamp,
  degrees,
  distance3,
  headingDeg,
  radians,
  scale3,
  type Vec2,
  type Vec3,
} from '../../plan/vector.ts';
import { angleSteps, candelaAt, type Distribution, sampleDistribution } from '../distribution.ts';
import type { Photometry } from '../photometry.ts';
import type { GldfLight } from './emitters.ts';
import { frameOf, pointIn, seenFrom, UNTURNED, within, type Frame } from './frame.ts';
import type { Opening } from './l3d.ts';

export type PlacedLight = GldfLight & Opening;

/** Several emitters as one luminaire. */
export interface Combined extends Pick<Photometry, 'distribution' | 'sizeM' | 'luminous'> {
  /** From the body's space to the luminaire's, which is centred on the light and has the main emitter's C0. */
  fromBody: Frame;
  /** Between the two emitters that are farthest apart. */
  spreadM: number;
}

const isUnturned = ({ axes }: Frame): boolean => axes.every((axis, i) => distance3(axis, UNTURNED.axes[i]) < 1e-6);

function scaledTo(distribution: Distribution, fluxLm: number): Distribution {
  const factor = fluxLm / distribution.fluxLm;
  return { ...distribution, fluxLm, candela: distribution.candela.map((candela) => candela * factor) };
}

/** Their intensities added up, as seen from afar. Lights that share an unturned table keep it exactly. */
function summed(lights: PlacedLight[]): Distribution {
  const [{ photometry: first }] = lights;
  if (lights.every(({ photometry, frame }) => photometry === first && isUnturned(frame))) return first.distribution;
  const isTilted = lights.some(({ frame }) => Math.abs(frame.axes[2][2]) < 0.999);
  return sampleDistribution(angleSteps(0, 360, isTilted ? 2.5 : 5), angleSteps(0, 180, 1), (cDeg, gammaDeg) => {
    const off = Math.sin(radians(gammaDeg));
    const direction: Vec3 = [
      off * Math.cos(radians(cDeg)),
      off * Math.sin(radians(cDeg)),
      -Math.cos(radians(gammaDeg)),
    ];
    return lights.reduce((sum, { frame, fluxLm, photometry: { distribution } }) => {
      const own = seenFrom(frame, direction);
      // Rounding must not push a direction on the table's edge off it.
      const ownGammaDeg = Math.round(degrees(Math.acos(clamp(-own[2], -1, 1))) * 1e4) / 1e4;
      return sum + (candelaAt(distribution, headingDeg(own), ownGammaDeg) * fluxLm) / distribution.fluxLm;
    }, 0);
  });
}

/** The level extent of all the openings. */
function spanOf(lights: PlacedLight[]): Vec2 {
  const rims = lights.flatMap(({ frame, sizeM: [x, y] }) =>
    [-0.5, 0.5].flatMap((half) => [pointIn(frame, [half * x, 0, 0]), pointIn(frame, [0, half * y, 0])]),
  );
  const { min, max } = polygonBounds(rims.map(([x, y]) => [x, y]));
  return [roundToMm(max[0] - min[0]), roundToMm(max[1] - min[1])];
}

export function combine(inBody: PlacedLight[]): Combined {
  const fluxLm = inBody.reduce((sum, light) => sum + light.fluxLm, 0);
  const centre = inBody.reduce<Vec3>(
    (sum, light) => add3(sum, scale3(light.frame.origin, light.fluxLm / fluxLm)),
    [0, 0, 0],
  );
  const main = leastBy(inBody, (light) => -light.fluxLm);
  const isLevel = Math.abs(main.frame.axes[2][2]) > 0.999;
  const unturn = frameOf([0, 0, 0], [0, 0, isLevel ? -headingDeg(main.frame.axes[0]) : 0]);
  const fromBody = within(unturn, { ...UNTURNED, origin: scale3(centre, -1) });
  const lights = inBody.map((light) => ({ ...light, frame: within(fromBody, light.frame) }));
  const spreadM = Math.max(...lights.flatMap((a) => lights.map((b) => distance3(a.frame.origin, b.frame.origin))));
  const isOneOpening = spreadM < 0.001;
  return {
    distribution: scaledTo(
      summed(lights.map((light) => ({ ...light, frame: within(light.frame, light.turn) }))),
      fluxLm,
    ),
    sizeM: isOneOpening ? main.sizeM : spanOf(lights),
    luminous: isOneOpening ? main.luminous : { ...main.luminous, outline: 'rectangular' },
    fromBody,
    spreadM,
  };
}
