import { chromium } from '@playwright/test';
import { test } from 'vitest';
import { PRESET_NAMES } from '../../src/solver/bake/presets.ts';
import { agreement, mattMeters, withMetersOnSurfaces } from '../support/agreement.ts';
import { launchOptions } from '../support/chromium.ts';
import { serve } from '../support/cli.ts';
import { shownLux } from '../support/picture.ts';
import { referencePlan, sharedPath, withoutShared } from '../support/shared.ts';
import { sparePicture, whilePainting } from '../support/sparing.ts';

test.skipIf(withoutShared).each(['kitchen', 'gallery', 'flat'])(
  'the pixels of %s against the lux, on every preset',
  async (name) => {
    const plan = await referencePlan(name);
    const meters = mattMeters(name === 'flat' ? withMetersOnSurfaces(plan) : plan);
    const [server, browser] = [
      await serve(sharedPath('reference', `${name}.json`)),
      await chromium.launch(launchOptions()),
    ];
    try {
      for (const preset of PRESET_NAMES) {
        const context = await browser.newContext({ viewport: { width: 320, height: 240 }, serviceWorkers: 'block' });
        await sparePicture(context, 'undrawn');
        await context.addInitScript(
          (preset) => location.host && (localStorage['luxwalk.preset'] = `"${preset}"`),
          preset,
        );
        const page = await context.newPage();
        await page.goto(`${server.url}?inspect`);
        await page.waitForSelector('html[data-luxwalk=ready]', { state: 'attached', timeout: 900_000 });
        // Live lights have shadow maps, which were left unpainted.
        await page.evaluate(() => window.luxwalk.picture.lighting.realLights.redraw());
        console.log(
          `${name}, ${preset}: ${agreement(meters, await whilePainting(page, () => shownLux(page, meters))).text}`,
        );
        await context.close();
      }
    } finally {
      await browser.close();
      server.stop();
    }
  },
);
