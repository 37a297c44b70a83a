import { expect, test, untilUsable } from '../support/page.ts';
import { Passthrough } from '../support/passthrough.ts';
import { planOf, walledRoom } from '../support/plans.ts';
import { untilSaved } from '../support/storage.ts';
import { moved, movedCapture, readCapture, wallLinesIn, worstWallGapM } from '../support/room-captures.ts';

test.use({ picture: 'none', viewport: { width: 640, height: 480 } });

const EYE = [0, 0, 1.6];
const gapM = (a, b) => Math.hypot(...a.map((part, i) => part - b[i]));
const planOn = (page) => page.evaluate(() => window.luxwalk.editor.plan.get());

/** Where the lines of two scanned walls cross. */
function crossing([a, b], [c, d]) {
  const share =
    ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) /
    ((b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]));
  return [0, 1].map((i) => a[i] + share * (b[i] - a[i]));
}

test('a room scan becomes a plan, which a phone lines up by two corners', async ({ page, serveApp }) => {
  const capture = readCapture('living_room');
  const headset = await Passthrough.installIn(page);
  await page.goto(`${await serveApp(planOf())}?inspect`);
  await untilUsable(page);
  await headset.standIn(capture, EYE);
  await headset.start('Make a plan from the room scan');
  expect(await headset.words()).toContain('6 walls, 0 doors and 2 windows');
  await headset.pointAt((await headset.control('Make a plan')).left.map((part, i) => part + [0.05, 0, 0][i]));
  await headset.press();
  await page.getByRole('button', { name: 'Use these rooms' }).click();

  const { rooms, openings, furniture } = await planOn(page);
  expect(worstWallGapM(capture, rooms[0].outline)).toBeLessThan(0.02);
  // Its two windows are 2.767 and 1.233 m wide, with only a frame of 5 cm between them.
  expect(openings).toMatchObject([{ kind: 'window', width: expect.closeTo(4.05, 1) }]);
  expect(furniture.find(({ kind }) => kind === 'sofa').size).toEqual(
    [1.979, 1.026, 0.819].map((side) => expect.closeTo(side, 2)),
  );

  // The two ends of the west wall, which no furniture hides.
  const [, west, south, , north] = wallLinesIn(capture);
  const corners = [south, north].map((wall) => [...crossing(west, wall), 0]);
  await headset.becomePhone();
  await headset.start('See the plan in the room');
  const card = page.getByRole('region', { name: 'In the real room' });
  await card.getByRole('button', { name: rooms[0].name }).click();
  for (const [x, y] of corners) {
    await headset.standIn(undefined, [x + 0.5, y - 0.4 * Math.sign(y), 1.4]);
    for (const outM of [0.4, 0]) await headset.aimAtReal('head', [x + outM, y - outM * Math.sign(y), 0]);
    await card.getByRole('button', { name: 'Mark this corner' }).click();
  }
  await card.getByRole('button', { name: 'Yes' }).click();
  await expect(card).toContainText('Lined up for this visit');
  await expect(card).toContainText('the tape has the last word');
  for (const corner of corners) {
    const drawn = await headset.inPlan(corner);
    expect(Math.min(...rooms[0].outline.map((own) => gapM([...own, 0], drawn)))).toBeLessThan(0.03);
  }
  await card.getByRole('button', { name: 'Leave' }).click();
  await expect(page.getByRole('button', { name: 'Enter VR' })).toBeVisible();
});

test('a plan lines up with a room that was moved and turned, and again after a reload', async ({ page, serveApp }) => {
  // The plan is drawn from the capture's own walls, floor and door, with no code of the app.
  const capture = readCapture('office_small');
  const [south, east, west, north] = wallLinesIn(capture);
  const outline = [crossing(south, west), crossing(south, east), crossing(north, east), crossing(north, west)];
  const [floorM, heightM] = [0.049, 2.716];
  const plan = planOf({
    ...walledRoom(outline, { height: heightM }),
    openings: [{ id: 'door', wall: 'room-w2', kind: 'door', offset: 0.1, width: 0.94, sill: 0, height: 2.1 }],
    luminaires: [{ id: 'lamp', name: 'Downlight', photometry: 'lambertian', lumens: 500 }],
    fixtures: [
      [-0.6, 0.4],
      [0.7, -0.8],
    ].map((place, i) => ({ id: `f${i}`, luminaire: 'lamp', position: [...place, heightM] })),
  });
  const move = { turnDeg: 117, shift: [1.3, -0.8, 0] };
  const real = ([x, y, z]) => moved(move, [x, y, z + floorM]);

  const headset = await Passthrough.installIn(page);
  await page.goto(`${await serveApp(plan)}?inspect`);
  async function enter() {
    await untilUsable(page);
    await headset.standIn(movedCapture(capture, move), moved(move, EYE));
    await headset.start('See the plan in the room');
  }
  async function expectMarksAt(places) {
    const marks = await headset.marks();
    expect(marks.map(({ tag }) => tag)).toEqual(['L1', 'L2']);
    for (const [i, place] of places.entries())
      expect(gapM(await headset.inPlan(real(place)), marks[i].point)).toBeLessThan(0.01);
  }

  await enter();
  const asked = await headset.words();
  expect(asked).toMatch(/The real walls are within \d mm/);
  expect(asked).not.toContain('fits in');
  await headset.useControl('Yes');
  expect(await headset.words()).toContain('the tape has the last word');
  const places = plan.fixtures.map(({ position }) => position);
  await expectMarksAt(places);

  await headset.aimAtReal('hand', real(places[0]));
  expect(await headset.words('label')).toMatch(/L1: Downlight\n6\d\d mm from North wall\n6\d\d mm from West wall/);
  await headset.hold('trigger', true);
  places[0] = [-0.3, 0.2, heightM];
  await headset.aimAtReal('hand', real(places[0]));
  await headset.hold('trigger', false);
  expect(gapM((await planOn(page)).fixtures[0].position, places[0])).toBeLessThan(0.01);

  await untilSaved(page);
  await page.reload();
  await enter();
  await expect.poll(() => headset.words()).toContain('Lined up as last time');
  await expectMarksAt(places);
});
