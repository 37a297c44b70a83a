import { Document, NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression, KHRLightsPunctual } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';

// Model files of our own making. Shapes are given in plan space: metres, z up.

export type Point = [number, number, number];
export interface Part {
  name: string;
  rgb: Point;
  triangles: Point[][];
}

export const utf8 = (text: string) => new TextEncoder().encode(text);
export const quad = (a, b, c, d): Point[][] => [
  [a, b, c],
  [a, c, d],
];
export const reversed = (triangles: Point[][]) => triangles.map((corners) => corners.toReversed());
export const part = (name: string, grey: number, triangles: Point[][]): Part => ({
  name,
  rgb: [grey, grey, grey],
  triangles,
});
export const moved = (parts: Part[], move: (point: Point) => number[]): Part[] =>
  parts.map((each) => ({ ...each, triangles: each.triangles.map((corners) => corners.map(move) as Point[]) }));

/** Faces left, looking from `from` to `to`. */
export const sheet = (from, to, bottom, top) => quad([...from, bottom], [...from, top], [...to, top], [...to, bottom]);
/** Faces up. */
export const level = ([x0, y0], [x1, y1], z) => quad([x0, y0, z], [x1, y0, z], [x1, y1, z], [x0, y1, z]);
/** Faces into an anticlockwise outline. */
export const around = (outline, bottom, top) =>
  outline.flatMap((from, i) => sheet(from, outline[(i + 1) % outline.length], bottom, top));

export const box = ([x0, y0, z0], [x1, y1, z1]) => [
  ...level([x0, y0], [x1, y1], z1),
  ...reversed([
    ...level([x0, y0], [x1, y1], z0),
    ...around(
      [
        [x0, y0],
        [x1, y0],
        [x1, y1],
        [x0, y1],
      ],
      z0,
      z1,
    ),
  ]),
];

/** A ball of 4 rings² triangles. `bump` gives it folds, as a cushion has. */
export function ball([x, y, z], radius, rings = 12, bump = 0) {
  const at = (i, j): Point => {
    const [polar, turn] = [(Math.PI * i) / rings, (Math.PI * j) / rings];
    const reach = radius * (1 + bump * Math.sin(5 * turn) * Math.sin(6 * polar));
    return [
      x + reach * Math.sin(polar) * Math.cos(turn),
      y + reach * Math.sin(polar) * Math.sin(turn),
      z + reach * Math.cos(polar),
    ];
  };
  return Array.from({ length: 2 * rings * rings }, (_, k) => [k % rings, Math.floor(k / rings)]).flatMap(([i, j]) =>
    quad(at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)),
  );
}

/** Its short leg is in the north-west, so a mirrored or turned copy differs. */
export const L_OUTLINE = [
  [0, 0],
  [5, 0],
  [5, 2],
  [2, 2],
  [2, 4],
  [0, 4],
];
export const L_LIGHT: Point = [1, 3, 2.2];
const lLevel = (z) => [...level([0, 0], [5, 2], z), ...level([0, 2], [2, 4], z)];

/** 14 m², 2.5 m high. */
export const lRoom = (): Part[] => [
  part('Floor', 0.2, lLevel(0)),
  part('Ceiling', 0.8, reversed(lLevel(2.5))),
  part('Wände', 0.6, around(L_OUTLINE, 0, 2.5)),
];

export const yUp = ([x, y, z]: Point): Point => [x, z, -y];

export function objText(parts: Part[], mtl = 'home.mtl') {
  const lines = parts.flatMap(({ name, triangles }) => [
    `usemtl ${name}`,
    ...triangles.flatMap((corners) => [...corners.map((corner) => `v ${corner.join(' ')}`), 'f -3 -2 -1']),
  ]);
  return `mtllib ${mtl}\n${lines.join('\n')}\n`;
}

export const mtlText = (parts: Part[]) =>
  parts.map(({ name, rgb }) => `newmtl ${name}\nKd ${rgb.join(' ')}\n`).join('');

export function stlText(parts: Part[]) {
  const facet = (corners) =>
    `facet normal 0 0 0\n outer loop\n${corners.map((corner) => `  vertex ${corner.join(' ')}\n`).join('')} endloop\nendfacet\n`;
  return `solid my home\n${parts.flatMap(({ triangles }) => triangles.map(facet)).join('')}endsolid my home\n`;
}

/** It begins with "solid", as SolidWorks' binary files do. */
export function stlBinary(parts: Part[]) {
  const triangles = parts.flatMap((each) => each.triangles);
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write('solid home');
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((corners, i) =>
    corners.flat().forEach((value, k) => bytes.writeFloatLE(value, 96 + 50 * i + 4 * k)),
  );
  return bytes;
}

/** Left-handed with y up, under a parent that is moved 1 m east. */
export const babylonScene = (parts: Part[], lights: Point[] = []) => ({
  materials: parts.map(({ name, rgb }) => ({ id: name, name, diffuse: rgb })),
  transformNodes: [{ id: 'root', name: 'root', position: [1, 0, 0] }],
  meshes: parts.map(({ name, triangles }) => ({
    id: name,
    name,
    parentId: 'root',
    materialId: name,
    positions: triangles.flat().flatMap(([x, y, z]) => [x - 1, z, y]),
    indices: triangles.flat().map((_, i) => i),
  })),
  lights: lights.map(([x, y, z]) => ({ type: 0, position: [x, z, y] })),
});

export function gltfDocument(parts: Part[], lights: Point[] = []) {
  const document = new Document();
  const [buffer, scene] = [document.createBuffer(), document.createScene()];
  const mesh = document.createMesh();
  for (const { name, rgb, triangles } of parts) {
    const corners = triangles.flat();
    const positions = document
      .createAccessor('', buffer)
      .setType('VEC3')
      .setArray(new Float32Array(corners.flatMap(yUp)));
    mesh.addPrimitive(
      document
        .createPrimitive()
        .setAttribute('POSITION', positions)
        .setIndices(document.createAccessor('', buffer).setArray(Uint32Array.from(corners.keys())))
        .setMaterial(document.createMaterial(name).setBaseColorFactor([...rgb, 1])),
    );
  }
  scene.addChild(document.createNode().setMesh(mesh));
  for (const position of lights) {
    const light = document.createExtension(KHRLightsPunctual).createLight().setType('point');
    scene.addChild(document.createNode().setTranslation(yUp(position)).setExtension('KHR_lights_punctual', light));
  }
  return document;
}

export async function glbOf(document: Document, compression?: 'draco' | 'meshopt') {
  const io = new NodeIO().registerExtensions(
    document
      .getRoot()
      .listExtensionsUsed()
      .map((used) => used.constructor as never),
  );
  if (compression === 'draco') {
    document
      .createExtension(KHRDracoMeshCompression)
      .setRequired(true)
      .setEncoderOptions({ quantizationBits: { POSITION: 20 } });
    io.registerExtensions([KHRDracoMeshCompression]).registerDependencies({
      'draco3d.encoder': await draco.createEncoderModule(),
    });
  } else if (compression === 'meshopt') {
    await MeshoptEncoder.ready;
    document.createExtension(EXTMeshoptCompression).setRequired(true);
    io.registerExtensions([EXTMeshoptCompression]).registerDependencies({ 'meshopt.encoder': MeshoptEncoder });
  }
  return io.writeBinary(document);
}
