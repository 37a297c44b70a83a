import { planOf, rectangle, walledRoom } from '../../support/plans.ts';

export const untilReady = (page) =>
  page.waitForFunction(() => document.documentElement.dataset.luxwalk === 'ready', null, { timeout: 0, polling: 20 });

/** Six rooms, each with a table and a hundred lamps on circuits of their own. */
export function manyCircuits() {
  const parts = { rooms: [], walls: [], furniture: [], circuits: [], fixtures: [] };
  for (let room = 0; room < 6; room++) {
    const [id, x, y] = [`r${room}`, (room % 3) * 5.2, Math.floor(room / 3) * 4.2];
    const { rooms, walls } = walledRoom(rectangle(5, 4, x, y), { id });
    parts.rooms.push(...rooms);
    parts.walls.push(...walls);
    parts.furniture.push({ id, kind: 'table', position: [x + 2.5, y + 2, 0], size: [1.6, 0.9, 0.75] });
    for (let n = 0; n < 100; n++) {
      const position = [x + 0.25 + 0.5 * (n % 10), y + 0.2 + 0.4 * Math.floor(n / 10), 2.5];
      parts.circuits.push({ id: `${id}-${n}` });
      parts.fixtures.push({ id: `${id}-${n}`, luminaire: 'l', circuit: `${id}-${n}`, position });
    }
  }
  return planOf({ ...parts, luminaires: [{ id: 'l', photometry: 'lambertian', lumens: 100 }] });
}

/**
 * Runs in the page, before the app. It notes what the main thread does, and leaves out the drawing: a software renderer
 * makes that thread wait for every frame, which a graphics card does not.
 */
export function watchPage() {
  const gl = WebGL2RenderingContext.prototype;
  for (const name of ['drawElements', 'drawArrays', 'drawElementsInstanced', 'drawArraysInstanced'])
    gl[name] = () => undefined;
  const bytesByType = { 0: 4, 1: 16, 2: 8 };
  const watched = (window.watched = {
    uploadedBytes: 0,
    longTasksMs: [],
    // At four channels, which is the most that a driver stores.
    textureBytes: () =>
      window.luxwalk.stage.engine
        .getLoadedTexturesCache()
        .reduce(
          (sum, { width, height, depth, isCube, type }) =>
            sum + width * height * (isCube ? 6 : depth || 1) * bytesByType[type],
          0,
        ),
  });
  for (const name of ['bufferData', 'bufferSubData', 'texImage2D', 'texSubImage2D', 'texImage3D', 'texSubImage3D']) {
    const upload = gl[name];
    gl[name] = function (...args) {
      watched.uploadedBytes += args.find(ArrayBuffer.isView)?.byteLength ?? 0;
      upload.apply(this, args);
    };
  }
  new PerformanceObserver((list) =>
    watched.longTasksMs.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: 'longtask' });
}
