import { gainAt, type Texture } from '../../geometry/models/pattern.ts';
import {
  Document,
  WebIO,
  type Material,
  type Texture as GltfTexture,
  type Mesh,
  type Node,
  type vec3,
  type vec4,
} from '@gltf-transform/core';
import { KHRLightsPunctual, type Light } from '@gltf-transform/extensions';
import { buildGeometry } from '../../geometry/build.ts';
import type { Emitter, LightSource } from '../../geometry/light-source.ts';
import { lightSources } from '../../geometry/light-sources.ts';
import type { Surface } from '../../geometry/surface.ts';
import { beamOf } from '../../photometry/beam.ts';
import { cctToRgb, luminance, reflectanceRgb, scaleRgb } from '../../photometry/color.ts';
import { groupBy } from '../../plan/group.ts';
import { byId, findRecord, nameOf } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyOf, storeysOf } from '../../plan/storeys.ts';
import { along3, radians, scale3, type Vec3 } from '../../plan/vector.ts';

/** glTF has y up and north along -z. */
const toGltf = ([x, y, z]: Vec3): vec3 => [x, z, -y];

/** What the whole file shares. */
interface Shared {
  materials: Map<string, Material>;
  textures: Map<string, GltfTexture>;
}

function textureFor(gltf: Document, { key, bytes }: Texture, { textures }: Shared): GltfTexture {
  const texture =
    textures.get(key) ??
    gltf
      .createTexture()
      .setImage(bytes)
      .setMimeType(bytes[0] === 0x89 ? 'image/png' : 'image/jpeg');
  textures.set(key, texture);
  return texture;
}

/** A patterned surface has its finish in its vertex colours, so that all of one texture share a material. */
function materialFor(gltf: Document, { finish, pattern, twoSided = false }: Surface, shared: Shared): Material {
  const key = JSON.stringify([pattern ? (pattern.texture?.key ?? 'colours') : finish, twoSided]);
  const known = shared.materials.get(key);
  if (known) return known;
  const material = gltf.createMaterial().setMetallicFactor(0).setDoubleSided(twoSided);
  if (pattern)
    material
      .setName('imported')
      .setBaseColorTexture(pattern.texture ? textureFor(gltf, pattern.texture, shared) : null);
  else
    material
      .setName(`${finish.material ?? 'matt'} ${Math.round(finish.reflectance * 100)} %`)
      .setBaseColorFactor([...reflectanceRgb(finish), 1]);
  shared.materials.set(key, material);
  return material;
}

/** glTF's colours end at 1, so a texture that the user has made paler than it is comes out as it is. */
function vertexColours({ finish, pattern, positions }: Surface): number[] {
  if (!pattern) return [];
  const rgb = reflectanceRgb(finish);
  return Array.from(positions, (_, i) => Math.min(1, rgb[i % 3] * gainAt(pattern, i)));
}

/** One primitive for all the surfaces. Without normals a reader shades it flat, as the specification demands. */
function addPrimitive(gltf: Document, mesh: Mesh, surfaces: Surface[], material: Material): void {
  const positions: number[] = [];
  const indices: number[] = [];
  for (const surface of surfaces) {
    const first = positions.length / 3;
    for (let i = 0; i < surface.positions.length; i += 3)
      positions.push(...toGltf([surface.positions[i], surface.positions[i + 1], surface.positions[i + 2]]));
    for (const index of surface.indices) indices.push(first + index);
  }
  const [buffer = gltf.createBuffer()] = gltf.getRoot().listBuffers();
  const primitive = gltf
    .createPrimitive()
    .setAttribute('POSITION', gltf.createAccessor('', buffer).setType('VEC3').setArray(new Float32Array(positions)))
    .setIndices(gltf.createAccessor('', buffer).setArray(new Uint32Array(indices)))
    .setMaterial(material);
  const paint = {
    TEXCOORD_0: surfaces.flatMap(({ pattern }) => [...(pattern?.uvs ?? [])]),
    COLOR_0: surfaces.flatMap(vertexColours),
  };
  for (const [name, values] of Object.entries(paint).filter(([, { length }]) => length))
    primitive.setAttribute(
      name,
      gltf
        .createAccessor('', buffer)
        .setType(name === 'COLOR_0' ? 'VEC3' : 'VEC2')
        .setArray(new Float32Array(values)),
    );
  mesh.addPrimitive(primitive);
}

/** A node for each wall, opening and piece, and one each for a room's floor and ceiling, which can then be hidden. */
function homeNodes(gltf: Document, plan: Plan, all: Surface[], shared: Shared): Node[] {
  const partOf = ({ owner, role }: Surface): string => (owner.list === 'rooms' ? ` ${role}` : '');
  const drawn = all.filter(({ indices }) => indices.length);
  return [...groupBy(drawn, (surface) => JSON.stringify([surface.owner, partOf(surface)])).values()].map((surfaces) => {
    const { owner } = surfaces[0];
    const name = nameOf(findRecord(plan, owner.list, owner.id) ?? owner) + partOf(surfaces[0]);
    const mesh = gltf.createMesh(name);
    for (const [material, alike] of groupBy(surfaces, (surface) => materialFor(gltf, surface, shared)))
      addPrimitive(gltf, mesh, alike, material);
    return gltf.createNode(name).setMesh(mesh);
  });
}

/**
 * glTF knows only points and round spots, so a distribution becomes the one with the same flux and beam angle.
 * KHR_lights_punctual fades a spot by t², t = (cos θ − cos outer) / (cos inner − cos outer), which is a half at
 * t = √½ and integrates to the solid angle 2π (1 − cos inner + (cos inner − cos outer) / 3).
 */
function shapeLight(light: Light, { distribution }: LightSource, { scale }: Emitter): Light {
  // In glTF the colour multiplies the intensity, and a warm white whose red is 1 has far less luminance than 1.
  const fluxLm = (distribution.fluxLm * scale) / luminance(light.getColor());
  const beam = beamOf(distribution);
  if (beam.diffuse) return light.setType('point').setIntensity(fluxLm / (4 * Math.PI));
  const cosHalf = Math.cos(radians(Math.max(1, Math.min(170, beam.angleDeg)) / 2));
  const cosOuter = Math.max(1e-6, (cosHalf - Math.SQRT1_2) / (1 - Math.SQRT1_2));
  const cosInner = Math.min(1, cosHalf / Math.SQRT1_2);
  return light
    .setType('spot')
    .setInnerConeAngle(Math.acos(cosInner))
    .setOuterConeAngle(Math.acos(cosOuter))
    .setIntensity(fluxLm / (2 * Math.PI * (1 - cosInner + (cosInner - cosOuter) / 3)));
}

/** The shortest turn from a glTF light's -z to the middle of the beam. */
function beamRotation({ distribution }: LightSource, { c0, c90, nadir }: Emitter): vec4 {
  const beam = beamOf(distribution);
  // A ring of light around the axis is still aimed along the axis.
  const gamma = radians(distribution.cDeg.length === 2 ? 180 * Math.round(beam.gammaDeg / 180) : beam.gammaDeg);
  const sideways = along3(scale3(c0, Math.cos(radians(beam.cDeg))), c90, Math.sin(radians(beam.cDeg)));
  const [x, y, z] = toGltf(along3(scale3(nadir, Math.cos(gamma)), sideways, Math.sin(gamma)));
  const length = Math.hypot(y, x, 1 - z);
  return length < 1e-9 ? [0, 1, 0, 0] : [y / length, -x / length, 0, (1 - z) / length];
}

function lightNodes(gltf: Document, plan: Plan, sources: LightSource[]): Node[] {
  if (!sources.length) return [];
  const punctual = gltf.createExtension(KHRLightsPunctual);
  const [fixtures, circuits, luminaires] = [byId(plan.fixtures), byId(plan.circuits), byId(plan.luminaires)];
  return sources.flatMap((source) => {
    const fixture = fixtures.get(source.fixtureId);
    const luminaire = luminaires.get(fixture?.luminaire ?? '');
    const circuit = circuits.get(source.circuitId ?? '');
    if (!fixture || !luminaire) return [];
    const color = cctToRgb(circuit?.cct ?? source.cctK);
    return source.emitters.map((emitter) => {
      const light = punctual.createLight(nameOf(luminaire)).setColor(scaleRgb(color, 1 / Math.max(...color)));
      return gltf
        .createNode(fixture.tag)
        .setTranslation(toGltf(emitter.position))
        .setRotation(beamRotation(source, emitter))
        .setExtras({ fixture: fixture.id, circuit: circuit && nameOf(circuit), level: circuit?.level ?? 1 })
        .setExtension(KHRLightsPunctual.EXTENSION_NAME, shapeLight(light, source, emitter));
    });
  });
}

/** The home and its lights, at full output, as binary glTF 2.0. Each of several storeys is a node that holds its own. */
export function writeGlb(plan: Plan): Promise<Uint8Array> {
  const gltf = new Document();
  gltf.getRoot().getAsset().generator = 'Luxwalk';
  const home = gltf.createNode(plan.name);
  const shared: Shared = { materials: new Map(), textures: new Map() };
  const surfacesOn = groupBy(buildGeometry(plan).surfaces, ({ storeyId }) => storeyOf(plan, { storey: storeyId }));
  const fixtures = byId(plan.fixtures);
  const sourcesOn = groupBy(lightSources(plan), ({ fixtureId }) => storeyOf(plan, fixtures.get(fixtureId) ?? {}));
  for (const storey of storeysOf(plan)) {
    const parent =
      plan.storeys.length > 1 ? gltf.createNode(nameOf(storey)).setExtras({ elevation: storey.elevation }) : home;
    if (parent !== home) home.addChild(parent);
    const nodes = [
      ...homeNodes(gltf, plan, surfacesOn.get(storey) ?? [], shared),
      ...lightNodes(gltf, plan, sourcesOn.get(storey) ?? []),
    ];
    for (const node of nodes) parent.addChild(node);
  }
  gltf.getRoot().setDefaultScene(gltf.createScene(plan.name).addChild(home));
  return new WebIO().registerExtensions([KHRLightsPunctual]).writeBinary(gltf);
}
