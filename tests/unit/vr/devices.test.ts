import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { Scene } from '@babylonjs/core/scene.js';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { FrameRate } from '../../../src/scene/xr/frame-rate.ts';
import { HandReader } from '../../../src/scene/xr/hands.ts';
import { MeansInUse } from '../../../src/scene/xr/means.ts';
import { PlaySpace } from '../../../src/scene/xr/play-space.ts';
import { Pointing } from '../../../src/scene/xr/pointing.ts';
import { controls, defaultControls } from '../../../src/workspace/view/controls.ts';

const FRAME_S = 1 / 72;
const UPRIGHT = { x: 0, y: 0, z: 0, w: 1 };
const poseAt = (x, y) => ({ transform: { position: { x, y, z: 0 }, orientation: UPRIGHT } });

// Profiles and buttons are those of the WebXR Input Profiles registry.
const source = (profiles, more = {}) => ({
  targetRayMode: 'tracked-pointer',
  handedness: 'right',
  profiles,
  targetRaySpace: { pose: poseAt(0.3, 1.2) },
  gamepad: { axes: [0, 0, 0, 0], buttons: Array.from({ length: 10 }, () => ({ pressed: false })) },
  ...more,
});
const controller = () => source(['meta-quest-touch-plus', 'generic-trigger-squeeze-thumbstick']);
const questHand = (handedness) =>
  source(['oculus-hand', 'generic-hand', 'generic-hand-select'], { handedness, hand: {} });
const androidHand = () => source(['generic-hand-select-grasp', 'generic-hand-select']);
const visionHand = () => source([], { hand: {}, gamepad: null });
const look = () =>
  source([], {
    targetRayMode: 'transient-pointer',
    handedness: 'none',
    gamepad: null,
    targetRaySpace: { pose: poseAt(0, 1.6) },
  });

const engine = new NullEngine();

/** A wearer who faces free floor, unless `facing` is given something else, with a session that has these sources. */
function wearing(sources, isApple = false) {
  const session = Object.assign(new EventTarget(), { inputSources: sources });
  const frame = { getPose: ({ pose }) => pose };
  const head = { origin: [0, 0, 1.6], direction: [0, 1, 0] };
  const floor = { key: 'surface', exact: true, point: [0, 2, 0], landing: [0, 2, 0] };
  const inUse = new MeansInUse(isApple);
  const gazeButton = { hover() {} };
  const wearer = { eye: () => head.origin, targetAlong: vi.fn(() => floor), jumpTo: vi.fn(), toggleMenu: vi.fn() };
  const scene = new Scene(engine);
  const pointing = new Pointing(scene, { dock: { gazeButton }, showAction() {}, showLux() {} }, wearer, inUse);
  const reader = new HandReader(session);
  const wait = (seconds = FRAME_S) => {
    for (let left = seconds; left > 0; left -= FRAME_S)
      pointing.update(head, reader.read(frame, {}), session.inputSources, FRAME_S);
  };
  const fire = (type, inputSource) => session.dispatchEvent(Object.assign(new Event(type), { inputSource, frame }));
  wait();
  return {
    ...wearer,
    session,
    inUse,
    wait,
    shows: (name) => scene.getMeshByName(name).isEnabled(),
    faceGazeButton: () =>
      wearer.targetAlong.mockReturnValue({
        key: 'gaze',
        point: [0, 1, 1],
        hotspot: gazeButton,
        press: () => inUse.toggleGaze(),
      }),
    /** The source comes, selects and goes, as the specification orders it. */
    lookAndPinch(during = () => wait(0.2)) {
      const pinch = look();
      session.inputSources = [...sources, pinch];
      fire('selectstart', pinch);
      during();
      fire('selectend', pinch);
      session.inputSources = sources;
      wait(2 * FRAME_S);
    },
  };
}

beforeEach(() => controls.set(defaultControls()));

describe('on a Vision Pro', () => {
  it('a resting head teleports nobody, and a pinch does', () => {
    const wearer = wearing([], true);
    wearer.wait(5);
    expect(wearer.jumpTo).not.toHaveBeenCalled();
    expect(wearer.shows('landing')).toBe(false);
    wearer.lookAndPinch();
    expect(wearer.jumpTo).toHaveBeenCalledTimes(1);
  });

  it('and on any headset like it, the first pinch puts an end to choosing by gaze', () => {
    const wearer = wearing([]);
    wearer.lookAndPinch();
    wearer.wait(5);
    expect(wearer.jumpTo).toHaveBeenCalledTimes(1);
  });

  it('a pinch between two frames counts', () => {
    const wearer = wearing([], true);
    wearer.lookAndPinch(() => {});
    expect(wearer.jumpTo).toHaveBeenCalledTimes(1);
  });

  it('a pinch pauses the gaze, and the next one takes it up again', () => {
    controls.setKey('gaze', 'always');
    const wearer = wearing([], true);
    wearer.faceGazeButton();
    for (const expected of ['off', 'on']) {
      wearer.lookAndPinch();
      expect(wearer.inUse.gaze).toBe(expected);
    }
  });

  it('tracked hands, which select nothing, have no beam and point at nothing', () => {
    const wearer = wearing([visionHand()], true);
    wearer.faceGazeButton();
    const expectNoBeam = () => {
      wearer.wait();
      expect(wearer.shows('beam')).toBe(false);
      expect(wearer.targetAlong.mock.lastCall[0].origin[0]).toBe(0);
    };
    expectNoBeam();
    wearer.lookAndPinch(expectNoBeam);
  });
});

describe('bare hands', () => {
  it.each([
    ['keeps them with no pose', (_, hand) => (hand.targetRaySpace.pose = null)],
    ['takes them away', (session) => (session.inputSources = [])],
  ])('that are lowered start no teleport where the browser %s', (_, lower) => {
    const hand = questHand('right');
    const wearer = wearing([hand]);
    expect(wearer.shows('beam')).toBe(true);
    lower(wearer.session, hand);
    wearer.wait(5);
    expect(wearer.jumpTo).not.toHaveBeenCalled();
    // Someone who can no longer raise them is not stuck.
    wearer.faceGazeButton();
    wearer.wait(2);
    expect(wearer.inUse.gaze).toBe('on');
  });

  it.each([
    ['a fist', androidHand(), 4, 0],
    ['a swipe of the thumb', questHand('left'), 5, 0],
    ['the menu gesture', questHand('left'), 4, 1],
    ['a controller’s B', controller(), 5, 1],
  ])('%s opens the menu as often as it is meant to', (_, hand, button, times) => {
    const wearer = wearing([hand]);
    hand.gamepad.buttons[button].pressed = true;
    wearer.wait(0.1);
    expect(wearer.toggleMenu).toHaveBeenCalledTimes(times);
  });

  it('whose joints are not shared have no stick, whatever axes their gamepad is padded with', () => {
    expect(wearing([androidHand()]).shows('landing')).toBe(true);
  });
});

it('the gaze takes over from a controller that has gone, but not from one that is out of sight', () => {
  const held = controller();
  const wearer = wearing([held]);
  held.targetRaySpace.pose = null;
  wearer.wait(3);
  expect(wearer.jumpTo).not.toHaveBeenCalled();
  wearer.session.inputSources = [];
  wearer.wait(3);
  expect(wearer.jumpTo).toHaveBeenCalledTimes(1);
});

it('seated, the eyes are lifted to their height though the headset began on the desk', () => {
  vi.stubGlobal('XRRigidTransform', Object);
  const space = new PlaySpace({ baseReferenceSpace: { addEventListener() {}, getOffsetReferenceSpace() {} } });
  const eyesAfter = (realM, seconds) => {
    for (let left = seconds; left > 0; left -= FRAME_S) space.track({ getViewerPose: () => poseAt(0, realM) }, FRAME_S);
    return space.head.origin[2];
  };
  eyesAfter(0.8, FRAME_S);
  space.setEyeHeight(1.6);
  eyesAfter(0.8, 5);
  expect(eyesAfter(1.2, 2)).toBeCloseTo(1.6);
  // Leaning down to look under a cabinet is left alone, however long it takes.
  expect(eyesAfter(0.95, 10)).toBeCloseTo(1.35);
  // Standing up and sitting down again.
  expect(eyesAfter(1.65, 2)).toBeCloseTo(1.6);
  expect(eyesAfter(1.2, 4)).toBeCloseTo(1.6);
  vi.unstubAllGlobals();
});

it.each([
  [72, 72, '72 of 72 frames a second: smooth'],
  [45, 90, '45 of 90 frames a second: some are dropped'],
  [90, undefined, '90 frames a second: smooth'],
  [36, undefined, '36 frames a second: some are dropped'],
])('%i frames a second on a headset that says %s are told in plain words', (hz, frameRate, text) => {
  const rate = new FrameRate();
  for (let frame = 0; frame < 2.5 * hz; frame++)
    rate.count((1000 * frame) / hz, { frameRate, visibilityState: 'visible' });
  // A stay in the headset's own menu is no dropped frame.
  rate.count(9000, { frameRate, visibilityState: 'visible-blurred' });
  rate.count(20_000, { frameRate, visibilityState: 'visible' });
  expect(rate.text).toBe(text);
});
