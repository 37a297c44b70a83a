import { FURNITURE_DEFAULTS } from '../../src/geometry/furniture/kinds.ts';
import { rotate2 } from '../../src/plan/vector.ts';
import { planOf, rectangle } from './plans.ts';
import { randomFrom } from './task-plans.ts';

const WALL_M = 0.12;
const BACK_TO = { north: 0, west: 90, south: 180, east: -90 };

/**
 * An unlit, furnished flat of six rooms either side of a hall, with sizes, colours and furniture drawn from a seed.
 * Nothing is marked: no task areas, and no kinds of room. `shift` moves it, and `tag` sets its ids apart.
 */
export function homeParts(seed, shift = [0, 0], tag = '') {
  const random = randomFrom(seed);
  const between = (low, high) => Math.round((low + random() * (high - low)) * 20) / 20;
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const [height, reflectance, floor] = [between(2.4, 3), between(0.45, 0.8), between(0.15, 0.35)];
  const [south, hall, north] = [between(3.5, 4.6), between(1.1, 1.6), between(3.3, 4.4)];
  const [living, kitchen, bath] = [between(4.4, 6), between(3.8, 4.8), between(1.9, 2.5)];
  const width = living + WALL_M + kitchen;
  const study = between(2.4, 2.9);
  const bedroom = width - bath - study - 2 * WALL_M;
  const [hallY, northY] = [south + WALL_M, south + hall + 2 * WALL_M];
  const [kitchenX, studyX, bedroomX] = [living + WALL_M, bath + WALL_M, width - bedroom];
  const depth = northY + north;
  const at = ([x, y, ...z]) => [x + shift[0], y + shift[1], ...z];

  const joists = pick(undefined, undefined, {
    direction: pick(0, 90),
    width: 0.047,
    spacing: pick(0.4, 0.6),
    offset: 0.3,
  });
  const solidCeiling = !joists && random() < 0.25;
  const rooms = Object.entries({
    'Living room': rectangle(living, south),
    Kitchen: rectangle(kitchen, south, kitchenX),
    Hall: rectangle(width, hall, 0, hallY),
    Bathroom: rectangle(bath, north, 0, northY),
    Study: rectangle(study, north, studyX, northY),
    Bedroom: rectangle(bedroom, north, bedroomX, northY),
  }).map(([name, outline]) => ({
    id: tag + name.split(' ')[0].toLowerCase(),
    name,
    outline: outline.map(at),
    height,
    floor: { reflectance: floor },
    walls: { reflectance },
    ceiling: { reflectance: 0.8 },
    joists,
    solidCeiling,
  }));

  const half = WALL_M / 2;
  const wall = (id, from, to) => ({ id: tag + id, from: at(from), to: at(to), thickness: WALL_M });
  const across = (id, y) => wall(id, [-half, y - half], [width + half, y - half]);
  const upward = (id, x, fromY, toY) => wall(id, [x - half, fromY - half], [x - half, toY + half]);
  const walls = [
    across('south', 0),
    across('hall-south', hallY),
    across('hall-north', northY),
    across('north', depth + WALL_M),
    upward('west', 0, 0, depth),
    upward('east', width + WALL_M, 0, depth),
    upward('kitchen-west', kitchenX, 0, south),
    upward('study-west', studyX, northY, depth),
    upward('bedroom-west', bedroomX, northY, depth),
  ];
  const door = (id, x, swing) => ({ wall: tag + id, kind: 'door', offset: x + half, width: 0.8, height: 2.05, swing });
  const window = (id, x, size) => ({
    wall: tag + id,
    kind: 'window',
    offset: x + half,
    width: size,
    sill: 1.05,
    height: 1.1,
  });

  const furniture = [];
  function piece(kind, [x, y], back, [length, deep, high] = [], name = FURNITURE_DEFAULTS[kind].label) {
    const { size, elevationM, finish, trim, againstWall } = FURNITURE_DEFAULTS[kind];
    const sized = [length ?? size[0], deep ?? size[1], high ?? size[2]];
    // What stands against a wall is placed by the middle of its back.
    const [byX, byY] = againstWall ? rotate2([0, -sized[1] / 2], BACK_TO[back]) : [0, 0];
    const position = at([x + byX, y + byY, elevationM]);
    furniture.push({
      id: `${tag}p${furniture.length}`,
      name,
      kind,
      position,
      size: sized,
      rotation: BACK_TO[back],
      finish,
      trim,
    });
  }

  piece('sofa', [0, south / 2], 'west', [between(1.8, 2.3)]);
  piece('table', [1.7, south / 2], 'west', [1, 0.55, 0.38], 'Coffee table');
  piece('picture', [0, south / 2], 'west');
  piece('shelves', [living, between(0.8, 1.5)], 'east', [1.2]);

  const run = kitchen - pick(0, 0.6);
  const sink = between(1.2, 1.6);
  const hasWindow = random() < 0.6;
  piece('base-unit', [width - run / 2, 0], 'south', [run]);
  if (hasWindow) {
    piece('wall-unit', [width - sink / 2, 0], 'south', [sink]);
    piece('wall-unit', [width - (run + sink + 1.1) / 2, 0], 'south', [run - sink - 1.1]);
  } else if (random() < 0.7) piece('wall-unit', [width - run / 2, 0], 'south', [run]);
  const leg = pick(0, between(1.2, 1.8));
  if (leg) {
    piece('base-unit', [width, 0.62 + leg / 2], 'east', [leg]);
    if (hasWindow) piece('wall-unit', [width, 0.35 + (leg + 0.27) / 2], 'east', [leg + 0.27]);
    piece('table', [kitchenX + 1.3, south - 1.5], 'north', [between(1.1, 1.6), 0.8]);
  } else piece('base-unit', [kitchenX + kitchen / 2, 1.7], 'south', [between(1.4, 2.2), 0.8], 'Island');

  piece('bath', [0.85, depth], 'north');
  piece('basin', [bath, northY + 1.5], 'east');
  piece('mirror', [bath, northY + 1.5], 'east');
  piece('desk', [studyX + study / 2, depth], 'north', [between(1.2, 1.8)]);
  const bedY = northY + north / 2 + 0.2;
  const bed = pick(1.4, 1.6);
  piece('bed', [width, bedY], 'east', [bed]);
  if (random() < 0.7)
    for (const side of [-1, 1])
      piece('table', [width - 0.22, bedY + side * (bed / 2 + 0.27)], 'east', [0.44, 0.4, 0.5], 'Bedside table');
  piece('wardrobe', [bedroomX, depth - 0.9], 'west');

  const openings = [
    { ...door('west', hallY + 0.15, 'right') },
    door('hall-south', between(1.5, living - 1.2), 'right'),
    door('hall-south', width - 1.2, 'right'),
    door('hall-north', 0.15, 'left'),
    door('hall-north', studyX + 0.2, 'left'),
    door('hall-north', bedroomX + 0.2, 'left'),
    window('south', 1.4, 1.8),
    window('north', studyX + study / 2 - 0.6, 1.2),
    ...(hasWindow ? [window('south', width - sink - 1.05, 1)] : []),
  ].map((opening, i) => ({ id: `${tag}o${i}`, ...opening }));
  return { rooms, walls, openings, furniture };
}

export const seededHome = (seed) => planOf({ ...homeParts(seed), maintenanceFactor: 0.8 });

/** The same home several times over, in a row. */
export function terrace(seed, count) {
  const homes = Array.from({ length: count }, (_, i) => homeParts(seed, [12 * i, 0], `${i}-`));
  const lists = Object.keys(homes[0]).map((list) => [list, homes.flatMap((home) => home[list])]);
  return planOf({ ...Object.fromEntries(lists), maintenanceFactor: 0.8 });
}
