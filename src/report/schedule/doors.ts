import { ROUNDING_M } from '../../advice/checks/buried.ts';
import { buildGeometry } from '../../geometry/build.ts';
import { leastBy } from '../../plan/group.ts';
import { findRecord } from '../../plan/lookup.ts';
import { distanceToSegment } from '../../plan/polygon.ts';
import type { Switch } from '../../plan/records/switch.ts';
import type { Units } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { along2, dot2, left2, lerp2, scale2, sub2, type Vec2 } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import { printedLength } from '../lengths.ts';
import type { Location } from '../locate.ts';
import { namedFaces } from '../wall-names.ts';

/** A switch's place beside a door, which is how it is set out on site. */
export interface BesideDoor {
  /** From the edge of the opening to the centre of the plate. */
  distanceM: number;
  /** That edge, on the face that the switch is on. */
  jamb: Vec2;
  /** Unit, along the wall from there to the switch. */
  away: Vec2;
  /** Of the door, as one faces the wall. */
  side: 'left' | 'right';
  kind: 'door' | 'passage';
  openingId: string;
}

/** Further from a door than this, a switch is not its switch. */
const BESIDE_DOOR_M = 1;
/** A plate may stand this far off the face of its wall. */
const ON_FACE_M = 0.02;

/** The nearest door or passage in the straight face that a switch is on, unless a corner lies between. */
export function doorBeside(view: StoreyView, { position }: Switch, { measures }: Location): BesideDoor | undefined {
  const face = measures.find(({ distanceM }) => Math.abs(distanceM) <= ON_FACE_M)?.face;
  if (!face) return undefined;
  const right = left2(face.normal);
  const plane = namedFaces(view.walls, buildGeometry(view).wallFaces).filter(
    ({ roomId, code }) => roomId === face.roomId && code === face.code,
  );
  const foot = along2(position, face.normal, -dot2(sub2(position, face.from), face.normal));
  const isOnPlane = (point: Vec2): boolean =>
    plane.some(({ from, to }) => distanceToSegment(from, to, point) < ROUNDING_M);
  const jambs = view.openings.flatMap(({ id, wall: wallId, kind, offset, width }): BesideDoor[] => {
    const wall = plane.some((own) => own.wallId === wallId) && findRecord(view, 'walls', wallId);
    if (!wall || kind === 'window') return [];
    const [a, b] = [offset, offset + width].map((at) => dot2(sub2(foot, pointOnWall(wall, at).point), right));
    const rightM = Math.abs(a) < Math.abs(b) ? a : b;
    const jamb = along2(foot, right, -rightM);
    const isReached = [0, 0.25, 0.5, 0.75].every((share) => isOnPlane(lerp2(jamb, foot, share)));
    if (a * b <= 0 || Math.abs(rightM) > BESIDE_DOOR_M || !isReached) return [];
    return [
      {
        distanceM: Math.abs(rightM),
        jamb,
        away: scale2(right, Math.sign(rightM)),
        side: rightM > 0 ? 'right' : 'left',
        kind,
        openingId: id,
      },
    ];
  });
  return jambs.length ? leastBy(jambs, ({ distanceM }) => distanceM) : undefined;
}

/** "200 right of door". */
export const doorWords = (door: BesideDoor | undefined, units: Units): string =>
  door ? `${printedLength(door.distanceM, units)} ${door.side} of ${door.kind === 'door' ? 'door' : 'opening'}` : '';
