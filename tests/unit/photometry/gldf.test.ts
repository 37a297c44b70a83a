import { describe, expect, test } from 'vitest';
import { boundsOf } from '../../../src/geometry/bounds.ts';
import { storedMesh } from '../../../src/geometry/models/stored-mesh.ts';
import { lightChoices } from '../../../src/import/luminaires/choices.ts';
import { beamOf } from '../../../src/photometry/beam.ts';
import { candelaAt } from '../../../src/photometry/distribution.ts';
import { resolveLuminaire } from '../../../src/photometry/luminaire.ts';
import { provenanceOf } from '../../../src/photometry/provenance.ts';
import { openArchive, readPhotometry, variantsIn } from '../../../src/photometry/read.ts';
import { fileBytes } from '../../../src/plan/files.ts';
import { findRecord } from '../../../src/plan/lookup.ts';
import { parsePlan, serializePlan } from '../../../src/plan/parse.ts';
import {
  DOWN_LDT,
  fixedEmitter,
  fixedSource,
  gldfOf,
  inBody,
  joint,
  l3dOf,
  opening,
  OUTPUT_RATIO,
  part,
  productXml,
  variant,
  zipOf,
} from '../../support/gldf.ts';
import { iesText, ldtText } from '../../support/photometry.ts';
import { planOf } from '../../support/plans.ts';

const read = (bytes: Uint8Array, id?: string) => readPhotometry(bytes, 'lantern.gldf', id);
const lamps = (bytes: Uint8Array, id?: string) => read(bytes, id).lampSets[0];
const near = (value: number, digits = 0) => expect.closeTo(value, digits);
const withBody = (parts: string, xml: Parameters<typeof productXml>[0], files = {}) =>
  gldfOf(productXml(xml), { 'geo/body.l3d': l3dOf(parts), ...files });

function added(bytes: Uint8Array, name = 'lantern.gldf', index = 0, beside = []) {
  const plan = planOf();
  const { id, warnings } = lightChoices({ name, bytes }, beside)[index].add(plan);
  const stored = parsePlan(serializePlan(plan), 'stored.json');
  const luminaire = findRecord(stored, 'luminaires', id);
  return { plan: stored, luminaire, resolved: resolveLuminaire(stored, luminaire), warnings };
}

describe('lumens, watts and colour', () => {
  test("are the XML's, less what the file's output ratio loses", () => {
    const photometry = read(gldfOf());
    expect(photometry).toMatchObject({
      name: 'Lantern',
      maker: 'Lumière Müller',
      catalogueNumber: 'K-7',
      sizeM: [0.05, 1.2],
      warnings: [],
    });
    expect(photometry.lampSets).toMatchObject([{ fluxLm: near(2200 * OUTPUT_RATIO), watts: 18, cctK: 2700 }]);
    expect(candelaAt(photometry.distribution, 30, 45)).toBeCloseTo(220, 2);
  });

  test('lose nothing twice where the XML already gives what leaves the luminaire', () =>
    expect(lamps(gldfOf(productXml({ emitters: { e1: fixedEmitter(1257) } }))).fluxLm).toBe(1257));

  test('come with a warning where the XML contradicts the file', () =>
    expect(read(gldfOf(productXml({ emitters: { e1: fixedEmitter(4000) } }))).warnings).toEqual([
      expect.stringMatching(/2513 lm and 18 W where down.ldt gives 1257 lm and 20 W/),
    ]));

  test('of changeable lamps are counted by their equipment', () => {
    const bytes = gldfOf(
      productXml({
        sources:
          '<ChangeableLightSource id="s1"><RatedInputPower>7</RatedInputPower><Socket>E27</Socket><RatedLuminousFlux>800</RatedLuminousFlux></ChangeableLightSource>',
        more: `<ControlGears><ControlGear id="c1"><Dimmable>false</Dimmable></ControlGear></ControlGears>
        <Equipments><Equipment id="q1"><LightSourceReference changeableLightSourceId="s1" lightSourceCount="3"/><ControlGearReference controlGearId="c1"/><RatedInputPower>22</RatedInputPower></Equipment></Equipments>`,
        emitters: {
          e1: '<ChangeableLightEmitter><PhotometryReference photometryId="p1"/><EquipmentReference equipmentId="q1"/></ChangeableLightEmitter>',
        },
      }),
    );
    expect(lamps(bytes)).toMatchObject({ fluxLm: near(2400 * OUTPUT_RATIO), watts: 22, cctK: 4000 });
    expect(added(bytes).luminaire).toMatchObject({ cap: 'E27', dimmable: false });
  });

  test('of several colour channels are the brightest one’s', () => {
    const channel = (lumens: number) =>
      `<Channel><PhotometryReference photometryId="p1"/><RatedLuminousFlux>${lumens}</RatedLuminousFlux></Channel>`;
    const photometry = read(
      gldfOf(
        productXml({
          sources: `<MultiChannelLightSource id="s1"><RatedInputPower>20</RatedInputPower><Channels>${channel(1800)}${channel(2100)}</Channels></MultiChannelLightSource>`,
          emitters: {
            e1: '<MultiChannelLightEmitter><LightSourceReference multiChannelLightSourceId="s1"/></MultiChannelLightEmitter>',
          },
        }),
      ),
    );
    expect(photometry.distribution.fluxLm).toBeCloseTo(2100 * OUTPUT_RATIO, 0);
    expect(photometry.warnings.join()).toMatch(/only the brightest/);
  });

  test('are read from schema 0.9, with a byte-order mark and an upper-case ending', () => {
    const xml = productXml({
      sources:
        '<LightSource id="s1"><Changeable><RatedLuminousFlux>1900</RatedLuminousFlux></Changeable><ColorInformation><CorrelatedColorTemperature>3500</CorrelatedColorTemperature></ColorInformation></LightSource>',
      more: '<Equipments><Equipment id="q1"><LightSourceReference lightSourceId="s1"/><RatedInputPower>21</RatedInputPower></Equipment></Equipments>',
      emitters: { e1: '<LightEmitter photometryId="p1" equipmentId="q1"/>' },
      variants: '<Variant id="old"><EmitterReference emitterId="e1"/></Variant>',
    });
    expect(lamps(zipOf({ 'product.xml': `\uFEFF${xml}`, 'ldc/DOWN.LDT': DOWN_LDT }))).toMatchObject({
      fluxLm: near(1900 * OUTPUT_RATIO),
      watts: 21,
      cctK: 3500,
    });
  });
});

describe('variants', () => {
  const bytes = gldfOf(
    productXml({
      emitters: {
        e1: fixedEmitter(2200),
        e2: fixedEmitter(1800) + fixedEmitter(100, { attributes: 'emergencyBehaviour="EmergencyOnly"' }),
        e3: '<SensorEmitter/>',
      },
      variants:
        variant('bright', '<EmitterReference emitterId="e1"/>') +
        variant(
          'soft',
          '<SimpleGeometryReference geometryId="g2" emitterId="e2"/>',
          '<Mountings><Ceiling><Recessed recessedDepth="70"><CircularCutout><Diameter>95</Diameter><Depth>110</Depth></CircularCutout></Recessed></Ceiling></Mountings>',
        ) +
        variant('sensor', '<EmitterReference emitterId="e3"/>') +
        variant('empty', ''),
    }),
    { 'image/photo.jpg': 'a picture' },
  );

  test('the first is read unless another is named, and emergency light is left out', () => {
    expect(variantsIn(bytes, 'a.gldf')).toEqual(['bright', 'soft', 'sensor', 'empty']);
    expect(lamps(bytes).fluxLm).toBeCloseTo(2200 * OUTPUT_RATIO, 0);
    expect(lamps(bytes, 'soft')).toMatchObject({ fluxLm: near(1800 * OUTPUT_RATIO), watts: 18 });
  });

  test.each([
    ['sensor', /no ordinary light/],
    ['empty', /names no emitter/],
    ['huge', /no variant "huge". It has: bright, soft/],
  ])('%s is refused with its cause', (id, cause) => expect(() => read(bytes, id)).toThrow(cause));

  test("one that names no emitter gets the file's only one, and says so", () =>
    expect(read(gldfOf(productXml({ variants: variant('a', '') }))).warnings.join()).toMatch(
      /the only one in the file/,
    ));

  test("a chosen one is stored with the maker's data, and without the pictures", () => {
    const { plan, luminaire, resolved } = added(bytes, 'lantern.gldf', 1);
    expect(luminaire).toMatchObject({
      name: 'Lantern, soft',
      variant: 'soft',
      body: 'recessed',
      cutOut: 0.095,
      recessDepth: 0.11,
      ipRating: 'IP44',
      cri: 90,
    });
    expect(resolved).toMatchObject({
      fluxLm: near(1800 * OUTPUT_RATIO),
      sizeM: [0.08, 0.08],
      luminous: { outline: 'round', sideHeightsM: [0.02, 0, 0, 0] },
    });
    expect(provenanceOf(luminaire, resolved, 'cutOut')).toBe('given');
    expect(provenanceOf(luminaire, resolved, 'dimmable')).toBe('unknown');
    expect(openArchive(fileBytes(plan.files[0]), 'a').map(({ path }) => path)).toEqual(['product.xml', 'ldc/down.ldt']);
  });
});

describe('a 3D body', () => {
  const absolute = (text: string) => ({ 'ldc/other.ies': text });
  const both = { e1: fixedEmitter(2000), e2: fixedEmitter(1000, { photometry: 'p2', source: 's2' }) };
  const sources = fixedSource('s1', 20, 3000) + fixedSource('s2', 10, 3000);

  test('adds up its emitters, each turned as its joints leave it', () => {
    const parts = part(opening('low', [0, 0, 0]), {
      joints: joint([0, 0, 0.1], [180, 0, 0], part(opening('high', [0, 0, 0]))),
    });
    const { distribution, lampSets } = read(
      withBody(
        parts,
        { sources, emitters: both, variants: variant('a', inBody({ e1: ['low'], e2: ['high'] })) },
        absolute(iesText()),
      ),
    );
    const downLm = 2000 * OUTPUT_RATIO;
    expect(lampSets[0]).toMatchObject({ fluxLm: near(downLm + 1000), watts: 30 });
    expect(candelaAt(distribution, 0, 20) / 200).toBeCloseTo(1, 1.5);
    expect(candelaAt(distribution, 0, 160) / (1000 / (2 * Math.PI))).toBeCloseTo(1, 1.5);
  });

  test('mixes two whites in reciprocal kelvins, and does not pass the mix off as the maker’s', () => {
    const bytes = withBody(part(opening('a', [0, 0, 0]) + opening('b', [0.1, 0, 0])), {
      sources: fixedSource('s1', 20, 2500) + fixedSource('s2', 20, 5000),
      emitters: { e1: fixedEmitter(2000), e2: fixedEmitter(2000, { source: 's2' }) },
      variants: variant('a', inBody({ e1: ['a'], e2: ['b'] })),
    });
    const { luminaire, resolved } = added(bytes);
    expect([resolved.cctK, provenanceOf(luminaire, resolved, 'cct')]).toEqual([3330, 'typical']);
  });

  test('turns about z, then x, then y', () => {
    // Z by 90 takes x to y. About that new x by 40, down swings to the new +y, which is -x.
    const spot = iesText({ verticals: [0, 10, 20], candela: (_, gamma) => 1000 - 50 * gamma });
    const bytes = withBody(
      part(opening('a', [0, 0, 0], [40, 0, 90])),
      { sources, emitters: both, variants: variant('a', inBody({ e2: ['a'] })) },
      absolute(spot),
    );
    expect(beamOf(read(bytes).distribution)).toMatchObject({ cDeg: 180, gammaDeg: near(40) });
  });

  test('counts an emitter once for each of its openings, and warns when they are far apart', () => {
    const parts = part(opening('a', [-0.4, 0, 0]) + opening('b', [0.4, 0, 0]));
    const photometry = read(withBody(parts, { variants: variant('a', inBody({ e1: ['a', 'b'] })) }));
    expect(photometry.lampSets[0]).toMatchObject({ fluxLm: near(4400 * OUTPUT_RATIO), watts: 36 });
    expect(photometry.sizeM).toEqual([0.85, 0.3]);
    expect(photometry.warnings.join()).toMatch(/0.8 m apart/);
  });

  test('is stored in metres about its light, which keeps its own C0, and hangs by its cord', () => {
    const pendant = '<Mountings><Ceiling><Pendant pendantLength="600"/></Ceiling></Mountings>';
    const bytes = withBody(part(opening('a', [0, 0, -0.08]), { turnDeg: 90 }), {
      variants: variant('a', inBody({ e1: ['a'] }), pendant),
    });
    const { plan, luminaire, resolved } = added(bytes);
    expect(luminaire).toMatchObject({ body: 'pendant', standoff: 0.68, makersBody: true });
    expect(resolved.sizeM).toEqual([0.05, 0.3]);
    expect(boundsOf(storedMesh(plan, luminaire.mesh).positions)).toEqual({
      min: [-0.05, -0.2, -0.002],
      max: [0.05, 0.2, 0.03],
    });
  });

  test.each([
    ['closed', { bodyType: 'geo/r3d' }, l3dOf(part('')), /closed format/],
    ['no archive', {}, 'rubbish', /cut off or damaged/],
    ['a broken OBJ', {}, l3dOf(part(opening('a', [0, 0, 0])), 'v 0 0 0\nf 1 2 3\n\n'), /3D body is left out/],
  ])('that is %s costs only its looks', (_, xml, body, cause) => {
    const { luminaire, resolved, warnings } = added(
      gldfOf(productXml({ ...xml, variants: variant('a', inBody({ e1: ['a'] })) }), { 'geo/body.l3d': body }),
    );
    expect(luminaire.mesh).toBeUndefined();
    expect(resolved.fluxLm).toBeCloseTo(2200 * OUTPUT_RATIO, 0);
    expect(warnings.join()).toMatch(cause);
  });
});

describe('a file that holds only addresses', () => {
  const bytes = zipOf({
    'product.xml': productXml({ table: '<File id="f1" type="url">https://maker.example/files/K%207.ldt?v=2</File>' }),
  });

  test('says which file to fetch', () =>
    expect(() => read(bytes)).toThrow('Fetch "K 7.ldt" from https://maker.example/files/K%207.ldt?v=2'));

  test('is whole with that file beside it', () => {
    const beside = [{ name: 'K 7.ldt', bytes: new TextEncoder().encode(DOWN_LDT) }];
    expect(added(bytes, 'k.gldf', 0, beside).resolved).toMatchObject({ fluxLm: near(2200 * OUTPUT_RATIO), cctK: 2700 });
  });
});

describe('a zip of photometric files', () => {
  const bytes = zipOf({
    'ldt/a10.ldt': ldtText(),
    'ldt/a9.IES': iesText(),
    'bad.ies': 'no',
    'read me.pdf': '',
    '__MACOSX/ldt/._a10.ldt': 'x',
  });

  test('offers them in order, and a bad one spoils no other', () => {
    const choices = lightChoices({ name: 'all.zip', bytes });
    expect(choices.map(({ label }) => label)).toEqual(['bad.ies', 'ldt/a9.IES', 'ldt/a10.ldt']);
    expect(choices[0].photometry).toThrow(/bad.ies: line 1/);
    expect(added(bytes, 'all.zip', 1)).toMatchObject({
      luminaire: { photometry: 'a9.IES' },
      resolved: { fluxLm: near(200 * Math.PI) },
    });
  });

  test('is read by the name of one, or lists them', () => {
    expect(lamps(bytes, 'ldt/a10.ldt').watts).toBe(20);
    expect(() => read(bytes)).toThrow(/3 photometric files.*ldt\/a10.ldt/);
  });

  test('with none offers none', () =>
    expect(lightChoices({ name: 'home.zip', bytes: zipOf({ 'home.obj': 'v' }) })).toEqual([]));
});
