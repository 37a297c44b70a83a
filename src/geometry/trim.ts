import { byId } from '../plan/lookup.ts';
import { containsPoint } from '../plan/polygon.ts';
import type { Opening } from '../plan/records/opening.ts';
import type { Wall } from '../plan/records/wall.ts';
import { along2, dot2, dot3, headingDeg, sub2, sub3, type Vec2 } from '../plan/vector.ts';
import { border } from './furniture/decor.ts';
import { bays, centred, detail, inset, Joinery } from './furniture/joinery.ts';
import { FINISHES } from './furniture/palette.ts';
import { vertexAt } from './models/chart-surface.ts';
import { stretchesAlong } from './shell/stretches.ts';
import type { Surface } from './surface.ts';

const PAINTED = detail(FINISHES.white);
const SKIRTING = { height: 0.08, thickness: 0.012 };
const ARCHITRAVE = { width: 0.06, thickness: 0.018 };
const SASH = { width: 0.05, thickness: 0.035 };

/** Works on an upright surface: x runs along it from its lower left corner, and -y out of it. */
const joineryOn = ({ owner, roomId, chart }: Surface): Joinery =>
  new Joinery({ role: 'frame', owner, roomId }, chart.origin, headingDeg(chart.u));

/** The stretches where a wall's face meets the floor, which leaves out its doorways. */
function footOf({ positions, indices, chart }: Surface): Vec2[] {
  const edges: Vec2[] = [];
  for (let first = 0; first < indices.length; first += 3) {
    const onFloor = [0, 1, 2]
      .map((corner) => vertexAt(positions, indices[first + corner]))
      .filter(([, , z]) => z === 0);
    const [a, b] = onFloor.map((point) => dot3(sub3(point, chart.origin), chart.u));
    if (onFloor.length === 2) edges.push([Math.min(a, b), Math.max(a, b)]);
  }
  const runs: Vec2[] = [];
  for (const edge of edges.sort(([a], [b]) => a - b)) {
    const last = runs.at(-1);
    if (last && edge[0] - last[1] < 1e-6) last[1] = edge[1];
    else runs.push(edge);
  }
  return runs;
}

/** The parts of a stretch of a wall's foot that have floor before them, and no void. */
function onFloor({ chart: { origin, u, normal } }: Surface, run: Vec2, voids: Vec2[][]): Vec2[] {
  if (!voids.length) return [run];
  const before = along2(origin, normal, 2 * SKIRTING.thickness);
  const isOverVoid = (point: Vec2): boolean => voids.some((outline) => containsPoint(outline, point));
  return stretchesAlong(along2(before, u, run[0]), along2(before, u, run[1]), voids, 0, isOverVoid)
    .filter(({ kind }) => !kind)
    .map(({ from, to }) => [dot2(sub2(from, before), u), dot2(sub2(to, before), u)]);
}

function skirting(wall: Surface, voids: Vec2[][]): Surface[] {
  // Tiles run down to the floor.
  if (wall.finish.material === 'tile') return [];
  const make = joineryOn(wall);
  for (const run of footOf(wall).flatMap((whole) => onFloor(wall, whole, voids)))
    make.block(PAINTED, [run, [-SKIRTING.thickness, 0], [0, SKIRTING.height]], ['back', 'bottom', 'left', 'right']);
  return make.surfaces;
}

function doorFrame(make: Joinery, panel: Surface, opening: Opening, wall: Wall): void {
  const { width, height, u } = panel.chart;
  const face = -wall.thickness / 2;
  const [left, right, , head] = border(
    inset([0, width], 0.004 - ARCHITRAVE.width),
    [0, height + ARCHITRAVE.width - 0.004],
    ARCHITRAVE.width,
  );
  const onFace: Vec2 = [face - ARCHITRAVE.thickness, face];
  for (const [x, z] of [left, right]) make.block(PAINTED, [x, onFace, z], ['back', 'bottom']);
  make.block(PAINTED, [head[0], onFace, head[1]], ['back', 'left', 'right']);
  // The lining is only what shows: a face that ran on inside the wall would take its light from there.
  const inReveal: Vec2 = [face, -0.002];
  make.block(PAINTED, [left[0], inReveal, left[1]], ['front', 'back', 'top', 'bottom', 'left']);
  make.block(PAINTED, [right[0], inReveal, right[1]], ['front', 'back', 'top', 'bottom', 'right']);
  make.block(PAINTED, [head[0], inReveal, head[1]], ['front', 'back', 'top', 'left', 'right']);
  if (width < 0.4 || height < 1.2) return;
  const hingeIsLeft = dot2(u, sub2(wall.to, wall.from)) > 0 === (opening.hinge !== 'to');
  const [spindle, towardsHinge] = hingeIsLeft ? [width - 0.07, -1] : [0.07, 1];
  const steel = { ...detail(FINISHES.steel), swings: true };
  make.block(steel, [centred(0.02, spindle), [-0.04, 0], centred(0.02, 1.02)], ['back', 'front']);
  make.block(steel, [centred(0.13, spindle + towardsHinge * 0.055), [-0.055, -0.04], centred(0.02, 1.02)]);
}

function windowFrame(make: Joinery, panel: Surface, wall: Wall): void {
  const { width, height } = panel.chart;
  if (Math.min(width, height) < 3 * SASH.width) return;
  const depth: Vec2 = [-Math.min(SASH.thickness, wall.thickness / 2), 0];
  const [left, right, foot, head] = border([0, width], [0, height], SASH.width);
  make.block(PAINTED, [left[0], depth, left[1]], ['back', 'left', 'top', 'bottom']);
  make.block(PAINTED, [right[0], depth, right[1]], ['back', 'right', 'top', 'bottom']);
  make.block(PAINTED, [foot[0], depth, foot[1]], ['back', 'left', 'right', 'bottom']);
  make.block(PAINTED, [head[0], depth, head[1]], ['back', 'left', 'right', 'top']);
  for (const [mullion] of bays([0, width], 0.75).slice(1))
    make.block(
      PAINTED,
      [centred(SASH.width, mullion), depth, inset([0, height], SASH.width)],
      ['back', 'top', 'bottom'],
    );
  // The board stops at the reveal, whose own sill carries on to the glass.
  if (panel.chart.origin[2] > 0.2)
    make.block(
      PAINTED,
      [inset([0, width], -0.03), [-wall.thickness / 2 - 0.025, -wall.thickness / 2], [-0.025, 0]],
      ['back'],
    );
}

/** Skirting, and the frames of doors and windows, for the shell's surfaces. All of it is decorative. */
export function trimSurfaces(shell: Surface[], walls: Wall[], openings: Opening[], voids: Vec2[][]): Surface[] {
  const [wallById, openingById] = [byId(walls), byId(openings)];
  return shell.flatMap((surface) => {
    if (surface.roomId === undefined) return [];
    if (surface.role === 'wall') return skirting(surface, voids);
    const opening = surface.role === 'panel' ? openingById.get(surface.owner.id) : undefined;
    const wall = opening && wallById.get(opening.wall);
    if (!wall) return [];
    const make = joineryOn(surface);
    // A curved wall has a panel on each facet, and a frame around each reads as a bay of windows.
    if (opening.kind === 'window' || wall.arc) windowFrame(make, surface, wall);
    else doorFrame(make, surface, opening, wall);
    return make.surfaces;
  });
}
