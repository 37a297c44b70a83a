import { updateRecord } from '../plan/edits/records.ts';
import { addFile, fileBytes, fileUses } from '../plan/files.ts';
import { findRecord, newId } from '../plan/lookup.ts';
import { freeName } from '../plan/names.ts';
import type { EmbeddedFile } from '../plan/records/embedded-file.ts';
import { FACTS, type Box, type Fact, type Luminaire } from '../plan/records/luminaire.ts';
import type { Plan } from '../plan/schema.ts';
import { beamOf } from './beam.ts';
import { boxName, boxTotals } from './box/box-product.ts';
import { CAPS } from './box/caps.ts';
import { HOLDERS } from './box/holders.ts';
import { spilledBeam } from './box/spill.ts';
import { productKeyOf } from './catalogue/catalogue.ts';
import { axial, type Shape } from './catalogue/shapes.ts';
import { current, isDraft } from 'immer';
import { writeIes } from './catalogue/write-ies.ts';
import { type ResolvedLuminaire, resolveLuminaire } from './luminaire.ts';
import { provenanceOf } from './provenance.ts';

/** A luminaire with the files that it needs, apart from any plan. */
export interface LooseLight {
  luminaire: Luminaire;
  files: EmbeddedFile[];
}

/** What a user typed from a box. Whatever is absent, nobody gave. */
export interface BoxReading extends Pick<Luminaire, 'cap' | 'cct' | 'dimmable'> {
  box: Box;
}

/** Ends the id of a copy that differs only in colour temperature. */
export const OTHER_WHITE = /@\d+K$/;

/** Only a random id means the same light in every plan. A plan that was written by hand may call any light "l1". */
export const isMadeHere = ({ id }: Luminaire): boolean => id.startsWith('luminaire-') && !OTHER_WHITE.test(id);

/** Not the catalogue's, nor a mere recolouring of another. */
export const isOwnLight = (luminaire: Luminaire): boolean =>
  luminaire.generic ? isMadeHere(luminaire) : !OTHER_WHITE.test(luminaire.id);

export const copyOf = (luminaire: Luminaire): Luminaire =>
  structuredClone(isDraft(luminaire) ? current(luminaire) : luminaire);

export const looseLight = ({ files }: Plan, luminaire: Luminaire): LooseLight => ({
  luminaire,
  files: files.filter(({ id }) => id === luminaire.photometry || id === luminaire.mesh),
});

/** An edit. Adds the light unless the plan has it, and returns its id. */
export function addLooseLight(plan: Plan, { luminaire, files }: LooseLight): string {
  if (findRecord(plan, 'luminaires', luminaire.id)) return luminaire.id;
  const copy = copyOf(luminaire);
  for (const file of files) {
    const fileId = addFile(plan, file.id, fileBytes(file));
    if (file.id === luminaire.photometry) copy.photometry = fileId;
    if (file.id === luminaire.mesh) copy.mesh = fileId;
  }
  plan.luminaires.push(copy);
  return copy.id;
}

/** Of a generic luminaire, the values that somebody gave, with `changes` on top. */
export function givenFacts(plan: Plan, luminaire: Luminaire, changes: Partial<Record<Fact, unknown>>): Fact[] {
  const resolved = resolveLuminaire(plan, luminaire);
  return FACTS.filter((fact) =>
    fact in changes ? changes[fact] !== undefined : provenanceOf(luminaire, resolved, fact) === 'given',
  );
}

/** Gives a generic luminaire another formula, as a file of the plan, and drops the file that this leaves unused. */
function reshape(plan: Plan, luminaire: Luminaire, shape: Shape, lumens: number): void {
  const { watts, size = [0, 0], photometry: before } = luminaire;
  const text = writeIes({ shape, rating: { name: 'Estimate', lumens, watts, size } }, '');
  luminaire.photometry = addFile(plan, 'estimate.ies', new TextEncoder().encode(text));
  const index = plan.files.findIndex(({ id }) => id === before);
  if (index >= 0 && !fileUses(plan).some(({ file }) => file === before)) plan.files.splice(index, 1);
}

/** An edit. Gives a luminaire the light that follows from a box. */
export function fitBox(plan: Plan, luminaire: Luminaire, box: Box): void {
  const { shape, lumens, watts } = boxTotals(box);
  const fitting = box.holder === luminaire.box?.holder ? {} : structuredClone(HOLDERS[box.holder].fitting);
  updateRecord(plan, 'luminaires', luminaire.id, {
    ...fitting,
    box: JSON.parse(JSON.stringify(box)) as Box,
    lumens,
    watts,
  });
  reshape(plan, luminaire, shape, lumens);
}

/** The box with the usual beam of its cap, if it states none. */
export const withUsualBeam = (box: Box, cap: string | undefined): Box => ({
  ...box,
  beam: box.beam ?? CAPS.get(cap ?? '')?.beamDeg,
});

/** An edit. Adds a light from its box, and returns its id. */
export function addBoxLight(plan: Plan, { box, ...stated }: BoxReading): string {
  const id = newId('luminaire');
  const facts: Partial<Record<Fact, unknown>> = { ...box, ...stated };
  const given = FACTS.filter((fact) => facts[fact] !== undefined);
  const name = freeName(boxName(box, stated.cap), plan.luminaires);
  const luminaire: Luminaire = { id, name, photometry: 'isotropic', generic: true, given };
  plan.luminaires.push(luminaire);
  updateRecord(plan, 'luminaires', id, stated);
  fitBox(plan, luminaire, withUsualBeam(box, stated.cap));
  return id;
}

/** The catalogue keeps its light, so the plan's copy takes an id and a name of its own, and its fixtures follow. */
function makeOwn(plan: Plan, luminaire: Luminaire): void {
  const id = newId('luminaire');
  for (const { fixtures } of [plan, ...plan.alternatives])
    for (const fixture of fixtures) if (fixture.luminaire === luminaire.id) fixture.luminaire = id;
  if (productKeyOf(luminaire.id))
    luminaire.name = freeName(
      `My ${luminaire.name.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())}`,
      plan.luminaires,
    );
  luminaire.id = id;
}

export interface LightChange extends Partial<Omit<Luminaire, 'id' | 'box'>> {
  box?: Partial<Box>;
  /** For a generic spot that is not from a box. */
  beam?: number;
}

/** Whether a beam angle can be typed for it: its light is a formula's, in one round cone. */
export function hasTypedBeam(luminaire: Luminaire, { distribution }: ResolvedLuminaire): boolean {
  const { diffuse, gammaDeg } = beamOf(distribution);
  return (
    Boolean(luminaire.generic) &&
    !luminaire.box &&
    ['recessed', 'surface', 'track'].includes(luminaire.body ?? '') &&
    !diffuse &&
    gammaDeg < 1
  );
}

/** An edit of the whole plan. Returns the luminaire's id, which is a new one if this made it the user's own. */
export function changeLight(plan: Plan, id: string, { box, beam, ...fields }: LightChange): string {
  const luminaire = findRecord(plan, 'luminaires', id);
  if (!luminaire) return id;
  const isOnlyPriced = !box && !beam && Object.keys(fields).every((key) => key === 'price');
  const isNamedByBox = luminaire.box && luminaire.name.endsWith(boxName(luminaire.box, luminaire.cap));
  if (!isOnlyPriced) {
    if (luminaire.generic) luminaire.given = givenFacts(plan, luminaire, { ...fields, ...box, ...(beam && { beam }) });
    if (!isOwnLight(luminaire)) makeOwn(plan, luminaire);
  }
  updateRecord(plan, 'luminaires', luminaire.id, fields);
  if (beam) reshape(plan, luminaire, axial([1, spilledBeam(beam)]), resolveLuminaire(plan, luminaire).fluxLm || 1);
  if (!luminaire.box || !(box || 'cap' in fields)) return luminaire.id;
  const next = { ...luminaire.box, ...box };
  const isBeamAssumed = 'cap' in fields && !luminaire.given?.includes('beam');
  fitBox(plan, luminaire, withUsualBeam(isBeamAssumed ? { ...next, beam: undefined } : next, luminaire.cap));
  if (isNamedByBox) luminaire.name = (luminaire.name.startsWith('My ') ? 'My ' : '') + boxName(next, luminaire.cap);
  return luminaire.id;
}
