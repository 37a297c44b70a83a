import type { Box, Luminaire } from '../../plan/records/luminaire.ts';
import { boxName, boxTotals } from '../box/box-product.ts';
import { HOLDERS } from '../box/holders.ts';
import { axial, beam, dome, drum, face, shaded, type Shape, sided, sphere, spot, wash } from './shapes.ts';

export const CATEGORIES = [
  'Downlights',
  'Spots',
  'Pendants',
  'Ceiling lights',
  'Wall lights',
  'Lamps',
  'Strips',
  'Bulbs',
] as const;

export type Rating = Required<
  Pick<Luminaire, 'name' | 'lumens' | 'watts' | 'cct' | 'size' | 'body' | 'mounting' | 'standoff'>
> &
  Pick<Luminaire, 'volts' | 'ipRating' | 'cutOut' | 'recessDepth' | 'dimmable' | 'cap' | 'box'>;

export interface Product {
  category: (typeof CATEGORIES)[number];
  /** What it is good for, in a few words. */
  use: string;
  shape: Shape;
  rating: Rating;
}

type Family = Omit<Rating, 'name' | 'lumens' | 'watts'> & Pick<Product, 'category'>;

// Mains voltage is left out, since it depends on the country.
const indoor = { cct: 3000, ipRating: 'IP20', dimmable: true };
const recessed: Family = {
  ...indoor,
  category: 'Downlights',
  body: 'recessed',
  mounting: 'ceiling',
  standoff: 0,
  size: [0.05, 0.05],
  cutOut: 0.068,
  recessDepth: 0.06,
};
const track: Family = {
  ...indoor,
  category: 'Spots',
  body: 'track',
  mounting: 'ceiling',
  standoff: 0.16,
  size: [0.05, 0.05],
};
const pendant: Family = {
  ...indoor,
  category: 'Pendants',
  body: 'pendant',
  mounting: 'ceiling',
  standoff: 0.95,
  size: [0.3, 0.3],
};
const ceiling: Family = {
  ...indoor,
  category: 'Ceiling lights',
  body: 'ceiling',
  mounting: 'ceiling',
  standoff: 0.09,
  size: [0.36, 0.36],
};
const wall: Family = {
  ...indoor,
  category: 'Wall lights',
  body: 'wall',
  mounting: 'wall',
  standoff: 0.06,
  size: [0.05, 0.05],
};
const lamp: Family = {
  ...indoor,
  category: 'Lamps',
  body: 'table-lamp',
  mounting: 'standing',
  standoff: 0.34,
  size: [0.24, 0.24],
};
const strip: Family = {
  ...indoor,
  category: 'Strips',
  body: 'strip',
  mounting: 'underside',
  standoff: 0.01,
  size: [1, 0.012],
  volts: 24,
};

function product(
  { category, ...family }: Family,
  name: string,
  use: string,
  lumens: number,
  watts: number,
  shape: Shape,
  own: Partial<Rating> = {},
): Product {
  return { category, use, shape, rating: { ...family, name, lumens, watts, ...own } };
}

/** A common bulb in what usually holds it. Whether it dims, and its holder's cut-out, are for its buyer to say. */
function bulb(cap: string, use: string, box: Box & { watts: number }, faceM?: number): Product {
  const { shape, lumens } = boxTotals(box);
  const rating = { name: boxName(box, cap), lumens, watts: box.watts, cct: 2700, cap, box };
  return {
    category: 'Bulbs',
    use,
    shape,
    rating: { ...rating, ...HOLDERS[box.holder].fitting, ...(faceM && { size: [faceM, faceM] }) },
  };
}

const flat = axial([1, face(0)]);

const opalOnWall = sided([1, dome(90)]);

/** Typical of what shops sell, but no maker's product: every distribution is a formula of ours. */
export const PRODUCTS = {
  'downlight-24': product(recessed, 'Downlight, narrow', 'A pool of light on one thing', 450, 6, spot(24)),
  'downlight-36': product(recessed, 'Downlight, medium', 'A table or a counter', 550, 6.5, spot(36)),
  'downlight-60': product(recessed, 'Downlight, wide', 'Even light for a whole room', 650, 7, spot(60)),
  'downlight-opal': product(recessed, 'Downlight, opal', 'Soft light with faint shadows', 900, 9, flat, {
    size: [0.11, 0.11],
    cutOut: 0.125,
    recessDepth: 0.035,
  }),
  'downlight-bath': product(recessed, 'Bathroom downlight', 'Sealed, for a bath or shower', 650, 7.5, spot(70), {
    ipRating: 'IP65',
  }),
  'wall-washer': product(recessed, 'Wall washer', 'Even light on a wall 0.8 m away', 600, 8, sided([1, wash]), {
    size: [0.065, 0.065],
    cutOut: 0.083,
    recessDepth: 0.09,
  }),
  'downlight-surface': product(recessed, 'Surface downlight', 'For a ceiling that cannot be cut', 650, 7.5, spot(50), {
    body: 'surface',
    standoff: 0.11,
    size: [0.065, 0.065],
    cutOut: undefined,
    recessDepth: undefined,
  }),
  'track-15': product(track, 'Track spot, narrow', 'A sculpture or a vase', 400, 6, spot(15)),
  'track-30': product(track, 'Track spot, medium', 'Pictures and shelves', 450, 6, spot(30)),
  'track-50': product(track, 'Track spot, wide', 'A wall or a seating corner', 650, 8, spot(50)),
  'pendant-dome': product(pendant, 'Dome pendant', 'Light down on a table', 900, 9, axial([1, face(0, 62)])),
  'pendant-small': product(pendant, 'Small pendant', 'In a row above an island', 700, 7, axial([1, face(0, 58)]), {
    size: [0.18, 0.18],
  }),
  'pendant-drum': product(pendant, 'Drum pendant', 'Up and down, through fabric', 1400, 14, shaded, {
    size: [0.45, 0.45],
    standoff: 0.42,
  }),
  'pendant-linear': product(
    pendant,
    'Linear pendant',
    'A desk or a long table',
    3200,
    28,
    axial([1, face(0, 65)], [0.35, face(180)]),
    { size: [1.2, 0.04], standoff: 0.55 },
  ),
  'globe-small': product(pendant, 'Opal globe, small', 'Beside a bed, or in a cluster', 350, 4, axial([1, sphere]), {
    body: 'globe',
    size: [0.16, 0.16],
  }),
  'globe-large': product(pendant, 'Opal globe, large', 'Soft light all around', 900, 9, axial([1, sphere]), {
    body: 'globe',
    size: [0.3, 0.3],
  }),
  'ceiling-round': product(
    ceiling,
    'Round ceiling light',
    'One light for a small room',
    1600,
    16,
    axial([1, face(0)], [0.16, drum]),
    { ipRating: 'IP44' },
  ),
  'ceiling-large': product(
    ceiling,
    'Large ceiling light',
    'One light for a bedroom',
    2600,
    25,
    axial([1, face(0)], [0.12, drum]),
    { size: [0.5, 0.5] },
  ),
  'panel-square': product(ceiling, 'Panel, 60 × 60 cm', 'Bright, even light to work by', 3400, 30, flat, {
    body: 'panel',
    standoff: 0.03,
    size: [0.57, 0.57],
    cct: 4000,
  }),
  'panel-long': product(ceiling, 'Panel, 120 × 30 cm', 'A utility room or a workshop', 3400, 30, flat, {
    body: 'panel',
    standoff: 0.03,
    size: [1.17, 0.27],
    cct: 4000,
    dimmable: false,
  }),
  'wall-up-down': product(
    wall,
    'Up and down wall light',
    'Two fans of light on a wall',
    400,
    6,
    axial([1, face(0, 40)], [1, face(180, 40)]),
  ),
  'wall-up': product(wall, 'Wall uplight', 'Glare-free light off the ceiling', 900, 10, sided([1, beam(95, 155)]), {
    size: [0.08, 0.24],
    standoff: 0.08,
  }),
  'wall-opal': product(wall, 'Opal wall light', 'Beside a mirror, to light a face', 600, 6.5, opalOnWall, {
    size: [0.13, 0.13],
    standoff: 0.1,
    ipRating: 'IP44',
  }),
  'wall-opal-bright': product(
    wall,
    'Opal wall light, bright',
    'Beside a mirror in a dark bathroom',
    1000,
    10,
    opalOnWall,
    {
      size: [0.16, 0.16],
      standoff: 0.11,
      ipRating: 'IP44',
    },
  ),
  'floor-lamp': product(lamp, 'Floor lamp', 'Beside a sofa or an armchair', 1000, 10, shaded, {
    body: 'floor-lamp',
    standoff: 1.45,
    size: [0.4, 0.4],
  }),
  'table-lamp': product(lamp, 'Table lamp', 'A bedside or a sideboard', 400, 4.5, shaded),
  'strip-cabinet': product(strip, 'Under-cabinet strip', 'A counter below wall cabinets', 700, 8, flat),
  'strip-cabinet-soft': product(strip, 'Under-cabinet strip, soft', 'A pale kitchen with downlights too', 450, 5, flat),
  'strip-cabinet-bright': product(strip, 'Under-cabinet strip, bright', 'A deep or dark counter', 1100, 12, flat),
  'strip-accent': product(strip, 'Accent strip', 'Plinths, shelves and a night light', 200, 2.8, flat, {
    ipRating: 'IP65',
  }),
  'strip-cove': product(strip, 'Cove strip', 'On a ledge, to light the ceiling', 800, 8.5, flat, {
    body: 'cove',
    mounting: 'standing',
    standoff: 0.02,
  }),

  'bulb-gu10-230': bulb('GU10', 'Reflector bulb, like 35 W', {
    holder: 'downlight',
    lumens: 230,
    watts: 2.6,
    beam: 36,
  }),
  'bulb-gu10-345': bulb('GU10', 'Reflector bulb, like 50 W', {
    holder: 'downlight',
    lumens: 345,
    watts: 4.5,
    beam: 36,
  }),
  'bulb-gu10-wide': bulb('GU10', 'Wide reflector bulb, like 80 W', {
    holder: 'downlight',
    lumens: 575,
    watts: 6.5,
    beam: 60,
  }),
  'bulb-gu10-spot': bulb('GU10', 'Reflector bulb to aim, like 50 W', {
    holder: 'spot',
    lumens: 345,
    watts: 4.5,
    beam: 36,
  }),
  'bulb-mr16': bulb('GU5.3', 'MR16 bulb for 12 V, like 35 W', {
    holder: 'downlight',
    lumens: 345,
    watts: 4.5,
    beam: 36,
  }),
  'bulb-gx53': bulb('GX53', 'Flat bulb for a shallow ceiling', {
    holder: 'downlight',
    lumens: 470,
    watts: 5,
    beam: 110,
  }),
  'bulb-e27-470': bulb('E27', 'A60 bulb, like 40 W', { holder: 'table-lamp', lumens: 470, watts: 4.5 }),
  'bulb-e27-806': bulb('E27', 'A60 bulb, like 60 W', { holder: 'shade', lumens: 806, watts: 7 }),
  'bulb-e27-bare': bulb('E27', 'A60 or filament bulb, like 60 W', { holder: 'bare', lumens: 806, watts: 7 }),
  'bulb-e27-1055': bulb('E27', 'A60 bulb, like 75 W', { holder: 'floor-lamp', lumens: 1055, watts: 9 }),
  'bulb-e27-1521': bulb('E27', 'A60 bulb, like 100 W', { holder: 'dome', lumens: 1521, watts: 13 }),
  'bulb-b22-806': bulb('B22', 'GLS bayonet bulb, like 60 W', { holder: 'shade', lumens: 806, watts: 7 }),
  'bulb-e14-250': bulb('E14', 'Candle or golf ball, like 25 W', { holder: 'wall', lumens: 250, watts: 2.5 }),
  'bulb-e14-470': bulb('E14', 'Candle or golf ball, like 40 W', { holder: 'table-lamp', lumens: 470, watts: 4.5 }),
  'bulb-g9': bulb('G9', 'Capsule bulb, like 30 W', { holder: 'globe', lumens: 320, watts: 3 }),
  'bulb-e26-800': bulb('E26', 'A19 bulb, like 60 W', { holder: 'ceiling', lumens: 800, watts: 9 }),
  'bulb-br30': bulb(
    'E26',
    'BR30 flood bulb, like 65 W',
    { holder: 'downlight', lumens: 650, watts: 8, beam: 110 },
    0.095,
  ),
  'bulb-e12': bulb('E12', 'B11 candle bulb, like 40 W', { holder: 'wall', lumens: 300, watts: 4 }),
} satisfies Record<string, Product>;

export type ProductKey = keyof typeof PRODUCTS;
