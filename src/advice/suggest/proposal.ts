import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { edited } from '../../plan/editor.ts';
import { addCircuit } from '../../plan/edits/circuits.ts';
import { addFixture } from '../../plan/edits/fixtures.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord, nameOf, roomAt } from '../../plan/lookup.ts';
import { freeName, isNameTaken } from '../../plan/names.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { positionInBuilding } from '../../plan/storeys.ts';
import { distance3 } from '../../plan/vector.ts';
import { allFindings } from '../checks/site-checks.ts';
import type { Finding } from '../checks/finding.ts';
import { addSwitch } from '../edits/switches.ts';
import { type Installed, installedFixtures } from '../installed.ts';
import { rulesOf } from '../rules.ts';
import { endsOf } from '../stairs/flight.ts';
import { lightsOfStairs, stairsOfCircuit } from '../stairs/stairs-lights.ts';
import { hasWayIn, placeAtEnd, placeByEntrance, placeByLights, type SwitchPlace } from '../switch-places.ts';
import type { Job, Pose } from './mount.ts';

/** What accepting a suggestion adds to the plan. */
export interface Proposal {
  luminaireId: string;
  poses: Pose[];
  /** One that is there, or a new one with its switch, or for stairs one at each end. */
  circuit: { id: string } | { name: string; cct?: number; switches: SwitchPlace[] };
}

/** The edit, of the whole plan. Returns the ids of the new fixtures. */
export function acceptProposal(plan: Plan, { luminaireId, poses, circuit: wiring }: Proposal): string[] {
  const circuit = 'id' in wiring ? wiring.id : addCircuit(plan, wiring.name);
  if ('name' in wiring) {
    updateRecord(plan, 'circuits', circuit, { cct: wiring.cct });
    for (const place of wiring.switches) addSwitch(plan, { kind: 'switch', circuits: [circuit], ...place });
  }
  return poses.map((pose) => addFixture(plan, { luminaire: luminaireId, circuit, ...pose }));
}

export function newFindings(plan: Plan, proposal: Proposal): Finding[] {
  const known = new Set(allFindings(plan).map(({ id }) => id));
  return allFindings(edited(plan, (draft) => acceptProposal(draft, proposal))).filter(({ id }) => !known.has(id));
}

function circuitName({ plan: { circuits }, goal, luminaire }: Job): string {
  const plain = `${goal.name} lights`;
  return isNameTaken(plain, circuits) ? freeName(`${goal.name}: ${nameOf(luminaire)}`, circuits) : plain;
}

/**
 * Joins the circuit of the nearest such fixtures in the room, if that is at full output and can carry more.
 * Otherwise the fixtures get a circuit and a switch of their own, and the room's colour of white.
 */
export function propose(job: Job, poses: Pose[]): Proposal {
  const { goal, luminaire } = job;
  const plan = job.plan.building;
  const inRoom = installedFixtures(plan).filter(({ room }) => room?.id === goal.room.id);
  const away = (fixture: Pose): number =>
    Math.min(...poses.map((pose) => distance3(positionInBuilding(plan, pose), positionInBuilding(plan, fixture))));
  // Stairs keep a circuit to themselves, so that it can be switched from both ends.
  const servesGoal = ({ fixture: { circuit = '' } }: Installed): boolean =>
    stairsOfCircuit(plan, circuit)?.id === goal.stairs?.id;
  const [sibling] = (goal.stairs ? lightsOfStairs(plan, goal.stairs) : inRoom)
    .filter(servesGoal)
    .map(({ fixture }) => fixture)
    .filter(
      (fixture) => fixture.luminaire === luminaire.id && findRecord(plan, 'circuits', fixture.circuit)?.level === 1,
    )
    .sort((a, b) => away(a) - away(b));
  const joined = sibling?.circuit && { luminaireId: luminaire.id, poses, circuit: { id: sibling.circuit } };
  if (joined && !newFindings(plan, joined).length) return joined;

  // Lights for stairs, or up a void, can be in another room than their goal.
  const rooms = poses.map(({ storey, position }) => roomAt(storeyView(plan, storey).rooms, position));
  const beside = installedFixtures(plan).filter(({ room }) => room && rooms.includes(room));
  const whites = beside.map(({ cctK }) => cctK).sort((a, b) => a - b);
  const own = resolveLuminaire(plan, luminaire).cctK;
  const clashes = whites.some((cctK) => Math.abs(cctK - own) > rulesOf(plan).cctSpread);
  const usual = whites[whites.length >> 1];
  const places = goal.stairs
    ? endsOf(plan, goal.stairs).map(placeAtEnd)
    : [(hasWayIn(plan, goal.room) ? placeByEntrance : placeByLights)(plan, goal.room, poses[0].position)];
  return {
    luminaireId: luminaire.id,
    poses,
    circuit: {
      name: circuitName(job),
      cct: clashes && usual !== own ? usual : undefined,
      switches: places.filter((place) => place !== undefined),
    },
  };
}
