import { expect, test } from 'vitest';
import { applyMend } from '../../../src/advice/checks/mend.ts';
import { allFindings } from '../../../src/advice/checks/site-checks.ts';
import { setElevation, withStoreysLifted } from '../../../src/geometry/edits/elevations.ts';
import { withFixedThings } from '../../../src/geometry/edits/fixed.ts';
import { lengthenWall, moveCorner, moveWalls, restyleWall } from '../../../src/geometry/edits/reshape-walls.ts';
import { addSlope, setRoomHeight, sidesOf } from '../../../src/geometry/edits/slopes.ts';
import { addStorey, copyStorey, removeStorey } from '../../../src/geometry/edits/storeys.ts';
import { setWallHeight } from '../../../src/geometry/edits/walls.ts';
import { edited } from '../../../src/plan/editor.ts';
import { InputError } from '../../../src/plan/input-error.ts';
import { findRecord } from '../../../src/plan/lookup.ts';
import { checkPlan } from '../../../src/plan/parse.ts';
import { onStorey, storeyViews } from '../../../src/plan/storey-view.ts';
import { add2 } from '../../../src/plan/vector.ts';
import { fixtureTable } from '../../../src/report/schedule/data-tables.ts';
import { scheduleOf } from '../../../src/report/schedule/schedule.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { ATTIC, house, light, piece } from '../../support/attic-house.ts';
import { rectangle } from '../../support/plans.ts';
import { randomFrom } from '../../support/task-plans.ts';

const SEEDS = Number(process.env.LUXWALK_SEEDS ?? 6);
const EDITS = 12;

/** Things on walls, in corners, under the slope and in the void, and some that stand free where a wall can reach them. */
const furnishedHouse = () =>
  house({
    walls: [
      { id: 'nib', from: [3.5, -0.05], to: [3.5, 1.5], thickness: 0.1 },
      { id: 'half', ...ATTIC, from: [3, 2], to: [3, 4], thickness: 0.2, height: 1 },
      { id: 'post', kind: 'column', from: [2.4, 3], to: [2.6, 3], thickness: 0.2 },
    ],
    openings: [{ id: 'door', wall: 'lower-w1', kind: 'door', offset: 1.5, width: 0.9, height: 2 }],
    droppedCeilings: [{ id: 'beam', kind: 'beam', outline: rectangle(6, 0.2, 0, 4.1), height: 2.3 }],
    furniture: [
      piece('fridge', 'tall-unit', [3.5, 4.7, 0], [0.6, 0.6, 2.2]),
      piece('counter', 'box', [4.9, 4.7, 0], [2.2, 0.6, 0.9]),
      piece('cabinets', 'wall-unit', [4.9, 4.8, 1.5], [2.2, 0.4, 0.7]),
      piece('sofa', 'box', [5.5, 2.5, 0], [0.9, 2, 0.8]),
      piece('table', 'box', [4.3, 0.8, 0], [1, 1, 0.75]),
      piece('wardrobe', 'wardrobe', [5.7, 2.2, 0], [1.6, 0.6, 2.3], { ...ATTIC, rotation: -90 }),
      piece('chest', 'box', [3, 0.5, 0], [1, 0.5, 1.1], ATTIC),
    ],
    switches: [
      { id: 'corner', position: [5.88, 0, 1.1], rotation: 90 },
      { id: 'on-nib', position: [3.45, 1.3, 1.1], rotation: 180 },
      { id: 'gable', ...ATTIC, position: [6, 0.4, 1.1], rotation: 180 },
    ],
    fixtures: [
      ...[1.2, 3.7, 5.7].map((x) => light('down', [x, 1.2, 2.5], { id: `down${x}` })),
      ...[1.5, 5.6].map((x) => light('down', [x, 0.3, 1.3], { ...ATTIC, id: `slope${x}`, tilt: 45, rotation: 90 })),
      light('pendant', [0.45, 2, 4.5]),
      light('sconce', [5.94, 0.9, 1.7], { ...ATTIC, rotation: 180 }),
      light('strip', [4.9, 4.7, 1.49]),
      light('lamp', [4.3, 0.8, 1.05]),
    ],
  });

function randomEdit(plan, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const between = (low, high) => Math.round((low + (high - low) * random()) * 100) / 100;
  const shift = () => [between(-0.5, 0.5), between(-0.5, 0.5)];
  const { storey, walls, rooms } = pick(storeyViews(plan).filter((view) => view.walls.length && view.rooms.length));
  const [wall, room] = [pick(walls), pick(rooms)];
  const here = (edit) => (draft) =>
    onStorey(draft, storey.id, (view) => withFixedThings(view, () => edit(view, findRecord(view, 'rooms', room.id))));
  return pick([
    here((view) => moveWalls(view, [wall.id], shift())),
    here((view) => lengthenWall(view, wall.id, between(-0.6, 0.6), 'to')),
    here((view) => lengthenWall(view, wall.id, between(-0.6, 0.6), 'from')),
    here((view) => restyleWall(view, wall.id, { thickness: between(0.05, 0.6) })),
    here((view) => moveCorner(view, wall.to, add2(wall.to, shift()))),
    here((view) => wall.height && setWallHeight(view, wall.id, between(0.6, 1.6))),
    (draft) => withStoreysLifted(draft, () => here((view, own) => setRoomHeight(view, own, between(2, 3.2)))(draft)),
    here((view, own) => addSlope(view, own, pick(sidesOf(own)))),
    here(
      (_, own) =>
        own.slopes?.length && Object.assign(pick(own.slopes), { height: between(0.4, 1.8), pitch: between(20, 60) }),
    ),
    (draft) => setElevation(draft, storey.id, storey.elevation + between(-0.3, 0.5), random() < 0.5),
    (draft) =>
      plan.storeys.length > 2
        ? removeStorey(draft, storey.id)
        : random() < 0.5
          ? copyStorey(draft, storey.id)
          : addStorey(draft, 'above', true),
  ]);
}

// The oracle works from the contract's definitions alone, with none of the product's geometry.

/** Along a line from its start, to its left, and its length. */
function measure([x0, y0], [x1, y1], [x, y]) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  return [
    ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / length,
    ((y - y0) * (x1 - x0) - (x - x0) * (y1 - y0)) / length,
    length,
  ];
}

/** By winding angle. */
const encloses = (outline, [x, y]) =>
  Math.abs(
    outline.reduce((sum, [ax, ay], i) => {
      const [bx, by] = outline[(i + 1) % outline.length];
      return sum + Math.atan2((ax - x) * (by - y) - (ay - y) * (bx - x), (ax - x) * (bx - x) + (ay - y) * (by - y));
    }, 0),
  ) > Math.PI;

function isBuried(plan, storeyId, point, depthM) {
  const on = (list, id = storeyId) => plan[list].filter(({ storey }) => (storey ?? plan.storeys[0]?.id) === id);
  const z = point[2];
  const elevationOf = (id) => plan.storeys.find((storey) => storey.id === id)?.elevation ?? 0;
  const [upper] = plan.storeys
    .filter(({ elevation }) => elevation > elevationOf(storeyId))
    .sort((a, b) => a.elevation - b.elevation);
  const isUnderVoid = upper && on('voids', upper.id).some(({ outline }) => encloses(outline, point));
  const riseM = upper && upper.elevation - elevationOf(storeyId);
  if (isUnderVoid && z > riseM) return isBuried(plan, upper.id, [point[0], point[1], z - riseM], depthM);

  const inWall = on('walls').some(({ id, from, to, thickness, height = Infinity }) => {
    const [along, left, length] = measure(from, to, point);
    const inOpening = plan.openings.some(
      (o) => o.wall === id && along > o.offset && along < o.offset + o.width && z > o.sill && z < o.sill + o.height,
    );
    return (
      along > depthM &&
      along < length - depthM &&
      Math.abs(left) < thickness / 2 - depthM &&
      z < height - depthM &&
      !inOpening
    );
  });
  const inStairs = on('stairs').some(({ from, to, width, height }) => {
    const [along, left, length] = measure(from, to, point);
    return (
      along > depthM &&
      along < length - depthM &&
      Math.abs(left) < width / 2 - depthM &&
      z < (height * along) / length - depthM
    );
  });
  const around = [-depthM, depthM].flatMap((dx) => [-depthM, depthM].map((dy) => [point[0] + dx, point[1] + dy]));
  const inBeam = on('droppedCeilings').some(
    ({ outline, height, thickness = Infinity }) =>
      around.every((near) => encloses(outline, near)) && z > height + depthM && z < height + thickness - depthM,
  );
  const inCeiling = on('rooms').some(({ outline, height, slopes = [] }) => {
    const heights = slopes.map(
      (slope) => slope.height + measure(slope.from, slope.to, point)[1] * Math.tan((slope.pitch * Math.PI) / 180),
    );
    return encloses(outline, point) && z > Math.min(height, ...heights) + depthM;
  });
  return inWall || inStairs || (!isUnderVoid && (inBeam || inCeiling));
}

/** Points through the kinds that fill their box, 3 cm in from its faces. */
function pointsIn({ kind, position, size, rotation }) {
  if (!['box', 'wardrobe', 'tall-unit', 'wall-unit', 'base-unit'].includes(kind)) return [];
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((rotation * Math.PI) / 180));
  const [us, vs, ws] = size.map((extent) =>
    [-1, -0.5, 0, 0.5, 1].map((share) => share * Math.max(0, extent / 2 - 0.03)),
  );
  return us.flatMap((u) =>
    vs.flatMap((v) =>
      [ws[0], ws[4]].map((w) => [
        position[0] + u * cos - v * sin,
        position[1] + u * sin + v * cos,
        position[2] + size[2] / 2 + w,
      ]),
    ),
  );
}

const buriedIn = (plan) =>
  ['fixtures', 'switches', 'furniture'].flatMap((list) =>
    plan[list]
      .filter((record) =>
        (list === 'furniture' ? pointsIn(record) : [record.position]).some((point) =>
          isBuried(plan, record.storey ?? plan.storeys[0]?.id, point, 0.005),
        ),
      )
      .map(({ id }) => id),
  );

function behindFacesIn(plan) {
  const { header, rows } = fixtureTable(plan);
  const [id, ...distances] = ['id', 'distance_a_mm', 'distance_b_mm'].map((column) => header.indexOf(column));
  expect(Math.min(id, ...distances)).toBeGreaterThanOrEqual(0);
  const switches = scheduleOf(plan).switches.filter(({ location }) =>
    location.measures.some(({ distanceM }) => distanceM < 0),
  );
  return [
    ...rows.filter((row) => distances.some((i) => row[i] < 0)).map((row) => row[id]),
    ...switches.map(({ control }) => control.id),
  ];
}

const misplacedIn = (plan) => allFindings(plan).filter(({ kind }) => ['buried', 'outside', 'afloat'].includes(kind));

test(
  'after any run of edits, whatever is buried or behind a wall’s face has a finding, and its button mends it',
  () => {
    const seen = { buried: 0, behind: 0, mended: 0 };
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = randomFrom(seed);
      let plan = seed % 6 ? furnishedHouse() : sampleFlat();
      expect([buriedIn(plan), misplacedIn(plan)]).toEqual([[], []]);
      for (let step = 1; step <= EDITS; step++) {
        try {
          plan = edited(plan, randomEdit(plan, random));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
        const findings = misplacedIn(plan);
        const flagged = findings.flatMap(({ refs }) => refs.map(({ id }) => id));
        // The sheets need the surfaces, which are slow to build.
        const [buried, behind] = [buriedIn(plan), step % 4 ? [] : behindFacesIn(plan)];
        expect(
          [...buried, ...behind].filter((id) => !flagged.includes(id)),
          `seed ${seed}, edit ${step}`,
        ).toEqual([]);
        seen.buried += buried.length;
        seen.behind += behind.length;
      }
      checkPlan(JSON.parse(JSON.stringify(plan)), 'edited.json');
      for (const { mend, refs, text } of misplacedIn(plan)
        .filter((found) => found.mend)
        .slice(0, 3)) {
        expect(buriedIn(edited(plan, (draft) => applyMend(draft, mend))), `seed ${seed}: ${text}`).not.toContain(
          refs[0].id,
        );
        seen.mended++;
      }
    }
    // The edits are rough enough to give the checks something to find.
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(0);
  },
  10_000 * SEEDS,
);
