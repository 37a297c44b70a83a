import { describe, expect, test } from 'vitest';
import { allAreas, dismissedWith, foundAreas, piecesOf } from '../../../src/advice/areas.ts';
import { markFoundArea, setFoundTarget } from '../../../src/advice/edits/areas.ts';
import { kindFromName, roomKind } from '../../../src/advice/room-kind.ts';
import { judgeRoom } from '../../../src/advice/room-verdict.ts';
import { areaGrid } from '../../../src/advice/samples.ts';
import { roomTargetLux } from '../../../src/advice/targets.ts';
import { edited } from '../../../src/plan/editor.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import type { TaskArea } from '../../../src/plan/records/task-area.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { roomGrid } from '../../../src/solver/room-grid.ts';
import { lKitchen, litLKitchen } from '../../support/l-kitchen.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { stairHouse } from '../../support/stair-house.ts';
import { pool } from '../../support/suggesting.ts';
import { askew } from '../../support/task-plans.ts';
import { calculateAll, resultOf } from '../../../src/cli/calc/result.ts';

const piece = (id, kind, [x, y, z = 0], size, fields = {}) => ({ id, kind, position: [x, y, z], size, ...fields });
const furnished = (name, ...furniture) => {
  const { rooms, walls } = walledRoom(rectangle(5, 4));
  return planOf({ rooms: [{ ...rooms[0], name }], walls, furniture });
};
const names = (plan) => foundAreas(plan).map(({ name }) => name);
const unit = (x, fields = {}) => piece(`u${x}`, 'base-unit', [x, 3.7], [0.6, 0.6, 0.9], fields);

describe('with no marking', () => {
  test.each([0, 27])('an L of units is one counter, less a 5 cm rim, turned by %i°', (turnDeg) => {
    const [counter, table, ...others] = foundAreas(askew(lKitchen(), turnDeg));
    expect([counter, table, others]).toMatchObject([
      { name: 'Counter', use: 'counter', targetLux: 500, height: 0.9, outline: { length: 6 } },
      { name: 'Table', use: 'dining', targetLux: 150, height: 0.75 },
      [],
    ]);
    expect(polygonArea((counter as TaskArea).outline)).toBeCloseTo(4.1 * 0.52 + 2.18 * 0.52, 1);
  });

  test('a sink unit that stands on a kitchen’s floor is judged as a counter', () => {
    const sink = piece('sink', 'basin', [2.5, 3.7], [0.8, 0.6, 0.95]);
    expect(foundAreas(furnished('Kitchen', sink))).toMatchObject([{ name: 'Sink', targetLux: 500, height: 0.95 }]);
    expect(names(furnished('Bathroom', sink))).toEqual(['Face at the basin']);
  });

  test('a flat roof has no target until stairs lead to it', () => {
    const targetOf = (plan) => roomTargetLux(plan, plan.rooms[1]);
    const loft = { roofless: true };
    expect([stairHouse({ loft, stairs: [], voids: [] }), stairHouse({ loft })].map(targetOf)).toEqual([0, 50]);
  });

  test('units join across a joint but not across a gap, and a free one is an island', () => {
    const island = piece('i', 'base-unit', [2.5, 1.8], [1.8, 0.9, 0.9]);
    const plan = furnished('Kitchen', unit(0.3), unit(0.93), unit(2.3), unit(2.9), island);
    const counts = foundAreas(plan).map((area) => [area.name.replace(/ \d/, ''), piecesOf(area).length]);
    expect(counts.sort()).toEqual([
      ['Counter', 2],
      ['Counter', 2],
      ['Island', 1],
    ]);
  });

  test('a worktop that is a piece of its own is measured on its top', () => {
    const plan = furnished('Kitchen', unit(0.3), unit(0.9), piece('top', 'box', [0.6, 3.7, 0.9], [1.2, 0.6, 0.04]));
    expect(foundAreas(plan)).toMatchObject([{ height: expect.closeTo(0.94) }]);
  });

  test('units under a counter top of their own are not a second counter', () => {
    const top = piece('Counter top', 'box', [0.6, 3.7, 0.9], [1.2, 0.6, 0.14], { name: 'Counter top' });
    expect(foundAreas(furnished('Kitchen', unit(0.3), unit(0.9), top))).toMatchObject([{ height: 1.04 }]);
  });

  test('what stands on a desk is left out, with the shade round it', () => {
    const desk = piece('desk', 'desk', [2, 2], [1.5, 0.7, 0.74]);
    const plan = furnished('Study', desk, piece('screen', 'television', [1.5, 2, 0.76], [0.44, 0.7, 0.4]));
    const xs = areaGrid(plan, allAreas(plan)[0]).samples.map(({ position }) => position[0]);
    expect([Math.min(...xs), Math.max(...xs)]).toEqual([expect.closeTo(1.85), expect.closeTo(2.65)]);
  });

  test('coffee tables, consoles and a bedroom’s cabinets are left alone', () => {
    const low = piece('coffee', 'table', [2, 2], [1.1, 0.6, 0.4]);
    const narrow = piece('console', 'table', [2, 0.2], [1.2, 0.35, 0.8]);
    const desk = piece('desk', 'desk', [4, 3.6], [1.4, 0.7, 0.74]);
    expect(names(furnished('Bedroom', low, narrow, unit(0.3), unit(0.9), desk))).toEqual(['Desk']);
  });

  test.each([0, 180])('a basin turned by %i° gives the face before its wall, but not in a kitchen', (rotation) => {
    const basin = piece('basin', 'basin', [2, 3.76], [0.8, 0.48, 0.95], { rotation });
    expect(names(furnished('Kitchen', basin))).toEqual(['Sink']);
    const [face] = foundAreas(furnished('Bath', basin));
    expect(face).toMatchObject({ use: 'mirror', targetLux: 300, from: [1.8, 3.55], to: [2.2, 3.55] });
  });

  test('a marked area takes the place of the leg that it is on', () => {
    const taskAreas = [{ id: 'north', outline: rectangle(4.2, 0.62, 0, 3.58), height: 0.9, targetLux: 300 }];
    const [counter] = foundAreas(lKitchen({ taskAreas }));
    expect(piecesOf(counter).map(({ id }) => id)).toEqual(['west-counter']);
    const marked = edited(lKitchen(), (draft) => markFoundArea(draft, foundAreas(lKitchen())[0]));
    expect([marked.taskAreas.length, names(marked)]).toEqual([1, ['Table']]);
  });

  test('a target is changed, dismissed and brought back for the whole counter', () => {
    const plan = lKitchen();
    const withTarget = (lux) => edited(plan, (draft) => setFoundTarget(draft, piecesOf(foundAreas(plan)[0]), lux));
    expect(foundAreas(withTarget(300))[0].targetLux).toBe(300);
    const dismissed = withTarget(0);
    expect(names(dismissed)).toEqual(['Table']);
    const back = edited(dismissed, (draft) =>
      setFoundTarget(draft, dismissedWith(dismissed, dismissed.furniture[0]), undefined),
    );
    expect(back).toEqual(plan);
  });

  test('each storey has its own', () => {
    const { rooms, walls } = walledRoom(rectangle(5, 4));
    const plan = planOf({
      storeys: [
        { id: 'ground', elevation: 0 },
        { id: 'up', elevation: 2.8 },
      ],
      walls,
      rooms: [...rooms, { ...rooms[0], id: 'loft', storey: 'up' }],
      furniture: [piece('desk', 'desk', [2, 2], [1.4, 0.7, 0.74], { storey: 'up' })],
    });
    expect(foundAreas(storeyView(plan, 'ground'))).toEqual([]);
    expect(areaGrid(plan, allAreas(plan)[0]).samples[0].position[2]).toBeCloseTo(3.54);
  });

  test('`luxwalk calc` lists them apart from what the plan marks', async () => {
    const result = resultOf(await calculateAll(pool, litLKitchen({ fixtures: [], tracks: [] }), { quality: 'draft' }));
    expect(result.taskAreas).toEqual([]);
    expect(result.rooms).toMatchObject([{ kind: 'kitchen', met: false }]);
    expect(result.foundAreas).toMatchObject([
      { name: 'Counter', room: 'kitchen', furniture: ['north-counter', 'west-counter'], met: false },
      { name: 'Table', met: false },
    ]);
  });
});

describe('a room’s kind', () => {
  test.each(
    Object.entries({
      kitchen: 'KÜCHE, Wohnküche, Cuisine, Cozinha, Kök, Kjøkken, Keittiö, Kuchnia, Кухня, Kitchen / living, 厨房',
      bath: 'Master bath, Gäste-WC, Duschbad, Salle d’eau, Salle de bains, Baño 2, Badkamer, Łazienka, Ванная, トイレ',
      bedroom: 'Bed 2, Kinderzimmer, Chambre 1, Habitación, Camera da letto, Slaapkamer, Soveværelse, Спальня',
      dining: 'Salle à manger, Sala de jantar, Esszimmer, Sala da pranzo',
      living: 'Séjour, Wohnen, Sala de estar, Soggiorno, Vardagsrum, Гостиная',
      study: 'Arbeitszimmer, Bureau, Despacho',
      stairs: 'Treppenhaus, Escalera',
      hall: 'Entrée, Diele, Dégagement, Pasillo, Прихожая',
      store: 'Bedroom closet, Abstellraum, Cellier, Garage',
      other: 'Room 3, Wohnung 2, Embedded, Badminton court',
    }),
  )('is %s by its name', (kind, list) => {
    for (const name of list.split(', ')) expect([name, kindFromName(name) ?? 'other']).toEqual([name, kind]);
  });

  test('comes from its furniture only where its name tells nothing', () => {
    const kindOf = (name, ...pieces) => {
      const plan = furnished(name, ...pieces);
      return roomKind(plan, plan.rooms[0]);
    };
    const [bed, bath] = [piece('a', 'bed', [2, 2], [1.6, 2, 1]), piece('b', 'bath', [4, 1], [1.7, 0.7, 0.6])];
    expect([kindOf('Room 1', bed), kindOf('Study', bed), kindOf('Room 1', bath), kindOf('Room 1', bed, bath)]).toEqual([
      'bedroom',
      'study',
      'bath',
      'other',
    ]);
  });
});

describe('a room’s verdict', () => {
  const judged = (plan, luxAt) => {
    const probes = roomGrid(plan, plan.rooms[0]);
    return judgeRoom(
      plan,
      plan.rooms[0],
      Float32Array.from({ length: probes.length / 6 }, (_, i) => luxAt(probes[6 * i])),
    );
  };
  const long = smallPlan(walledRoom(rectangle(10, 3)));

  test('names a large dark patch, whatever the mean', () => {
    const verdict = judged(long, (x) => (x > 6.5 ? 20 : 300));
    expect(verdict.met).toBe(false);
    expect(verdict.summary).toMatch(/on average, but the east end is dark: 3\d % of the room gets under 30 lx$/);
  });

  test('lets shade pass, and a small dark corner', () => {
    expect(judged(long, (x) => (x > 6.5 ? 35 : 300)).met).toBe(true);
    expect(judged(long, (x) => (x > 8.5 ? 0 : 300)).met).toBe(true);
  });

  test('tells lights that are off or dimmed from none', () => {
    const at = (level) => smallPlan({ circuits: [{ id: 'c1', level }] });
    expect(judged(at(0), () => 4)).toMatchObject({
      summary: 'its lights are switched off',
      dimming: { circuitIds: ['c1'] },
    });
    expect(judged(at(0.5), () => 40).summary).toBe('too dim, at 40 of 100 lx, with some of its lights dimmed or off');
    expect(judged(smallPlan({ fixtures: [] }), () => 0).summary).toBe('no light reaches it');
  });
});
