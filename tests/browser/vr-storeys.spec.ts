import { downloadedPlan } from '../support/actions.ts';
import { expect, test } from '../support/page.ts';
import { referencePlan, withoutShared } from '../support/shared.ts';
import { Headset } from '../support/xr.ts';

test.use({ picture: 'none' });
test.skip(withoutShared, 'needs the reference plans');

test('a wearer teleports up the maisonette’s stairs, and opens the bedroom door', async ({ page, openApp }) => {
  const headset = await Headset.install(page);

  await openApp(await referencePlan('maisonette'));
  await headset.enter({ width: 240, height: 120 });
  await headset.use('ray');
  const standingM = (await headset.eye())[2];
  const feet = async () => (await headset.eye()).map((part, axis) => part - (axis === 2 ? standingM : 0));
  const near = (point) => point.map((part) => expect.closeTo(part, 1));

  // Tread k is 0.2 k above the floor, and its middle at y = 1.075 + 0.25 k.
  for (const spot of [
    [0.5, 0.5, 0],
    [0.5, 2.575, 1.2],
    [0.5, 4.075, 2.4],
    [0.5, 5, 2.8],
    [2.8, 5, 2.8],
    [2.8, 3, 2.8],
  ]) {
    await headset.select(spot, 'pinch');
    expect(await feet()).toEqual(near(spot));
  }

  await headset.use('ray');
  await headset.pointAt([4, 2.8, 4.3]);
  await headset.frames();
  expect((await headset.panel('action')).texts).toEqual(['Open the door']);
  await headset.press();
  await headset.teleport([5.2, 3, 2.8]);
  expect(await feet()).toEqual(near([5.2, 3, 2.8]));

  await headset.leave();
  expect((await downloadedPlan(page)).openings[1]).toMatchObject({ id: 'o2', open: 90 });
});
