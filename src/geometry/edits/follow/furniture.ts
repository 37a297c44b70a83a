import { ceilingAt } from '../../../plan/ceiling.ts';
import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { leastBy } from '../../../plan/group.ts';
import { sameRef } from '../../../plan/lookup.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { containsPoint } from '../../../plan/polygon.ts';
import type { Furniture } from '../../../plan/records/furniture.ts';
import { raised } from '../../../plan/storeys.ts';
import { along2, atHeight, distance2, dot2, lerp2, rotate2, type Vec3 } from '../../../plan/vector.ts';
import { CONTACT_M, fitsOnLedge, ledgeUnder, solidsNear } from '../../solids.ts';
import { type Block, blockCarrier, type Carrier, gapToBlock, ledgeCarrier, topOfBlock } from './carriers.ts';
import { isMadeToFit, piecesAgainstWalls } from './runs.ts';
import { isSame, type StoreyChange, survivors, tidy, turned, unmoved, type Update } from './storey-change.ts';
import { spanAlong } from './wall-contacts.ts';

/** A curtain's rail is this far under the ceiling. */
const CURTAIN_RAIL_M = 0.1;
/** What starts higher than this hangs from the ceiling that it touches; it does not stand. */
const HUNG_FROM_M = 0.3;
const LEAST_HEIGHT_M = 0.1;

const floorAreaOf = ({ size }: Block): number => size[0] * size[1];

/** Whether a piece stands on another or is let into its top, as a sink, a hob and a splashback are. */
const restsOn = (piece: Furniture, host: Furniture): boolean =>
  host.kind !== 'rug' &&
  host.position[2] + CONTACT_M < piece.position[2] &&
  piece.position[2] <= topOfBlock(host) + CONTACT_M &&
  floorAreaOf(piece) < floorAreaOf(host) &&
  gapToBlock(host, piece.position) <= 0;

/** A splashback stretches with its counter; a sink keeps its size, and stays within it. */
function carried(piece: Furniture, host: Block | undefined, carrier: Carrier): Block {
  const rotation = turned(piece.rotation, carrier.turnDeg);
  const z = piece.position[2] + carrier.topRiseM;
  if (!host) return { position: atHeight(carrier.carry(piece.position), z), size: piece.size, rotation };
  const corners = furnitureOutline(piece);
  const [halfWidth, halfDepth] = [0, 90].map((turnDeg) => {
    const [low, high] = spanAlong(corners, rotate2([1, 0], host.rotation + turnDeg));
    return (high - low) / 2;
  });
  const rigid = carrier.carry(piece.position, [halfWidth, halfDepth]);
  if (!isMadeToFit(piece) || halfWidth < host.size[0] / 2 - CONTACT_M)
    return { position: atHeight(rigid, z), size: piece.size, rotation };
  const way = rotate2([1, 0], host.rotation);
  const [from, to] = [-halfWidth, halfWidth].map((byM) =>
    carrier.carry(along2(piece.position, way, byM), [0, halfDepth]),
  );
  const axis = Math.abs(dot2(way, rotate2([1, 0], piece.rotation))) > Math.SQRT1_2 ? 0 : 1;
  return {
    position: atHeight(lerp2(from, to, 0.5), z),
    size: piece.size.with(axis, piece.size[axis] + distance2(from, to) - 2 * halfWidth) as Vec3,
    rotation,
  };
}

/** What reaches the ceiling goes on reaching it. */
function fittedToCeiling({ before, after }: StoreyChange, piece: Furniture, block: Block): Block {
  const [was, is] = [ceilingAt(before, piece.position), ceilingAt(after, block.position)];
  const reachM = piece.kind === 'curtain' ? CURTAIN_RAIL_M : CONTACT_M;
  if (!was || !is || !sameRef(was.owner, is.owner) || Math.abs(was.height - topOfBlock(piece)) > reachM) return block;
  const riseM = is.height - was.height - (block.position[2] - piece.position[2]);
  if (piece.position[2] > HUNG_FROM_M) return { ...block, position: raised(block.position, riseM) };
  const canStretch =
    (isMadeToFit(piece) || piece.kind === 'curtain' || piece.kind === 'tall-unit') &&
    block.size[2] + riseM >= LEAST_HEIGHT_M;
  return canStretch ? { ...block, size: raised(block.size, riseM) } : block;
}

/** A small piece that the edit slid along the floor or the stairs steps up and down with them. */
function steppedPieces(change: StoreyChange): Update[] {
  return survivors(change, 'furniture').flatMap(([was, is]): Update[] => {
    if (!fitsOnLedge(is) || was.position[2] !== is.position[2] || isSame(was.position, is.position)) return [];
    if (Math.abs((ledgeUnder(change.before, was.position)?.top ?? 0) - was.position[2]) > 1e-3) return [];
    const steps = solidsNear(change.after, [is.position], 0).filter(
      ({ outline, bottom, top }) =>
        Number.isFinite(top) && bottom < topOfBlock(is) && containsPoint(outline, is.position),
    );
    return [
      {
        list: 'furniture',
        id: is.id,
        fields: { position: atHeight(is.position, Math.max(0, ...steps.map(({ top }) => top))) },
      },
    ];
  });
}

/** Furniture follows the piece or the ledge that it rests on, and otherwise the walls that it stands against. */
export function furnitureFollows(change: StoreyChange): Update[] {
  const piecesNear = indexByPlace(change.before.furniture, furnitureOutline);
  const blocks = new Map<string, Block>(change.after.furniture.map((piece) => [piece.id, piece]));
  // From the floor up, so that each piece is placed before what rests on it.
  const pieces = unmoved(change, 'furniture', 'position', 'size', 'rotation')
    .sort((a, b) => a.position[2] - b.position[2])
    .map((piece) => {
      const hosts = piecesNear([piece.position], 0).filter((host) => blocks.has(host.id) && restsOn(piece, host));
      const host = hosts.length ? leastBy(hosts, (other) => -other.position[2]) : undefined;
      return { piece, host, ledge: host ? undefined : ledgeCarrier(change, piece.position) };
    });
  const free = pieces.filter(({ host, ledge }) => !host && !ledge).map(({ piece }) => piece);
  for (const [piece, block] of piecesAgainstWalls(change, free)) blocks.set(piece.id, block);

  const updates = pieces.map(({ piece, host, ledge }): Update => {
    const carrier = host ? blockCarrier(host, blocks.get(host.id) ?? host) : ledge;
    const block = fittedToCeiling(
      change,
      piece,
      carrier ? carried(piece, host, carrier) : (blocks.get(piece.id) ?? piece),
    );
    blocks.set(piece.id, block);
    return {
      list: 'furniture',
      id: piece.id,
      fields: { position: tidy(block.position), size: tidy(block.size), rotation: block.rotation },
    };
  });
  return [...updates, ...steppedPieces(change)];
}
