import type { Page } from '@playwright/test';
import { join } from 'node:path';
import { SEM_FOLDER } from './room-captures.ts';
import { Headset } from './xr.ts';

/** Runs in the page, after the emulator. */
function installRoom(isDrawn: boolean) {
  const { device } = window.headset;
  device.installSEM(window.IWER_SEM.SyntheticEnvironmentModule);
  // Hit tests need the poses that drawing would have worked out.
  if (!isDrawn) device.sem.render = () => device.sem.scene.updateMatrixWorld();
}

/** Runs in the page. The emulator has no phone, so its headset is given a phone's features and a DOM overlay. */
function becomePhone() {
  const { device } = window.headset;
  const request = navigator.xr.requestSession.bind(navigator.xr);
  device.stereoEnabled = false;
  for (const input of Object.values(device.controllers)) input.connected = false;
  navigator.xr.requestSession = async (mode, { optionalFeatures, domOverlay }) => {
    const session = await request(mode, {
      optionalFeatures: optionalFeatures.filter((name) => /anchors|hit-test|local/.test(name)),
    });
    const hasOverlay = optionalFeatures.includes('dom-overlay') && domOverlay.root.isConnected;
    return Object.assign(session, {
      domOverlayState: hasOverlay ? { type: 'screen' } : undefined,
      restorePersistentAnchor: undefined,
    });
  };
  const { createAnchor } = XRFrame.prototype;
  XRFrame.prototype.createAnchor = async function (...args) {
    return Object.assign(await createAnchor.apply(this, args), { requestPersistentHandle: undefined });
  };
}

/** An emulated Quest 3 in a scanned room. Real points are in the device's own space, with z up. */
export class Passthrough extends Headset {
  /** Call it before the page opens. */
  static async installIn(page: Page, isDrawn = false) {
    await Headset.install(page);
    await page.addInitScript({ path: join(SEM_FOLDER, 'build/iwer-sem.min.js') });
    await page.addInitScript(installRoom, isDrawn);
    return new Passthrough(page);
  }

  /** Puts the wearer at a real point of a capture, with the right hand before them. */
  standIn(capture, eye: number[]) {
    return this.page.evaluate(
      ({ capture, eye: [x, y, z] }) => {
        const { device } = window.headset;
        if (capture) device.sem.loadEnvironment(capture);
        device.position.set(x, z, -y);
        device.controllers.left.connected = false;
        device.controllers.right.position.set(x + 0.15, z - 0.35, -y - 0.1);
      },
      { capture, eye },
    );
  }

  becomePhone() {
    return this.page.evaluate(becomePhone);
  }

  async start(button: string) {
    await this.page.getByRole('button', { name: 'In the real room', exact: true }).click();
    await this.page.getByRole('button', { name: button }).click();
    await this.page.waitForFunction(() => window.luxwalkPassthrough);
  }

  /** Turns the head or the right hand to a real point, whatever the app takes it for. */
  async aimAtReal(part: 'head' | 'hand', [x, y, z]: number[]) {
    const point = await this.inPlan([x, y, z]);
    await (part === 'head' ? this.lookAt(point) : this.pointAt(point));
  }

  /** Where the app's drawing has a real point, by the reference space that the app draws in. */
  inPlan([x, y, z]: number[]) {
    return this.page.evaluate((position) => window.headset.place({ position }), { x, y: z, z: -y });
  }

  marks() {
    return this.page.evaluate(() => window.luxwalkPassthrough());
  }

  async words(panel = 'card') {
    await this.frames();
    return (await this.panel(panel))?.texts.join('\n') ?? '';
  }
}
