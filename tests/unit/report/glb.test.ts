import { validateBytes } from 'gltf-validator';
import { describe, expect, it } from 'vitest';
import { writeGlb } from '../../../src/report/writers/glb.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { planOf, smallPlan } from '../../support/plans.ts';

async function jsonOf(plan) {
  const bytes = Buffer.from(await writeGlb(plan));
  return JSON.parse(bytes.toString('utf8', 20, 20 + bytes.readUInt32LE(12)));
}

/** The colour multiplies the intensity, and linear sRGB has Rec. 709's luminance. */
const candelaOf = ({ intensity, color: [red, green, blue] }) =>
  intensity * (0.2126 * red + 0.7152 * green + 0.0722 * blue);

describe('GLB', () => {
  it.each([
    ['the sample flat', sampleFlat()],
    ['an empty plan', planOf()],
  ])("passes Khronos's validator for %s", async (_, plan) => {
    const { issues } = await validateBytes(await writeGlb(plan));
    expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  });

  it('has the room in metres, with y up and north along -z', async () => {
    const { meshes, accessors } = await jsonOf(smallPlan());
    const ceiling = accessors[meshes.find(({ name }) => name === 'room ceiling').primitives[0].attributes.POSITION];
    expect([...ceiling.min, ...ceiling.max].map((part) => part + 0)).toEqual([0, 2.5, -3, 4, 2.5, 0]);
  });

  it('aims a spot as its fixture is aimed, and keeps its flux', async () => {
    const fixtures = [{ id: 'f1', luminaire: 'l1', position: [2, 1.5, 2.4], tilt: 30, rotation: 90 }];
    const { nodes, extensions } = await jsonOf(smallPlan({ fixtures }));
    const {
      translation,
      rotation: [x, y, z, w],
    } = nodes.find(({ name }) => name === 'L1');
    expect(translation).toEqual([2, 2.4, -1.5]);
    const minusZ = [-2 * (x * z + w * y), -2 * (y * z - w * x), 2 * (x * x + y * y) - 1];
    expect(minusZ).toEqual([0, -Math.sqrt(3) / 2, -0.5].map((part) => expect.closeTo(part, 5)));

    // The falloff that the extension's specification gives, summed over the sphere.
    const [light] = extensions.KHR_lights_punctual.lights;
    const [intensity, { spot }] = [candelaOf(light), light];
    const [inner, outer] = [Math.cos(spot.innerConeAngle), Math.cos(spot.outerConeAngle)];
    let fluxLm = 0;
    for (let cos = 0.0005; cos < 1; cos += 0.001)
      fluxLm += 2 * Math.PI * 0.001 * intensity * Math.min(1, Math.max(0, (cos - outer) / (inner - outer))) ** 2;
    expect(fluxLm).toBeCloseTo(1000, 0);
  });

  it.each([2200, 2700, 6500])('makes a bare bulb of %i K a point of flux / 4π candela', async (cct) => {
    const { extensions } = await jsonOf(
      smallPlan({ luminaires: [{ id: 'l1', photometry: 'isotropic', lumens: 400 * Math.PI, cct }] }),
    );
    const [light] = extensions.KHR_lights_punctual.lights;
    expect([light.type, candelaOf(light), Math.max(...light.color)]).toEqual(['point', expect.closeTo(100, 1), 1]);
  });
});
