import { strToU8, zipSync } from 'fflate';
import { ldtText } from './photometry.ts';

export const zipOf = (files: Record<string, string | Uint8Array>, level: 0 | 6 = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, content]) => [path, typeof content === 'string' ? strToU8(content) : content]),
    ),
    { level, mtime: new Date(2020, 0, 1) },
  );

/** 100 cd/klm over the lower half, so an output ratio of 62.8 %; 2000 lamp lumens, 20 W, 4000 K, 50 x 1200 mm. */
export const DOWN_LDT = ldtText();
export const OUTPUT_RATIO = 0.2 * Math.PI;

export const fixedEmitter = (lumens: number, { photometry = 'p1', source = 's1', attributes = '', more = '' } = {}) =>
  `<FixedLightEmitter ${attributes}>${more}<PhotometryReference photometryId="${photometry}"/>
    <LightSourceReference fixedLightSourceId="${source}"/><RatedLuminousFlux>${lumens}</RatedLuminousFlux></FixedLightEmitter>`;

export const fixedSource = (id: string, watts: number, cctK: number) =>
  `<FixedLightSource id="${id}"><RatedInputPower>${watts}</RatedInputPower><ColorInformation>
    <ColorRenderingIndex>90</ColorRenderingIndex><CorrelatedColorTemperature>${cctK}</CorrelatedColorTemperature>
  </ColorInformation></FixedLightSource>`;

export const variant = (id: string, geometry: string, more = '') =>
  `<Variant id="${id}"><Name><Locale language="en">${id}</Locale></Name>${more}<Geometry>${geometry}</Geometry></Variant>`;

/** Emitters by the names of the body's openings that they shine from. */
export const inBody = (openings: Record<string, string[]>) =>
  `<ModelGeometryReference geometryId="g1">${Object.entries(openings)
    .map(
      ([id, names]) =>
        `<EmitterReference emitterId="${id}">${names.map((name) => `<EmitterObjectExternalName>${name}</EmitterObjectExternalName>`).join('')}</EmitterReference>`,
    )
    .join('')}</ModelGeometryReference>`;

export function productXml({
  table = '<File id="f1" contentType="ldc/eulumdat" type="localFileName">down.ldt</File>',
  bodyType = 'geo/l3d',
  sources = fixedSource('s1', 18, 2700),
  emitters = { e1: fixedEmitter(2200) } as Record<string, string>,
  variants = variant('only', '<EmitterReference emitterId="e1"/>'),
  more = '',
} = {}) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<Root>
  <Header><Manufacturer>Lumière Müller</Manufacturer></Header>
  <GeneralDefinitions>
    <Files>${table}<File id="f2" contentType="ldc/ies" type="localFileName">other.ies</File>
      <File id="f3" contentType="${bodyType}" type="localFileName">body.l3d</File></Files>
    <Photometries><Photometry id="p1"><PhotometryFileReference fileId="f1"/></Photometry>
      <Photometry id="p2"><PhotometryFileReference fileId="f2"/></Photometry></Photometries>
    <LightSources>${sources}</LightSources>${more}
    <Emitters>${Object.entries(emitters)
      .map(([id, content]) => `<Emitter id="${id}">${content}</Emitter>`)
      .join('')}</Emitters>
    <Geometries><ModelGeometry id="g1"><GeometryFileReference fileId="f3"/></ModelGeometry>
      <SimpleGeometry id="g2"><CircularEmitter><Diameter>80</Diameter></CircularEmitter><C-Heights><C0>20</C0></C-Heights></SimpleGeometry>
    </Geometries>
  </GeneralDefinitions>
  <ProductDefinitions>
    <ProductMetaData><ProductNumber><Locale language="de">K-7</Locale></ProductNumber>
      <Name><Locale language="de">Leuchte</Locale><Locale language="en">Lantern</Locale></Name>
      <DescriptiveAttributes><Electrical><IngressProtectionIPCode>IP44</IngressProtectionIPCode></Electrical></DescriptiveAttributes>
    </ProductMetaData>
    <Variants>${variants}</Variants>
  </ProductDefinitions>
</Root>`;
}

export const gldfOf = (xml = productXml(), files: Record<string, string | Uint8Array> = {}) =>
  zipOf({ 'product.xml': xml, 'ldc/down.ldt': DOWN_LDT, ...files });

const pose = ([x, y, z]: number[], [a, b, c] = [0, 0, 0]) =>
  `<Position x="${x}" y="${y}" z="${z}"/><Rotation x="${a}" y="${b}" z="${c}"/>`;

export const opening = (
  name: string,
  position: number[],
  rotation?: [number, number, number],
  shape = '<Rectangle sizeX="0.05" sizeY="0.3"/>',
) => `<LightEmittingObject partName="${name}">${pose(position, rotation)}${shape}</LightEmittingObject>`;

/** A plate in millimetres, 100 along x by 400 along y, 50 below the origin. */
export const PLATE_OBJ = 'v -50 -200 -50\nv 50 -200 -50\nv 50 200 -50\nv -50 200 -50\nf 1 2 3 4\n';

export const part = (openings: string, { turnDeg = 0, joints = '' } = {}) =>
  `<Geometry partName="part">${pose([0, 0, 0], [0, 0, turnDeg])}<GeometryReference geometryId="plate"/>
    <Joints>${joints}</Joints><LightEmittingObjects>${openings}</LightEmittingObjects></Geometry>`;

export const joint = (position: number[], [x, y, z]: number[], child: string) =>
  `<Joint>${pose(position)}<DefaultRotation x="${x}" y="${y}" z="${z}"/><Geometries>${child}</Geometries></Joint>`;

export const structureXml = (parts: string) =>
  `<Luminaire><GeometryDefinitions><GeometryFileDefinition id="plate" filename="plate.obj" units="mm"/></GeometryDefinitions>
    <Structure>${parts}</Structure></Luminaire>`;

export const l3dOf = (parts: string, obj = PLATE_OBJ) =>
  zipOf({ 'structure.xml': structureXml(parts), 'plate/plate.obj': obj });
