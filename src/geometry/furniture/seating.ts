import type { Vec2 } from '../../plan/vector.ts';
import { bays, centred, detail, inset, middleOf, solid, type Builder } from './joinery.ts';
import { FINISHES } from './palette.ts';
import { beddingSheets, pillowSheets } from './soft-shapes.ts';

export const table: Builder = (make, { x, y, width, height, main, trim }) => {
  const underTop = height - 0.03;
  const overhang = Math.min(0.07, width * 0.05);
  make.block(solid(main), [x, y, [underTop, height]]);
  make.block(
    detail(trim),
    [inset(x, overhang + 0.01), inset(y, overhang + 0.01), [underTop - 0.045, underTop]],
    ['top', 'bottom'],
  );
  make.legs(solid(trim), inset(x, overhang), inset(y, overhang), underTop, Math.min(0.055, 0.025 + width * 0.018));
};

export const chair: Builder = (make, { x, y, height, main, trim }) => {
  const seat = height * 0.55;
  const frame = detail(main);
  const back = y[1] - 0.02;
  make.legs(frame, inset(x, 0.015), [y[0] + 0.02, back], seat - 0.04, 0.034);
  make.block(solid(trim), [x, [y[0], back], [seat - 0.05, seat]], [], 0.02);
  for (const post of [x[0] + 0.032, x[1] - 0.032])
    make.block(frame, [centred(0.026, post), [back - 0.026, back], [seat - 0.04, height - 0.02]], ['bottom']);
  make.block(solid(main), [x, [back - 0.046, back - 0.026], [height * 0.8, height]], [], 0.009);
};

export const stool: Builder = (make, { x, y, width, depth, height, main, trim }) => {
  const round = { centre: [0, 0] as Vec2, facets: 7 };
  const [halfX, halfY] = [width / 2, depth / 2];
  const under = height - 0.04;
  make.lid(solid(main), round, [halfX, halfY, height]);
  make.lid(solid(main), round, [0, 0, under], [halfX, halfY, under]);
  make.wall(solid(main), round, [
    [halfX, halfY, under],
    [halfX, halfY, height],
  ]);
  const [legsX, legsY] = [inset(x, width * 0.17), inset(y, depth * 0.17)];
  make.legs(detail(trim), legsX, legsY, under, 0.026);
  for (const railY of inset(legsY, 0.013))
    make.block(
      detail(trim),
      [inset(legsX, 0.013), centred(0.012, railY), centred(0.012, height * 0.35)],
      ['left', 'right'],
    );
};

export const sofa: Builder = (make, { x, y, width, depth, height, main, trim }) => {
  const cloth = solid(main);
  const arm = Math.min(0.17, width * 0.14);
  const [base, deck, seat] = [0.14, 0.34, 0.54].map((share) => share * height);
  const inside = inset(x, arm);
  const back = y[1] - depth * 0.16;
  make.legs(detail(FINISHES.walnut), inset(x, 0.05), inset(y, 0.06), base, 0.045);
  make.block(cloth, [inset(x, arm / 2), [y[0] + 0.03, y[1] - 0.02], [base, deck]], ['left', 'right']);
  make.cushion(cloth, [[x[0], inside[0]], y, [base, height * 0.74]], 0.05);
  make.cushion(cloth, [[inside[1], x[1]], y, [base, height * 0.74]], 0.05);
  make.cushion(cloth, [inset(x, arm * 0.7), [back, y[1] - 0.005], [base, height * 0.88]], 0.05);
  const places = bays(inside, 0.72, 6);
  for (const place of places) {
    make.cushion(cloth, [place, [y[0], back], [deck - 0.01, seat]], 0.05);
    make.cushion(
      cloth,
      [place, [back - depth * 0.22, back - depth * 0.04], [seat, height * 0.99]],
      0.065,
      10 * Math.min(1, depth / height, (1.5 * height) / depth),
    );
  }
  const side = Math.min(0.38, height * 0.42, (inside[1] - inside[0]) * 0.7);
  const scatterAt = places.length > 1 ? inset(inside, side * 0.62) : [middleOf(inside)];
  for (const middle of scatterAt)
    make.shape(
      solid(trim),
      pillowSheets(
        [centred(side, middle), [back - depth * 0.4, back - depth * 0.23], [seat + 0.015, seat + side]],
        20 * Math.min(1, (1.5 * height) / depth),
      ),
    );
};

/** The height of a bed's mattress. The rest of its height is the headboard. */
export const mattressHeightM = (heightM: number): number => 0.52 * Math.min(heightM, 1.05);

const FOLDS_M = 0.03;

export const bed: Builder = (make, { x, y, depth, height, main, trim }) => {
  const [base, deck] = [0.12, 0.3].map((share) => share * Math.min(height, 1.05));
  const top = mattressHeightM(height);
  const head = y[1] - 0.08;
  const sheets = solid(main);
  const mattress = inset(x, 0.05);
  make.legs(detail(FINISHES.walnut), inset(x, 0.08), inset(y, 0.08), base, 0.06);
  make.cushion(solid(trim), [x, [head, y[1]], [base, height]], 0.03);
  make.block(solid(trim), [inset(x, 0.035), [y[0] + 0.035, head + 0.02], [base, deck]], ['back'], 0.02);
  make.block(sheets, [mattress, [y[0] + 0.05, head], [deck - 0.03, top]], ['bottom'], 0.06);
  make.shape(
    sheets,
    beddingSheets([inset(x, 0.015), [y[0] + 0.015, head - depth * 0.28], [deck - 0.04, top + 0.048]], 0.075, FOLDS_M),
  );
  make.shape(
    solid(trim),
    beddingSheets([x, [y[0] + depth * 0.08, y[0] + depth * 0.42], [deck - 0.07, top + 0.066]], 0.06, FOLDS_M),
  );
  const tall = Math.min(0.42, (height - top) * 0.9);
  for (const place of bays(inset(mattress, 0.04), 0.8, 4)) {
    make.shape(
      sheets,
      pillowSheets([inset(place, 0.025), [head - 0.39, head - 0.19], [top + 0.06, top + 0.08 + tall]], 42),
    );
  }
};
