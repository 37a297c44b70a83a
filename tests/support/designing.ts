import { siteChecks } from '../../src/advice/checks/site-checks.ts';
import { designLighting } from '../../src/advice/design/design.ts';
import { withLighting } from '../../src/advice/design/lighting.ts';
import { allAreas } from '../../src/advice/areas.ts';
import { roomTargetLux } from '../../src/advice/targets.ts';
import { roomHeightAt } from '../../src/plan/ceiling.ts';
import { furnitureOutline } from '../../src/plan/furniture-outline.ts';
import { containsPoint, distanceToOutline, polygonArea, polygonBounds } from '../../src/plan/polygon.ts';
import { storeyView } from '../../src/plan/storey-view.ts';
import { treadsOf } from '../../src/plan/treads.ts';
import { luxAt } from '../../src/solver/lux.ts';
import { packProbes } from '../../src/solver/probes.ts';
import { pool } from './suggesting.ts';
import { meterGrid } from './task-plans.ts';

/** The designs for a plan, each with the plan that accepting it gives. */
export async function designs(plan, options = {}) {
  const made = await designLighting(pool, plan, options);
  return made.map((design) => ({
    ...design,
    added: design.lighting.fixtures,
    after: withLighting(plan, design.lighting),
  }));
}

export const designed = async (plan, options = {}) => (await designs(plan, { styles: ['balanced'], ...options }))[0];

const UP = [0, 0, 1];

/** Meters 40 cm apart on the plan's axes, 0.8 m up and 30 cm or more from the walls, where there is floor and air. */
function roomMeters(view, room) {
  const { min, max } = polygonBounds(room.outline);
  const taken = [
    ...view.furniture
      .filter(({ position, size }) => position[2] <= 0.8 && position[2] + size[2] > 0.8)
      .map(furnitureOutline),
    ...[...view.voids, ...view.stairs.flatMap(treadsOf)].map(({ outline }) => outline),
  ];
  const meters = [];
  for (let y = min[1] + 0.31; y < max[1]; y += 0.4)
    for (let x = min[0] + 0.31; x < max[0]; x += 0.4)
      if (
        containsPoint(room.outline, [x, y]) &&
        distanceToOutline(room.outline, [x, y]) > 0.3 &&
        roomHeightAt(room, [x, y]) > 1
      )
        if (!taken.some((outline) => containsPoint(outline, [x, y])))
          meters.push({ position: [x, y, 0.8], normal: UP });
  return meters;
}

function uprightMeters({ from, to, bottom, top }) {
  const shares = [0.125, 0.375, 0.625, 0.875];
  const normal = [from[1] - to[1], to[0] - from[0], 0];
  return shares.flatMap((u) =>
    shares.map((v) => ({
      position: [from[0] + u * (to[0] - from[0]), from[1] + u * (to[1] - from[1]), bottom + v * (top - bottom)],
      normal,
    })),
  );
}

const grown = (piece) => ({ ...piece, size: piece.size.map((size) => size + 0.1) });

/** Not those in a wall, or at the foot of what stands on the top, such as a plant. */
const areaMeters = (view, area) =>
  meterGrid(area).filter(
    ({ position: point }) =>
      view.rooms.some(({ outline }) => containsPoint(outline, point) && distanceToOutline(outline, point) > 0.002) &&
      !view.furniture.some(
        (piece) =>
          piece.position[2] < point[2] + 0.05 &&
          piece.position[2] + piece.size[2] > point[2] + 0.003 &&
          containsPoint(furnitureOutline(grown(piece)), point),
      ),
  );

/** The rooms and task areas that miss their targets on grids of meters that share no code with the verdicts' own. */
export async function missedByMeters(plan, ids) {
  const goals = [
    ...plan.rooms
      .filter(({ id }) => ids.includes(id))
      .map((room) => ({ record: room, lux: roomTargetLux(plan, room), evenness: 0, metersOf: roomMeters })),
    ...allAreas(plan).map((area) => ({
      record: area,
      lux: area.targetLux,
      evenness: area.minUniformity ?? 0.6,
      metersOf: area.outline ? areaMeters : () => uprightMeters(area),
    })),
  ].map((goal) => {
    const view = storeyView(plan, goal.record.storey);
    const meters = goal
      .metersOf(view, goal.record)
      .map(({ position: [x, y, z], normal }) => ({ position: [x, y, z + view.storey.elevation], normal }));
    return { ...goal, meters };
  });
  const all = [...(await luxAt(pool, plan, packProbes(goals.flatMap(({ meters }) => meters)))).lux];
  return goals.flatMap(({ record, lux, evenness, meters }) => {
    const values = all.splice(0, meters.length);
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    const uniformity = Math.min(...values) / mean;
    return mean < lux || uniformity < evenness
      ? `${record.name}: ${Math.floor(mean)} of ${lux} lx, ${uniformity.toFixed(2)}`
      : [];
  });
}

/** All that is wrong with a design: what it says is unmet, what meters find missed, new findings, and lavishness. */
export async function faultsOf(before, { after, unmet, added, watts, rooms }) {
  const known = new Set(siteChecks(before).map(({ id }) => id));
  const areaM2 = before.rooms.reduce((sum, { outline }) => sum + polygonArea(outline), 0);
  const isLavish = before.rooms.length > 1 && (watts > 7 * areaM2 || added.length > 0.8 * areaM2);
  return [
    ...unmet.map(({ text }) => text),
    ...(await missedByMeters(
      after,
      rooms.map(({ id }) => id),
    )),
    ...siteChecks(after).flatMap(({ id, text }) => (known.has(id) ? [] : text)),
    ...(isLavish ? [`${added.length} fixtures and ${Math.round(watts)} W for ${Math.round(areaM2)} m²`] : []),
  ];
}
