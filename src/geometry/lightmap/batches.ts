import { reflectanceRgb } from '../../photometry/color.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { MATERIALS } from '../../plan/materials.ts';
import { boundsOf } from '../bounds.ts';
import { type Bounds, isLit, type Surface } from '../surface.ts';
import { fingerprint } from './fingerprint.ts';
import { nodesIn, type Side } from './layout.ts';

/** Surfaces that share a mesh, a draw call and a lightmap: a room's floor, its shell or its furniture. */
export interface Batch {
  /** The same for as long as the shapes and the texel size are, whatever happens to the finishes. */
  key: number;
  /** Follows the finishes too. */
  lookKey: number;
  roomId: string | undefined;
  sides: Side[];
  bounds: Bounds;
  texelM: number;
}

/** Keeps a batch within one texture of 2048 x 2048. */
const MAX_NODES = 2_000_000;

export const shapeKeyOf = memoByRecord((surface: Surface) =>
  fingerprint([
    fingerprint(surface.positions),
    fingerprint(surface.indices),
    Number(surface.decorative ?? 0),
    ...surface.chart.u,
  ]),
);

export const materialIndex = ({ finish }: Surface): number => MATERIALS.indexOf(finish.material ?? 'paint');
const finishKeyOf = memoByRecord((surface: Surface) =>
  fingerprint([...reflectanceRgb(surface.finish), materialIndex(surface), Number(surface.finish.mirror ?? 0)]),
);

export const isLoose = ({ owner, swings }: Surface): boolean => owner.list === 'furniture' || swings === true;

/** Moving a chair or a door rebuilds the furniture alone, and paint is drawn without the cost of a texture. */
const partOf = (surface: Surface): string =>
  isLoose(surface) ? 'furniture' : materialIndex(surface) > 0 ? 'textured' : 'painted';

/** The same for the surfaces of one batch, before and after an edit. */
export const groupOf = (surface: Surface): string => `${partOf(surface)} ${surface.roomId ?? ''}`;

/** Grows in steps, so that a small edit leaves it alone. */
export function texelWithin(surfaces: readonly Surface[], finestM: number, budget: number): number {
  const lit = surfaces.filter(isLit);
  const nodesAt = (texelM: number): number =>
    lit.reduce((sum, surface) => sum + nodesIn(surface, texelM) * (surface.twoSided ? 2 : 1), 0);
  // However coarse the texels, every side keeps its four corners.
  const allowed = budget + nodesAt(Infinity);
  let texelM = finestM;
  while (nodesAt(texelM) > allowed) texelM *= 1.25;
  return texelM;
}

function batchOf(sides: Side[], texelM: number): Batch {
  const key = fingerprint([texelM, ...sides.map(({ surface, back }) => shapeKeyOf(surface) + Number(back))]);
  return {
    key,
    lookKey: fingerprint([key, ...sides.map(({ surface }) => finishKeyOf(surface))]),
    roomId: sides[0].surface.roomId,
    sides,
    bounds: boundsOf(sides.flatMap(({ surface: { bounds } }) => [...bounds.min, ...bounds.max])),
    texelM,
  };
}

export function batchSurfaces(surfaces: readonly Surface[], texelM: number): Batch[] {
  const filling = new Map<string, { sides: Side[]; nodes: number }>();
  const groups: Side[][] = [];
  for (const surface of surfaces) {
    if (!isLit(surface) || !surface.indices.length) continue;
    const name = groupOf(surface);
    for (const back of surface.twoSided ? [false, true] : [false]) {
      const nodes = nodesIn(surface, texelM);
      let group = filling.get(name);
      if (!group || group.nodes + nodes > MAX_NODES) {
        filling.set(name, (group = { sides: [], nodes: 0 }));
        groups.push(group.sides);
      }
      group.sides.push({ surface, back });
      group.nodes += nodes;
    }
  }
  return groups.map((sides) => batchOf(sides, texelM));
}
