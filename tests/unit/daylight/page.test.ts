import { beforeEach, expect, test } from 'vitest';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { homeDaylight } from '../../../src/advice/daylight/rooms.ts';
import { addScene, applyScene, isSceneShown } from '../../../src/advice/edits/scenes.ts';
import { coversOf } from '../../../src/daylight/covered.ts';
import { addNeighbour, balconyOver, terraceOutline } from '../../../src/daylight/edits.ts';
import { globalLux, skyOf } from '../../../src/daylight/sky.ts';
import { weatherOf } from '../../../src/daylight/weather.ts';
import { layOut } from '../../../src/report/export.ts';
import { parsePlan, serializePlan } from '../../../src/plan/parse.ts';
import { polygonBounds } from '../../../src/plan/polygon.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { degrees, radians } from '../../../src/plan/vector.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import {
  addWeather,
  changeMoment,
  changeSite,
  daylightTab,
  dragHour,
  drawCurtainsBack,
  showDaylight,
} from '../../../src/workspace/daylight.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { BERLIN, daylitRoom, epwText, windowIn } from '../../support/daylit.ts';
import { rectangle, smallPlan } from '../../support/plans.ts';

const now = () => plan.get();
const judged = (home) => homeDaylight(new SolverPool(inProcess), home, home.site, { quality: 'draft' });

beforeEach(() => editor.open(daylitRoom({ site: { ...BERLIN, timeZone: 'Europe/Berlin' }, circuits: [{ id: 'c' }] })));

test('the clock keeps summer time, and a dragged hour is one step to undo', () => {
  changeMoment({ date: '2026-07-01' });
  for (const minutes of [600, 700, 1265]) dragHour(minutes);
  editor.endGesture();
  expect(now().daylight.time).toBe('2026-07-01T21:05+02:00');
  editor.undo();
  expect(now().daylight.time).toBe('2026-07-01T11:00+02:00');
  changeSite({ latitude: 40.7, longitude: -74, timeZone: 'America/New_York' });
  expect(now().daylight.time).toBe('2026-07-01T11:00-04:00');
});

test('lux that were stated for one hour do not pass for another’s', () => {
  editor.open(
    daylitRoom({ daylight: { sky: 'clear', time: '2026-03-21T11:00+01:00', skyLux: 12_000, sunLux: 70_000 } }),
  );
  changeMoment({ minutes: 23 * 60 });
  expect(globalLux(skyOf(now()))).toBeLessThan(0.01);
});

test('night and back gives the same day, and a plan with no place is asked for one', () => {
  const { daylight } = now();
  showDaylight(false);
  expect(now().daylight).toBeUndefined();
  showDaylight(true);
  expect(now().daylight).toEqual(daylight);
  editor.open(smallPlan());
  showDaylight(true);
  expect([now().daylight, daylightTab.get()]).toEqual([undefined, 'place']);
});

test('a scene holds its hour', () => {
  const id = editor.edit('Save', (draft) => addScene(draft, 'Morning'));
  changeMoment({ minutes: 900 });
  expect(isSceneShown(now(), now().scenes[0])).toBe(false);
  editor.edit('Show', (draft) => applyScene(draft, id));
  expect([now().daylight.time, isSceneShown(now(), now().scenes[0])]).toEqual(['2026-03-21T11:00+01:00', true]);
});

test('neighbours stay on the street when the flat goes up, and its own balcony goes with it', () => {
  editor.edit('Add', (draft) => {
    addNeighbour(draft, terraceOutline(now(), 270, 15), 12);
    draft.obstacles.push({ id: 'b', ...balconyOver(storeyView(now()), now().openings[0]) });
  });
  changeSite({ aboveStreet: 9 });
  const [houses, balcony] = now().obstacles;
  expect([houses.bottom, houses.top, polygonBounds(houses.outline).max[1]]).toEqual([-9, 3, -15.1]);
  expect([balcony.bottom, polygonBounds(balcony.outline)]).toEqual([2.5, { min: [0.45, -1.6], max: [3.45, -0.1] }]);
});

test('a weather file is kept in the plan, and a cut-off one changes nothing', async () => {
  const before = now();
  await expect(addWeather(new File([epwText().slice(0, 50_000)], 'cut.epw'))).rejects.toThrow(/cut\.epw: line \d+/);
  expect(now()).toBe(before);
  for (const name of ['first.epw', 'second.epw']) await addWeather(new File([epwText()], name));
  const reopened = parsePlan(new TextEncoder().encode(serializePlan(now())), 'plan.json');
  expect([reopened.files.map(({ id }) => id), weatherOf(reopened).place]).toEqual([['second.epw'], 'Testville']);
});

test('at the equinox a south window has sun for as long as its reveal lets it, and a north window none', async () => {
  const [south, north] = await Promise.all(
    [0, 180].map((turn) => judged(daylitRoom({ site: { ...BERLIN, north: turn } }, { thickness: 0.4 }))),
  );
  // From the inner face, a jamb 1 m aside and 0.4 m out hides all beyond this azimuth; tan(hour angle) = tan(azimuth) sin(latitude).
  const hourAngle = Math.atan((1 / 0.405) * Math.sin(radians(BERLIN.latitude)));
  expect(south.rooms[0].sunHours.equinox).toBeCloseTo((2 * degrees(hourAngle)) / 15, 0.6);
  expect([south.sun.met, north.sun.met, north.rooms[0].sunHours.equinox]).toEqual([true, false, 0]);
});

test('the verdict trips on a small window, passes a large one, and follows the user’s own target', async () => {
  const withWindow = (width, height, fields = {}) => {
    const home = daylitRoom(
      { openings: [windowIn('room-w1', 0.2, width, { height, transmittance: 0.7 })] },
      { reflectance: 0.7 },
    );
    return judged({ ...home, rooms: [{ ...home.rooms[0], ...fields }] }).then(({ rooms }) => rooms[0].verdict.met);
  };
  expect(
    await Promise.all([
      withWindow(1, 1),
      withWindow(3.6, 1.5),
      withWindow(1, 1, { daylightLux: 20 }),
      withWindow(1, 1, { kind: 'bath' }),
    ]),
  ).toEqual([false, true, true, undefined]);
});

test('what was assumed is said', async () => {
  const { notes } = await judged(
    daylitRoom({ rooflights: [{ id: 'astray', outline: rectangle(1, 1, 20, 20), transmittance: 0.6 }] }),
  );
  expect(notes).toEqual([
    expect.stringContaining('1 window is not given'),
    expect.stringContaining('astray'),
    expect.stringContaining('No neighbour'),
  ]);
});

test('the report has daylight sheets only for a plan with a site', async () => {
  const titles = async (home) =>
    (
      await layOut(home, 'pdf', {
        pool: () => new SolverPool(inProcess),
        quality: 'draft',
        sheets: ['home', 'daylight'],
      })
    ).sheets.map(({ title }) => title);
  expect((await titles(now())).filter((title) => title.startsWith('Daylight'))).toEqual(['Daylight', 'Daylight maps']);
  expect(await titles(smallPlan())).not.toContain('Daylight');
});

test('a downlight in a rooflight is a finding, and one beside it is not', () => {
  const kindsAt = (x) =>
    siteChecks(smallPlan({ rooflights: [{ id: 'r', outline: rectangle(1, 1, x, 1) }] })).map(({ kind }) => kind);
  expect(kindsAt(1.5).some((kind) => ['keep-out', 'afloat'].includes(kind))).toBe(true);
  expect(kindsAt(2.3)).toEqual(siteChecks(smallPlan()).map(({ kind }) => kind));
});

test('curtains that came as furniture are named, and drawn back in one step; those at the side are not', async () => {
  const curtain = (x, width) => ({
    id: 'c',
    name: 'Drapes',
    kind: 'curtain',
    position: [x, 0.1, 0],
    size: [width, 0.1, 2.4],
  });
  expect(coversOf(daylitRoom({ furniture: [curtain(1, 0.6)] }))).toEqual([]);
  editor.open(daylitRoom({ furniture: [curtain(1.95, 2.4)] }));
  expect((await judged(now())).notes).toContainEqual(expect.stringMatching(/Drapes.* 100 % is covered/));
  drawCurtainsBack();
  expect([now().furniture, now().openings[0].blind]).toEqual([[], { transmittance: 0.1 }]);
  editor.undo();
  expect(now().furniture).toHaveLength(1);
});

test('a doorway into a space with no room is said to count as outdoors', async () => {
  const passage = { id: 'p', wall: 'room-w2', kind: 'passage', offset: 1, width: 0.8, height: 2 };
  expect((await judged(daylitRoom({ openings: [passage] }))).notes).toContainEqual(
    expect.stringContaining('1 open doorway leads'),
  );
  expect((await judged(daylitRoom())).notes.join()).not.toContain('doorway');
});
