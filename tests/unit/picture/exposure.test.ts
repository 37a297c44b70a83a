import { beforeEach, expect, test } from 'vitest';
import { hexToRgb, luminance } from '../../../src/photometry/color.ts';
import { presetFor } from '../../../src/solver/bake/presets.ts';
import { colourOfLux, LUX_COLOURS } from '../../../src/workspace/view/display.ts';
import { editor } from '../../../src/workspace/document.ts';
import { exposureGain, lockedEv100, roomAmbientLux, whiteBalanceK } from '../../../src/workspace/view/exposure.ts';
import { smallPlan } from '../../support/plans.ts';

const shown = () => luminance(roomAmbientLux.get().get('room')) * exposureGain.get()[1];

beforeEach(() => {
  editor.open(smallPlan());
  lockedEv100.set(null);
});

test('the estimate of reflected light is near the flux balance of the room', () => {
  // 1000 lm, half of it reflected, over 59 m² that absorb half.
  expect(luminance(roomAmbientLux.get().get('room')) / (500 / (59 * 0.5))).toBeCloseTo(0.95, 1);
});

test('dimming looks dimmer under automatic exposure, and exactly so under a locked one', () => {
  const full = shown();
  editor.edit('Dim', (draft) => (draft.circuits[0].level = 0.25));
  expect(shown() / full).toBeGreaterThan(0.3);
  expect(shown() / full).toBeLessThan(0.6);
  lockedEv100.set(6);
  const dimmed = shown();
  editor.undo();
  expect(dimmed / shown()).toBeCloseTo(0.25, 6);
});

test('an unlit plan has a finite exposure', () => {
  editor.open(smallPlan({ fixtures: [] }));
  expect(exposureGain.get().every((gain) => gain > 0 && gain < 1)).toBe(true);
});

test('light of the white balance temperature comes out neutral', () => {
  editor.edit('Warm', (draft) => (draft.circuits[0].cct = 2700));
  whiteBalanceK.set(2700);
  const [red, green, blue] = roomAmbientLux
    .get()
    .get('room')
    .map((lux, i) => lux * exposureGain.get()[i]);
  expect(red / green).toBeCloseTo(1, 6);
  expect(blue / green).toBeCloseTo(1, 6);
});

test('the lux scale can be read by lightness alone', () => {
  const lightness = LUX_COLOURS.map((hex) => 116 * Math.cbrt(luminance(hexToRgb(hex))) - 16);
  lightness.slice(1).forEach((value, i) => expect(value - lightness[i]).toBeGreaterThan(6));
  expect([0, 499, 500, 1e5].map(colourOfLux)).toEqual([0, 7, 8, 10].map((i) => LUX_COLOURS[i]));
});

test('the preset suits the machine', () => {
  const of = (renderer, cores, userAgent = 'Chrome') => presetFor({ renderer, cores, userAgent });
  expect(of('ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device))', 16)).toBe('basic');
  expect(of('Adreno (TM) 740', 6, 'Quest 3 OculusBrowser/33')).toBe('headset');
  expect(of('ANGLE (Intel, Iris Xe)', 8)).toBe('laptop');
  expect(of('ANGLE (NVIDIA GeForce RTX 4070)', 16)).toBe('desktop');
});
