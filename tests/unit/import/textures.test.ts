import { WebIO } from '@gltf-transform/core';
import { KHRTextureTransform } from '@gltf-transform/extensions';
import fc from 'fast-check';
import { unzlibSync, zlibSync } from 'fflate';
import validator from 'gltf-validator';
import { describe, expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { textureSideFor } from '../../../src/geometry/models/pattern.ts';
import { decodeMesh } from '../../../src/geometry/models/stored-mesh.ts';
import { bitmapOf, emptySums, texelAt } from '../../../src/import/formats/bitmap.ts';
import { addMeshFurniture } from '../../../src/import/meshes/add-object.ts';
import { importMeshHome } from '../../../src/import/meshes/home.ts';
import { placeObject, storeFurniture } from '../../../src/import/meshes/objects.ts';
import { placeHome } from '../../../src/import/meshes/placed-home.ts';
import { luminance } from '../../../src/photometry/color.ts';
import { edited } from '../../../src/plan/editor.ts';
import { isInputError } from '../../../src/plan/input-error.ts';
import { parsePlan } from '../../../src/plan/parse.ts';
import { writeGlb } from '../../../src/report/writers/glb.ts';
import { cutFine } from '../../support/mesh-homes.ts';
import { around, ball, glbOf, gltfDocument, level, objText, part, utf8 } from '../../support/models.ts';
import { planOf, rectangle } from '../../support/plans.ts';
import { albedoAt, BLACK, hueAt, quartersPng, TEXTURED_SQUARE, WHITE } from '../../support/textures.ts';
import { read } from './helpers.ts';

const stored = (model) => storeFurniture(placeObject(model, 'furniture', { unit: 'm', up: 'y' }));
/** With its middle at the origin, saved and opened again. */
const planWith = (model) =>
  parsePlan(
    utf8(JSON.stringify(edited(planOf(), (draft) => void addMeshFurniture(draft, stored(model), [0, 0])))),
    'a.json',
  );
const surfacesOf = (model) => buildGeometry(planWith(model)).surfaces;
/** North-west, north-east, south-west and south-east. */
const quarters = (surfaces) =>
  [
    [-0.3, 0.2],
    [0.3, 0.2],
    [-0.3, -0.2],
    [0.3, -0.2],
  ].map(([x, y]) => hueAt(surfaces, [x, y, 0]));
const objWith = (map = 'a.png', png = quartersPng(), obj = TEXTURED_SQUARE) =>
  read('a.obj', obj, { 'a.mtl': `newmtl Print\nmap_Kd ${map}`, 'a.png': png });

function squareDocument(set = 0) {
  const document = gltfDocument([part('Print', 1, level([0, 0], [1, 1], 0))]);
  const [primitive] = document.getRoot().listMeshes()[0].listPrimitives();
  const points = primitive.getAttribute('POSITION')!;
  const each = (name, type, of) => {
    const values = Array.from({ length: points.getCount() }, (_, i) => of(points.getElement(i, [])));
    primitive.setAttribute(
      name,
      document.createAccessor().setBuffer(points.getBuffer()).setType(type).setArray(new Float32Array(values.flat())),
    );
  };
  const material = primitive.getMaterial()!;
  const texture = () => {
    if (set) each('TEXCOORD_0', 'VEC2', () => [0, 0]);
    each(`TEXCOORD_${set}`, 'VEC2', ([x, , z]) => [x, 1 + z]);
    material.setBaseColorTexture(document.createTexture().setImage(quartersPng()).setMimeType('image/png'));
    return material.getBaseColorTextureInfo()!.setTexCoord(set);
  };
  return { document, each, texture };
}

describe('a texture lies as its file lays it', () => {
  test('in an OBJ, with its options', async () => {
    expect(quarters(surfacesOf(await objWith()))).toEqual(['r', 'g', 'b', 'rgb']);
    expect(quarters(surfacesOf(await objWith('-bm 1 -o 0.5 0 0 a.png')))).toEqual(['g', 'r', 'rgb', 'b']);
    expect(quarters(surfacesOf(await objWith('-s 0.5 1 a.png')))).toEqual(['r', 'r', 'b', 'b']);
  });

  test.each([[0], [1], [0, 'draco'], [1, 'draco'], [0, 'meshopt']] as const)(
    'in a GLB, by set %i %s',
    async (set, compression?) => {
      const { document, texture } = squareDocument(set);
      texture();
      expect(quarters(surfacesOf(await read('a.glb', await glbOf(document, compression))))).toEqual([
        'r',
        'g',
        'b',
        'rgb',
      ]);
    },
  );

  test('under KHR_texture_transform', async () => {
    const { document, texture } = squareDocument();
    // The specification's own example, which shows the picture's lower left quarter.
    const transform = document
      .createExtension(KHRTextureTransform)
      .createTransform()
      .setOffset([0, 1])
      .setRotation(Math.PI / 2)
      .setScale([0.5, 0.5]);
    texture().setExtension('KHR_texture_transform', transform);
    const glb = await new WebIO().registerExtensions([KHRTextureTransform]).writeBinary(document);
    expect(quarters(surfacesOf(await read('a.glb', glb)))).toEqual(['b', 'b', 'b', 'b']);
  });

  test('in a valid GLB of ours, read back', async () => {
    const glb = await writeGlb(planWith(await objWith()));
    expect((await validator.validateBytes(glb)).issues.numErrors).toBe(0);
    expect(quarters(surfacesOf(await read('a.glb', glb)))).toEqual(['r', 'g', 'b', 'rgb']);
  });
});

describe('the reflectance', () => {
  const meanShown = (surfaces) =>
    Array.from({ length: 400 }, (_, i) =>
      luminance(albedoAt(surfaces, [((i % 20) - 9.5) / 20, (Math.floor(i / 20) - 9.5) / 20, 0]) as never),
    ).reduce((a, b) => a + b) / 400;
  const oneWhite = quartersPng([WHITE, BLACK, BLACK, BLACK]);

  test('is the mean of the part of a texture that is used', async () => {
    const reflectances = ['a.png', '-s 0.5 1 a.png'].map(
      async (map) => surfacesOf(await objWith(map, oneWhite))[0].finish.reflectance,
    );
    expect(await Promise.all(reflectances)).toEqual([expect.closeTo(0.25, 2), expect.closeTo(0.5, 2)]);
  });

  test('that the user sets is what the texture then averages to, and a material of ours covers it', async () => {
    const plan = planWith(await objWith('a.png', oneWhite));
    const withFinish = (finish) =>
      buildGeometry(edited(plan, (draft) => void (draft.furniture[0].finish = finish))).surfaces;
    expect(meanShown(withFinish({ reflectance: 0.1 }))).toBeCloseTo(0.1, 2);
    expect(withFinish({ reflectance: 0.1, material: 'paint' })[0].pattern).toBeUndefined();
  });

  test('follows vertex colours: linear in glTF, and sRGB fractions or bytes in OBJ', async () => {
    const { document, each } = squareDocument();
    each('COLOR_0', 'VEC4', ([x]) => [0.8 * x, 0.8 * x, 0.8 * x, 1]);
    const square = (grey) => `v 0 0 0 0 0 0\nv 1 0 0 ${grey}\nv 1 0 -1 ${grey}\nv 0 0 -1 0 0 0\nf 1 2 3 4\n`;
    for (const model of [
      read('a.glb', await glbOf(document)),
      read('a.obj', square('0.906 0.906 0.906')),
      read('a.obj', square('231 231 231')),
    ]) {
      const surfaces = surfacesOf(await model);
      expect(surfaces[0].finish.reflectance).toBeCloseTo(0.4, 2);
      expect(albedoAt(surfaces, [0.25, 0.1, 0])[1]).toBeCloseTo(0.6, 1);
    }
  });
});

test('a home in one material has the floor, the walls and the ceiling that its colours show', async () => {
  const faces = [
    level([0, 0], [4, 3], 0),
    level([0, 0], [4, 3], 2.5).map((corners) => corners.toReversed()),
    around(rectangle(4, 3), 0, 2.5),
  ];
  const greys = [
    ([x]) => (x < 1.9 ? '0 0 1' : '1 0 0'),
    () => '0.906 0.906 0.906',
    ([, y]) => (y > 2.99 ? '0 1 0' : '0 0 0'),
  ];
  const obj = faces.flatMap((triangles, i) =>
    triangles
      .flatMap((triangle) => cutFine(triangle, 0.6))
      .map((corners) => {
        const colour = greys[i]([0, 1].map((k) => (corners[0][k] + corners[1][k] + corners[2][k]) / 3) as never);
        return `${corners.map((corner) => `v ${corner.join(' ')} ${colour}\n`).join('')}f -3 -2 -1\n`;
      }),
  );
  const { plan } = importMeshHome(placeHome(await read('a.obj', obj.join('')), { up: 'z', unit: 'm' }));
  // Green has 72 % of white's luminance, and covers 4 m of the 14 m of wall.
  expect([plan.rooms[0].ceiling.reflectance, plan.rooms[0].walls.reflectance]).toEqual([
    expect.closeTo(0.8, 2),
    expect.closeTo((0.7152 * 4) / 14, 2),
  ]);
  const { surfaces } = buildGeometry(plan);
  const points = [
    [1, 1, 0],
    [3, 1, 0],
    [1, 3, 1],
    [3, 3, 1],
    [1, 0, 1],
    [0, 1, 1],
    [4, 2, 1],
  ];
  expect(points.map((point) => hueAt(surfaces, point))).toEqual(['b', 'r', 'g', 'g', '', '', '']);
});

test('a heavy piece is simplified, says so, and keeps its size and shape', async () => {
  const object = stored(await read('a.obj', objText([part('Ball', 0.5, ball([0, 0, 0], 0.5, 90))])));
  const { indices, positions } = decodeMesh(object.bytes, 'a');
  expect(object.note).toMatch(/simplified from [\d,]+ to [\d,]+ triangles/);
  expect(indices.length / 3).toBeLessThanOrEqual(20_000);
  const radii = Array.from({ length: positions.length / 3 }, (_, i) =>
    Math.hypot(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2] - 0.5),
  );
  expect(radii.every((radius) => Math.abs(radius - 0.5) < 0.002)).toBe(true);
});

test('any number of textures, with their smaller copies, fits in 64 MB', () => {
  for (let count = 1; count <= 256; count++)
    expect(count * textureSideFor(count) ** 2 * 4 * (4 / 3)).toBeLessThanOrEqual(64 * 2 ** 20);
});

describe('with bytes changed at random', () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const changed = (bytes: Uint8Array, list: [number, number][]) => {
    const copy = new Uint8Array(bytes);
    for (const [at, byte] of list) copy[at % copy.length] = byte;
    return copy;
  };
  const isSound = (model) =>
    surfacesOf(model).every(({ finish, pattern }) =>
      [finish.reflectance, ...(pattern?.uvs ?? []), ...(pattern?.colours ?? [])].every(Number.isFinite),
    );
  const survives = (attempt: (list: [number, number][]) => Promise<boolean>) =>
    fc.assert(
      fc.asyncProperty(changes, (list) => attempt(list).catch((error) => isInputError(error) || Promise.reject(error))),
      { seed: 19, numRuns: 60 },
    );

  test('a damaged picture or MTL file never stops an import', () =>
    fc.assert(
      fc.asyncProperty(changes, async (list) => {
        const mtl = changed(utf8('newmtl Print\nKd 1 1 1\nmap_Kd -s 2 2 1 -o 0 0 0 a.png'), list);
        return (
          isSound(await objWith('a.png', changed(quartersPng(), list))) &&
          isSound(await read('a.obj', TEXTURED_SQUARE, { 'a.mtl': mtl, 'a.png': quartersPng() }))
        );
      }),
      { seed: 19, numRuns: 40 },
    ));

  test('an OBJ or a GLB is read or refused', async () => {
    const { document, texture, each } = squareDocument();
    texture();
    each('COLOR_0', 'VEC3', () => [1, 0.5, 1]);
    const glb = await glbOf(document);
    await survives(async (list) => isSound(await read('a.glb', changed(glb, list))));
    await survives(async (list) =>
      isSound(await objWith('a.png', quartersPng(), changed(utf8(TEXTURED_SQUARE), list) as never)),
    );
  });

  test('a stored mesh is read or refused', async () => {
    const { bytes } = stored(await objWith());
    const body = unzlibSync(bytes.subarray(12));
    await survives(async (list) => {
      const mesh = decodeMesh(Buffer.concat([bytes.subarray(0, 12), zlibSync(changed(body, list))]), 'a');
      return (mesh.uvs?.length ?? 0) === (mesh.textures ? (2 * mesh.positions.length) / 3 : 0);
    });
  });
});

test('a gap between black and white is filled with a ramp', () => {
  const light = emptySums(64, 1);
  light.sums.set([0, 0, 0, 1]);
  light.sums.set([1, 1, 1, 1], 4 * 63);
  const bitmap = bitmapOf(light);
  const greys = Array.from({ length: 64 }, (_, x) => texelAt(bitmap, (x + 0.5) / 64, 0)[0]);
  expect([greys[0], greys[32], greys[63]]).toEqual([0, expect.closeTo(0.5, 1), 1]);
  expect(Math.max(...greys.slice(1).map((grey, x) => Math.abs(grey - greys[x])))).toBeLessThan(0.1);
});
