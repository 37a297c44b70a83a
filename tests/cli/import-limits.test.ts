import { existsSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { dxfBlock, dxfLine, dxfRecord, dxfText, sweetHomeFile } from '../support/drawings.ts';
import { ifcHouses } from '../support/ifc.ts';
import { luxwalkWithin } from '../support/peak-memory.ts';
import { scratchFolder } from '../support/scratch.ts';

/** Several of these files would fill a heap many times this size if they were built before they were counted. */
const HEAP_MB = 256;
/** The heap's cap does not hold for buffers, so the peak of the whole process is checked too. */
const PEAK_MB = 512;
const MB = 2 ** 20;

const folder = scratchFolder();

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const gltf = (fields: string) => `{"asset":{"version":"2.0"},${fields}}`;
const listOf = (item: string, count: number) => `[${`${item},`.repeat(count - 1)}${item}]`;
const chain = (count: number, link: (i: number) => string) => Array.from({ length: count }, (_, i) => link(i));

function stlOf(triangles: number) {
  const bytes = Buffer.alloc(84 + 50 * triangles);
  bytes.writeUInt32LE(triangles, 80);
  return bytes;
}

/** A zip whose list of contents says that `Home.xml` is small. */
function understatedZip(unpackedBytes: number) {
  const zip = Buffer.from(zipSync({ 'Home.xml': new Uint8Array(unpackedBytes) }, { level: 1 }));
  zip.writeUInt32LE(1000, zip.lastIndexOf('PK\x01\x02') + 24);
  return zip;
}

/** A number is the size of a file of zeros. */
const CASES: [name: string, content: () => string | Uint8Array | number, cause: string][] = [
  ['large.glb', () => 1000 * MB, 'it is 1000 MB, and the limit is 150 MB'],
  ['triangles.obj', () => TRIANGLE + 'f 1 2 3\n'.repeat(5e6), 'limit of 1,000,000 triangles'],
  [
    'one-line.obj',
    () => `${TRIANGLE}f${' 1 2 3'.repeat(1e7)}\n`,
    'line 4: it has more than the limit of 1,000,000 characters',
  ],
  ['triangles.stl', () => stlOf(1_000_001), 'limit of 1,000,000 triangles'],
  ['records.gltf', () => gltf(`"nodes":${listOf('{}', 2e7)}`), 'limit of 3,000,000 records, lists and texts'],
  ['nodes.gltf', () => gltf(`"nodes":${listOf('{}', 1e6)}`), 'nodes: it has more than the limit of 250,000 records'],
  ['deep.gltf', () => gltf(`"nodes":[${chain(100, (i) => `{"children":[${i + 1}]}`)},{}]`), 'nested more than 64 deep'],
  ['numbers.babylon', () => `{"meshes":[{"positions":${listOf('0', 31e6)}}]}`, 'limit of 30,000,000 numbers'],
  ['lines.dxf', () => dxfText(dxfLine('A', [0, 0], [1, 1]).repeat(1e6)), 'limit of 500,000 lines'],
  [
    'polyline.dxf',
    () => dxfText(dxfRecord('LWPOLYLINE') + '10\n0\n20\n0\n'.repeat(3e6)),
    'limit of 200,000 values in one LWPOLYLINE',
  ],
  [
    'deep.dxf',
    () =>
      dxfText(dxfRecord('INSERT', 2, 'B0'), {
        blocks: chain(100, (i) => dxfBlock(`B${i}`, dxfRecord('INSERT', 2, `B${i + 1}`))).join(''),
      }),
    'blocks are nested more than 64 deep',
  ],
  ['large.ifc', () => 200 * MB, 'it is 200 MB, and the limit is 150 MB'],
  ['large.usdz', () => 200 * MB, 'it is 200 MB, and the limit is 150 MB'],
  ['cut.ifc', () => ifcHouses().slice(0, 5000), 'the file is cut off'],
  [
    'cut.usdz',
    () => zipSync({ 'Room.usda': new Uint8Array(5000) }, { level: 0 }).subarray(0, 2000),
    'the file is cut off',
  ],
  ['unpacks.usdz', () => zipSync({ 'Room.usda': new Uint8Array(40 * MB) }, { level: 1 }), 'and the limit is 20 MB'],
  [
    'elements.ifc',
    () =>
      ifcHouses().replace(
        'ENDSEC;\nEND',
        `${chain(50_001, (i) => `#${1e6 + i}=IFCWALL('',$,$,$,$,$,$,$,$);\n`).join('')}$&`,
      ),
    'limit of 50,000 building elements',
  ],
  ['unpacks.sh3d', () => understatedZip(40 * MB), 'and the limit is 20 MB'],
  [
    'elements.sh3d',
    () => sweetHomeFile('<a/>'.repeat(3e6)),
    'Home.xml: it has more than the limit of 250,000 elements',
  ],
  ['deep.sh3d', () => sweetHomeFile('<a>'.repeat(1e5) + '</a>'.repeat(1e5)), 'nested too deeply'],
];

test.each(CASES)('%s is refused with its name and the cause, in little memory', (name, make, cause) => {
  const [path, planPath] = [join(folder, name), join(folder, 'plan.json')];
  const content = make();
  writeFileSync(path, typeof content === 'number' ? '' : content);
  if (typeof content === 'number') truncateSync(path, content);
  const { status, stderr, peakMb } = luxwalkWithin(HEAP_MB, 'import', path, '-o', planPath);
  rmSync(path);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(`${path}: `)]);
  expect(stderr).toContain(cause);
  expect([status, existsSync(planPath)]).toEqual([1, false]);
  expect(peakMb).toBeLessThan(PEAK_MB);
});
