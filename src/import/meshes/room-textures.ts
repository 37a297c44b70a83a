import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { type Mapping, overFloor, unrolledWalls } from '../../geometry/models/finish-textures.ts';
import { textureSideFor } from '../../geometry/models/pattern.ts';
import { luminance, type Rgb } from '../../photometry/color.ts';
import { roomHeightAt } from '../../plan/ceiling.ts';
import { addFile } from '../../plan/files.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, polygonBounds } from '../../plan/polygon.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { along3, atHeight, clamp, distance2, dot2, dot3, sub2, sub3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { bitmapOf, emptySums, type LightSums } from '../formats/bitmap.ts';
import { finishFromRgb } from '../formats/materials.ts';
import { jpegOf } from '../formats/textures.ts';
import type { PlacedHome } from './placed-home.ts';
import { DepthMap } from './raster.ts';
import { isPainted } from './raw-model.ts';
import { isSameFinish, WITHIN_M } from './skin.ts';
import { centreOf, clipConvex, type Triangle, triangleAt } from './soup.ts';

// A room's own floor, walls and ceiling replace the model's triangles, so each is photographed from them, square on.

/** A flat part of a room. */
interface Face {
  /** Into the room. */
  normal: Vec3;
  /** How far a point is in front of it. */
  gapOf(point: Vec3): number;
  mapping: Mapping;
  /** The share of the picture's width that is its own. */
  columns: Vec2;
}

interface Part {
  faces: Face[];
  sizeM: Vec2;
  /** Whether a place in the picture is on the part at all. */
  holds(place: Vec2): boolean;
}

const TEXEL_M = 0.005;
/** Only a ceiling's mean is kept. */
const CEILING_SIDE = 256;
/** A scan's bumps are smoothed away, and what they showed is put on the flat. */
const SCANNED_WITHIN_M = 0.18;
/** What leans further from a face than this is something else that touches it. */
const LEAST_FACING = 0.5;
/** With less of it painted, a part keeps its plain finish. */
const LEAST_PAINTED = 0.1;
/** A picture that varies by less than this share of its mean is as good as paint. */
const LEAST_CONTRAST = 0.02;

function partsOf(room: Room): Record<'floor' | 'walls' | 'ceiling', Part> {
  const { min, max } = polygonBounds(room.outline);
  const inPicture = room.outline.map((corner) => overFloor(room)(atHeight(corner, 0)));
  const lying = (normal: Vec3, gapOf: Face['gapOf']): Part => ({
    faces: [{ normal, gapOf, mapping: overFloor(room), columns: [0, 1] }],
    sizeM: sub2(max, min),
    holds: (place) => containsPoint(inPicture, place),
  });
  const walls = unrolledWalls(room);
  return {
    floor: lying([0, 0, 1], (point) => point[2]),
    ceiling: lying([0, 0, -1], (point) => roomHeightAt(room, point) - point[2]),
    walls: {
      faces: walls.map(({ from, to, normal, mapping }) => ({
        normal: atHeight(normal, 0),
        gapOf: (point) => dot2(sub2(point, from), normal),
        mapping,
        columns: [mapping(atHeight(to, 0))[0], mapping(atHeight(from, 0))[0]],
      })),
      sizeM: [walls.reduce((sum, { from, to }) => sum + distance2(from, to), 0), room.height],
      holds: () => true,
    },
  };
}

/** How far a place lies from a triangle's first corner towards its second and its third. */
function sharesAt([a, b, c]: Vec2[], place: Vec2): Vec2 {
  const twiceArea = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const [x, y] = [(place[0] - a[0]) / twiceArea, (place[1] - a[1]) / twiceArea];
  return [x * (c[1] - a[1]) - y * (c[0] - a[0]), y * (b[0] - a[0]) - x * (b[1] - a[1])];
}

const pointOn = ([a, b, c]: Triangle, [towardsB, towardsC]: Vec2): Vec3 =>
  along3(along3(a, sub3(b, a), towardsB), sub3(c, a), towardsC);

/** Undefined if little of the part is painted. `triangles` are those of the storey that may show. */
function photographed(
  home: PlacedHome,
  triangles: number[],
  part: Part,
  withinM: number,
  mostSide: number,
): LightSums | undefined {
  const { paints, survey } = home;
  const { soup, facets } = survey;
  const [width, height] = part.sizeM.map((metres) => clamp(Math.round(metres / TEXEL_M), 1, mostSide));
  const shown: { corners: Triangle; seen: Vec2[]; depths: number[]; origin: number }[] = [];
  for (const { normal, gapOf, mapping, columns } of part.faces)
    for (const i of triangles) {
      const facing = dot3(vertexAt(facets.normals, i), normal);
      if (Math.abs(facing) < LEAST_FACING || Math.abs(gapOf(centreOf(soup, i))) > withinM) continue;
      const whole = triangleAt(soup, i);
      const inPicture = whole.map((corner): Vec3 => atHeight(mapping(corner), 0));
      const own = clipConvex(clipConvex(inPicture, [1, 0, 0], columns[0]), [-1, 0, 0], -columns[1]);
      for (let k = 2; k < own.length; k++) {
        const places = [own[0], own[k - 1], own[k]].map(([u, v]): Vec2 => [u, v]);
        const corners = places.map((place) => pointOn(whole, sharesAt(whole.map(mapping), place))) as Triangle;
        // What faces the room hides what faces away, however near that is.
        const depths = corners.map((corner) => gapOf(corner) + Math.sign(facing));
        shown.push({
          corners,
          depths,
          seen: places.map(([u, v]) => [u * width, v * height]),
          origin: soup.origin?.[i] ?? -1,
        });
      }
    }
  if (!shown.some(({ origin }) => paints.isPainted(origin))) return undefined;

  const map = new DepthMap(width, height);
  shown.forEach(({ seen, depths }, i) =>
    map.draw(
      seen.flatMap((place, k) => [...place, depths[k]]),
      i,
    ),
  );
  const light = emptySums(width, height);
  const shaders: ((towardsB: number, towardsC: number) => Rgb)[] = [];
  let painted = 0;
  for (let pixel = 0; pixel < width * height; pixel++) {
    const i = map.triangle[pixel];
    if (i < 0 || shown[i].origin < 0) continue;
    const { corners, seen, origin } = shown[i];
    const centre: Vec2 = [(pixel % width) + 0.5, Math.floor(pixel / width) + 0.5];
    if (!part.holds([centre[0] / width, centre[1] / height])) continue;
    painted += Number(paints.isPainted(origin));
    const rgb = (shaders[i] ??= paints.reflectanceOver(origin, corners))(...sharesAt(seen, centre));
    for (let k = 0; k < 4; k++) light.sums[4 * pixel + k] = k < 3 ? rgb[k] : 1;
  }
  return painted > LEAST_PAINTED * width * height ? light : undefined;
}

/** Of the pixels that were seen. The contrast is the RMS departure from the mean, as a share of it. */
function measure({ sums }: LightSums): { mean: Rgb; contrast: number } {
  const [sum, squares] = [
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ];
  for (let i = 0; i < sums.length; i++) {
    sum[i & 3] += sums[i];
    squares[i & 3] += sums[i] * sums[i];
  }
  const mean = [0, 1, 2].map((k) => Number((sum[k] / sum[3]).toPrecision(4))) as Rgb;
  const variance = [0, 1, 2].reduce((all, k) => all + squares[k] / sum[3] - (sum[k] / sum[3]) ** 2, 0) / 3;
  return { mean, contrast: Math.sqrt(Math.max(0, variance)) / (luminance(mean) || 1) };
}

/** An edit. Gives the rooms of one storey the colours and the pictures of their floors and walls, and the colour of their ceilings. */
export function paintRooms(plan: Plan, rooms: Room[], home: PlacedHome): void {
  const { model, survey, levels } = home;
  if (!isPainted(model)) return;
  const { soup, materials, isRough } = survey;
  const side = textureSideFor(2 * rooms.length * levels.length + materials.filter(({ texture }) => texture).length);
  const trianglesNear = indexByPlace([...soup.material.keys()], (i) => triangleAt(soup, i));
  for (const room of rooms) {
    const [near, parts] = [trianglesNear(room.outline, SCANNED_WITHIN_M), partsOf(room)];
    for (const name of ['floor', 'walls', 'ceiling'] as const) {
      // A floor that was left open reflects nothing, and stays so.
      if (!room[name].reflectance) continue;
      // A drawn wall's other finishes stay as a skin on it.
      const own =
        name === 'walls' && !isRough ? near.filter((i) => isSameFinish(survey.materialOf(i).finish, room.walls)) : near;
      const withinM = isRough ? SCANNED_WITHIN_M : WITHIN_M.drawn[name];
      const light = photographed(home, own, parts[name], withinM, name === 'ceiling' ? CEILING_SIDE : side);
      if (!light) continue;
      const { mean, contrast } = measure(light);
      const finish: Finish = finishFromRgb(mean);
      if (name !== 'ceiling' && contrast > LEAST_CONTRAST)
        finish.texture = { file: addFile(plan, `${room.name} ${name}.jpg`, jpegOf(bitmapOf(light))), mean };
      room[name] = finish;
    }
  }
}
