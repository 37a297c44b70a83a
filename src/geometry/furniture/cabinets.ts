import type { Finish } from '../../plan/records/finish.ts';
import type { Vec2, Vec3 } from '../../plan/vector.ts';
import { boxFace, type BoxFace, type Ranges, type Sheet } from '../sheet.ts';
import { bays, type Builder, centred, detail, inset, type Joinery, middleOf, solid, type Stuff } from './joinery.ts';
import { FINISHES } from './palette.ts';
import { pipeSheets } from './soft-shapes.ts';

const GAP_M = 0.005;
/** How far a drawn line stands off its face, so that the two never flicker. */
export const PROUD_M = 0.002;
const HANDLE_M = 0.018;
const BAR_RADIUS_M = 0.005;
const BOARD_M = 0.022;

const shadowOf = (finish: Finish): Finish => ({ ...finish, material: 'paint', reflectance: finish.reflectance * 0.18 });

/** The gaps between doors, and between drawers at the given heights. */
export function gaps(
  make: Joinery,
  finish: Finish,
  front: number,
  doors: Vec2[],
  z: Vec2,
  drawers: number[] = [],
): void {
  const dark = detail(shadowOf(finish));
  for (const [left] of doors.slice(1)) make.facing(dark, front - PROUD_M, [centred(GAP_M, left), z]);
  const across: Vec2 = [doors[0][0], doors[doors.length - 1][1]];
  for (const height of drawers) make.facing(dark, front - PROUD_M, [across, centred(GAP_M, height)]);
}

function handle(make: Joinery, front: number, x: Vec2, z: Vec2): void {
  const isUpright = z[1] - z[0] > x[1] - x[0];
  const [from, to] = isUpright ? z : x;
  const out = front - HANDLE_M + BAR_RADIUS_M;
  const bow = [
    [from, front],
    [from + BAR_RADIUS_M, out],
    [to - BAR_RADIUS_M, out],
    [to, front],
  ];
  const path = bow.map(([along, y]): Vec3 => (isUpright ? [middleOf(x), y, along] : [along, y, middleOf(z)]));
  make.shape(detail(FINISHES.steel), pipeSheets(path, isUpright ? [1, 0, 0] : [0, 0, 1], BAR_RADIUS_M));
}

export const baseUnit: Builder = (make, { x, y, height, main, trim }) => {
  const plinth = Math.min(0.1, height * 0.12);
  const underTop = height - Math.min(0.03, height * 0.05);
  const front = y[0] + 0.02;
  make.block(solid(trim), [x, y, [underTop, height]]);
  make.block(solid(main), [x, [front, y[1]], [plinth, underTop]], ['top']);
  make.block(solid(main), [inset(x, 0.015), [front + 0.05, y[1] - 0.015], [0, plinth]], ['top', 'bottom']);
  const doors = bays(x, 0.6);
  const drawer = underTop - 0.17;
  gaps(make, main, front, doors, [plinth, underTop], [drawer]);
  for (const door of doors)
    for (const top of [underTop, drawer]) handle(make, front, centred(0.16, middleOf(door)), centred(0.01, top - 0.05));
};

export const wallUnit: Builder = (make, { x, y, height, main }) => {
  const front = y[0] + PROUD_M;
  make.block(solid(main), [x, [front, y[1]], [0, height]]);
  gaps(make, main, front, bays(x, 0.58), [0, height]);
};

function cupboard(doorM: number, splitAt?: number): Builder {
  return (make, { x, y, height, main }) => {
    const front = y[0] + HANDLE_M;
    const doors = bays(x, doorM);
    make.block(solid(main), [x, [front, y[1]], [0, height]]);
    gaps(make, main, front, doors, [0.08, height], splitAt ? [0.08, splitAt * height] : [0.08]);
    doors.forEach(([left, right], i) =>
      handle(
        make,
        front,
        centred(0.012, i % 2 === 0 ? right - 0.045 : left + 0.045),
        centred(0.3, Math.min(1.12, height * 0.6)),
      ),
    );
  };
}

export const tallUnit = cupboard(0.6, 0.39);
export const wardrobe = cupboard(0.56);

const BINDINGS = [
  FINISHES.navy,
  FINISHES.chalk,
  FINISHES.clay,
  FINISHES.forest,
  FINISHES.greige,
  FINISHES.charcoal,
  { ...FINISHES.rust, material: 'paint' as const, reflectance: 0.1 },
];

/** Even but unpatterned numbers from 0 to 1: multiples of the golden ratio. */
export const scatter = (index: number): number => (index * 0.618034) % 1;

const BOOK_M = 0.032;
const BINDINGS_IN_RUN = 3;

/** Books of unequal heights and widths. Those of one binding share their surfaces, which keeps a bookcase cheap. */
function books(make: Joinery, seed: number, x: Vec2, y: Vec2, z: Vec2): void {
  const slots = bays(x, BOOK_M);
  const edgeAt = (i: number): number =>
    i === slots.length ? x[1] : slots[i][0] + (i && BOOK_M * 0.5 * (scatter(i * i + seed) - 0.5));
  const boxes = slots.map((_, i): Ranges => [
    [edgeAt(i), edgeAt(i + 1) - 0.0015],
    y,
    [z[0], z[1] - 0.24 * (z[1] - z[0]) * scatter(seed * 2 + i * i * 3)],
  ]);
  const binding = (step: number): Stuff => detail(BINDINGS[(seed * 3 + step) % BINDINGS.length]);
  const faces = (own: Ranges[], face: BoxFace): Sheet[] => own.map((box) => boxFace(box, face));
  for (let step = 0; step < BINDINGS_IN_RUN; step++) {
    const own = boxes.filter((_, i) => Math.floor(BINDINGS_IN_RUN * scatter(i * (i + 1) + seed)) === step);
    make.sheets(binding(step), ...faces(own, 'front'));
  }
  make.sheets(detail(FINISHES.greige), ...faces(boxes, 'top'));
  for (const face of ['left', 'right'] as const) make.sheets(binding(0), ...faces(boxes, face));
  const titles = boxes.flatMap(([across, , [foot, head]], i): [Vec2, Vec2][] =>
    scatter(i + seed) < 0.6
      ? [[inset(across, 0.005), centred(0.012 + 0.03 * scatter(i * 5 + seed), foot + 0.75 * (head - foot))]]
      : [],
  );
  make.facing(detail(FINISHES.linen), y[0] - PROUD_M / 2, ...titles);
}

export const shelves: Builder = (make, { x, y, depth, height, main }) => {
  const wood = solid(main);
  const inside = inset(x, BOARD_M);
  const back = y[1] - 0.01;
  make.block(wood, [[x[0], inside[0]], y, [0, height]], ['bottom']);
  make.block(wood, [[inside[1], x[1]], y, [0, height]], ['bottom']);
  make.block(wood, [inside, [back, y[1]], [0, height]], ['left', 'right', 'bottom']);
  const board = (z: Vec2): void => make.block(wood, [inside, [y[0], back], z], ['left', 'right', 'back']);
  board([0, 0.06]);
  bays([0.06, height], 0.37, 8).forEach(([floor, top], level) => {
    board([top - BOARD_M, top]);
    bays(inside, 0.3, 6).forEach((bay, column) => {
      const seed = level * 7 + column * 2 + 1;
      if (scatter(seed) > 0.68) return;
      const tall = Math.min(0.3, top - floor - 0.04) * (0.62 + 0.38 * scatter(seed * 3));
      books(
        make,
        seed,
        [bay[0], bay[1] - 0.3 * (bay[1] - bay[0]) * scatter(seed * 5)],
        [y[0] + depth * (0.1 + 0.12 * scatter(seed * 2)), back],
        [floor, floor + tall],
      );
    });
  });
};

export const desk: Builder = (make, { x, y, width, height, main, trim }) => {
  const underTop = height - 0.028;
  const drawers: Vec2 = [x[1] - Math.min(0.42, width * 0.3), x[1] - 0.02];
  const front = y[0] + 0.04;
  make.block(solid(main), [x, y, [underTop, height]]);
  make.block(
    solid(trim),
    [
      [x[0] + 0.02, x[0] + 0.05],
      [front, y[1] - 0.02],
      [0, underTop],
    ],
    ['top', 'bottom'],
  );
  make.block(solid(trim), [drawers, [front, y[1] - 0.02], [0, underTop]], ['top', 'bottom']);
  const fronts = bays([0.05, underTop], 0.22, 4);
  gaps(
    make,
    trim,
    front,
    [drawers],
    [0, underTop],
    fronts.map(([bottom]) => bottom),
  );
  for (const [, top] of fronts) handle(make, front, centred(0.12, middleOf(drawers)), centred(0.01, top - 0.05));
};
