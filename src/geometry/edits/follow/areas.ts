import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { leastBy } from '../../../plan/group.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { edgesOf, interiorPoint, selfCrossing } from '../../../plan/polygon.ts';
import type { Furniture, FurnitureKind } from '../../../plan/records/furniture.ts';
import type { TaskArea, VerticalArea } from '../../../plan/records/task-area.ts';
import { dot2, left2, lerp2, rotate2, sub2, unit2 } from '../../../plan/vector.ts';
import { CONTACT_M } from '../../solids.ts';
import { blockCarrier, gapToBlock, topOfBlock } from './carriers.ts';
import { moved, type StoreyChange, survivors, tidy, unmoved, type Update } from './storey-change.ts';
import { type Face, motionAgainstWalls, movingFacesOf } from './wall-contacts.ts';

/** A book is held above these, not laid on them. */
const SEATS: FurnitureKind[] = ['sofa', 'bed', 'chair'];
/** An area may be drawn this far past the edge of its furniture. */
const OVERHANG_M = 0.1;
/** The face that a mirror's area stands for is within this of it. */
const BEFORE_MIRROR_M = 0.6;

type Pair = [was: Furniture, is: Furniture];

/** Each corner goes with the nearest piece under the area. If they part company, the area stays. */
function followedArea({ id, outline, height }: TaskArea, near: Pair[]): Update[] {
  const under = near.filter(([was]) =>
    SEATS.includes(was.kind) ? height > was.position[2] : Math.abs(topOfBlock(was) - height) <= CONTACT_M,
  );
  const middle = interiorPoint(outline);
  const main = under.find(([was]) => gapToBlock(was, middle) <= CONTACT_M);
  if (!main) return [];
  const { turnDeg, topRiseM, bottomRiseM } = blockCarrier(...main);
  const isSeat = SEATS.includes(main[0].kind);
  const corners = outline.map((corner) => {
    const nearest = leastBy(under, ([was]) => gapToBlock(was, corner));
    const isOwn = !isSeat && gapToBlock(main[0], corner) > 0 && gapToBlock(nearest[0], corner) <= OVERHANG_M;
    return tidy(blockCarrier(...(isOwn ? nearest : main)).carry(corner));
  });
  const before = edgesOf(outline).map(([from, to]) => rotate2(unit2(sub2(to, from)), turnDeg));
  const keepsShape =
    !selfCrossing(corners) && edgesOf(corners).every(([from, to], i) => dot2(unit2(sub2(to, from)), before[i]) > 0.99);
  const [newHeight] = tidy([Math.max(0, height + (isSeat ? bottomRiseM : topRiseM))]);
  return keepsShape ? [{ list: 'taskAreas', id, fields: { outline: corners, height: newHeight } }] : [];
}

/** An upright area belongs to the picture or the mirror that it is on or before, and otherwise to its wall. */
function followedUpright(area: VerticalArea, near: Pair[], faces: Face[]): Update[] {
  const { id, from, to, bottom, top } = area;
  const middle = lerp2(from, to, 0.5);
  const hung = near.filter(([was]) => {
    const reachM = area.use === 'mirror' && was.position[2] > 0 ? BEFORE_MIRROR_M : 2 * CONTACT_M;
    return gapToBlock(was, middle) <= reachM && was.position[2] < top && topOfBlock(was) > bottom;
  });
  if (hung.length) {
    const { carry, bottomRiseM } = blockCarrier(
      ...leastBy(hung, ([was]) => gapToBlock(was, middle) - Number(was.kind === 'mirror')),
    );
    const riseM = Math.max(bottomRiseM, -bottom);
    return [
      {
        list: 'verticalAreas',
        id,
        fields: { from: tidy(carry(from)), to: tidy(carry(to)), bottom: bottom + riseM, top: top + riseM },
      },
    ];
  }
  const motion = motionAgainstWalls(
    faces,
    { points: [from, to], bottom, top },
    { facing: left2(unit2(sub2(to, from))) },
  );
  return motion
    ? [{ list: 'verticalAreas', id, fields: { from: tidy(moved(motion, from)), to: tidy(moved(motion, to)) } }]
    : [];
}

/** Task areas follow the furniture that they are on. */
export function areasFollow(change: StoreyChange): Update[] {
  const piecesNear = indexByPlace(survivors(change, 'furniture'), ([was]) => furnitureOutline(was));
  const uprights = unmoved(change, 'verticalAreas', 'from', 'to', 'bottom', 'top');
  const facesNear = movingFacesOf(change);
  return [
    ...unmoved(change, 'taskAreas', 'outline', 'height').flatMap((area) =>
      followedArea(area, piecesNear(area.outline, OVERHANG_M)),
    ),
    ...uprights.flatMap((area) =>
      followedUpright(area, piecesNear([area.from, area.to], BEFORE_MIRROR_M), facesNear([area.from, area.to])),
    ),
  ];
}
