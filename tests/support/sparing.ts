import type { BrowserContext, Page } from '@playwright/test';

/**
 * How much of the 3D picture a test needs. `undrawn` bakes its light and paints no pixel; `none` bakes nothing either.
 * Meshes, shaders, picking and the lux are the same in all three.
 */
export type PictureNeed = 'full' | 'undrawn' | 'none';

/** Runs in the page, before the app. */
function paintNothing() {
  const gl = WebGL2RenderingContext.prototype;
  // The lightmaps are summed all the same, since nothing would sum them again for a test that then looks.
  const sumsLayers = new WeakMap();
  let isSumming = false;
  const { useProgram } = gl;
  gl.useProgram = function (program) {
    if (program && !sumsLayers.has(program)) sumsLayers.set(program, !!this.getUniformLocation(program, 'layerValues'));
    isSumming = sumsLayers.get(program);
    useProgram.call(this, program);
  };
  for (const name of ['drawElements', 'drawArrays', 'drawElementsInstanced', 'drawArraysInstanced']) {
    const draw = gl[name];
    gl[name] = function (...args) {
      if (window.paints || isSumming) draw.apply(this, args);
    };
  }
  // Even an empty canvas is resolved and copied into the page for every frame.
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, kind === 'webgl2' ? { ...options, antialias: false } : options);
  };
}

/** Runs in the page, before the app. A blank page has no storage. */
function bakeNothing() {
  if (location.host) localStorage['luxwalk.preset'] ??= '"live"';
}

/** Leaves out the work on the picture that a test does not look at. */
export async function sparePicture(context: BrowserContext, need: PictureNeed) {
  if (need !== 'full') await context.addInitScript(paintNothing);
  if (need === 'none') await context.addInitScript(bakeNothing);
}

/** Paints an undrawn picture for as long as `look` takes. A shadow map that was left unpainted stays so. */
export async function whilePainting<Seen>(page: Page, look: () => Promise<Seen>) {
  await page.evaluate(() => (window.paints = true));
  const seen = await look();
  await page.evaluate(() => (window.paints = false));
  return seen;
}
