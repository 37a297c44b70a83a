import type { Distribution } from '../photometry/distribution.ts';
import type { Vec2, Vec3 } from '../plan/vector.ts';

/** A luminous point, line or rectangle. Every part of it emits the whole distribution's shape. */
export interface Emitter {
  position: Vec3;
  /** Unit vectors in plan space: towards (C0, gamma 90), (C90, gamma 90) and gamma 0. */
  c0: Vec3;
  c90: Vec3;
  nadir: Vec3;
  /** Extent along `c0` and `c90`. */
  sizeM: Vec2;
  /** Multiplies the distribution's candela: the luminaire's lumens and this part's share. */
  scale: number;
}

/** Each class has a photon budget of its own: shared by flux, a sun would leave the lamps next to no rays. */
export type LightClass = 'fixture' | 'window' | 'sun';

/** A lamp, white and at full output. Level, colour and the maintenance factor are weights applied afterwards. */
export interface Light {
  lightClass: 'fixture';
  /** The same object for every light with the same photometry. */
  distribution: Distribution;
  /** One, or one for each leg of a strip's path. */
  emitters: Emitter[];
  fluxLm: number;
}

/** A fixture as light. */
export interface LightSource extends Light {
  fixtureId: string;
  circuitId: string | undefined;
  /** The luminaire's own; a circuit may override it. */
  cctK: number;
  watts: number;
}
