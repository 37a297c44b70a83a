import { buildGeometry } from '../geometry/build.ts';
import { raycast } from '../geometry/raycast.ts';
import { type Envelope, envelopeOf } from '../geometry/rooms/envelope.ts';
import type { Surface } from '../geometry/surface.ts';
import { removeRecords } from '../plan/edits/remove.ts';
import { findRecord } from '../plan/lookup.ts';
import { memoByFirst } from '../plan/memo.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { Plan, RecordRef } from '../plan/schema.ts';
import { raised } from '../plan/storeys.ts';
import { along3, unit3 } from '../plan/vector.ts';
import { BLINDS } from './edits.ts';

/** A piece of furniture before a window. */
export interface Cover {
  piece: Furniture;
  opening: RecordRef;
  /** Of the glass, as the sky sees it. */
  share: number;
}

/** From the glass: half a thick wall, and a curtain's folds. */
const WITHIN_M = 0.6;
/** Curtains that are drawn back, or a sofa under the sill, cover less. */
const LEAST_SHARE = 0.4;
/** The sky's light comes in falling by about 30°, at which a blind's slats stop much more of it than head on. */
const SKY_SLOPE = 0.6;
const SAMPLES = [0.1, 0.3, 0.5, 0.7, 0.9];

const coversIn = memoByFirst((envelope: Envelope, surfaces: Surface[]) => {
  const solid = surfaces.filter(({ owner, decorative }) => owner.list === 'furniture' && !decorative);
  return envelope.apertures.flatMap(({ corner, edgeU, edgeV, inward, glazing, isTriangle, owner }) => {
    if (!glazing || isTriangle || owner.list !== 'openings') return [];
    const hits = SAMPLES.flatMap((u) =>
      SAMPLES.flatMap((v) => {
        const ray = {
          origin: along3(along3(corner, edgeU, u), edgeV, v),
          direction: unit3(raised(inward, -SKY_SLOPE)),
        };
        return raycast(solid, ray, { maxDistance: WITHIN_M })?.surface.owner.id ?? [];
      }),
    );
    const share = hits.length / SAMPLES.length ** 2;
    return share < LEAST_SHARE ? [] : [...new Set(hits)].map((pieceId) => ({ pieceId, opening: owner, share }));
  });
});

/** The furniture that keeps much of the daylight out, as an imported home's closed curtains do. */
export const coversOf = (plan: Plan): Cover[] =>
  coversIn(envelopeOf(plan), buildGeometry(plan).surfaces).flatMap(({ pieceId, ...cover }) => {
    const piece = findRecord(plan, 'furniture', pieceId);
    return piece ? { piece, ...cover } : [];
  });

export const isCurtain = ({ piece }: Cover): boolean => piece.kind === 'curtain';

/** An edit. Each window gets a curtain that opens and closes, in place of the pieces that stood for a closed one. */
export function openCurtains(draft: Plan, curtains: Cover[]): void {
  for (const { opening } of curtains) {
    const pane = findRecord(draft, 'openings', opening.id);
    if (pane) pane.blind ??= { transmittance: BLINDS[1].transmittance };
  }
  removeRecords(
    draft,
    curtains.map(({ piece }) => ({ list: 'furniture', id: piece.id })),
  );
}
