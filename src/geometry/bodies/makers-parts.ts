import type { Luminaire } from '../../plan/records/luminaire.ts';
import { along3 } from '../../plan/vector.ts';
import { boundsOf } from '../bounds.ts';
import type { StoredMesh } from '../models/stored-mesh.ts';
import { modelShape } from './model-shape.ts';
import { aimed, BLACK, glowOver, rod, type Part } from './part.ts';
import type { Hanging } from './builders.ts';

/** The least luminous area, which keeps a point from glowing without bound. */
const LEAST_M2 = 0.001;
const CORD_M = 0.004;

/** A maker's mesh, aimed with its light. A pendant's ends where its cord begins, since that is cut on site. */
export function makersParts({ emitter, mount }: Hanging, mesh: StoredMesh, { body }: Luminaire): Part[] {
  const { position, sizeM } = emitter;
  const topM = boundsOf(mesh.positions).max[2];
  const hangs = body === 'pendant' && mount.surface && mount.standoffM > topM;
  return [
    aimed(modelShape(mesh), position, emitter, [1, 1, 1], [1, 1, 1], glowOver(Math.max(LEAST_M2, sizeM[0] * sizeM[1]))),
    ...(hangs ? rod(along3(position, mount.normal, -Math.max(0, topM)), mount.point, CORD_M, BLACK) : []),
  ];
}
