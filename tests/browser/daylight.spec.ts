import { writeFileSync } from 'node:fs';

import { join } from 'node:path';
import { buildGeometry } from '../../src/geometry/build.ts';
import { raycast } from '../../src/geometry/raycast.ts';
import { add3, along3 } from '../../src/plan/vector.ts';
import { luxwalk } from '../support/cli.ts';
import { daylitRoom, epwText } from '../support/daylit.ts';
import { expect, test, untilReady } from '../support/page.ts';
import { inspect, shownLux } from '../support/picture.ts';
import { scratchFolder } from '../support/scratch.ts';
import { referencePlan, withoutShared } from '../support/shared.ts';
import { whilePainting } from '../support/sparing.ts';

test.use({ viewport: { width: 1000, height: 760 }, picture: 'undrawn' });
test.beforeEach(({ page }) => inspect(page));

function fileOf(plan) {
  const path = join(scratchFolder(), 'plan.json');
  writeFileSync(path, JSON.stringify(plan));
  return path;
}

test('three answers bring the day; the sun moves in the next frame, and each room is judged', async ({
  page,
  openApp,
}) => {
  await openApp(fileOf(daylitRoom({ site: undefined, daylight: undefined }, { reflectance: 0.2 })));
  await page.getByRole('button', { name: 'Daylight', exact: true }).click();
  await page.getByLabel('Town', { exact: true }).fill('berlin');
  await page.getByRole('button', { name: 'Berlin Germany' }).click();
  await page.getByLabel('Glass, frames and dirt together').selectOption({ index: 0 });
  await page.getByRole('button', { name: 'Show the daylight' }).click();
  await page.getByLabel('Date').fill('2026-03-21');

  // At noon the sun stands 37.8° high in the south, and by three it has gone 51° to the west.
  const floor = [
    [2, 2],
    [3.6, 1.3],
  ].map(([x, y]) => ({ position: [x, y, 0], normal: [0, 0, 1], reflectance: 0.2 }));
  const inSun = async () => (await shownLux(page, floor)).map((lux) => lux > 10_000);
  await untilReady(page);
  await whilePainting(page, async () => {
    await page.getByLabel('Time', { exact: true }).fill('12:15');
    expect(await inSun()).toEqual([true, false]);
    await page.getByRole('slider', { name: 'Hour' }).fill('900');
    expect(await inSun()).toEqual([false, true]);
  });

  await page.getByRole('region', { name: 'Time of day' }).getByRole('button', { name: 'Details' }).click();
  await expect(page.getByText(/room gets .* h of sun on 21 March/)).toBeVisible();
  await page.getByRole('button', { name: 'A whole year' }).click();
  await page
    .getByLabel('Weather file')
    .setInputFiles({ name: 'town.epw', mimeType: 'text/plain', buffer: Buffer.from(epwText()) });
  await expect(page.getByRole('img', { name: /The daylight in room/ })).toBeVisible({ timeout: 60_000 });
});

test('by day the pixels are within 5 % of the lux at nine meters in ten', async ({ page, openApp }) => {
  test.skip(withoutShared, 'needs ../shared');
  const street = await referencePlan('street-clear');
  const { surfaces } = buildGeometry(street);
  const directions = [
    [0, 0, -1],
    [1, 0, 0],
    [0, 0, 1],
    [0, 1, 0],
    [-1, 0, 0],
  ];
  const points = street.meters.flatMap(({ position, normal }, i) => {
    // A ray along a meter's own surface would end exactly in a corner, where no pixel can be read.
    const origin = add3(along3(position, normal, 0.1), [0.013, 0.017, 0.011]);
    const hit = raycast(surfaces, { origin, direction: directions[i % directions.length] }, { frontOnly: true });
    return hit?.distance > 0.01 && !hit.surface.glazing
      ? { position: hit.point, normal: hit.normal, reflectance: hit.surface.finish.reflectance }
      : [];
  });
  const path = fileOf({
    ...street,
    meters: points.map(({ position, normal }, i) => ({ id: `m${i}`, position, normal })),
  });
  const { meters } = JSON.parse(luxwalk('calc', path, '--json').stdout);
  // The sun's shadow map is drawn once, with the first frame.
  await page.addInitScript(() => (window.paints = true));
  await openApp(path);
  await untilReady(page);
  const shown = await shownLux(page, points);
  const errors = meters.map(({ lux }, i) => Math.abs(shown[i] - lux) / lux).sort((a, b) => a - b);
  const error = errors[Math.ceil(0.9 * meters.length) - 1];
  console.log(
    `street by day: ${meters.length} meters, nine in ten within ${(100 * error).toFixed(1)} %, the worst ${(100 * errors.at(-1)).toFixed(1)} %`,
  );
  expect(meters.length).toBeGreaterThan(40);
  expect(error).toBeLessThan(0.05);
});
