import type * as z from 'zod';
import type { ProductKey } from '../../photometry/catalogue/products.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Furniture, FurnitureKind } from '../../plan/records/furniture.ts';
import type { Switch } from '../../plan/records/switch.ts';
import type { planSchema } from '../../plan/schema.ts';
import type { Vec2, Vec3 } from '../../plan/vector.ts';

export const CEILING_M = 2.7;

/** A piece's rotation, by the wall that its back is to. */
export const BACK_TO = { north: 0, west: 90, south: 180, east: -90 };
/** A fixture's or a switch's rotation, by the way that it faces. */
export const FACING = { east: 0, north: 90, west: 180, south: -90 };

type Lists = Pick<
  z.input<typeof planSchema>,
  'rooms' | 'droppedCeilings' | 'circuits' | 'taskAreas' | 'verticalAreas' | 'views'
>;
export type Light = Partial<Fixture> & { product: ProductKey; position: Vec3 };

/** One room with all that is in it. Ids are given when the rooms are put together. */
export interface SampleRoom extends Lists {
  furniture: Omit<Furniture, 'id'>[];
  lights: Light[];
  switches: Omit<Switch, 'id'>[];
}

export const box = (west: number, south: number, east: number, north: number): Vec2[] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

export const piece = (
  name: string,
  kind: FurnitureKind,
  position: Vec3,
  size: Vec3,
  rotation: number,
  finish: Finish,
  trim?: Finish,
): Omit<Furniture, 'id'> => ({
  name,
  kind,
  position,
  size,
  rotation,
  finish,
  ...(trim && { trim }),
});

export const light = (product: ProductKey, circuit: string, position: Vec3, aim: Partial<Fixture> = {}): Light => ({
  product,
  circuit,
  position,
  ...aim,
});

/** A straight strip from `start`, whose left is to the north when it runs east. */
export const strip = (product: ProductKey, circuit: string, start: Vec3, run: Vec2, tilt = 0): Light =>
  light(product, circuit, start, { path: [[0, 0], run], tilt });

export const dimmer = (
  name: string,
  [x, y]: Vec2,
  rotation: number,
  circuits: string[],
  height = 1.1,
): Omit<Switch, 'id'> => ({
  name,
  kind: 'dimmer',
  position: [x, y, height],
  rotation,
  circuits,
  maxWatts: 150,
});
