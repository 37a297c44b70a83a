import { rotate2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { gaps, PROUD_M } from './cabinets.ts';
import {
  type Builder,
  centred,
  detail,
  inset,
  type Joinery,
  polished,
  type Ring,
  solid,
  type Stuff,
  type Turning,
} from './joinery.ts';
import { FINISHES } from './palette.ts';
import { pipeSheets } from './soft-shapes.ts';

const TAP_M = 0.022;

const CHROME = detail(polished({ ...FINISHES.steel, reflectance: 0.6 }));

/** A pipe that rises and bends forward through a quarter turn, or through a half for a swan neck. */
function tap(make: Joinery, stuff: Stuff, [x, y]: Vec2, z: Vec2, reach: number, isSwanNecked = false): void {
  const radius = TAP_M / 2;
  const bendM = Math.min(isSwanNecked ? reach / 2 : 0.035, (z[1] - z[0]) / 2);
  const bend = (isSwanNecked ? [0, 25, 50, 75, 100, 125, 150, 175] : [0, 30, 60, 90]).map((angleDeg): Vec3 => {
    const [back, up] = rotate2([bendM, 0], angleDeg);
    return [x, y - bendM + back, z[1] - radius - bendM + up];
  });
  const [, endY, endZ] = bend[bend.length - 1];
  const spout: Vec3 = isSwanNecked ? [x, endY, endZ - bendM / 3] : [x, y - reach, endZ];
  make.shape(stuff, pipeSheets([[x, y, z[0]], ...bend, spout], [1, 0, 0], radius));
}

/** A hollow vessel that stands from `bottom` and has the given ring as its lip. */
function bowl(
  make: Joinery,
  stuff: Stuff,
  turning: Turning,
  [halfX, halfY, top]: Ring,
  bottom: number,
  lip: number,
): void {
  const ring = (inward: number, share: number): Ring => [
    halfX - inward,
    halfY - inward,
    bottom + (top - bottom) * share,
  ];
  const curve = Math.min(halfX, halfY) * 0.28;
  make.wall(stuff, turning, [ring(curve, 0), ring(curve * 0.45, 0.25), ring(curve * 0.1, 0.65), ring(0, 1)]);
  make.lid(stuff, turning, ring(0, 1), ring(lip, 1));
  make.wall(stuff, turning, [
    ring(lip, 1),
    ring(lip + curve * 0.15, 0.65),
    ring(lip + curve * 0.55, 0.35),
    ring(lip + curve * 1.2, 0.2),
  ]);
  make.lid(stuff, turning, ring(lip + curve * 1.2, 0.2));
}

export const bath: Builder = (make, { y, width, depth, height, main }) => {
  const lip = Math.min(height * 0.9, height - 0.06);
  bowl(
    make,
    solid(polished(main)),
    { centre: [0, 0], squareness: 3.6, facets: 10 },
    [width / 2, depth / 2, lip],
    0,
    0.04,
  );
  tap(make, CHROME, [0, y[1] - 0.02], [lip, height], 0.15);
};

/** A bowl on a wall-hung cabinet. */
export const basin: Builder = (make, { x, y, width, depth, height, main, trim }) => {
  const [under, counter, lip] = [0.4, 0.79, 0.92].map((share) => share * height);
  const front = y[0] + PROUD_M;
  make.block(solid(trim), [x, [front, y[1]], [under, counter]]);
  gaps(make, trim, front, [x], [under, counter], [counter - 0.03, (under + counter) / 2 - 0.015]);
  const turning = { centre: [0, -0.03] as Vec2, squareness: 2.8, facets: 6 };
  bowl(make, solid(polished(main)), turning, [Math.min(0.26, width * 0.42), depth / 2 - 0.06, lip], counter, 0.012);
  tap(make, CHROME, [0, y[1] - 0.04], [counter, height], 0.14);
};

export const toilet: Builder = (make, { x, y, width, depth, height, main }) => {
  const china = solid(polished(main));
  const seat = height * 0.52;
  const tank = y[1] - depth * 0.27;
  const turning = { centre: [0, -depth * 0.08] as Vec2, squareness: 2.7, facets: 5 };
  const ring = (share: number, z: number): Ring => [(width / 2) * share, depth * 0.42 * share, z];
  make.wall(china, turning, [ring(0.66, 0), ring(0.72, seat * 0.4), ring(0.92, seat * 0.75), ring(0.96, seat * 0.92)]);
  make.wall(china, turning, [
    ring(0.96, seat * 0.92),
    ring(1, seat * 0.94),
    ring(1, seat * 0.99),
    ring(0.96, seat * 1.02),
  ]);
  make.lid(china, turning, ring(0.96, seat * 1.02));
  make.block(china, [x, [tank, y[1]], [0, height - 0.004]], ['bottom'], 0.03);
  make.block(
    detail(FINISHES.steel),
    [centred(0.06), centred(0.035, (tank + y[1]) / 2), [height - 0.006, height]],
    ['bottom'],
  );
};

/** A tray, a rain head and the frame of a screen. Clear glass is left out: it hardly changes the light. */
export const shower: Builder = (make, { x, y, height, main, trim }) => {
  const metal = detail(trim);
  const tray = Math.min(0.04, height * 0.1);
  make.block(solid(polished(main)), [x, y, [0, tray]], ['bottom']);
  tap(make, metal, [0, y[1] - 0.02], [height * 0.48, height], 0.34);
  make.block(metal, [centred(0.22), centred(0.22, y[1] - 0.32), [height - 0.034, height - TAP_M]]);
  make.block(metal, [centred(0.26), [y[1] - 0.06, y[1]], centred(0.045, height * 0.48)], ['back']);
  const screen: Vec2 = [x[0], x[0] + 0.018];
  for (const post of inset(y, 0.009))
    make.block(metal, [screen, centred(0.018, post), [tray, height * 0.95]], ['bottom']);
  for (const rail of [tray + 0.009, height * 0.95 - 0.009])
    make.block(metal, [screen, inset(y, 0.018), centred(0.018, rail)], ['front', 'back']);
};

/** Lies on a worktop, which it does not cut: its bowl is drawn as a darker floor. */
export const sink: Builder = (make, { y, width, depth, height, main }) => {
  const turning = { centre: [0, -0.03] as Vec2, squareness: 9, facets: 6 };
  const ring = (inward: number): Ring => [width / 2 - inward, depth / 2 - 0.03 - inward, 0.003];
  make.lid(detail(main), turning, ring(0), ring(0.015));
  const shaded = (share: number): Stuff => detail({ ...main, reflectance: main.reflectance * share });
  const sidesM = Math.min(width, depth) * 0.13;
  make.lid(shaded(0.2), turning, ring(0.015), ring(sidesM));
  make.lid(shaded(0.42), turning, ring(sidesM));
  make.lid(shaded(0.06), { centre: turning.centre }, [0.03, 0.03, 0.003 + PROUD_M]);
  tap(make, detail(polished(main)), [0, y[1] - 0.025], [0, height], Math.min(0.18, depth / 2), true);
};

export const hob: Builder = (make, { x, y, width, depth, height, main }) => {
  make.block(detail(polished(main)), [x, y, [0, height - PROUD_M]], ['bottom']);
  const radius = Math.min(width, depth) * 0.18;
  for (const atX of centred(width / 2))
    for (const atY of centred(depth / 2))
      make.lid(
        detail(FINISHES.steel),
        { centre: [atX, atY], facets: 8 },
        [radius, radius, height],
        [radius * 0.94, radius * 0.94, height],
      );
};
