import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { Scene } from '@babylonjs/core/scene.js';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { shifted } from '../../../src/geometry/walking/walking.ts';
import { removeRecords } from '../../../src/plan/edits/remove.ts';
import { raised } from '../../../src/plan/storeys.ts';
import { degrees, rotate2, sub3, unit3 } from '../../../src/plan/vector.ts';
import { PlanCamera } from '../../../src/scene/cameras/plan-camera.ts';
import { circuitsByNearness } from '../../../src/scene/panels/pages/lights.ts';
import { roomsPage } from '../../../src/scene/panels/pages/rooms.ts';
import { targetAlong } from '../../../src/scene/xr/targets.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { select, selection } from '../../../src/workspace/selection.ts';
import { showStorey, storeyId } from '../../../src/workspace/storey.ts';
import { pointerAlong } from '../../../src/workspace/tools/picking.ts';
import { clickToSelect } from '../../../src/workspace/tools/select-tool.ts';
import { aimTool, markerTool, startPointing, wearerRoom } from '../../../src/workspace/tools/vr-tools.ts';
import { saveCurrentView, showSavedView } from '../../../src/workspace/view/saved-views.ts';
import { cameraRequest, inVr, viewMode, viewpoint } from '../../../src/workspace/view/view.ts';
import { toggleDoorAhead } from '../../../src/workspace/walking/doors.ts';
import { walkableFloor } from '../../../src/workspace/walking/standing.ts';
import { StoreyFollower } from '../../../src/workspace/walking/walker.ts';
import { galleryHouse } from '../../support/gallery-house.ts';
import { twoRooms } from '../../support/two-rooms.ts';

const near = (point) => point.map((part) => expect.closeTo(part, 2));
const ray = (origin, point) => ({ origin, direction: unit3(sub3(point, origin)) });

/** The lower floor is at 60 m, so that no height in the building is also one on a storey. */
const [LOWER, UPPER] = [60, 62.8];
let standpoint;
let follower;

function standAt(spot, headingDeg = 0) {
  standpoint = { spot, headingDeg };
  const eye = raised(spot, 1.6);
  viewpoint.set({ eye, target: shifted(eye, rotate2([1, 0], headingDeg)) });
  follower?.moved();
}

function walkIn(home, spot) {
  follower?.stop();
  follower = undefined;
  editor.open(home);
  viewMode.set('walk');
  standAt(spot);
  follower = new StoreyFollower({ standpoint: () => standpoint, standAt: (to) => standAt(to.spot, to.headingDeg) });
}

beforeEach(() => walkIn(galleryHouse({}, LOWER), [2, 2, LOWER]));
afterEach(() => {
  follower.stop();
  inVr.set(false);
  viewMode.set('orbit');
});

const towards = (point) => ray(viewpoint.get().eye, point);

describe('the active storey', () => {
  it('follows the walker at the head of the stairs, and back', () => {
    const after = (spot) => (standAt(spot), storeyId.get());
    expect(
      [
        [0.5, 4.1, UPPER - 0.2],
        [0.5, 5, UPPER],
        [0.5, 4.1, UPPER - 0.2],
      ].map(after),
    ).toEqual(['lower', 'upper', 'lower']);
    expect(standpoint.spot).toEqual([0.5, 4.1, UPPER - 0.2]);
  });

  it('takes the walker along when it is changed, raised or deleted', () => {
    showStorey('upper');
    expect([standpoint.spot[2], walkableFloor().canStand(standpoint.spot)]).toEqual([UPPER, true]);
    const [x, y] = standpoint.spot;
    editor.edit('Raise', (draft) => (draft.storeys[1].elevation = 64));
    expect([standpoint.spot, storeyId.get()]).toEqual([near([x, y, 64]), 'upper']);
    editor.edit('Delete', (draft) => removeRecords(draft, [{ list: 'storeys', id: 'upper' }]));
    expect([standpoint.spot[2], storeyId.get()]).toEqual([LOWER, 'lower']);
  });

  it('is chosen in the VR menu, which lists its rooms', () => {
    const labels = () => roomsPage(() => {}).columns.map(([{ rows }]) => rows.map(({ label }) => label));
    expect(labels()).toEqual([['hall'], ['Upper', 'Lower']]);
    roomsPage(() => {}).columns[1][0].rows[0].set(true);
    expect([standpoint.spot[2], labels()[0]]).toEqual([UPPER, ['gallery']]);
    expect(circuitsByNearness().here.map(({ id }) => id)).toEqual(['up']);
  });
});

describe('pointing through a void', () => {
  const HIGH_LAMP = [2, 3, UPPER + 2.5];

  it('selects a light upstairs and leaves the walker downstairs', async () => {
    clickToSelect(pointerAlong(towards(HIGH_LAMP)));
    await Promise.resolve();
    expect([selection.get(), storeyId.get()]).toEqual([[{ list: 'fixtures', id: 'high' }], 'upper']);
    expect([standpoint.spot, wearerRoom.get().id]).toEqual([[2, 2, LOWER], 'hall']);
    select();
    await Promise.resolve();
    expect([standpoint.spot, storeyId.get()]).toEqual([[2, 2, LOWER], 'lower']);
  });

  it('does not see that light through the floor', () => {
    standAt([5.5, 5.5, LOWER]);
    expect(pointerAlong(towards(HIGH_LAMP)).target).toEqual({ list: 'rooms', id: 'hall' });
  });

  it('presses a switch upstairs, in Walk and in VR', () => {
    const level = () => plan.get().circuits[1].level;
    clickToSelect(pointerAlong(towards([0, 3, UPPER + 1.1])));
    expect(level()).toBe(0);
    inVr.set(true);
    targetAlong(towards([0, 3, UPPER + 1.1]), []).press();
    expect([level(), storeyId.get()]).toEqual([1, 'lower']);
  });

  it('reads, pins and lands on the floor below', () => {
    inVr.set(true);
    standAt([3.2, 3, UPPER]);
    const down = towards([2, 3, LOWER]);
    expect(targetAlong(down, [])).toMatchObject({ hit: { point: near([2, 3, LOWER]) }, landing: near([2, 3, LOWER]) });
    startPointing(markerTool);
    targetAlong(down, []).press();
    expect(plan.get().markers).toMatchObject([{ name: 'hall marker 1', storey: 'lower', position: near([2, 3, 0]) }]);
    expect(standpoint.spot).toEqual([3.2, 3, UPPER]);
  });

  it('aims a light upstairs at the floor below', () => {
    inVr.set(true);
    const tool = aimTool(plan.get().fixtures[1]);
    tool.follow(towards([3, 3, LOWER]));
    tool.finish(null);
    expect(plan.get().fixtures[1].tilt).toBeCloseTo(degrees(Math.atan(1 / 5.3)), 0);
  });
});

describe('a door', () => {
  const open = () => plan.get().openings[0].open;
  const [HANDLE, PANEL] = [
    [5.05, 3.23, 1.05],
    [5.05, 2.8, 1.6],
  ];
  beforeEach(() => walkIn(twoRooms(), [3.5, 2.9, 0]));

  it('opens by its handle and closes by its leaf, each a step to undo; a click elsewhere is left to the walker', () => {
    expect([clickToSelect(pointerAlong(towards(PANEL))), open()]).toEqual([false, undefined]);
    expect([clickToSelect(pointerAlong(towards(HANDLE))), open()]).toEqual([true, 90]);
    clickToSelect(pointerAlong(towards([4.8, 2.5, 1.6])));
    expect(open()).toBeUndefined();
    editor.undo();
    expect([open(), editor.history.get().undo]).toEqual([90, 'Open the door']);
  });

  it('is worked by the key only when it is ahead', () => {
    standAt([3.5, 2.9, 0], 90);
    toggleDoorAhead();
    expect(open()).toBeUndefined();
    standAt([3.5, 2.9, 0], 0);
    toggleDoorAhead();
    expect(open()).toBe(90);
  });

  it('leads a gaze through, and opens to a gaze on its handle or a controller anywhere', () => {
    inVr.set(true);
    expect(targetAlong(towards(PANEL), []).landing).toEqual(near([5.75, 2.9, 0]));
    expect(targetAlong(towards(PANEL), [], true).action).toBe('Open the door');
    targetAlong(towards(HANDLE), []).press();
    expect(open()).toBe(90);
  });

  it('that has slid into the wall closes from its jamb', () => {
    editor.edit('Slide', (draft) => Object.assign(draft.openings[0], { swing: 'sliding', open: 90 }));
    clickToSelect(pointerAlong(towards([5.05, 2.55, 1.05])));
    expect(open()).toBeUndefined();
  });
});

it('a saved view keeps heights from its own floor, and returns to its storey', () => {
  standAt([5, 3, UPPER]);
  saveCurrentView();
  const [saved] = plan.get().views;
  expect(saved).toMatchObject({ name: 'gallery', storey: 'upper', eye: near([5, 3, 1.6]) });
  showStorey('lower');
  showSavedView(saved);
  expect([storeyId.get(), cameraRequest.get().eye]).toEqual(['upper', near([5, 3, UPPER + 1.6])]);
});

it.each([-9, 0, 60])('the Plan camera’s pose holds its zoom over a floor at %i m, which it sees', (floorM) => {
  const scene = new Scene(new NullEngine());
  const [camera, other] = [new PlanCamera(scene), new PlanCamera(scene)];
  camera.floorM = floorM;
  camera.lookAt([1, 2], 85);
  other.takePose(camera.pose);
  expect([other.pixelsPerMetre, other.floorM]).toEqual([expect.closeTo(85), floorM]);
  const depthM = other.position.y - floorM;
  expect(other.minZ < depthM - 10 && other.maxZ > depthM + 3).toBe(true);
});
