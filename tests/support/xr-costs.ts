import type { Page } from '@playwright/test';

/** Runs in the page, under Babylon. iwer's eyes are the canvas; those of `installLayers` are a framebuffer marked `isEyes`. */
function countWebGlCalls() {
  const gl = WebGL2RenderingContext.prototype;
  const counts = (window.glCounts = {
    draws: 0,
    offscreenDraws: 0,
    compiles: 0,
    targetsMade: 0,
    /** Uploads and other targets between the eyes' clearing and their last draw, at which a Quest may drop the frame. */
    interruptions: 0,
    /** Of the eyes' depth, once something is drawn. A compositor reprojects by it. */
    depthClears: 0,
    largestPanelUpload: 0,
    /** The longest loop of `live-lights.glsl`, which is the only shader with a uniform of three ints. */
    mostLiveLights: 0,
    /** Fragment shaders that index a table with an int that a headset may hold in 16 bits. */
    narrowInts: 0,
  });
  let [sinceEyes, isDrawn, target] = [0, false, null];
  const isOnEyes = () => !target || target.isEyes;
  const watch = (names, note) => {
    for (const name of names.split(' ')) {
      const original = gl[name];
      gl[name] = function (...args) {
        note(...args);
        return original.apply(this, args);
      };
    }
  };
  watch('bindFramebuffer', (kind, framebuffer) => kind !== gl.READ_FRAMEBUFFER && (target = framebuffer));
  watch('drawArrays drawElements drawArraysInstanced drawElementsInstanced', () => {
    if (!isOnEyes()) return void (counts.offscreenDraws++, sinceEyes++);
    counts.draws++;
    counts.interruptions += sinceEyes;
    [sinceEyes, isDrawn] = [0, true];
  });
  watch('clear', (mask) => {
    if (!isOnEyes()) sinceEyes++;
    else if (mask & gl.COLOR_BUFFER_BIT) [sinceEyes, isDrawn] = [0, false];
    else if (isDrawn && mask & gl.DEPTH_BUFFER_BIT) counts.depthClears++;
  });
  watch('texImage2D texSubImage2D texImage3D texSubImage3D', (...args) => {
    sinceEyes++;
    const canvas = args.find((arg) => arg?.getContext);
    if (canvas) counts.largestPanelUpload = Math.max(counts.largestPanelUpload, 4 * canvas.width * canvas.height);
  });
  watch('uniform3i', (_, first, __, end) => (counts.mostLiveLights = Math.max(counts.mostLiveLights, end - first)));
  watch('linkProgram', () => counts.compiles++);
  watch('createFramebuffer', () => counts.targetsMade++);
  watch('shaderSource', (_, source) => {
    if (/\bwallMaps\b/.test(source) && !source.includes('gl_Position') && !source.includes('precision highp int'))
      counts.narrowInts++;
  });
}

export const watchCosts = (page: Page) => page.addInitScript(countWebGlCalls);

export const costsSoFar = (page: Page) => page.evaluate(() => ({ ...window.glCounts }));

/** What is asked of WebGL while `act` runs. */
export async function costOf(page: Page, act: () => Promise<unknown>) {
  await page.evaluate(() => void Object.assign(window.glCounts, { largestPanelUpload: 0, mostLiveLights: 0 }));
  const before = await costsSoFar(page);
  await act();
  return Object.fromEntries(Object.entries(await costsSoFar(page)).map(([name, now]) => [name, now - before[name]]));
}

/** What each of a headset's next frames asks of WebGL. */
export const costOfFrames = (page: Page, count: number) =>
  page.evaluate(async (count) => {
    const costs = [];
    await window.headset.frames(1);
    while (costs.length < count) {
      const before = { ...window.glCounts };
      await window.headset.frames(1);
      costs.push(Object.fromEntries(Object.entries(window.glCounts).map(([name, now]) => [name, now - before[name]])));
    }
    return costs;
  }, count);
