import { describe, expect, test } from 'vitest';
import { applyMend } from '../../../src/advice/checks/mend.ts';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { distanceToPiece } from '../../../src/advice/furniture-space.ts';
import { switchesFor } from '../../../src/advice/switch-places.ts';
import { edited } from '../../../src/plan/editor.ts';
import { distance2 } from '../../../src/plan/vector.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { lKitchen } from '../../support/l-kitchen.ts';
import { planOf, rectangle } from '../../support/plans.ts';

const wall = (id, from, to) => ({ id, from, to, thickness: 0.1 });
const door = (id, on, offset, fields = {}) => ({
  id,
  wall: on,
  kind: 'door',
  offset,
  width: 0.8,
  height: 2,
  ...fields,
});
const room = (name, outline) => ({ id: name, name, outline, height: 2.5 });

/**
 * A 9 m living room between a hall in the west and a bedroom in the east. The front door is the hall's, and the living room
 * has a garden door of its own beside the bedroom's. Its door from the hall is at y = 1 to 1.8, hinged in the south.
 */
const flat = (parts = {}) =>
  planOf({
    rooms: [
      room('Living', rectangle(9, 4)),
      room('Hall', rectangle(1.9, 4, -2)),
      room('Bedroom', rectangle(3, 4, 9.1)),
    ],
    walls: [
      wall('south', [-2.05, -0.05], [12.15, -0.05]),
      wall('east', [12.15, -0.05], [12.15, 4.05]),
      wall('north', [12.15, 4.05], [-2.05, 4.05]),
      wall('west', [-2.05, 4.05], [-2.05, -0.05]),
      wall('by-hall', [-0.05, -0.05], [-0.05, 4.05]),
      wall('by-bed', [9.05, -0.05], [9.05, 4.05]),
    ],
    openings: [
      door('garden', 'south', 9.5),
      door('bed', 'by-bed', 2.05, { swing: 'right' }),
      door('inner', 'by-hall', 1.05, { swing: 'right' }),
      door('front', 'south', 0.3),
    ],
    luminaires: [{ id: 'lamp', photometry: 'lambertian', lumens: 1000, watts: 10 }],
    circuits: [{ id: 'main' }, { id: 'side' }],
    fixtures: ['main', 'side'].map((circuit, i) => ({
      id: circuit,
      luminaire: 'lamp',
      circuit,
      position: [8, 1 + i, 2.5],
    })),
    ...parts,
  });
const wish = (id, purpose, roomId = 'Living') => ({ id, purpose, roomId, isDimmed: purpose === 'main' });
const near = (x, y) => [expect.closeTo(x, 1), expect.closeTo(y, 0), 1.1];

describe('a room’s switches', () => {
  test('are on one plate at the handle side of the way from the front door, and the main light is two-way', () => {
    expect(switchesFor(flat(), [wish('side', 'other'), wish('main', 'main')])).toMatchObject([
      {
        position: near(0, 2),
        kind: 'dimmer',
        circuits: ['main', 'side'],
        gangs: [{ circuits: ['side'], kind: 'switch' }],
      },
      { position: near(9, 3), kind: 'switch', circuits: ['main'] },
    ]);
  });

  test('are never round a corner, even where a wardrobe takes the wall by the door', () => {
    // The bedroom has a recess behind the wall beside its door.
    const { rooms, walls } = flat();
    const outline = [
      [9.1, 0],
      [12.1, 0],
      [12.1, 4],
      [9.6, 4],
      [9.6, 3.1],
      [9.5, 3.1],
      [9.5, 4],
      [9.1, 4],
    ];
    const plan = flat({
      rooms: [rooms[0], rooms[1], { ...rooms[2], outline }],
      walls: [...walls, wall('stub', [9.55, 3.1], [9.55, 4.05])],
      furniture: [{ id: 'wardrobe', kind: 'wardrobe', position: [9.3, 3.4, 0], size: [0.4, 1.2, 2.2] }],
    });
    const [{ position, rotation }] = switchesFor(plan, [wish('main', 'other', 'Bedroom')]);
    expect([position[0] > 9.58 && rotation === 0, distance2(position, [9.05, 2.8]) < 1]).toEqual([false, true]);
  });

  test('are one-way in a room with one door', () => {
    expect(switchesFor(flat(), [wish('main', 'main', 'Bedroom')])).toMatchObject([{ position: near(9.1, 3) }]);
  });

  test('go on a plate that is there, unless it is elsewhere', () => {
    const placed = (y) =>
      switchesFor(flat({ switches: [{ id: 'old', position: [0, y, 1.1], existing: {} }] }), [wish('side', 'other')]);
    expect(placed(2.2)).toMatchObject([{ id: 'old', circuits: ['side'], existing: {} }]);
    expect(placed(3.7)[0].id).not.toBe('old');
  });

  test('for a counter are at the counter, away from the sink', () => {
    const plan = lKitchen({
      luminaires: [{ id: 'lamp', photometry: 'lambertian', lumens: 1000, watts: 10 }],
      circuits: [{ id: 'main' }, { id: 'counter' }],
      fixtures: [
        { id: 'a', luminaire: 'lamp', circuit: 'main', position: [2.4, 2, 2.6] },
        { id: 'b', luminaire: 'lamp', circuit: 'counter', position: [1, 3.9, 1.44] },
      ],
      switches: [],
    });
    const plates = switchesFor(plan, [wish('main', 'main', 'kitchen'), wish('counter', 'counter', 'kitchen')]);
    const own = plates.filter(({ circuits }) => circuits.includes('counter'));
    const awayM = plan.furniture.slice(0, 3).map((piece) => distanceToPiece(piece, own[0].position));
    expect([own.length, Math.min(awayM[0], awayM[1]) < 0.3, awayM[2] > 0.3]).toEqual([1, true, true]);
  });
});

describe('“No switch at the way in”', () => {
  const plate = (id, position, rotation, circuits = ['main', 'side']) => ({
    id,
    position: [...position, 1.1],
    rotation,
    circuits,
  });
  const found = (plan) => siteChecks(plan).filter(({ kind }) => kind === 'no-switch-at-way-in');
  const mended = (plan) => edited(plan, (draft) => applyMend(draft, found(plan)[0].mend));
  const byGardenDoor = plate('far', [8.5, 0], 90);

  test('trips on a room that is switched only by its garden door, and its mend adds a switch', () => {
    const plan = flat({ switches: [byGardenDoor] });
    expect(found(plan)).toMatchObject([{ text: expect.stringMatching(/into Living from Hall.*8\.7\d m away/) }]);
    expect(mended(plan).switches[1]).toMatchObject({ position: near(0, 2), circuits: ['main'] });
    expect(siteChecks(mended(plan))).toEqual([]);
  });

  test('is mended on a plate that is there', () => {
    const plan = mended(flat({ switches: [byGardenDoor, { ...plate('old', [0, 2.1], 0, []), existing: {} }] }));
    expect([plan.switches.length, plan.switches[1].circuits, found(plan)]).toEqual([2, ['main'], []]);
  });

  test('passes a switch within a stride of the door, on either side of it, and no further', () => {
    const count = (position, rotation) => found(flat({ switches: [plate('near', position, rotation)] })).length;
    expect([count([0, 3.2], 0), count([-0.1, 2], 180), count([0, 3.6], 0)]).toEqual([0, 0, 1]);
  });

  test('finds nothing in the sample flat', () => expect(found(sampleFlat())).toEqual([]));
});
