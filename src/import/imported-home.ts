import { addCatalogueLuminaire, catalogueEntry } from '../photometry/catalogue/catalogue.ts';
import type { ProductKey } from '../photometry/catalogue/products.ts';
import { addCircuit } from '../plan/edits/circuits.ts';
import { addFixture, aimFixture } from '../plan/edits/fixtures.ts';
import { addFile, fileBytes } from '../plan/files.ts';
import { InputError } from '../plan/input-error.ts';
import { PLAN_LIMITS } from '../plan/limits.ts';
import { findRecord, nameOf, roomAt } from '../plan/lookup.ts';
import { indexByPlace } from '../plan/near.ts';
import type { Plan } from '../plan/schema.ts';
import { counted } from '../plan/text.ts';
import { formatLength, roundToMm } from '../plan/units.ts';
import { along3, type Vec2, type Vec3 } from '../plan/vector.ts';

export interface ImportedHome {
  plan: Plan;
  /** Of what the file holds, in metres. */
  size: Vec3;
  warnings: string[];
}

export interface ImportedLight {
  /** The plan's first when absent. */
  storey?: string;
  position: Vec3;
  /** Where a spot points. */
  direction?: Vec3;
  rotation?: number;
  product: ProductKey;
  /** From the wall or the surface that holds it, where the file tells. */
  standoff?: number;
  /** Of a strip. */
  length?: number;
}

const MAX_LIGHTS = 1000;

/** Gives a circuit for each luminaire in each room. `addFixture` would search every room for every earlier light. */
function circuitFinder(plan: Plan): (luminaireId: string, light: ImportedLight) => string {
  const roomsNear = indexByPlace(plan.rooms, ({ outline }) => outline);
  const circuits = new Map<string, string>();
  return (luminaireId, { position, storey }) => {
    const rooms = roomsNear([position], 0.1).filter((room) => storey === undefined || room.storey === storey);
    const served = [roomAt(rooms, position), findRecord(plan, 'luminaires', luminaireId)];
    const key = JSON.stringify(served.map((record) => record?.id));
    const id =
      circuits.get(key) ?? addCircuit(plan, served.flatMap((record) => (record ? nameOf(record) : [])).join(': '));
    circuits.set(key, id);
    return id;
  };
}

/** Lamps that differ by less than this in height or reach are one type. */
const STANDOFF_STEP_M = 0.1;

/** The catalogue's luminaire, or a taller or shorter copy of it, so that a lamp still stands on what is under it. */
function luminaireFor(plan: Plan, { product, standoff }: ImportedLight): string {
  const { luminaire, files } = catalogueEntry(product);
  if (standoff === undefined || Math.abs(standoff - (luminaire.standoff ?? 0)) < STANDOFF_STEP_M)
    return addCatalogueLuminaire(plan, product);
  const steps = Math.max(1, Math.round(standoff / STANDOFF_STEP_M));
  const id = `imported-${product}-${steps}`;
  if (!findRecord(plan, 'luminaires', id)) {
    const ownM = roundToMm(steps * STANDOFF_STEP_M);
    const name = `${luminaire.name}, ${formatLength(ownM, 'metric')}`;
    plan.luminaires.push({
      ...structuredClone(luminaire),
      id,
      name,
      standoff: ownM,
      photometry: addFile(plan, files[0].id, fileBytes(files[0])),
    });
  }
  return id;
}

/** Files give a light's place but no usable photometry, so each gets a generic luminaire. Returns warnings. */
export function addImportedLights(plan: Plan, lights: ImportedLight[]): string[] {
  const { coordinateM, heightM } = PLAN_LIMITS;
  const kept = lights
    .filter(({ position: [x, y, z] }) => Math.hypot(x, y) < coordinateM && Math.abs(z) < heightM)
    .slice(0, MAX_LIGHTS);
  const circuitFor = circuitFinder(plan);
  for (const light of kept) {
    const { storey, position, direction, rotation = 0, length } = light;
    const luminaire = luminaireFor(plan, light);
    const id = addFixture(plan, {
      luminaire,
      ...(storey && { storey }),
      circuit: circuitFor(luminaire, light),
      position: position.map(roundToMm) as Vec3,
      rotation,
      ...(length && { path: [-0.5, 0.5].map((share): Vec2 => [share * length, 0]) }),
    });
    if (direction) aimFixture(plan, id, along3(position, direction, 10));
  }
  const warnings = [];
  if (kept.length)
    warnings.push(
      `The file gives the place of ${counted(kept.length, 'light')}, but no usable brightness. ` +
        'Each has a generic luminaire for now: pick the real one before you trust the lux.',
    );
  if (kept.length < lights.length)
    warnings.push(`Left out ${counted(lights.length - kept.length, 'light')}, too far away or past ${MAX_LIGHTS}.`);
  return warnings;
}

/** The index of the level with this name, in any letter case, or with this number counted from 1. */
export function levelIndex(file: string, names: string[], wanted: string): number {
  const byName = names.findIndex((name) => name.toLowerCase() === wanted.trim().toLowerCase());
  const index = byName < 0 ? Number(wanted) - 1 : byName;
  if (index in names) return index;
  const choice = names.length ? `Its levels are ${names.map((name) => `"${name}"`).join(', ')}.` : 'It has no levels.';
  throw new InputError(file, `there is no level "${wanted}". ${choice}`);
}

export const otherLevelsWarning = (names: string[], chosen: number): string[] =>
  names.length < 2
    ? []
    : [
        `This is "${names[chosen]}" alone. The file also has "${names.toSpliced(chosen, 1).join('", "')}": choose no level to get every storey.`,
      ];
