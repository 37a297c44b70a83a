import { along2, degrees, left2, lerp2, radians, type Vec2 } from '../../plan/vector.ts';
import { wallPoints } from '../../plan/wall-path.ts';
import { parseNumber } from '../formats/lines.ts';
import { numberOf, type Entity } from './dxf-entities.ts';

const FACET_RAD = radians(10);
const TURN_RAD = 2 * Math.PI;

export const pointOf = (entity: Entity, code: number): Vec2 => [numberOf(entity, code), numberOf(entity, code + 10)];

/** An extrusion that points down mirrors x: CAD programs store mirrored arcs, polylines and blocks that way. */
export const isFlipped = (entity: Entity): boolean => numberOf(entity, 230, 1) < 0;

function ellipse(centre: Vec2, major: Vec2, ratio: number, startRad: number, endRad: number): Vec2[] {
  const sweep = (((endRad - startRad) % TURN_RAD) + TURN_RAD) % TURN_RAD;
  const span = sweep < 1e-6 ? TURN_RAD : sweep;
  const facets = Math.ceil(span / FACET_RAD - 1e-6) || 1;
  return Array.from({ length: facets + 1 }, (_, i) => {
    const angle = startRad + (span * i) / facets;
    return along2(along2(centre, major, Math.cos(angle)), left2(major), ratio * Math.sin(angle));
  });
}

interface Vertex {
  point: Vec2;
  /** The tangent of a quarter of the angle through which the next leg turns anticlockwise. */
  bulge: number;
}

function repeatedVertices({ groups }: Entity, code: number): Vertex[] {
  const vertices: Vertex[] = [];
  for (const [groupCode, value] of groups) {
    const last = vertices.at(-1);
    if (groupCode === code) vertices.push({ point: [parseNumber(value), 0], bulge: 0 });
    else if (last && groupCode === code + 10) last.point[1] = parseNumber(value);
    else if (last && groupCode === 42) last.bulge = parseNumber(value);
  }
  return vertices;
}

function polyline(vertices: Vertex[], closed: boolean): Vec2[] {
  const path = closed ? [...vertices, ...vertices.slice(0, 1)] : vertices;
  return path.flatMap(({ point, bulge }, i) => {
    if (!bulge || i + 1 === path.length) return [point];
    const arc = degrees(4 * Math.atan(bulge));
    return wallPoints({ id: '', from: point, to: path[i + 1].point, thickness: 0, arc }).slice(0, -1);
  });
}

/** Through its fit points, or else its control polygon with the corners cut (Chaikin): near enough to trace. */
function spline(entity: Entity): Vec2[] {
  const [fit, control] = [11, 10].map((code) => repeatedVertices(entity, code).map(({ point }) => point));
  if (fit.length > 1 || control.length < 3 || numberOf(entity, 71) === 1) return fit.length > 1 ? fit : control;
  const cut = control.slice(1).flatMap((point, i) => [lerp2(control[i], point, 0.25), lerp2(control[i], point, 0.75)]);
  return [control[0], ...cut, control[control.length - 1]];
}

const MESH_FLAGS = 16 | 64;
/** A smoothed polyline holds the corners that steer it too, and they are not drawn. */
const SPLINE_FRAME_FLAG = 16;

function inOwnPlane(entity: Entity): Vec2[] {
  const flags = numberOf(entity, 70);
  const closed = (flags & 1) === 1;
  if (entity.type === 'LWPOLYLINE') return polyline(repeatedVertices(entity, 10), closed);
  if (entity.type === 'POLYLINE') {
    const drawn = entity.vertices.filter((vertex) => !(numberOf(vertex, 70) & SPLINE_FRAME_FLAG));
    return flags & MESH_FLAGS
      ? []
      : polyline(
          drawn.flatMap((vertex) => repeatedVertices(vertex, 10)),
          closed,
        );
  }
  const [start, end] = [50, 51].map((code) => radians(numberOf(entity, code)));
  return ellipse(pointOf(entity, 10), [numberOf(entity, 40), 0], 1, start, end);
}

/** The corners of a drawn entity seen from above, in its block's coordinates. */
export function pathOf(entity: Entity): Vec2[] {
  if (entity.type === 'LINE') return [pointOf(entity, 10), pointOf(entity, 11)];
  if (entity.type === 'SPLINE') return spline(entity);
  if (entity.type === 'ELLIPSE') {
    const ratio = numberOf(entity, 40, 1) * (isFlipped(entity) ? -1 : 1);
    return ellipse(pointOf(entity, 10), pointOf(entity, 11), ratio, numberOf(entity, 41), numberOf(entity, 42));
  }
  const path = inOwnPlane(entity);
  return isFlipped(entity) ? path.map(([x, y]) => [-x, y]) : path;
}
