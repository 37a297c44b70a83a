import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lightChoices } from '../../../src/import/luminaires/choices.ts';
import { GLDF_LIMITS } from '../../../src/photometry/gldf/limits.ts';
import { resolveLuminaire } from '../../../src/photometry/luminaire.ts';
import { readPhotometry } from '../../../src/photometry/read.ts';
import { InputError } from '../../../src/plan/input-error.ts';
import { findRecord } from '../../../src/plan/lookup.ts';
import { parsePlan, serializePlan } from '../../../src/plan/parse.ts';
import { withSoundFiles } from '../../../src/storage/usable-plan.ts';
import {
  DOWN_LDT,
  fixedEmitter,
  gldfOf,
  inBody,
  joint,
  l3dOf,
  opening,
  part,
  PLATE_OBJ,
  productXml,
  structureXml,
  variant,
  zipOf,
} from '../../support/gldf.ts';
import { planOf } from '../../support/plans.ts';

const read = (bytes: Uint8Array) => readPhotometry(bytes, 'bad.gldf');
const XML = productXml({
  variants: variant(
    'a',
    inBody({ e1: ['a', 'b'] }),
    '<Mountings><Ceiling><Pendant pendantLength="600"/></Ceiling></Mountings>',
  ),
});
const PARTS = part(opening('a', [0, 0, -0.1]), {
  joints: joint([0.2, 0, 0], [0, 0, 0], part(opening('b', [0, 0, -0.1]))),
});
const SOUND = gldfOf(XML, { 'geo/body.l3d': l3dOf(PARTS) });

/** Its lumens once it is in a saved plan, or undefined if it is refused with its name. */
function outcome(bytes: Uint8Array): number | undefined {
  const plan = planOf();
  let id: string | undefined;
  try {
    id = lightChoices({ name: 'bad.gldf', bytes }).at(0)?.add(plan).id;
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^[\w/.]+: /);
  }
  if (!id) return undefined;
  const stored = withSoundFiles(parsePlan(serializePlan(plan), 'stored.json'));
  const { fluxLm, watts, sizeM, distribution } = resolveLuminaire(stored, findRecord(stored, 'luminaires', id));
  expect([fluxLm, watts, ...sizeM].every((value) => Number.isFinite(value) && value >= 0)).toBe(true);
  expect(distribution.candela.every(Number.isFinite)).toBe(true);
  return fluxLm;
}

test('an archive with bytes changed, or cut off, gives the same light or a refusal', () => {
  const fluxLm = outcome(SOUND);
  const place = fc.nat(SOUND.length - 1);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 3 }),
      fc.option(place, { freq: 2 }),
      (changes, end) => {
        const bytes = SOUND.slice(0, end ?? undefined);
        for (const [at, byte] of changes) bytes[at] = byte;
        // Only what is still known as a GLDF file: without its product.xml it is a zip of one LDT file.
        const found = outcome(bytes);
        if (found !== undefined && Buffer.from(bytes).lastIndexOf('product.xml') > 100) expect(found).toBe(fluxLm);
      },
    ),
    { seed: 15, numRuns: 400 },
  );
});

test('XML with values replaced or elements dropped gives a sound luminaire or a refusal', () => {
  const odd = fc.constantFrom(
    '',
    '0',
    '-1',
    '1e30',
    '1e-30',
    'NaN',
    '37',
    '0,5',
    'e1',
    'p2',
    'f3',
    '__proto__',
    '&x;',
    '<',
    'ü'.repeat(300),
  );
  const changes = fc.array(fc.tuple(fc.nat(), odd, fc.boolean()), { minLength: 1, maxLength: 3 });
  const mutated = (text: string, list: [number, string, boolean][]) =>
    list.reduce((now, [at, value, isDropped]) => {
      const places = [
        ...now.matchAll(isDropped ? /<(\w+)[^<>]*\/>|<(\w+)[^<>]*>[^<]*<\/\2>/g : /(?<==")[^"]*|(?<=>)[^<\s][^<]*/g),
      ];
      const { 0: old, index } = places[at % places.length];
      return now.slice(0, index) + (isDropped ? '' : value) + now.slice(index + old.length);
    }, text);
  let sound = 0;
  fc.assert(
    fc.property(changes, fc.boolean(), (list, isInBody) => {
      const body = zipOf({
        'structure.xml': mutated(structureXml(PARTS), isInBody ? list : []),
        'plate/plate.obj': PLATE_OBJ,
      });
      if (outcome(gldfOf(mutated(XML, isInBody ? [] : list), { 'geo/body.l3d': body }))) sound++;
    }),
    { seed: 15, numRuns: 300 },
  );
  expect(sound).toBeGreaterThan(100);
});

/** The archive with a field of its first entry's record overwritten. */
function patched(bytes: Uint8Array, field: number, value: number) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(value, copy.indexOf('PK\x01\x02') + field);
  return copy;
}

test.each([
  ['is cut off', () => SOUND.slice(0, -40), /cut off or damaged/],
  ['is no archive', () => Buffer.from('<?xml version="1.0"?><Root/>'), /a GLDF file is a zip archive/],
  ['is locked', () => patched(SOUND, 8, 0x80001), /password/],
  ['lacks its table', () => zipOf({ 'product.xml': productXml() }), /"down.ldt" is missing/],
  [
    'has a bad table',
    () => gldfOf(productXml(), { 'ldc/down.ldt': DOWN_LDT.slice(0, -9) }),
    /bad.gldf: ldc\/down.ldt: line \d+: the file is cut off/,
  ],
  ['has broken XML', () => gldfOf(productXml().replace('</Header>', '')), /product.xml, line \d+: its XML is damaged/],
  [
    'refers to nothing',
    () => gldfOf(productXml({ emitters: { e9: fixedEmitter(1) } })),
    /"e1", which is not among its Emitters/,
  ],
  ['has too much XML', () => patched(SOUND, 24, GLDF_LIMITS.xmlBytes + 1), /unpacks to 9 MB, and the limit is 8 MB/],
  ['unpacks to more than it says', () => patched(gldfOf(' '.repeat(5e6)), 24, 100), /damaged/],
  [
    'has too many elements',
    () => gldfOf(`<Root>${'<a/>'.repeat(GLDF_LIMITS.xmlTags)}</Root>`),
    /limit of 200000 elements/,
  ],
  ['is nested without end', () => gldfOf('<a>'.repeat(100_000)), /XML is damaged/],
  [
    'has too many emitters',
    () => gldfOf(productXml({ emitters: { e1: fixedEmitter(100).repeat(101) } })),
    /limit of 100 emitters/,
  ],
])('a file that %s is refused with the cause', (_, make, cause) => expect(() => read(make())).toThrow(cause));
