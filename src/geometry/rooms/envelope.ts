import { inChunks } from '../../plan/group.ts';
import { memoByFirst } from '../../plan/memo.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { add3, along3, cross3, length3, scale3, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { buildGeometry } from '../build.ts';
import { levelSurface, type SurfaceInfo, uprightSurface } from '../make-surface.ts';
import { vertexAt } from '../models/chart-surface.ts';
import { GLASS_FINISH, isSheltered } from '../shell/glazing.ts';
import type { Glazing, Surface } from '../surface.ts';
import type { RoomId } from './portals.ts';
import { type RoomGraph, roomGraphOf } from './room-graph.ts';

/** A flat piece of the way in for daylight: `corner + s edgeU + t edgeV`, with s and t from 0 to 1. */
export interface Aperture {
  corner: Vec3;
  edgeU: Vec3;
  edgeV: Vec3;
  /** Only the half where s + t ≤ 1. */
  isTriangle: boolean;
  /** Unit. */
  inward: Vec3;
  areaM2: number;
  /** Absent for a bare opening. */
  glazing?: Glazing;
  roomId: RoomId;
  owner: RecordRef;
}

/** What parts the rooms that have a roof from the open air, in building space. */
export interface Envelope {
  apertures: Aperture[];
  /** The rooms that daylight can reach through the apertures alone. An imported model may have holes anywhere. */
  sealed: { outline: Vec2[]; bottom: number; top: number }[];
}

export const isSealed = (room: Room): boolean => isSheltered(room) && !room.model;

function aperturesIn({ chart, positions, indices, glazing, roomId, owner }: Surface): Aperture[] {
  const piece = (corner: Vec3, edgeU: Vec3, edgeV: Vec3, isTriangle: boolean): Aperture => {
    const areaM2 = length3(cross3(edgeU, edgeV)) / (isTriangle ? 2 : 1);
    return { corner, edgeU, edgeV, isTriangle, inward: chart.normal, areaM2, glazing, roomId, owner };
  };
  const triangles = inChunks([...indices], 3).map((corners) => {
    const [a, b, c] = corners.map((index) => vertexAt(positions, index));
    return piece(a, sub3(b, a), sub3(c, a), true);
  });
  const whole = piece(chart.origin, scale3(chart.u, chart.width), scale3(chart.v, chart.height), false);
  const fillsChart = triangles.reduce((sum, { areaM2 }) => sum + areaM2, 0) > 0.9999 * whole.areaM2;
  return (fillsChart ? [whole] : triangles).filter(({ areaM2 }) => areaM2 > 1e-6);
}

/** The portals that lead outdoors and have no pane, as surfaces that face indoors. */
function bareOpenings({ portals, volumes }: RoomGraph): Surface[] {
  const met = new Set<string>();
  return portals.flatMap(({ kind, rooms, shape, bounds, areaM2, owner }) => {
    const [first, second] = rooms.map((id) => isSheltered(volumes.get(id)?.room));
    // Two rooms with no wall between them each have a portal to the other.
    if (!shape || !areaM2 || first === second || (kind === 'open-plan' && !first)) return [];
    if (kind === 'doorway' && owner && met.size === met.add(owner.id).size) return [];
    const roomId = rooms[first ? 0 : 1];
    const info: SurfaceInfo = {
      role: 'panel',
      owner: owner ?? { list: 'rooms', id: roomId ?? '' },
      roomId,
      finish: GLASS_FINISH,
    };
    if ('outline' in shape) return levelSurface(info, shape.outline, bounds.max[2], first ? 'up' : 'down');
    return shape.spans.map(({ from, to, bottom, top }) =>
      first ? uprightSurface(info, from, to, bottom, top) : uprightSurface(info, to, from, bottom, top),
    );
  });
}

const envelopeIn = memoByFirst((graph: RoomGraph, surfaces: Surface[]): Envelope => ({
  apertures: [...surfaces.filter(({ glazing }) => glazing?.faces === 'in'), ...bareOpenings(graph)].flatMap(
    aperturesIn,
  ),
  sealed: [...graph.volumes.values()].flatMap(({ room, bottom, top }) =>
    isSealed(room) ? { outline: room.outline, bottom, top } : [],
  ),
}));

/** Of a whole plan. */
export const envelopeOf = (plan: Plan): Envelope => envelopeIn(roomGraphOf(plan), buildGeometry(plan).surfaces);

export const centreOfAperture = ({ corner, edgeU, edgeV, isTriangle }: Aperture): Vec3 =>
  along3(corner, add3(edgeU, edgeV), isTriangle ? 1 / 3 : 1 / 2);
