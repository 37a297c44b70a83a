import type { Page } from '@playwright/test';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect } from './page.ts';

type Point = number[];
type Side = 'left' | 'right';
/** How a control or a thing in the room is chosen. */
export type Means = 'ray' | 'pinch' | 'gaze';

const iwerScript = join(dirname(createRequire(import.meta.url).resolve('iwer')), '../build/iwer.min.js');

/** Runs in the page, before the app. Poses go in and out in plan space, by WebXR's own transforms and not the app's. */
function installEmulator() {
  const { XRDevice, metaQuest3, P_SESSION } = window.IWER;
  const device = new XRDevice(metaQuest3, { stereoEnabled: true });
  device.installRuntime({ forceInstall: true });
  let realFromWorld = new DOMMatrix();
  // iwer 2.5 takes a matrix here, where WebXR gives a rigid transform.
  const offset = XRReferenceSpace.prototype.getOffsetReferenceSpace;
  XRReferenceSpace.prototype.getOffsetReferenceSpace = function ({ matrix }) {
    realFromWorld = new DOMMatrix([...matrix]);
    return offset.call(this, matrix);
  };
  const inPlan = (x, y, z) => {
    const point = realFromWorld.inverse().transformPoint({ x, y, z });
    return [point.x, -point.z, point.y];
  };

  // The emulator would draw flat out, and starve the bake. Frames that no test waits for come a few times a second.
  const IDLE_FRAME_MS = 200;
  const nextPaint = requestAnimationFrame.bind(window);
  let awaited = 0;

  window.requestAnimationFrame = (callback) => {
    const session = device.activeSession;
    if (callback !== session?.[P_SESSION].onDeviceFrame) return nextPaint(callback);
    const dueMs = Date.now() + IDLE_FRAME_MS;
    const poll = (time) => {
      if (device.activeSession !== session) return;
      if (!awaited && Date.now() < dueMs) return void nextPaint(poll);
      window.headset.frameCount++;
      callback(time);
    };
    return nextPaint(poll);
  };

  // A browser first asks the user, while the page's own frames go on. `headset.consent` is awaited for that.
  const requestSession = navigator.xr.requestSession.bind(navigator.xr);
  navigator.xr.requestSession = async (...args) => {
    await window.headset.consent?.();
    return requestSession(...args);
  };

  const realNow = performance.now.bind(performance);
  let skippedMs = 0;
  performance.now = () => realNow() + skippedMs;

  window.headset = {
    device,
    frameCount: 0,
    /** Puts the page's clock forward. */
    skip: (seconds) => void (skippedMs += 1000 * seconds),
    place: ({ position: { x, y, z } }) => inPlan(x, y, z),
    ahead: ({ position: { x, y, z } }) => inPlan(x, y, z - 1),
    aim(part, [x, y, z]) {
      const target = realFromWorld.transformPoint({ x, y: z, z: -y });
      const [dx, dy, dz] = ['x', 'y', 'z'].map((axis) => target[axis] - part.position[axis]);
      const [yaw, pitch] = [Math.atan2(-dx, -dz) / 2, Math.atan2(dy, Math.hypot(dx, dz)) / 2];
      const [sinYaw, cosYaw, sinPitch, cosPitch] = [Math.sin(yaw), Math.cos(yaw), Math.sin(pitch), Math.cos(pitch)];
      part.quaternion.set(cosYaw * sinPitch, sinYaw * cosPitch, -sinYaw * sinPitch, cosYaw * cosPitch);
    },
    input: (side) => (device.primaryInputMode === 'hand' ? device.hands : device.controllers)[side],
    async frames(count) {
      const session = device.activeSession;
      awaited++;
      for (let i = 0; i < count && session && device.activeSession; i++)
        await new Promise((resolve) => {
          session.requestAnimationFrame(resolve);
          session.addEventListener('end', resolve, { once: true });
        });
      awaited--;
    },
  };
}

/** Runs in the page. The pixels must be read within the frame, before the browser clears them. */
function readEyes() {
  const { device, layer } = window.headset;
  const gl = device.activeSession.renderState.baseLayer.context;
  const [eyeWidth, height] = layer
    ? [layer.textureWidth, layer.textureHeight]
    : [gl.canvas.width / 2, gl.canvas.height];
  const read = () => {
    const pixels = new Uint8Array(8 * eyeWidth * height);
    if (layer) window.headset.reader ??= gl.createFramebuffer();
    const [bound, source] = [gl.getParameter(gl.READ_FRAMEBUFFER_BINDING), layer ? window.headset.reader : null];
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
    gl.pixelStorei(gl.PACK_ROW_LENGTH, 2 * eyeWidth);
    for (const eye of [0, 1]) {
      if (layer) gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, layer.colorTexture, 0, eye);
      gl.pixelStorei(gl.PACK_SKIP_PIXELS, eye * eyeWidth);
      gl.readPixels(layer ? 0 : eye * eyeWidth, 0, eyeWidth, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    }
    for (const name of [gl.PACK_ROW_LENGTH, gl.PACK_SKIP_PIXELS]) gl.pixelStorei(name, 0);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, bound);
    return {
      width: 2 * eyeWidth,
      height,
      base64: btoa(Array.from(pixels, (byte) => String.fromCharCode(byte)).join('')),
    };
  };
  return new Promise((resolve) => device.activeSession.requestAnimationFrame(() => resolve(read())));
}

/** An emulated Quest 3 on a page. Points are in plan space. */
export class Headset {
  private desktopSize;

  constructor(readonly page: Page) {}

  /** Call it before the page opens. The gaze time is the shortest that the app allows. */
  static async install(page: Page, settings = {}) {
    await page.addInitScript({ path: iwerScript });
    await page.addInitScript(installEmulator);
    await page.addInitScript(
      (stored) => localStorage.getItem('luxwalk.controls') ?? localStorage.setItem('luxwalk.controls', stored),
      JSON.stringify({ dwellS: 0.5, fadeOnMove: false, ...settings }),
    );
    return new Headset(page);
  }

  /** Both eyes share `size`. The software renderer pays for every pixel, so keep it small unless you look. */
  async enter(size = { width: 320, height: 160 }) {
    this.desktopSize = this.page.viewportSize();
    await this.page.getByRole('button', { name: 'Enter VR' }).click();
    await this.page.waitForFunction(() => window.luxwalkVrPanels);
    await this.page.setViewportSize(size);
    await this.frames();
  }

  /** Ends the session from outside the app, as the headset's own button or a flat battery does. */
  async leave() {
    await this.page.evaluate(() => window.headset.device.activeSession.end());
    await this.untilOnDesktop();
  }

  async untilOnDesktop() {
    await this.page.waitForFunction(() => !window.luxwalkVrPanels);
    await this.page.setViewportSize(this.desktopSize);
    await expect(this.page.getByRole('button', { name: 'Enter VR' })).toBeVisible();
  }

  frames(count = 2) {
    return this.page.evaluate((count) => window.headset.frames(count), count);
  }

  eye(): Promise<Point> {
    return this.page.evaluate(() => window.headset.place(window.headset.device));
  }

  /** The next frame as the headset gets it: both eyes side by side, in RGBA rows from the bottom. */
  async picture() {
    const { width, height, base64 } = await this.page.evaluate(readEyes);
    return { width, height, pixels: Buffer.from(base64, 'base64') };
  }

  /** Where the real room's "straight ahead" points in the plan: 0 is east, 90 north. */
  async facingDeg() {
    const [eye, ahead] = [
      await this.eye(),
      await this.page.evaluate(() => window.headset.ahead(window.headset.device)),
    ];
    return (Math.atan2(ahead[1] - eye[1], ahead[0] - eye[0]) * 180) / Math.PI;
  }

  /** Holds controllers, shows bare hands, or puts both away and leaves only the gaze. */
  async use(means: Means) {
    await this.page.evaluate(async (means) => {
      const { device, frames } = window.headset;
      const inputs = [...Object.values(device.controllers), ...Object.values(device.hands)];
      const mode = means === 'pinch' ? 'hand' : 'controller';
      if (device.primaryInputMode === mode && inputs[0].connected === (means !== 'gaze')) return;
      device.primaryInputMode = mode;
      for (const input of inputs) input.connected = means !== 'gaze';
      await frames(2);
    }, means);
  }

  lookAt(point: Point) {
    return this.page.evaluate(
      ({ point }) => {
        const { aim, device, frames } = window.headset;
        aim(device, point);
        return frames(2);
      },
      { point },
    );
  }

  pointAt(point: Point, side: Side = 'right') {
    return this.page.evaluate(
      ({ point, side }) => {
        const { aim, input, frames } = window.headset;
        aim(input(side), point);
        return frames(1);
      },
      { point, side },
    );
  }

  /** `trigger`, `squeeze`, `a-button`, `x-button`; a bare hand has only its pinch. */
  hold(button: string, down: boolean, side: Side = 'right') {
    return this.page.evaluate(
      ({ button, value, side }) => {
        const input = window.headset.input(side);
        if (input.updatePinchValue) input.updatePinchValue(value);
        else input.updateButtonValue(button, value);
        return window.headset.frames(1);
      },
      { button, value: Number(down), side },
    );
  }

  async press(button = 'trigger', side: Side = 'right') {
    await this.hold(button, true, side);
    await this.hold(button, false, side);
  }

  stick(right: number, forward: number) {
    return this.page.evaluate(
      ([x, y]) => {
        window.headset.input('right').updateAxes('thumbstick', x, y);
        return window.headset.frames(2);
      },
      [right, -forward],
    );
  }

  /** Pushes the stick with the arc thrown level, or lower, at a spot on the floor. `stick(0, 0)` then jumps. */
  async aimTeleport([x, y, floorM = 0]: Point) {
    await this.use('ray');
    const hand = await this.page.evaluate(() => window.headset.place(window.headset.input('right')));
    const reachM = Math.hypot(x - hand[0], y - hand[1]);
    // The flatter of the two throws at 6.5 m/s that land there.
    const fall = (9.81 * reachM ** 2) / (2 * 6.5 ** 2);
    const slope = (reachM - Math.sqrt(reachM ** 2 - 4 * fall * (fall - hand[2] + floorM))) / (2 * fall);
    await this.pointAt([x, y, hand[2] + slope * reachM]);
    await this.stick(0, 1);
  }

  async teleport(spot: Point) {
    await this.aimTeleport(spot);
    await this.stick(0, 0);
  }

  /** Rests the gaze on a point for as long as the longest dwell, counted in frames as the app counts it. */
  async gazeAt(point: Point, seconds = 0.85) {
    await this.use('gaze');
    await this.lookAt(point);
    await this.dwell(seconds);
  }

  /** Lets time pass in a few long frames, by putting the page's clock forward. */
  dwell(seconds: number) {
    return this.page.evaluate(async (seconds) => {
      // The app counts no frame as longer than this.
      const LONGEST_FRAME_S = 0.25;
      for (let left = seconds; left > 0 && window.luxwalkVrPanels; left -= LONGEST_FRAME_S) {
        window.headset.skip(Math.min(left, LONGEST_FRAME_S));
        await window.headset.frames(1);
      }
      await window.headset.frames(2);
    }, seconds);
  }

  async select(point: Point, means: Means = 'ray') {
    if (means === 'gaze') return this.gazeAt(point);
    await this.use(means);
    await this.pointAt(point);
    await this.press();
    await this.frames(1);
  }

  panels() {
    return this.page.evaluate(() => window.luxwalkVrPanels());
  }

  /** `menu`, `dock`, `label`, `lux`, `message` or `legend`; undefined while it is hidden. */
  async panel(name: string) {
    return (await this.panels()).find((panel) => panel.name === name);
  }

  async control(label: string) {
    return (await this.panels()).flatMap(({ controls }) => controls).find((control) => control.label === label);
  }

  /** Chooses a control by its label: a tab, a circuit's name, "<circuit> dimmer". `share` is how far along it. */
  async useControl(label: string, means: Means = 'ray', share = 0.5) {
    await this.frames(1);
    const control = await this.control(label);
    expect(control, `a control "${label}" shows`).toBeDefined();
    const { left, right } = control;
    await this.select(
      left.map((start, axis) => start + share * (right[axis] - start)),
      means,
    );
  }

  /** Looks level and then down, which brings up the dock with its Menu button under the gaze. */
  lookDown() {
    return this.page.evaluate(async () => {
      const { aim, ahead, device, frames } = window.headset;
      const [x, y, z] = ahead(device);
      for (const dropM of [0, Math.tan((44 * Math.PI) / 180)]) {
        aim(device, [x, y, z - dropM]);
        await frames(2);
      }
    });
  }

  async openMenu(means: Means = 'ray') {
    if (await this.panel('menu')) return;
    await this.use(means);
    await this.lookDown();
    await (means === 'gaze' ? this.dwell(0.55) : this.useControl('Menu', means));
  }
}
