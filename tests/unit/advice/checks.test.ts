import { describe, expect, test } from 'vitest';
import { allFindings, siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { CHECKS } from '../../../src/advice/checks/finding.ts';
import { acceptFinding, setRules } from '../../../src/advice/edits/guidance.ts';
import { edited } from '../../../src/plan/editor.ts';
import { rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { box } from '../../support/task-plans.ts';

const wallSwitch = (more = {}) => ({ id: 's1', position: [0, 1, 1.1], circuits: ['c1'], ...more });
const lamp = (more = {}) => ({ id: 'l1', name: 'Lamp', photometry: 'lambertian', lumens: 1000, watts: 10, ...more });

/** A sound 4 x 3 x 2.5 m room, with its one fixture at a place. */
const at = (position, parts = {}, luminaire = {}, fixture = {}) =>
  smallPlan({
    luminaires: [lamp(luminaire)],
    fixtures: [{ id: 'f1', luminaire: 'l1', circuit: 'c1', position, ...fixture }],
    switches: [wallSwitch()],
    ...parts,
  });
const CENTRE = [2, 1.5, 2.5];
const kinds = (plan) => siteChecks(plan).map(({ kind }) => kind);

const cabinet = { furniture: [box('Cabinet', [2, 2.8, 1.45], [1, 0.4, 0.7])] };
const turned = { furniture: [box('Tower', [2, 1.5, 0], [2, 0.2, 2.4], { rotation: 45 })] };
const joist = { keepOuts: [{ id: 'k', name: 'Joist', outline: rectangle(0.1, 3, 2, 0) }] };
// The south wall starts at x = -0.05, so this door is hinged at (1, 0) and reaches to (1.8, 0).
const door = (more = {}) => ({
  openings: [{ id: 'd', wall: 'room-w1', kind: 'door', offset: 1.05, width: 0.8, height: 2.3, ...more }],
});
const table = { furniture: [box('Table', [2, 1.5, 0], [1.2, 0.8, 0.75], { kind: 'table' })] };
const bath = { furniture: [box('Bath', [0.85, 0.35, 0], [1.7, 0.7, 0.55], { kind: 'bath' })] };
const dimmer = (more = {}) => ({ switches: [wallSwitch({ kind: 'dimmer', ...more })] });
const driver = (driverWatts) => ({ circuits: [{ id: 'c1', driverWatts }] });
const twoWhites = (cct, parts = {}) =>
  at(CENTRE, {
    luminaires: [lamp({ cct: 2700 }), lamp({ id: 'l2', cct })],
    fixtures: [1, 2].map((n) => ({ id: `f${n}`, luminaire: `l${n}`, circuit: 'c1', position: [n, 1.5, 2.5] })),
    ...parts,
  });
const [PENDANT, SCONCE, STRIP] = [{ body: 'pendant' }, { body: 'wall' }, { size: [1, 0] }];
const RUN = {
  path: [
    [-1, 0],
    [1, 0],
  ],
};

const CASES = [
  ['outside', 'beyond a wall', at([4.2, 1.5, 2.5]), at([4, 1.5, 2.5])],
  ['outside', 'above the ceiling', at([2, 1.5, 2.6]), at(CENTRE)],
  ['outside', 'a strip that runs through a wall', at([3.7, 1.5, 2.5], {}, STRIP), at([3.5, 1.5, 2.5], {}, STRIP)],
  ['in-furniture', 'in a cabinet', at([2, 2.8, 1.47], cabinet), at([2, 2.8, 1.45], cabinet)],
  ['in-furniture', 'in a turned piece', at([2.5, 2, 2.3], turned), at([2.5, 1, 2.3], turned)],
  ['keep-out', 'in a joist', at([2.05, 1.5, 2.5], joist), at([2.15, 1.5, 2.5], joist)],
  [
    'keep-out',
    'a cut-out that reaches a joist',
    at([2.15, 1.5, 2.5], joist, { cutOut: 0.12 }),
    at([2.15, 1.5, 2.5], joist, { cutOut: 0.08 }),
  ],
  [
    'keep-out',
    'only what the ceiling holds',
    at([2.05, 2.8, 2.5], joist),
    at([2.05, 2.8, 1.44], { ...joist, ...cabinet }),
  ],
  ['door-swing', 'within the arc', at([1.5, 0.5, 2.2], door(), PENDANT), at([1.65, 0.65, 2.2], door(), PENDANT)],
  ['door-swing', 'below the top', at([1.3, 0.5, 2.29], door(), PENDANT), at([1.3, 0.5, 2.31], door(), PENDANT)],
  [
    'door-swing',
    'on its side',
    at([1.3, 0.5, 2.2], door(), PENDANT),
    at([1.3, 0.5, 2.2], door({ swing: 'right' }), PENDANT),
  ],
  [
    'door-swing',
    'at its hinge',
    at([1.75, 0.7, 2.2], door({ hinge: 'to' }), PENDANT),
    at([1.75, 0.7, 2.2], door(), PENDANT),
  ],
  ['headroom', 'below 2.13 m', at([2, 1.5, 2.12], {}, PENDANT), at([2, 1.5, 2.13], {}, PENDANT)],
  ['headroom', 'beside a table', at([2, 2.1, 1.6], table, PENDANT), at([2, 1.8, 1.6], table, PENDANT)],
  ['headroom', 'with no body given', at([2, 1.5, 1.8]), at([2, 2.9, 1.8])],
  [
    'bath-zone',
    'unrated in zone 1',
    at([0.08, 0.3, 2], bath, SCONCE),
    at([0.08, 0.3, 2], bath, { ...SCONCE, ipRating: 'IP44' }),
  ],
  [
    'bath-zone',
    'by the second digit',
    at([0.08, 0.3, 2], bath, { ...SCONCE, ipRating: 'IP63' }),
    at([0.08, 0.3, 2], bath, { ...SCONCE, ipRating: 'IPX4' }),
  ],
  ['bath-zone', 'up to 2.25 m', at([0.08, 0.3, 2.24], bath, SCONCE), at([0.08, 0.3, 2.26], bath, SCONCE)],
  ['bath-zone', 'out to 0.6 m', at([0.08, 1.28, 1.8], bath, SCONCE), at([0.08, 1.35, 1.8], bath, SCONCE)],
  [
    'bath-zone',
    'IPX7 in the bath',
    at([0.1, 0.3, 0.4], bath, { ...SCONCE, ipRating: 'IP65', volts: 12 }),
    at([0.1, 0.3, 0.4], bath, { ...SCONCE, ipRating: 'IP67', volts: 12 }),
  ],
  [
    'bath-zone',
    '12 V in the bath',
    at([0.1, 0.3, 0.4], bath, { ...SCONCE, ipRating: 'IP68', volts: 230 }),
    at([0.1, 0.3, 0.6], bath, { ...SCONCE, ipRating: 'IP68', volts: 230 }),
  ],
  ['no-switch', 'a switch that is not linked', at(CENTRE, { switches: [wallSwitch({ circuits: [] })] }), at(CENTRE)],
  [
    'no-switch',
    'but a lamp has its own',
    at(CENTRE, { switches: [] }),
    at([1, 1, 1.4], { switches: [] }, { body: 'floor-lamp' }),
  ],
  [
    'no-switch',
    'a fixture on no circuit',
    at(CENTRE, {}, {}, { circuit: undefined }),
    at(CENTRE, { fixtures: [], switches: [] }),
  ],
  ['not-dimmable', 'on a dimmer', at(CENTRE, dimmer(), { dimmable: false }), at(CENTRE, {}, { dimmable: false })],
  ['dimmer-load', 'the usual rating', at(CENTRE, dimmer(), { watts: 151 }), at(CENTRE, dimmer(), { watts: 150 })],
  ['dimmer-load', 'its own rating', at(CENTRE, dimmer({ maxWatts: 9 })), at(CENTRE, dimmer({ maxWatts: 10 }))],
  ['driver-load', '2 m at 10 W/m needs 25 W', at(CENTRE, driver(24), STRIP, RUN), at(CENTRE, driver(25), STRIP, RUN)],
  ['mixed-cct', 'more than 300 K apart', twoWhites(3100), twoWhites(3000)],
  ['mixed-cct', 'as the circuit sets it', twoWhites(4000), twoWhites(4000, { circuits: [{ id: 'c1', cct: 3000 }] })],
];

describe.each(CASES)('%s: %s', (kind, _, tripping, nearMiss) => {
  test('trips, and leads to a place', () => {
    expect(kinds(tripping)).toEqual([kind]);
    const [{ refs, positions }] = siteChecks(tripping);
    expect(refs.length && refs.every(({ list, id }) => tripping[list].some((record) => record.id === id))).toBe(true);
    expect(positions).toHaveLength(refs.length);
  });
  test('passes a near miss', () => expect(kinds(nearMiss)).toEqual([]));
});

test('every check of the lighting has a case here; those of the building and the site have files of their own', () => {
  const ofSite = /^(track|off|outlet|strip|solid)-|^joist$|-way-in$/;
  const ofBuilding = /^(storeys|slope|void|stairs|opening)-|^(buried|afloat|nearly-square|not-calculated)$/;
  expect(new Set(CASES.map(([kind]) => kind))).toEqual(
    new Set(Object.keys(CHECKS).filter((kind) => !ofBuilding.test(kind) && !ofSite.test(kind))),
  );
});

test('a bath’s zones stop at the wall, and whites are compared room by room', () => {
  const [first, second] = [walledRoom(rectangle(4, 3)), walledRoom(rectangle(2, 3, -2.1, 0), { id: 'next' })];
  const home = { rooms: [...first.rooms, ...second.rooms], walls: [...first.walls, ...second.walls] };
  expect(kinds(at([-0.18, 0.3, 1.8], { ...home, ...bath }, SCONCE))).toEqual([]);
  const apart = edited(twoWhites(5000, home), (draft) => (draft.fixtures[1].position = [-1, 1, 2.5]));
  expect(kinds(apart)).toEqual([]);
});

test('a rule can be changed, and a finding accepted and reopened', () => {
  const low = at([2, 1.5, 2.05], {}, PENDANT);
  expect(siteChecks(low)[0].text).toContain('L1 (Lamp) hangs 2.05 m above the floor');
  expect(kinds(edited(low, (draft) => setRules(draft, { headroom: 2 })))).toEqual([]);

  const { id } = siteChecks(low)[0];
  const accepted = edited(low, (draft) => acceptFinding(draft, id, true));
  expect([kinds(accepted), allFindings(accepted).length]).toEqual([[], 1]);
  expect(kinds(edited(accepted, (draft) => acceptFinding(draft, id, false)))).toEqual(['headroom']);
});
