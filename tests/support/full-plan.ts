import { encodeMesh } from '../../src/geometry/models/stored-mesh.ts';
import { toBase64 } from '../../src/plan/files.ts';
import { rectangle, smallPlan, walledRoom } from './plans.ts';

/** 100 cd straight down, falling to nothing at the horizon. */
export const TINY_IES = 'IESNA:LM-63-2002\nTILT=NONE\n1 -1 1 3 1 1 2 0 0 0\n1 1 5\n0 45 90\n0\n100 70 0\n';

const ONE_PIXEL_PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==';

const shelf = encodeMesh({
  materials: [{ name: 'Oak', finish: { reflectance: 0.3 } }],
  charts: [{ role: 'furniture', material: 0, vertices: 3, triangles: 1, normal: [0, 0, 1] }],
  positions: Float64Array.of(0, 0, 1, 1, 0, 1, 0, 1, 1),
  indices: Uint32Array.of(0, 1, 2),
});

/** A small plan with a record in every list, and a field that no release knows. */
export const everyKindOfRecord = (name: string) =>
  smallPlan({
    name,
    architect: 'Not a field of ours',
    costs: { currency: 'EUR', pricePerKwh: 0.3 },
    guidance: { headroom: 2.1 },
    report: { paper: 'A3', revision: 'B' },
    storeys: [
      { id: 'ground', name: 'Ground floor', elevation: 0 },
      { id: 'loft', name: 'Loft', elevation: 2.7 },
    ],
    rooms: [
      ...walledRoom(rectangle(4, 3)).rooms,
      {
        id: 'loft',
        storey: 'loft',
        outline: rectangle(4, 3),
        height: 2.4,
        slopes: [{ from: [0, 0], to: [4, 0], height: 1, pitch: 40 }],
      },
    ],
    walls: [
      ...walledRoom(rectangle(4, 3)).walls,
      { id: 'parapet', storey: 'loft', from: [0.85, 0.4], to: [0.85, 2], thickness: 0.1, height: 1 },
    ],
    stairs: [
      {
        id: 'st1',
        from: [0.4, 0.3],
        turns: [[0.4, 2.6]],
        to: [1.2, 2.6],
        winders: true,
        width: 0.7,
        steps: 14,
        height: 2.7,
        rail: 'right',
      },
    ],
    voids: [{ id: 'vo1', storey: 'loft', outline: rectangle(1.2, 2.6, 0, 0.4), stairs: 'st1', rail: true }],
    openings: [{ id: 'o1', wall: 'room-w1', kind: 'door', offset: 1, width: 0.8, height: 2, open: 45 }],
    droppedCeilings: [{ id: 'd1', outline: rectangle(1, 3, 3, 0), height: 2.3 }],
    furniture: [{ id: 'u1', name: 'Tisch für zwei', kind: 'table', position: [2, 2, 0], size: [1.2, 0.8, 0.75] }],
    models: [{ id: 'm1', mesh: 'shelf.mesh' }],
    luminaires: [{ id: 'l1', name: 'Downlight', photometry: 'downlight.ies', cct: 2700, body: 'recessed' }],
    outlets: [{ id: 'x1', position: [3, 2, 2.3] }],
    tracks: [{ id: 'tr1', from: [1.5, 0.6, 2.5], to: [2.8, 0.6, 2.5] }],
    switches: [{ id: 's1', kind: 'dimmer', position: [0.8, 0, 1.1], rotation: 90, circuits: ['c1'] }],
    scenes: [{ id: 'e1', name: 'Evening', circuits: [{ id: 'c1', level: 0.3 }] }],
    meters: [{ id: 'x1', position: [2, 1, 0] }],
    taskAreas: [{ id: 't1', name: 'Table', outline: rectangle(1.2, 0.8, 1.4, 1.6), height: 0.75, targetLux: 200 }],
    verticalAreas: [{ id: 'v1', from: [2, 0], to: [3, 0], bottom: 1, top: 2, targetLux: 100 }],
    keepOuts: [{ id: 'k1', name: 'Joist', outline: rectangle(0.1, 3, 1, 0) }],
    markers: [{ id: 'p1', name: 'Too dark', position: [0.5, 2.5, 1] }],
    views: [{ id: 'w1', name: 'From the door', view: 'walk', eye: [1.4, 0.4, 1.6], target: [2, 2, 1] }],
    underlays: [{ id: 'n1', file: 'drawing.png', size: [1, 1], metresPerUnit: 4 }],
    alternatives: [
      { id: 'a1', name: 'Off centre', fixtures: [{ id: 'f1', tag: 'L1', luminaire: 'l1', position: [1.5, 1, 2.5] }] },
    ],
    files: [
      { id: 'downlight.ies', base64: btoa(TINY_IES) },
      { id: 'drawing.png', base64: ONE_PIXEL_PNG },
      { id: 'shelf.mesh', base64: toBase64(shelf) },
    ],
  });
