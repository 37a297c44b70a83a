import { describe, expect, test } from 'vitest';
import { distanceToPiece } from '../../../src/advice/furniture-space.ts';
import { switchesFor } from '../../../src/advice/switch-places.ts';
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
