import { nameOf, roomAt } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { storeyOf } from '../../plan/storeys.ts';
import { counted } from '../../plan/text.ts';
import { gangName, gangsOf, withGangChanged } from '../gangs.ts';
import { groupFixtures, installedFixtures, stripWatts, totalWatts, type Installed } from '../installed.ts';
import { rulesOf } from '../rules.ts';
import { switchesOf, switchName, switchTag } from '../switch-names.ts';
import { aboutFixtures, aboutRecord, finding, type Finding, labelOf } from './finding.ts';
import { type Mend, mendBy } from './mend.ts';

export const formatWatts = (watts: number): string => `${Number(watts.toFixed(watts < 100 ? 1 : 0))} W`;

/** A floor or table lamp plugs in, and has a switch of its own. */
const isWired = ({ role }: Installed): boolean => role !== 'lamp';

/** A plate that is on the wall already, in a room that the circuit lights, and has a gang to spare. */
function spareGangMend(plan: Plan, circuitId: string, items: Installed[]): Mend | undefined {
  const control = plan.switches.find((other) => {
    const room = other.existing && roomAt(storeyView(plan, other.storey).rooms, other.position);
    const isSpare = !other.circuits.length || gangsOf(plan, other).length < (other.existing?.gangs ?? 0);
    return room && isSpare && items.some((item) => item.room === room);
  });
  return (
    control &&
    mendBy(`Use ${switchTag(plan, control)}`, {
      list: 'switches',
      id: control.id,
      fields: { circuits: [...control.circuits, circuitId] },
    })
  );
}

function circuitFindings(plan: Plan, onCircuit: (id: string) => Installed[]): Finding[] {
  const { driverLoad } = rulesOf(plan);
  return plan.circuits.flatMap((circuit) => {
    const [items, name, findings]: [Installed[], string, Finding[]] = [onCircuit(circuit.id), nameOf(circuit), []];
    if (items.some(isWired) && !switchesOf(plan, circuit.id).length)
      findings.push({
        ...finding(
          'no-switch',
          [circuit.id],
          `The circuit ${name} has no switch. Put one on a wall.`,
          aboutFixtures(items),
        ),
        circuitId: circuit.id,
        mend: spareGangMend(plan, circuit.id, items),
      });
    const load = stripWatts(items);
    if (circuit.driverWatts !== undefined && load > circuit.driverWatts * driverLoad + 1e-9) {
      const text = `The strips on ${name} draw ${formatWatts(load)}, too much for a ${formatWatts(circuit.driverWatts)} driver. Use one of at least ${Math.ceil(load / driverLoad)} W.`;
      const strips = items.filter(({ stripM }) => stripM > 0);
      findings.push(finding('driver-load', [circuit.id], text, aboutFixtures(strips)));
    }
    return findings;
  });
}

function dimmerFindings(plan: Plan, onCircuit: (id: string) => Installed[]): Finding[] {
  const dimmers = plan.switches.flatMap((dimmer) => {
    const gangs = gangsOf(plan, dimmer);
    return gangs.filter(({ kind }) => kind === 'dimmer').map((gang) => ({ dimmer, gang, isAlone: gangs.length === 1 }));
  });
  return dimmers.flatMap(({ dimmer, gang, isAlone }) => {
    const items = gang.circuits.flatMap(onCircuit);
    const [subjects, name] = isAlone
      ? [[dimmer.id], switchName(plan, dimmer)]
      : [[dimmer.id, gang.circuits[0]], `${switchName(plan, dimmer)} (${gangName(plan, gang)})`];
    const fixed = new Set(items.map(({ luminaire }) => luminaire).filter(({ dimmable }) => dimmable === false));
    const findings = [...fixed].map((luminaire) => {
      const text = `${nameOf(luminaire)} cannot dim, but is on ${name}. Use a plain switch, or a dimmable luminaire.`;
      const affected = items.filter((item) => item.luminaire === luminaire);
      const mend = mendBy('Make it a switch', {
        list: 'switches',
        id: dimmer.id,
        fields: withGangChanged(plan, dimmer, gang.circuits[0], { kind: 'switch' }),
      });
      return finding('not-dimmable', [...subjects, luminaire.id], text, { ...aboutFixtures(affected), mend });
    });
    const [load, limit] = [totalWatts(items), gang.maxWatts ?? rulesOf(plan).dimmerWatts];
    if (load <= limit + 1e-9) return findings;
    const text = `${name} carries ${formatWatts(load)} but is rated for ${formatWatts(limit)}. Split the circuit, or use a larger dimmer.`;
    const about = { ...aboutRecord('switches', dimmer.id, dimmer.position), storeyId: storeyOf(plan, dimmer).id };
    return [...findings, finding('dimmer-load', subjects, text, about)];
  });
}

function unwiredFindings(plan: Plan): Finding[] {
  const loose = installedFixtures(plan).filter((item) => item.fixture.circuit === undefined && isWired(item));
  if (!loose.length) return [];
  const subject = loose.length === 1 ? `${labelOf(loose[0])} is` : `${counted(loose.length, 'fixture')} are`;
  return [
    finding('no-switch', [], `${subject} on no circuit, and so always on. Choose a circuit.`, aboutFixtures(loose)),
  ];
}

export function wiringFindings(plan: Plan): Finding[] {
  const onCircuit = groupFixtures(plan, ({ fixture }) => fixture.circuit);
  return [...dimmerFindings(plan, onCircuit), ...circuitFindings(plan, onCircuit), ...unwiredFindings(plan)];
}
