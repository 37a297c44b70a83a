import type { StoredChart } from '../../geometry/models/stored-mesh.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, distanceToOutline, interiorPoint } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { along2, type Vec2, type Vec3, type Xy } from '../../plan/vector.ts';
import { headroomM } from './survey.ts';

/** How far in front of a surface its room is looked for. */
export const PROBE_M = 0.03;
/** A niche or a window's reveal belongs to the room within this reach. */
const NICHE_M = 0.7;

export interface PlacedRegion {
  /** A point on it. */
  point: Vec3;
  normal: Vec3;
  bounds: Bounds;
  areaM2: number;
  outdoors: boolean;
}

/** Tells what part of a home a region of its mesh is, and which room it faces. */
export class RoleFinder {
  private readonly roomsNear;
  private readonly insides: Vec2[];

  constructor(
    private readonly rooms: Room[],
    private readonly storeyM: number,
  ) {
    this.roomsNear = indexByPlace([...rooms.keys()], (room) => rooms[room].outline);
    this.insides = rooms.map(({ outline }) => interiorPoint(outline));
  }

  /** The room's index, or -1. */
  roomAt(place: Xy): number {
    return this.roomsNear([place], 0).find((room) => containsPoint(this.rooms[room].outline, place)) ?? -1;
  }

  describe(region: PlacedRegion): Pick<StoredChart, 'role' | 'faces'> {
    const { point, normal, outdoors } = region;
    const inFront = this.roomAt(along2(point, normal, PROBE_M));
    const room = inFront >= 0 || outdoors ? inFront : this.roomBeside(along2(point, normal, NICHE_M / 4));
    const role = this.roleOf(region, inFront);
    if (room < 0 || role === 'outside' || role === 'cap') return { role };
    return { role, faces: this.insides[room].map((metres) => Math.round(metres * 1000) / 1000) as Vec2 };
  }

  private roomBeside(place: Vec2): number {
    const away = (room: number): number => distanceToOutline(this.rooms[room].outline, place);
    const near = this.roomsNear([place], NICHE_M).filter((room) => away(room) < NICHE_M);
    return this.roomAt(place) >= 0 ? this.roomAt(place) : (near.sort((a, b) => away(a) - away(b))[0] ?? -1);
  }

  private roleOf({ point, normal, bounds, areaM2, outdoors }: PlacedRegion, room: number): StoredChart['role'] {
    const [bottom, top] = [bounds.min[2], bounds.max[2]];
    const ceilingM = this.rooms[room]?.height ?? this.storeyM;
    const overhead = bottom > headroomM(this.storeyM);
    const lesser = room >= 0 ? 'furniture' : 'reveal';
    if (normal[2] > 0.3) {
      if (normal[2] > 0.9 && bottom > -0.3 && top < (areaM2 > 2 ? 0.2 : 0.01 * this.storeyM)) return 'floor';
      // A roof counts as ceiling, so that the cut-away takes it off.
      if (overhead && (outdoors || bottom > ceilingM - 0.01)) return room >= 0 || areaM2 > 4 ? 'ceiling' : 'cap';
      return outdoors && room < 0 ? 'cap' : lesser;
    }
    if (normal[2] < -0.3) {
      if (top < 0.001 || (outdoors && room < 0)) return 'outside';
      return overhead && (top > ceilingM - 0.02 || (areaM2 > 1 && room >= 0)) ? 'ceiling' : lesser;
    }
    if (room < 0) return outdoors ? 'outside' : areaM2 > 2.5 ? 'wall' : lesser;
    const onOutline = this.roomAt(along2(point, normal, -PROBE_M)) !== room;
    return onOutline || (areaM2 > 1 && top > ceilingM - 0.05) ? 'wall' : lesser;
  }
}
