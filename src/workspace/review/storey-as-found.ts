import type { Segment } from '../../import/recognise/evidence.ts';
import type { StoreyDoubt } from '../../import/building/findings.ts';
import type { Doubt, Found, FoundOpening, FoundRoom, FoundWall } from '../../import/recognise/found.ts';
import { leastBy } from '../../plan/group.ts';
import { byId } from '../../plan/lookup.ts';
import { containsPoint, distanceToSegment } from '../../plan/polygon.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { pointOnWall, wallPoints } from '../../plan/wall-path.ts';

/** A storey of a plan in the form that the review shows. */
export interface ShownStorey {
  found: Found;
  doubts: Doubt[];
  /** Of the record behind each wall, opening and room. */
  ids: Map<FoundWall | FoundOpening | FoundRoom, string>;
}

/** A doubt's place lies in the file's own door or wall, which ours is this near to. */
const NEAR_M = 0.4;

function nearest<Item extends Segment>(items: Item[], point: Vec2): Item | undefined {
  const gap = ({ from, to }: Segment): number => distanceToSegment(from, to, point);
  const near = items.filter((item) => gap(item) < NEAR_M);
  return near.length ? leastBy(near, gap) : undefined;
}

function concerning({ kind, text, at }: StoreyDoubt, { walls, openings, rooms }: Found): Doubt {
  if (!at) return { kind, text };
  const room = rooms.find(({ outline }) => containsPoint(outline, at));
  return {
    kind,
    text,
    at,
    ...(kind === 'opening' && { opening: nearest(openings, at) }),
    ...(kind === 'wall' && { wall: nearest(walls, at) }),
    ...(['room', 'name', 'balcony'].includes(kind) && { room }),
  };
}

/** `doubts` are those of this storey, and keep their order. */
export function storeyAsFound(view: StoreyView, doubts: StoreyDoubt[]): ShownStorey {
  const ids: ShownStorey['ids'] = new Map();
  function named<Item extends FoundWall | FoundOpening | FoundRoom>(id: string, item: Item): Item {
    ids.set(item, id);
    return item;
  }
  const wallsById = byId(view.walls);
  const found: Found = {
    walls: view.walls.flatMap((wall) =>
      wallPoints(wall)
        .slice(1)
        .map((to, i) => named(wall.id, { from: wallPoints(wall)[i], to, thickness: wall.thickness, confidence: 1 })),
    ),
    openings: view.openings.flatMap(({ id, wall: wallId, kind, offset, width }) => {
      const wall = wallsById.get(wallId);
      return wall
        ? named(id, { kind, from: pointOnWall(wall, offset).point, to: pointOnWall(wall, offset + width).point })
        : [];
    }),
    rooms: view.rooms.map(({ id, outline, name, roofless }) => named(id, { outline, name, roofless })),
    texts: [],
    unclosed: [],
    strays: [],
  };
  return { found, ids, doubts: doubts.map((doubt) => concerning(doubt, found)) };
}
