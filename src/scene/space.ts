import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Vec3 } from '../plan/vector.ts';

// The plan is right-handed with z up, Babylon left-handed with y up. Swapping y and z converts without mirroring.

export const sceneFromPlan = ([x, y, z]: Vec3): Vector3 => new Vector3(x, z, y);
export const planFromScene = ({ x, y, z }: Vector3): Vec3 => [x, z, y];
