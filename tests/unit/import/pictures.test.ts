import { encode } from 'fast-png';
import fc from 'fast-check';
import jpeg from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { importPdf } from '../../../src/cli/read-pdf.ts';
import { decodePicture } from '../../../src/import/pictures/decode.ts';
import { importPictureFile } from '../../../src/import/pictures/home.ts';
import { recognisePicture } from '../../../src/import/pictures/recognise-picture.ts';
import { respelt } from '../../../src/import/pictures/spelling.ts';
import { doubtsAbout } from '../../../src/import/recognise/doubts.ts';
import { floorAreaOf } from '../../../src/import/recognise/sizes.ts';
import { writtenSize } from '../../../src/import/recognise/written-sizes.ts';
import { containsPoint, interiorPoint, polygonArea } from '../../../src/plan/polygon.ts';
import { FLAT_ROOMS, flatPdf, flatPicture, flatPng, turnedOnSheet } from '../../support/plan-pictures.ts';

const png = (bytes) => ({ name: 'flat.png', bytes });
const read = (brightness, scale = { widthM: 12 }) =>
  recognisePicture({ file: 'flat.png', brightness, texts: [] }, scale);
const kinds = ({ openings }) =>
  openings
    .map(({ kind }) => kind)
    .sort()
    .join(' ');

function expectFlat({ rooms }, turnDeg = 0, share = 0.03) {
  expect(rooms).toHaveLength(3);
  for (const outline of Object.values(FLAT_ROOMS)) {
    const room = rooms.find((each) => containsPoint(each.outline, turnedOnSheet(interiorPoint(outline), turnDeg)));
    expect(Math.abs(polygonArea(room.outline) / polygonArea(outline) - 1)).toBeLessThan(share);
  }
}

function asJpeg({ width, height, data }, quality = 50, exifBuffer?) {
  const rgba = Buffer.alloc(4 * data.length).map((_, i) => data[i >> 2]);
  return { name: 'flat.jpg', bytes: jpeg.encode({ width, height, data: rgba, exifBuffer }, quality).data };
}

describe('a picture of our own flat', () => {
  test.each([
    { style: 'solid' },
    { style: 'solid', turnDeg: 1.2, paper: 215 },
    { style: 'solid', turnDeg: 17, wall: 150 },
    { style: 'hatched' },
    { style: 'outlined', turnDeg: -0.8 },
  ])('%o', (options) => {
    const { found } = read(flatPicture(options));
    expectFlat(found, options.turnDeg);
    expect(kinds(found)).toBe('door door door window window');
  });

  test('as a small JPEG, it has true thicknesses and no doubts', async () => {
    const { plan, size, warnings } = await importPictureFile(asJpeg(flatPicture({ pixelsPerM: 40 })), { widthM: 12 });
    expectFlat(plan);
    expect(plan.walls.map(({ thickness }) => thickness).sort()).toEqual(
      [0.1, 0.1, 0.3, 0.3, 0.3, 0.3].map((metres) => expect.closeTo(metres, 1)),
    );
    expect([size, warnings]).toEqual([[12, 9, 2.6], [expect.stringContaining('check them on site')]]);
  });
});

describe('the scale', () => {
  const picture = flatPicture({ pixelsPerM: 50 });

  test('comes from the floor area', () => {
    const { found, metresPerPixel, scaleDoubt } = read(picture, { areaM2: 22.5 + 9.86 + 6.8 });
    expect([floorAreaOf(found), scaleDoubt]).toEqual([expect.closeTo(39.16, 6), undefined]);
    expect(metresPerPixel * 50).toBeCloseTo(1, 1.6);
  });

  test('is guessed from the doors, and says so', () => {
    const { metresPerPixel, scaleDoubt } = read(picture, {});
    expect(Math.abs(metresPerPixel * 50 - 1)).toBeLessThan(0.08);
    expect(scaleDoubt).toContain('doors');
  });

  test('is questioned when the doors come out too wide', () =>
    expect(doubtsAbout(read(picture, { widthM: 17 }).found)[0]).toMatchObject({
      kind: 'scale',
      text: expect.stringMatching(/doors come out 1\.1\d m wide/),
    }));
});

test.each([
  ['K0K', 'KÖK'],
  ['SEJOUR', 'SÉJOUR'],
  ['Bedrcom2', 'Bedroom 2'],
  ['13m?', '13 m²'],
  ['Sofa', 'Sofa'],
  ['Bed', 'Bed'],
  ['Red', 'Red'],
])('%s, as read from a picture, is %s', (read, meant) => expect(respelt(read)).toBe(meant));

test.each([
  ['12,5 m²', { areaM2: 12.5 }],
  ['(4.1m x 3.0m)', { sidesM: [4.1, 3] }],
  [`10' x 8' 6"`, { sidesM: [3.048, 2.5908].map((metres) => expect.closeTo(metres, 4)) }],
  ['BH = 700', undefined],
])('the size in %s', (text, size) => expect(writtenSize(text)).toEqual(size));

describe('files', () => {
  test('a photograph is turned as its Exif says', async () => {
    const stored = { width: 16, height: 8, data: Uint8Array.from({ length: 128 }, (_, i) => (i % 16 < 8 ? 0 : 255)) };
    const turnedRight = Buffer.from('4578696600004d4d002a00000008000101120003000000010006000000000000', 'hex');
    const { width, height, data } = await decodePicture(asJpeg(stored, 90, turnedRight));
    expect([width, height, data[7] < 30, data[120] > 225]).toEqual([8, 16, true, true]);
  });

  test.each([
    ['one bit a pixel', { depth: 1, channels: 1, data: Uint8Array.of(0b01000000) }],
    ['sixteen bits', { depth: 16, channels: 1, data: Uint16Array.of(0, 65535) }],
    ['a transparent background', { depth: 8, channels: 4, data: Uint8Array.of(0, 0, 0, 255, 0, 0, 0, 0) }],
    [
      'a palette',
      {
        depth: 8,
        channels: 1,
        data: Uint8Array.of(1, 0),
        palette: [
          [255, 255, 255],
          [0, 0, 0],
        ],
      },
    ],
  ])('a PNG with %s', async (_, image) =>
    expect([...(await decodePicture(png(encode({ width: 2, height: 1, ...image })))).data]).toEqual([0, 255]),
  );

  test.each([
    ['blank paper', () => 255],
    ['a frame', (x, y) => (Math.abs(Math.max(Math.abs(x - 200) - 50, Math.abs(y - 150)) - 100) < 4 ? 0 : 255)],
    [
      'a shaded cupboard',
      (x, y) =>
        Math.abs(x - 200) > 120 || Math.abs(y - 150) > 110 ? 255 : (x % 80 < 3 || y % 110 < 3 ? 60 : 120) + x / 8,
    ],
    ['noise', (x, y) => (Math.imul(x * 7919 + y, x + y * 104729) >>> 7) & 255],
    ['clouds', (x, y) => 150 + 60 * Math.sin(x / 23 + Math.sin(y / 31)) + 40 * Math.cos(y / 17 + x / 41)],
  ])('%s is no plan', (_, shade) => {
    const data = Uint8Array.from({ length: 400 * 300 }, (_, i) => shade(i % 400, Math.floor(i / 400)));
    expect(() => read({ width: 400, height: 300, data })).toThrow('flat.png: no floor plan was found');
  });

  test('a width that makes no home is refused', () =>
    expect(() => read(flatPicture({ pixelsPerM: 20 }), { widthM: 12_000 })).toThrow('right unit'));

  test('a damaged picture is read or refused', async () => {
    const small = flatPicture({ pixelsPerM: 8 });
    const files = [png(encode({ ...small, channels: 1 })), asJpeg(small)];
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...files), fc.nat(), fc.nat(255), async ({ name, bytes }, at, value) => {
        const result = await decodePicture({
          name,
          bytes: Uint8Array.from(bytes).with(at % Math.min(bytes.length, 700), value),
        }).catch((error) => error);
        if (result instanceof Error) expect(result.name).toBe('InputError');
        else expect(result.data).toHaveLength(result.width * result.height);
      }),
      { seed: 14, numRuns: 150 },
    );
  });
});

describe('a PDF', () => {
  const imported = async (bytes) => importPdf({ name: 'flat.pdf', bytes }, { widthM: 12 }, () => {});

  test('of vectors gives rooms within 1 %, with their names', async () => {
    const { plan } = await imported(await flatPdf());
    expectFlat(plan, 0, 0.01);
    expect(plan.rooms.map(({ name }) => name).sort()).toEqual(['Bath', 'Bedroom', 'Living room']);
  });

  test('of a scan gives its rooms', async () => expectFlat((await imported(await flatPdf(flatPng()))).plan));

  test('with any byte changed gives a home or a refusal', async () => {
    const bytes = Uint8Array.from(await flatPdf());
    const property = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, value) => {
      // At a width of 3 m there are few pixels to read.
      const result = await importPdf({ name: 'flat.pdf', bytes: bytes.with(at, value) }, { widthM: 3 }, () => {}).catch(
        (error) => error,
      );
      if (result instanceof Error) expect(result.name).toBe('InputError');
      else expect(result.plan.version).toBe(2);
    });
    await fc.assert(property, { seed: 14, numRuns: 10 });
  });

  test('that is cut off or damaged is refused', async () => {
    await expect(imported((await flatPdf()).subarray(0, -200))).rejects.toThrow('cut off');
    await expect(imported(Buffer.from('%PDF-1.4\nnothing\n%%EOF'))).rejects.toThrow('it is damaged, or not a PDF');
  });
});
