import { EXTMeshGPUInstancing } from '@gltf-transform/extensions';
import { encode as encodePng } from 'fast-png';
import jpeg from 'jpeg-js';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { boundsOf } from '../../../src/geometry/bounds.ts';
import { importMeshHome } from '../../../src/import/meshes/home.ts';
import { placeHome } from '../../../src/import/meshes/placed-home.ts';
import { facetsOf } from '../../../src/import/meshes/soup.ts';
import { missingParts } from '../../../src/import/meshes/storey-records.ts';
import {
  babylonScene,
  box,
  glbOf,
  gltfDocument,
  L_LIGHT,
  L_OUTLINE,
  level,
  lRoom,
  moved,
  mtlText,
  objText,
  part,
  stlBinary,
  stlText,
  yUp,
} from '../../support/models.ts';
import { encodingsOf, read } from './helpers.ts';

const lGlb = (compression?) => glbOf(gltfDocument(lRoom(), [L_LIGHT]), compression);
const mtl = { 'home.mtl': mtlText(lRoom()) };
const areaOf = ({ soup }) => facetsOf(soup).areas.reduce((sum, area) => sum + area, 0);

const readers = {
  GLB: async () => read('home.glb', await lGlb()),
  'GLB with Draco': async () => read('home.glb', await lGlb('draco')),
  'GLB with meshopt': async () => read('home.GLB', await lGlb('meshopt')),
  'OBJ in centimetres with y up': () =>
    read('home.Obj', objText(moved(lRoom(), (point) => yUp(point).map((m) => m * 100))), mtl),
  'OBJ in inches with z up': () =>
    read('home.obj', objText(moved(lRoom(), (point) => point.map((m) => m / 0.0254))), mtl),
  'binary STL in millimetres': () => read('home.stl', stlBinary(moved(lRoom(), (point) => point.map((m) => m * 1000)))),
  'text STL': () => read('home.STL', stlText(lRoom())),
  '.babylon': () => read('home.babylon', JSON.stringify(babylonScene(lRoom(), [L_LIGHT]))),
};

test.each(Object.keys(readers))('%s gives the L-shaped room, neither turned nor mirrored', async (format) => {
  const model = await readers[format]();
  const home = placeHome(model, {});
  const { plan, size } = importMeshHome(home);
  expect(size).toEqual([5, 4, 2.5].map((metres) => expect.closeTo(metres, 3)));
  expect(plan.rooms).toHaveLength(1);
  expect(plan.rooms[0].outline.toSorted()).toEqual(L_OUTLINE.toSorted());
  expect(plan.rooms[0]).toMatchObject({ height: 2.5 });
  expect([plan.walls.length, missingParts(home)]).toEqual([6, []]);
  // The floor's first triangle still faces up: the winding survives the change of axes.
  if (!format.includes('Draco')) expect(facetsOf(home.survey.soup).normals[2]).toBeCloseTo(1);
  const reflectances = [plan.rooms[0].floor, plan.rooms[0].walls, plan.rooms[0].ceiling].map(
    (finish) => finish.reflectance,
  );
  expect(reflectances).toEqual(format.includes('STL') ? [0.5, 0.5, 0.5] : [0.2, 0.6, 0.8]);
  expect(plan.fixtures.map(({ position }) => position)).toEqual(/GLB|babylon/.test(format) ? [L_LIGHT] : []);
});

describe('OBJ', () => {
  test('gives the same result in every encoding', async () => {
    const plain = await read('home.obj', objText(lRoom()), mtl);
    expect(plain.materials[2]).toMatchObject({ name: 'Wände', finish: { reflectance: 0.6 } });
    const materials = encodingsOf(mtl['home.mtl']);
    for (const [i, [encoding, bytes]] of encodingsOf(objText(lRoom())).entries())
      expect(await read('home.obj', bytes, { 'HOME.MTL': materials[(i + 1) % materials.length][1] }), encoding).toEqual(
        plain,
      );
  });

  test('fills a concave face exactly, whatever its indices look like', async () => {
    const vertices = [...L_OUTLINE.slice(2), ...L_OUTLINE.slice(0, 2)]
      .map(([x, y]) => `v\t${x}  ${y} 0 # corner\n`)
      .join('');
    for (const face of ['1 2 3 4 5 6', '1/1 2/1 3/1 \\\n4/1 5/1 6/1', '-6//1 -5//1 -4//1 -3//1 -2//1 -1//1']) {
      const model = await read('floor.obj', `${vertices}vt 0 0\nvn 0 0 1\nf ${face}\n`);
      expect(areaOf(model)).toBeCloseTo(14);
      expect(facetsOf(model.soup).normals[2]).toBeCloseTo(1);
    }
  });

  test('finds a misnamed MTL, and says when there is none', async () => {
    const text = objText(lRoom(), 'old name.mtl');
    expect((await read('home.obj', text, mtl)).materials[0].finish).toEqual({ reflectance: 0.2 });
    expect((await read('home.obj', text)).warnings).toEqual([expect.stringContaining('"old name.mtl" were not found')]);
  });

  test('tells apart materials whose names hold a hash, as 3ds Max gives them', async () => {
    const parts = [0.2, 0.7].map((grey, i) => part(`Material #${i}`, grey, level([0, 0], [1, 1], i)));
    const { materials } = await read('a.obj', objText(parts), { 'home.mtl': mtlText(parts) });
    expect(materials.slice(0, 2).map(({ finish }) => finish.reflectance)).toEqual([0.2, 0.7]);
  });

  test('keeps every triangle of a large part', async () => {
    const tiles = Array.from({ length: 2500 }, (_, i) => level([i, 0], [i + 1, 2], 0));
    expect(areaOf(await read('a.obj', objText([part('Tiles', 0.5, tiles.flat())])))).toBeCloseTo(5000);
  });

  test('keeps pure white below a reflectance of 1', async () => {
    const white = [part('White', 1, level([0, 0], [1, 1], 0))];
    expect((await read('a.obj', objText(white), { 'home.mtl': mtlText(white) })).materials[0].finish.reflectance).toBe(
      0.9,
    );
  });
});

const gltfText = (more = {}, primitive = {}) =>
  JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [
      {
        primitives: [
          { attributes: { POSITION: 0 }, mode: 5, ...primitive },
          { attributes: { POSITION: 0 }, mode: 1 },
        ],
      },
    ],
    accessors: [{ bufferView: 0, componentType: 5126, count: 4, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength: 48 }],
    buffers: [{ uri: 'my%20data.bin', byteLength: 48 }],
    ...more,
  });
const strip = new Uint8Array(new Float32Array([0, 0, 0, 2, 0, 0, 0, 3, 0, 2, 3, 0]).buffer);
const data = { 'my data.bin': strip };

describe('glTF', () => {
  test('reads a strip from a file beside it or from a data address, and skips lines', async () => {
    const inline = {
      buffers: [
        { uri: `data:application/octet-stream;base64,${Buffer.from(strip).toString('base64')}`, byteLength: 48 },
      ],
    };
    for (const model of [await read('a.gltf', gltfText(), data), await read('a.gltf', gltfText(inline))]) {
      expect(areaOf(model)).toBeCloseTo(6);
      expect([...facetsOf(model.soup).normals].map((value) => value + 0)).toEqual([0, 0, 1, 0, 0, 1]);
    }
  });

  test('places copies, mirrored ones and GPU instances', async () => {
    const document = gltfDocument([part('Cube', 0.5, box([0, 0, 0], [1, 1, 1]))]);
    const [[mesh], [scene], [buffer]] = [
      document.getRoot().listMeshes(),
      document.getRoot().listScenes(),
      document.getRoot().listBuffers(),
    ];
    const places = document
      .createAccessor('', buffer)
      .setType('VEC3')
      .setArray(new Float32Array([3, 0, 0, 5, 0, 0]));
    const copies = document
      .createExtension(EXTMeshGPUInstancing)
      .createInstancedMesh()
      .setAttribute('TRANSLATION', places);
    scene.addChild(document.createNode().setMesh(mesh).setScale([-2, 1, 1]));
    scene.addChild(
      document.createNode().setMesh(mesh).setTranslation([0, 4, 0]).setExtension('EXT_mesh_gpu_instancing', copies),
    );
    const model = await read('cubes.glb', await glbOf(document));
    expect(areaOf(model)).toBeCloseTo(6 + 10 + 2 * 6);
    expect(boundsOf(model.soup.corners)).toMatchObject({ min: [-2, 0, -1], max: [6, 5, expect.closeTo(0)] });
  });
});

describe('a texture', () => {
  const floor = [part('Tiles', 0.5, level([0, 0], [1, 1], 0))];
  const chequer = encodePng({ width: 2, height: 1, channels: 3, data: Uint8Array.of(255, 255, 255, 0, 0, 0) });
  async function inGlb(image) {
    const document = gltfDocument(floor);
    document
      .getRoot()
      .listMaterials()[0]
      .setBaseColorTexture(document.createTexture().setImage(image).setMimeType('image/png'));
    return (await read('a.glb', await glbOf(document))).materials[0];
  }

  test('counts by its mean in linear light', async () => {
    expect(await inGlb(chequer)).toMatchObject({ name: 'Tiles', finish: { reflectance: 0.25 } });
    // sRGB 188 is half of white.
    const grey = jpeg.encode({ width: 16, height: 16, data: Buffer.alloc(1024, 188) }, 100).data;
    const beside = { 'home.mtl': 'newmtl Tiles\nKd 0 0 0\nmap_Kd maps\\my tiles.jpg', 'My Tiles.JPG': grey };
    const [material] = (await read('a.obj', objText(floor), beside)).materials;
    expect([material.textured, material.finish.reflectance]).toEqual([undefined, expect.closeTo(0.5, 2)]);
  });

  test('that is cut off, or unpacks to more than its size, leaves an estimate', async () => {
    const large = encodePng({ width: 200, height: 200, channels: 1, data: new Uint8Array(40_000) });
    const understated = Buffer.concat([chequer.subarray(0, 33), large.subarray(33)]);
    for (const image of [chequer.slice(0, 45), understated])
      expect(await inGlb(image)).toMatchObject({ textured: true });
  });
});

describe('an address inside a file', () => {
  const address = 'http://127.0.0.1:9/';
  afterEach(() => void vi.unstubAllGlobals());

  test('is never requested', async () => {
    const request = vi.fn();
    vi.stubGlobal('fetch', request);
    vi.stubGlobal('XMLHttpRequest', request);
    const asked: string[] = [];
    const textured = {
      images: [{ uri: `${address}a.png` }],
      textures: [{ source: 0 }],
      materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    };
    const model = await read('a.gltf', gltfText(textured, { material: 0 }), data, asked);
    expect(model.materials[0]).toMatchObject({ textured: true, finish: { reflectance: 0.5 } });
    await read('a.obj', objText(lRoom(), `${address}a.mtl`), {}, asked);
    const scene = { ...babylonScene(lRoom()), environmentTexture: `${address}a.env`, sounds: [{ url: address }] };
    Object.assign(scene.materials[0], { diffuseTexture: { name: `${address}a.png` } });
    await read('a.babylon', JSON.stringify(scene), {}, asked);
    await expect(read('a.gltf', gltfText({ buffers: [{ uri: address, byteLength: 48 }] }), {}, asked)).rejects.toThrow(
      'never requests',
    );
    Object.assign(scene.meshes[0], { delayLoadingFile: address });
    await expect(read('a.babylon', JSON.stringify(scene), {}, asked)).rejects.toThrow('never requests');
    expect(asked).toEqual(['my data.bin']);
    expect(request).not.toHaveBeenCalled();
  });
});

const half = (content) => content.slice(0, content.length / 2);
const bomb = { buffer: 0, byteLength: 48, byteStride: 12, count: 1e8, mode: 'ATTRIBUTES' };

test.each([
  ['a.glb', half(await lGlb()), /cut off: it has [\d,]+ of its [\d,]+ bytes/],
  ['a.gltf', half(gltfText()), /cut off/],
  ['a.babylon', half(JSON.stringify(babylonScene(lRoom()))), /cut off/],
  ['a.stl', half(stlBinary(lRoom())), /cut off: it has 9 of 20 triangles/],
  ['a.stl', half(stlText(lRoom())), /cut off/],
  ['a.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nv 1 1', /line 5: the file is cut off/],
  ['a.obj', 'v 0 0 0\nv 1 0 0\n', /no faces. It may be cut off/],
  ['a.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n', /line 4: a face uses vertex "4", but there are 3/],
  ['a.obj', 'v 0 0 nan\n', /line 1: a vertex needs three numbers/],
  ['a.obj', 'Dear Sir,\nplease find enclosed\n', /not an OBJ model/],
  ['a.glb', '', /empty/],
  ['a.glb', '<!DOCTYPE html><html>', /web page/],
  ['a.dwg', 'anything', /DWG.*Save it as DXF/],
  ['a.dxf', 'AC1032\0\0\0\0', /DWG.*Save it as DXF/],
  ['a.skp', 'anything', /SketchUp.*GLB or OBJ/],
  ['a.gltf', gltfText({ asset: { version: '1.0' } }), /only glTF 2/],
  ['a.gltf', gltfText({ buffers: [{ uri: 'gone.bin', byteLength: 48 }] }), /"gone.bin".*both files together/],
  ['a.gltf', gltfText({ extensionsRequired: ['KHR_gaussian_splatting'] }), /KHR_gaussian_splatting/],
  ['a.gltf', gltfText({ nodes: [{ mesh: 0, children: [0] }] }), /contain themselves/],
  ['a.gltf', gltfText({ bufferViews: [{ buffer: 0, byteLength: 480 }] }), /damaged/],
  ['a.gltf', gltfText({}, { mode: 0 }), /no surfaces/],
  [
    'a.gltf',
    gltfText({ accessors: [{ componentType: 5126, count: 2e9, type: 'VEC3' }] }),
    /limit of 1,000,000 triangles.*Decimate/,
  ],
  [
    'a.gltf',
    gltfText({ bufferViews: [{ buffer: 0, byteLength: 48, extensions: { EXT_meshopt_compression: bomb } }] }),
    /unpacks to 1145 MB, and the limit is 200 MB/,
  ],
])('refusal %#: %s', async (name, content, message) => {
  const error = await read(name, content, data).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'InputError', file: name, message: expect.stringMatching(message) });
});
