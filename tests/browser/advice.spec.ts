import AxeBuilder from '@axe-core/playwright';
import { button } from '../support/actions.ts';
import { expect, test } from '../support/page.ts';
import { smallPlan } from '../support/plans.ts';
import { kitchen } from '../support/task-plans.ts';

test.use({ picture: 'none', viewport: { width: 1100, height: 620 } });

/** Opens a plan with the hooks that `?inspect` gives, in the Plan view, on a tab. */
async function start(page, openApp, plan, tab) {
  await page.addInitScript(() => history.replaceState(null, '', '?inspect'));
  await openApp(plan);
  await page.waitForFunction(() => globalThis.luxwalk);
  await button(page, 'Plan').click();
  await page.getByRole('tab', { name: tab }).click();
}

/** The pixel of a place in the Plan view, once the camera has come to rest. */
async function pixelOf(page, [x, y]) {
  const { centre, pixelsPerMetre } = await page.evaluate(async () => {
    for (let before; ;) {
      const now = globalThis.luxwalk.planViewport.get();
      if (now === before) return now;
      before = now;
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    }
  });
  const box = await page.locator('main canvas').first().boundingBox();
  return [
    box.x + box.width / 2 + (x - centre[0]) * pixelsPerMetre,
    box.y + box.height / 2 - (y - centre[1]) * pixelsPerMetre,
  ];
}

const clickAt = async (page, place) => page.mouse.click(...(await pixelOf(page, place)));
const planOn = (page) => page.evaluate(() => globalThis.luxwalk.editor.plan.get());
const faultsOf = async (page) =>
  (await new AxeBuilder({ page }).include('section.floating').analyze()).violations.map(
    ({ id, nodes }) => `${id} ${nodes[0].html}`,
  );

test('a counter is marked, found dark, and mended by one undoable edit', async ({ page, openApp }) => {
  await start(page, openApp, kitchen({ taskAreas: [] }), 'Rooms');
  await button(page, 'Mark a task area').click();
  await clickAt(page, [1.5, 2.85]);
  const verdict = button(page, /Counter:/).first();
  await expect(verdict).toContainText(/reaches 500\slx; the back, under Wall cabinets, is dark/);

  await button(page, 'Stand here').click();
  const standing = page.getByRole('region', { name: 'Standing at Counter' });
  await expect(standing).toContainText('You cast no shadow');
  await standing.getByRole('slider').fill('0.22');
  await expect(standing).toContainText(/shadow takes \d+\s%/);

  await button(page, 'Light this: Counter').first().click();
  const card = page.getByRole('region', { name: 'Light Counter' });
  await expect(card).toContainText('Under-cabinet strip');
  await card.getByRole('combobox').selectOption({ label: 'LED strip' });
  await expect(card).toContainText('2 × LED strip under the wall cabinets');
  await expect(verdict).toContainText('well lit');
  const picture = await page.locator('main canvas').boundingBox();
  expect((await card.boundingBox()).x).toBeGreaterThanOrEqual(picture.x + picture.width);
  await clickAt(page, [2.7, 0.6]);
  await expect(page.getByRole('region', { name: 'Properties' })).toContainText('4 fixtures');
  expect((await planOn(page)).fixtures).toHaveLength(2);
  expect(await faultsOf(page)).toEqual([]);

  await button(card, 'Add 2 fixtures').click();
  expect(await planOn(page)).toMatchObject({ fixtures: { length: 4 }, switches: { length: 1 } });
  await button(page, /^Undo/).click();
  await expect(verdict).toContainText('is dark');
  expect(await planOn(page)).toMatchObject({ fixtures: { length: 2 }, switches: [], circuits: { length: 1 } });

  await button(page, 'What lights a point?').click();
  await clickAt(page, [2.7, 1.5]);
  await expect(page.getByRole('region', { name: 'Light at this point' })).toContainText(
    /is reflected.*L2.*L1.*Reflected/s,
  );
});

test.describe(() => {
  test.use({ picture: 'full' });

  test('a verdict follows a drag, and two designs are compared at one exposure', async ({ page, openApp }) => {
    const taskAreas = [
      {
        id: 'desk',
        name: 'Desk',
        outline: [
          [0.3, 0.3],
          [0.9, 0.3],
          [0.9, 0.9],
          [0.3, 0.9],
        ],
        height: 0.9,
        targetLux: 100,
      },
    ];
    await start(page, openApp, smallPlan({ taskAreas }), 'Rooms');
    await button(page, 'Keep this design').click();
    const [from, to] = [await pixelOf(page, [2, 1.5]), await pixelOf(page, [0.6, 0.6])];
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await expect(page.getByRole('list', { name: 'Task areas in this room' })).toContainText('Desk: well lit');
    await page.mouse.up();

    // The same fixture in the same place at a fifth of the light: automatic exposure would hide most of that.
    await page.evaluate(() =>
      globalThis.luxwalk.editor.edit('Weaken', (draft) => {
        draft.luminaires.push({ ...draft.luminaires[0], id: 'weak', lumens: 200, watts: 2 });
        Object.assign(draft.fixtures[0], { luminaire: 'weak', position: [2, 1.5, 2.5] });
      }),
    );
    await button(page, 'Compare').click();
    const dialog = page.getByRole('dialog', { name: 'Compare two designs' });
    await expect(dialog.getByRole('row', { name: /^Load/ })).toContainText(/2\sW.*10\sW/);
    await expect(dialog.locator('img')).toHaveCount(2, { timeout: 120_000 });
    const [present, kept] = await dialog.locator('img').evaluateAll((images) =>
      Promise.all(
        images.map(async (image) => {
          await image.decode();
          const context = new OffscreenCanvas(1, 1).getContext('2d');
          context.drawImage(image, 0, 0, 1, 1);
          return context.getImageData(0, 0, 1, 1).data[1];
        }),
      ),
    );
    expect(kept).toBeGreaterThan(1.5 * present);
    await button(dialog, 'Use Design A').click();
    expect(await planOn(page)).toMatchObject({ fixtures: [{ luminaire: 'l1' }], alternatives: { length: 2 } });
  });
});

test('checks lead to their place, a switch is placed and pressed in Walk, and a scene comes back', async ({
  page,
  openApp,
}) => {
  await start(page, openApp, smallPlan(), 'Checks');
  await button(page, 'Keep-out zone').click();
  for (const corner of [
    [1.6, 0.6],
    [2.4, 2.4],
  ])
    await clickAt(page, corner);
  await page.keyboard.press('Enter');
  const findings = page.getByRole('list', { name: 'Findings' });
  await expect(findings.getByRole('listitem')).toHaveCount(2);

  await button(page, 'Add a switch').click();
  await clickAt(page, [0.2, 1]);
  await expect(findings).not.toContainText('No switch');
  const { switches } = await planOn(page);
  expect(switches).toMatchObject([{ position: [0, expect.closeTo(1, 1), 1.1], rotation: 0, circuits: ['c1'] }]);

  await button(findings, /In a keep-out zone/).click();
  await expect(page.getByRole('region', { name: 'Properties' })).toContainText('L1');
  await button(findings, 'That is fine').click();
  await expect(findings).toBeHidden();

  await button(page, 'Save a scene').click();
  await page.getByRole('textbox', { name: /scene called/ }).fill('Bright');
  await page.keyboard.press('Enter');

  await button(page, 'Deselect').click();
  await button(page, 'Walk').click();
  const target = switches[0].position;
  await page.evaluate(
    (target) => globalThis.luxwalk.cameraRequest.set({ kind: 'pose', eye: [1.2, target[1], 1.6], target }),
    target,
  );
  await page.waitForFunction(() => Math.abs(globalThis.luxwalk.viewpoint.get().eye[0] - 1.2) < 1e-3);
  await page.locator('main canvas').first().click();
  await expect(button(page, 'Bright')).toHaveAttribute('aria-pressed', 'false');
  expect((await planOn(page)).circuits[0].level).toBe(0);
  await button(page, 'Bright').click();
  await expect(page.getByRole('list', { name: 'Circuits' })).toContainText('100 %');
});
