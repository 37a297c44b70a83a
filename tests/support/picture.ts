import type { Page } from '@playwright/test';
import { untilReady } from './page.ts';

/** Runs in the page, before the app: counts what is asked of WebGL and of the bake's workers. */
function installCounters() {
  const counts = (window.counts = { draws: 0, links: 0, bakeMessages: 0, samplers: 0, uniformBlocks: 0 });
  const gl = WebGL2RenderingContext.prototype;
  const watch = (owner, name, note) => {
    const original = owner[name];
    owner[name] = function (...args) {
      const result = original.apply(this, args);
      note.call(this, ...args);
      return result;
    };
  };
  for (const name of ['drawElements', 'drawArrays', 'drawElementsInstanced', 'drawArraysInstanced'])
    watch(gl, name, () => counts.draws++);
  watch(gl, 'linkProgram', function (program) {
    counts.links++;
    const samplerTypes = [this.SAMPLER_2D, this.SAMPLER_CUBE, this.SAMPLER_2D_ARRAY];
    const uniforms = Array.from({ length: this.getProgramParameter(program, this.ACTIVE_UNIFORMS) }, (_, i) =>
      this.getActiveUniform(program, i),
    );
    counts.samplers = Math.max(counts.samplers, uniforms.filter(({ type }) => samplerTypes.includes(type)).length);
    counts.uniformBlocks = Math.max(
      counts.uniformBlocks,
      this.getProgramParameter(program, this.ACTIVE_UNIFORM_BLOCKS),
    );
  });
  const work = (window.work = { uploadedBytes: 0, framebuffers: 0, photonMessages: 0, layerSums: 0 });
  for (const name of ['bufferData', 'bufferSubData', 'texImage2D', 'texSubImage2D', 'texImage3D', 'texSubImage3D'])
    watch(gl, name, (...args) => (work.uploadedBytes += args.find(ArrayBuffer.isView)?.byteLength ?? 0));
  watch(gl, 'createFramebuffer', () => work.framebuffers++);
  watch(gl, 'getUniformLocation', (_, name) => name === 'patchSums' && work.layerSums++);
  watch(Worker.prototype, 'postMessage', (message) => message.path?.[0] === 'tracePhotons' && work.photonMessages++);
  watch(
    Worker.prototype,
    'postMessage',
    (message) => ['bakeDirect', 'bakeReflected'].includes(message.path?.[0]) && counts.bakeMessages++,
  );
}

/** Makes the app's next page offer its picture as `luxwalk`, and count its work in `counts`. */
export async function inspect(page: Page) {
  await page.addInitScript(() => history.replaceState(null, '', `?inspect${location.hash}`));
  await page.addInitScript(installCounters);
}

export const counts = (page: Page) =>
  page.evaluate(() => ({ ...window.counts, shadowMaps: window.luxwalk.picture.lighting.realLights.mapsDrawn }));

/** With what every dimmer's step or solve adds to. */
export const allCounts = async (page: Page) => ({
  ...(await counts(page)),
  ...(await page.evaluate(() => window.work)),
});

/** Changes something in the page, and waits until the picture has settled. */
export async function change(page: Page, action, argument?) {
  await page.evaluate(action, argument);
  await untilReady(page);
}

/** The lux that the picture shows at points on surfaces: L = reflectance x E / pi. */
export async function shownLux(page: Page, points) {
  const luminances = await page.evaluate((points) => window.luxwalk.luminanceAt(points), points);
  return luminances.map((luminance, i) => (luminance * Math.PI) / points[i].reflectance);
}

/** The middle of the pixels that pass a test, in each eye, from the eye's centre. */
export function centresOf({ width, height, pixels }, passes) {
  return [0, 1].map((eye) => {
    const found = [];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width / 2; x++) {
        const at = 4 * (y * width + x + (eye * width) / 2);
        if (passes(...pixels.subarray(at, at + 3))) found.push([x + 0.5 - width / 4, y + 0.5 - height / 2]);
      }
    }
    return [0, 1].map((axis) => found.reduce((sum, point) => sum + point[axis], 0) / found.length);
  });
}
