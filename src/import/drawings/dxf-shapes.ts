import {
  add2,
  along2,
  cross3,
  degrees,
  distance2,
  dot2,
  left2,
  length3,
  lerp2,
  radians,
  scale2,
  sub2,
  unit2,
  unit3,
  type Vec2,
  type Vec3,
} from '../../plan/vector.ts';
import { wallPoints } from '../../plan/wall-path.ts';
import { parseNumber } from '../formats/lines.ts';
import { numberOf, type Entity } from './dxf-entities.ts';

const FACET_RAD = radians(10);
const TURN_RAD = 2 * Math.PI;

export const pointOf = (entity: Entity, code: number): Vec2 => [numberOf(entity, code), numberOf(entity, code + 10)];

/** The plane that an arc, a polyline or a block is drawn in, seen from above: its origin, and its two axes. */
export type OwnPlane = [origin: Vec2, x: Vec2, y: Vec2];

const LEVEL: OwnPlane = [
  [0, 0],
  [1, 0],
  [0, 1],
];

const extrusionOf = (entity: Entity): Vec3 =>
  unit3([numberOf(entity, 210), numberOf(entity, 220), numberOf(entity, 230, 1)]);

/** By DXF's arbitrary axis algorithm. Mirrored shapes are stored with the extrusion down, and upright ones with it level. */
export function planeOf(entity: Entity): OwnPlane {
  const normal = extrusionOf(entity);
  if (normal[2] === 1 || !length3(normal)) return LEVEL;
  const isNearZ = Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64;
  const x = unit3(cross3(isNearZ ? [0, 1, 0] : [0, 0, 1], normal));
  const elevation = numberOf(entity, entity.type === 'LWPOLYLINE' ? 38 : 30);
  return [scale2(normal, elevation), scale2(x, 1), scale2(cross3(normal, x), 1)];
}

export const inWorld = ([origin, x, y]: OwnPlane, point: Vec2): Vec2 =>
  along2(along2(origin, x, point[0]), y, point[1]);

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

/** Each vertex gives the direction of its mitre, and how far along that each of the parallel lines passes. */
function multiline(entity: Entity): Vec2[][] {
  const paths: Vec2[][] = [];
  const vertex: Record<number, number> = {};
  let [element, isFirstValue] = [0, false];
  for (const [code, text] of entity.groups) {
    vertex[code] = parseNumber(text);
    if (code === 11) element = 0;
    if (code === 41 && isFirstValue)
      (paths[element++] ??= []).push(along2([vertex[11], vertex[21]], [vertex[13], vertex[23]], vertex[41]));
    isFirstValue = code === 74;
  }
  return numberOf(entity, 71) & 2 ? paths.map((path) => [...path, path[0]]) : paths;
}

/** A polyline's width, if it is the same all along. One that tapers is an arrow. */
function evenWidth(entity: Entity): number {
  const widths = [entity, ...entity.vertices].flatMap(({ groups }) =>
    groups.flatMap(([code, value]) => (code === 40 || code === 41 || code === 43 ? parseNumber(value) || [] : [])),
  );
  const tapers = entity.groups.some(
    ([code, value], i) => code === 41 && parseNumber(value) !== parseNumber(entity.groups[i - 1]?.[1] ?? ''),
  );
  return !tapers && widths.every((width) => width === widths[0]) ? (widths[0] ?? 0) : 0;
}

/** The two edges of a wide line, mitred at its corners and joined across open ends. */
function edgesOfWide(path: Vec2[], width: number): Vec2[][] {
  const points = path.filter((point, i) => !i || distance2(point, path[i - 1]) > 0);
  if (points.length < 2) return [path];
  const last = points.length - 1;
  const isClosed = distance2(points[0], points[last]) === 0;
  const normals = points.slice(1).map((point, i) => left2(unit2(sub2(point, points[i]))));
  const [left, right] = [1, -1].map((side) =>
    points.map((point, i) => {
      const [before, after] = [
        normals[i - 1] ?? normals[isClosed ? last - 1 : 0],
        normals[i] ?? normals[isClosed ? 0 : last - 1],
      ];
      return along2(point, add2(before, after), (side * width) / 2 / Math.max(0.1, 1 + dot2(before, after)));
    }),
  );
  return isClosed ? [left, right] : [[...left, ...right.reverse(), left[0]]];
}

/** The lines of a drawn entity seen from above, by their corners in its block's coordinates. */
export function pathsOf(entity: Entity): Vec2[][] {
  if (entity.type === 'LINE') return [[pointOf(entity, 10), pointOf(entity, 11)]];
  if (entity.type === 'MLINE') return multiline(entity);
  if (entity.type === 'SPLINE') return [spline(entity)];
  if (entity.type === 'ELLIPSE') {
    const ratio = numberOf(entity, 40, 1) * extrusionOf(entity)[2];
    return [ellipse(pointOf(entity, 10), pointOf(entity, 11), ratio, numberOf(entity, 41), numberOf(entity, 42))];
  }
  const [path, plane] = [inOwnPlane(entity), planeOf(entity)];
  const width = entity.type.endsWith('POLYLINE') ? evenWidth(entity) : 0;
  const paths = width > 0 ? edgesOfWide(path, width) : [path];
  return plane === LEVEL ? paths : paths.map((each) => each.map((point) => inWorld(plane, point)));
}
