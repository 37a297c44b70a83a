import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/plan/input-error.ts';
import { PLAN_LIMITS } from '../../../src/plan/limits.ts';
import { parsePlan, serializePlan } from '../../../src/plan/parse.ts';
import { smallPlan } from '../../support/plans.ts';

const text = serializePlan({ ...smallPlan(), name: 'Küche – „Süd“' });

function withFault(spoil) {
  const data = JSON.parse(text);
  spoil(data);
  return () => parsePlan(JSON.stringify(data), 'home.json');
}

describe('a wrong plan is refused with the file, the place and the cause', () => {
  it.each([
    ['a newer version', (p) => (p.version = 7), /^home\.json: version: .*version 7.*newer/],
    ['an unknown version', (p) => (p.version = 'one'), /^home\.json: version: version "one" is unknown/],
    ['a version in quotes', (p) => (p.version = '1'), /version "1" is unknown; it must be a number from 1 to 2/],
    ['another kind of JSON', (p) => delete p.format, /^home\.json: this is not a Luxwalk plan/],
    [
      'a missing luminaire',
      (p) => (p.fixtures[0].luminaire = 'spot'),
      /fixtures\[0\]\.luminaire \(id "f1"\): .*no luminaire "spot"/,
    ],
    ['a missing circuit', (p) => (p.fixtures[0].circuit = 'c9'), /fixtures\[0\]\.circuit.*no circuit "c9"/],
    ['a missing file', (p) => (p.models = [{ id: 'm', mesh: 'flat.mesh' }]), /models\[0\]\.mesh.*no file "flat\.mesh"/],
    [
      'a reflectance above 1',
      (p) => (p.rooms[0].walls.reflectance = 70),
      /rooms\[0\]\.walls\.reflectance \(id "room"\): 70 is above 1/,
    ],
    [
      'a bow tie',
      (p) =>
        (p.rooms[0].outline = [
          [0, 0],
          [4, 2],
          [4, 0],
          [0, 2],
        ]),
      /outline.*crosses itself at \(2\.00, 1\.00\)/,
    ],
    ['a height in millimetres', (p) => (p.rooms[0].height = 2600), /rooms\[0\]\.height.*2600.*millimetres\?/],
    ['a number as text', (p) => (p.rooms[0].height = '2,6'), /height.*expected a number, found "2,6"/],
    ['a missing field', (p) => delete p.fixtures[0].position, /fixtures\[0\]\.position.*it is missing/],
    ['an id used twice', (p) => p.fixtures.push(p.fixtures[0]), /fixtures\[1\]\.id.*"f1" is used twice/],
    ['a lamp with no flux', (p) => delete p.luminaires[0].lumens, /luminaires\[0\]\.lumens.*missing/],
    [
      'a door beyond its wall',
      (p) => p.openings.push({ id: 'd', wall: 'room-w1', kind: 'door', offset: 4, width: 1, height: 2 }),
      /openings\[0\].*only 4\.10 m long/,
    ],
    [
      'too many records',
      (p) => (p.walls = Array(PLAN_LIMITS.recordsPerList + 1).fill(0)),
      /walls: it has 20001 entries/,
    ],
  ])('%s', (_name, spoil, message) => expect(withFault(spoil)).toThrow(message));

  it('names the line of broken JSON', () => {
    expect(() => parsePlan('{\n "format": "luxwalk-plan",\n "rooms": [1,]\n}', 'a.json')).toThrow(
      /a\.json: line 3, column 14: .*expected a value/,
    );
  });

  it('calls every beginning of a plan cut off', () => {
    for (let end = 1; end < text.trimEnd().length; end++)
      expect(() => parsePlan(text.slice(0, end), 'a.json')).toThrow(/line \d+.*cut off/);
  });

  it('refuses deep nesting and sheer quantity before parsing', () => {
    expect(() => parsePlan('['.repeat(1e6), 'a.json')).toThrow(/nests deeper/);
    expect(() => parsePlan(`[${'0,'.repeat(PLAN_LIMITS.values)}0]`, 'a.json')).toThrow(/more than the limit/);
  });

  it('answers any damage with a plan or an InputError', () => {
    const damage = fc.tuple(
      fc.nat(text.length),
      fc.nat(6),
      fc.constantFrom('', '"', 'null', '-', '[]', '{}', '1e999', ',', '\\', '0'),
    );
    const property = fc.property(damage, ([at, length, insert]) => {
      try {
        expect(parsePlan(text.slice(0, at) + insert + text.slice(at + length), 'a.json').version).toBe(2);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});

describe('reading', () => {
  const utf16 = Buffer.from(text, 'utf16le');
  const windows1252 = Buffer.from(text.replace('–', '\x96').replace('„', '\x84').replace('“', '\x93'), 'latin1');

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16 LE', Buffer.concat([Buffer.from([0xff, 0xfe]), utf16])],
    ['UTF-16 BE without a mark', Buffer.from(utf16).swap16()],
    ['Windows-1252', windows1252],
    ['CR line ends and blank lines', Buffer.from(`${text}\n\n`.replaceAll('\n', '\r'))],
  ])('%s gives the same plan', (_name, bytes) => {
    expect(parsePlan(bytes, 'a.json')).toEqual({ ...smallPlan(), name: 'Küche – „Süd“' });
  });

  it('fills in what the contract leaves optional', () => {
    expect(parsePlan('{"format":"luxwalk-plan","version":1}', 'a.json')).toMatchObject({
      maintenanceFactor: 0.8,
      rooms: [],
      fixtures: [],
    });
  });

  it('keeps unknown fields at every depth through a save', () => {
    const plan = withFault((p) => {
      p.architect = { office: [1, 2] };
      p.rooms[0].walls.paint = 'eggshell';
    })();
    expect(JSON.parse(serializePlan(plan))).toMatchObject({
      architect: { office: [1, 2] },
      rooms: [{ walls: { paint: 'eggshell' } }],
    });
  });
});
