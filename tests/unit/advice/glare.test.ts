import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { glareFor, seatGlare } from '../../../src/advice/glare/glare.ts';
import { glareMend } from '../../../src/advice/glare/mend.ts';
import { catalogueEntry } from '../../../src/photometry/catalogue/catalogue.ts';
import { glareSourcesOf } from '../../../src/advice/glare/seen-lamps.ts';
import { glareBand, glareSum, positionIndexOf, ugrOf } from '../../../src/advice/glare/ugr.ts';
import { seatsOf, viewerAt } from '../../../src/advice/glare/viewers.ts';
import { lightSources } from '../../../src/geometry/light-sources.ts';
import { resolveLuminaire } from '../../../src/photometry/luminaire.ts';
import { edgesOf } from '../../../src/plan/polygon.ts';
import { distance2, left2, lerp2, sub2 } from '../../../src/plan/vector.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { luxAt } from '../../../src/solver/lux.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';
import { pool } from '../../support/suggesting.ts';

const northFrom = (eye) => ({ eye, ahead: [0, 1, 0], up: [0, 0, 1] });

/** Σ I² / (A r² p²) of all a plan's lamps, with nothing in between. */
function sumOf(plan, gaze, leastAreaM2?) {
  const { luminous } = resolveLuminaire(plan, plan.luminaires[0]);
  return glareSum(
    gaze,
    lightSources(plan).flatMap((source) => glareSourcesOf(source, luminous, gaze.eye, leastAreaM2)),
  );
}

describe('a source 3 m ahead, 1 m aside and 1.3 m up, against 20 cd/m²', () => {
  const [gaze, position, reflectedLux] = [northFrom([0, 0, 0]), [1, 3, 1.3], 20 * Math.PI];
  const cos = 1.3 / Math.hypot(...position);
  const lamp = (candela, fields, fixture = {}) =>
    planOf({
      luminaires: [{ id: 'l', photometry: 'lambertian', lumens: Math.PI * candela, ...fields }],
      fixtures: [{ id: 'f', luminaire: 'l', position, ...fixture }],
    });

  test('has a position index of 2.426, and none behind or above the brow', () => {
    expect(positionIndexOf(gaze, position)).toBeCloseTo(2.426, 3);
    expect(positionIndexOf(gaze, [0, 3, 0])).toBe(1);
    expect([positionIndexOf(gaze, [1, -3, 1.3]), positionIndexOf(gaze, [0, 0.5, 1.3])]).toEqual([Infinity, Infinity]);
  });

  test('a 0.6 m Lambertian panel of 1000 cd has UGR 18.27', () => {
    const whole = { position, candela: 1000 * cos, areaM2: 0.36 * cos };
    expect(ugrOf(glareSum(gaze, [whole]), reflectedLux)).toBeCloseTo(18.27, 2);
    expect(ugrOf(sumOf(lamp(1000, { size: [0.6, 0.6] }), gaze), reflectedLux)).toBeCloseTo(18.27, 1);
  });

  test('a 50 mm disc of 30 cd has UGR 18.72, and 12.12 as a small source', () => {
    const disc = lamp(30 / cos, { size: [0.05, 0.05], body: 'recessed' });
    expect(ugrOf(sumOf(disc, gaze, 0), reflectedLux)).toBeCloseTo(18.72, 1);
    expect(ugrOf(sumOf(disc, gaze), reflectedLux)).toBeCloseTo(12.12, 1);
  });

  test('the band goes by the whole number that is shown', () => {
    expect([-Infinity, 15.4, 15.6, 21.4, 21.6, 27.6].map(glareBand)).toEqual([
      'none',
      'none',
      'slight',
      'slight',
      'uncomfortable',
      'dazzling',
    ]);
  });
});

describe.skipIf(withoutShared)('the rooms of other programs’ UGR tables', () => {
  /** From the eye, at the middle of the south wall, up to the luminaires. The tables' floor is the plane of the eye. */
  const H = 2;
  const ROWS = { '2x2': 0, '2x4': 2, '4x2': 6, '4x4': 8 };
  const REFLECTANCES = [
    [0.7, 0.5],
    [0.7, 0.3],
    [0.5, 0.5],
    [0.5, 0.3],
    [0.3, 0.3],
  ];

  async function ugrIn(sample, size, column, spacingM) {
    const [width, depth] = size.split('x').map((count) => count * H);
    const { rooms, walls } = walledRoom(rectangle(width, depth), { height: H });
    const [ceiling, wall] = REFLECTANCES[column % 5].map((reflectance) => ({ reflectance }));
    const across = width / spacingM;
    const plan = planOf({
      walls,
      rooms: [{ ...rooms[0], ceiling, walls: wall, floor: { reflectance: 0.2 } }],
      files: [{ id: 'l.ldt', base64: readFileSync(sharedPath('glare', `sample_${sample}.ldt`), 'base64') }],
      luminaires: [{ id: 'l', photometry: 'l.ldt' }],
      fixtures: Array.from({ length: (across * depth) / spacingM }, (_, i) => ({
        id: `f${i}`,
        luminaire: 'l',
        position: [((i % across) + 0.5) * spacingM, (Math.floor(i / across) + 0.5) * spacingM, H],
        // Crosswise, the eye looks along the plane C0.
        rotation: column < 5 ? 90 : 0,
      })),
    });
    // The tables' background is the mean reflected light on the walls, and they know nothing of small sources.
    const onWalls = edgesOf(rooms[0].outline).flatMap(([from, to]) => {
      const count = distance2(from, to);
      return Array.from({ length: 2 * count }, (_, i) => ({
        position: [...lerp2(from, to, ((i >> 1) + 0.5) / count), H * (i % 2 ? 0.25 : 0.75)],
        normal: [...left2(sub2(to, from)), 0],
      }));
    });
    const { lux, direct } = await luxAt(pool, plan, packProbes(onWalls), { quality: 'draft' });
    const reflectedLux = lux.reduce((sum, value, i) => sum + value - direct[i], 0) / lux.length;
    return ugrOf(sumOf(plan, northFrom([width / 2, 0, 0]), 0), reflectedLux);
  }

  test.each([
    ['02', ['Dialux', 'Relux'], 0.25],
    ['08', ['Dialux', 'Relux'], 0.25],
    ['11', ['Dialux', 'Relux'], 0.25],
    ['11', ['cie190'], 1],
  ])('sample %s is within 1 of %j', async (sample, programs, spacing) => {
    for (const [size, column] of [
      ['2x2', 0],
      ['2x2', 9],
      ['2x4', 3],
      ['4x2', 6],
      ['4x4', 5],
    ]) {
      const ugr = await ugrIn(sample, size, column, spacing * H);
      for (const program of programs) {
        const table = readFileSync(sharedPath('glare', `ugr_table_${sample}_${program}.csv`), 'utf8');
        const cell = table.split('\n')[ROWS[size]].split(',')[column];
        const error = cell === '<10.0' ? Math.max(0, ugr - 10) : ugr - Number(cell);
        expect(Math.abs(error), `${program}, ${size}, column ${column}`).toBeLessThan(1);
      }
    }
  });
});

describe('in a home', () => {
  const sofa = { id: 'sofa', name: 'Sofa', kind: 'sofa', position: [2.5, 4.4, 0], size: [2.2, 0.92, 0.8] };
  const home = (parts = {}) =>
    planOf({
      ...walledRoom(rectangle(5, 5)),
      furniture: [sofa],
      luminaires: [{ id: 'bulb', photometry: 'isotropic', lumens: 800, size: [0.06, 0.06], body: 'globe' }],
      circuits: [{ id: 'c' }],
      fixtures: [
        { id: 'ahead', luminaire: 'bulb', circuit: 'c', position: [2.5, 1.5, 1.7] },
        { id: 'behind', luminaire: 'bulb', circuit: 'c', position: [0.3, 4.9, 2] },
      ],
      ...parts,
    });
  const onSofa = async (parts?) => (await seatGlare(pool, home(parts)))[0];

  test('a bare bulb before the sofa is to blame, and the one behind it is not', async () => {
    // 64 cd from 0.005 m² at 3 m and p = 1.5, against 1600 lm reflected once over 100 m², or 5 cd/m²: UGR 26.4.
    const { ugr, ...rest } = await onSofa();
    expect(Math.abs(ugr - 26.4)).toBeLessThan(1);
    expect(rest).toMatchObject({ lamps: [{ fixtureId: 'ahead' }], text: 'L1 is uncomfortably bright.' });
  });

  test('a screen hides it, and a lower one does not', async () => {
    const behindScreen = (height) =>
      onSofa({ furniture: [sofa, { id: 'screen', position: [2.5, 2, 0], size: [2, 0.05, height] }] });
    expect(await behindScreen(1.7)).toMatchObject({ band: 'none', lamps: [] });
    expect((await behindScreen(1.5)).lamps).toMatchObject([{ fixtureId: 'ahead' }]);
  });

  test('dimming everything to a tenth takes 8 off, and ageing takes nothing', async () => {
    const { ugr } = await onSofa();
    expect((await onSofa({ circuits: [{ id: 'c', level: 0.1 }] })).ugr).toBeCloseTo(ugr - 8, 1);
    expect((await onSofa({ maintenanceFactor: 0.5 })).ugr).toBeCloseTo(ugr, 1);
    expect((await onSofa({ circuits: [{ id: 'c', level: 0 }] })).band).toBe('none');
  });

  test('it is the same upstairs', async () => {
    const storeys = [
      { id: 'up', elevation: 3 },
      { id: 'down', elevation: 0 },
    ];
    expect((await onSofa({ storeys })).ugr).toBeCloseTo((await onSofa()).ugr, 0);
  });

  test('a downlight over the pillow dazzles only someone who lies down', async () => {
    const plan = home({
      furniture: [{ id: 'bed', kind: 'bed', position: [2.5, 3.9, 0], size: [0.9, 2.1, 1] }],
      luminaires: [{ id: 'down', photometry: 'lambertian', lumens: 500, size: [0.07, 0.07] }],
      fixtures: [{ id: 'over', luminaire: 'down', position: [2.5, 4.2, 2.5] }],
    });
    const bands = (await seatGlare(pool, plan)).map(({ posture, band }) => [posture, band]);
    expect(bands).toEqual([
      ['sitting', 'none'],
      ['lying', 'dazzling'],
    ]);
  });

  test('a spot that is aimed at the sofa is offered to point down, and a bulb is not', async () => {
    const { luminaire, files } = catalogueEntry('track-30');
    const spot = { luminaires: [luminaire], files };
    const aimed = (tilt) => [{ id: 'spot', luminaire: luminaire.id, position: [2.5, 1.5, 2.34], rotation: 90, tilt }];
    const plan = home({ ...spot, fixtures: aimed(65) });
    const [{ gaze, band }] = await seatGlare(pool, plan);
    expect(band).toBe('dazzling');
    expect(glareMend(plan, gaze, 'spot').updates).toMatchObject([{ id: 'spot', fields: { tilt: 0 } }]);
    expect((await onSofa({ ...spot, fixtures: aimed(0) })).band).toBe('none');
    expect(glareMend(home(), gaze, 'ahead')).toBeUndefined();
  });

  test('a seat turns its eyes with it, and someone at a point looks all round', async () => {
    const [turned] = seatsOf(home({ furniture: [{ ...sofa, rotation: 90 }] }));
    expect(turned.gazes[0].ahead[0]).toBeCloseTo(1);
    const [{ gaze, lamps }] = await glareFor(pool, home(), [viewerAt([4.5, 1.5, 1.6], 'standing')]);
    expect([Math.round(gaze.ahead[0]), lamps[0].fixtureId]).toEqual([-1, 'ahead']);
  });
});
