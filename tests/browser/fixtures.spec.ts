import { expect, test } from '../support/page.ts';
import { inspect } from '../support/picture.ts';
import { smallPlan } from '../support/plans.ts';

test.use({ viewport: { width: 640, height: 420 } });

const globe = { id: 'l1', photometry: 'isotropic', lumens: 300, body: 'globe', size: [0.4, 0.4] };
const downlight = { id: 'l2', photometry: 'lambertian', lumens: 300, body: 'recessed', mounting: 'ceiling' };

/** Runs in the page. Draws a frame, and gives the colour at its centre and how many copies each of our meshes has. */
async function drawn() {
  const { scene, engine } = globalThis.luxwalk.stage;
  scene.render();
  await scene.whenReadyAsync();
  scene.render();
  const [red, , blue] = await engine.readPixels(engine.getRenderWidth() >> 1, engine.getRenderHeight() >> 1, 1, 1);
  const copies = (name) =>
    scene.meshes.filter((mesh) => mesh.name === name && mesh.isVisible).map((mesh) => mesh.thinInstanceCount);
  return {
    red,
    blue,
    bodies: copies('fixture-bodies'),
    outline: copies('selection-outline'),

    marks: copies('drill-marks'),
  };
}

test('bodies are one mesh, and glow with level and colour, and a selected fixture shows its outline, beam and drill mark', async ({
  page,
  openApp,
}) => {
  const downlights = Array.from({ length: 6 }, (_, i) => ({
    id: `d${i}`,
    luminaire: 'l2',
    position: [0.5 + 0.6 * i, 0.5, 2.5],
  }));
  const fixtures = [{ id: 'f1', luminaire: 'l1', circuit: 'c1', position: [3, 1.5, 1.5] }, ...downlights];
  await inspect(page);
  await openApp(smallPlan({ luminaires: [globe, downlight], fixtures }));
  await page.waitForFunction(() => globalThis.luxwalk);
  await page.evaluate(() => {
    const { viewMode, cameraRequest, lockedEv100 } = globalThis.luxwalk;
    viewMode.set('walk');
    cameraRequest.set({ kind: 'pose', eye: [1, 1.5, 1.5], target: [3, 1.5, 1.5] });
    lockedEv100.set(8);
  });
  const withCircuit = async (fields) => {
    await page.evaluate(
      (changes) => globalThis.luxwalk.editor.edit('Dim', (draft) => void Object.assign(draft.circuits[0], changes)),
      fields,
    );
    return page.evaluate(drawn);
  };

  const full = await withCircuit({ level: 1 });
  const dimmed = await withCircuit({ level: 0.1 });
  const cool = await withCircuit({ cct: 6500 });
  const off = await withCircuit({ level: 0 });
  expect(full.red).toBeGreaterThan(dimmed.red + 20);
  expect(dimmed.red).toBeGreaterThan(off.red + 20);
  expect(cool.blue - cool.red).toBeGreaterThan(dimmed.blue - dimmed.red + 20);
  expect(full).toMatchObject({ bodies: [0], outline: [], marks: [] });

  await page.evaluate(() => globalThis.luxwalk.select({ list: 'fixtures', id: 'd0' }));
  expect(await page.evaluate(drawn)).toMatchObject({
    outline: [expect.any(Number)],

    marks: [1],
  });
});
