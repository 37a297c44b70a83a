import { boundsOf } from '../../geometry/bounds.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { groupBy, leastBy } from '../../plan/group.ts';
import { InputError, isInputError } from '../../plan/input-error.ts';
import { headingDeg, sub3, type Vec3 } from '../../plan/vector.ts';
import { statedSiteOf } from '../building/stated-site.ts';
import { IMPORT_LIMITS, overLimit } from '../limits.ts';
import type { Triangle } from '../meshes/soup.ts';
import type { SourceFile } from '../source-file.ts';
import type { ElementKind, IfcElement, IfcModel } from './model.ts';
import { idsOf, type Line, StepFile, textOf, valueOf } from './step-file.ts';

/** An element takes the first of these that it is. What is none, such as a footing, a pipe or a tree, is not read. */
const KINDS: [entity: string, ElementKind | 'terminal'][] = [
  ['IFCWALL', 'wall'],
  ['IFCCURTAINWALL', 'curtain-wall'],
  ['IFCOPENINGELEMENT', 'opening'],
  ['IFCDOOR', 'door'],
  ['IFCWINDOW', 'window'],
  ['IFCSPACE', 'space'],
  ['IFCSTAIR', 'stairs'],
  ['IFCSTAIRFLIGHT', 'stairs'],
  ['IFCSLAB', 'slab'],
  ['IFCROOF', 'slab'],
  ['IFCCOVERING', 'covering'],
  ['IFCRAILING', 'railing'],
  ['IFCBEAM', 'beam'],
  ['IFCCOLUMN', 'column'],
  ['IFCCHIMNEY', 'column'],
  ['IFCFURNISHINGELEMENT', 'furniture'],
  ['IFCFLOWTERMINAL', 'terminal'],
  ['IFCFLOWCONTROLLER', 'terminal'],
];

/** These are one thing with their parts: a wall with its layers, stairs with their flights and landings. */
const WHOLES: string[] = ['wall', 'curtain-wall', 'stairs'];
/** These are things of their own, even as the part of another. */
const OWN_PARTS: string[] = ['door', 'window', 'railing'];
/** A site on a national grid, or a height above the sea, is brought to the origin from further than this. */
const FAR_M = { across: 1000, up: 100 };

const ONE_HOME = 'Export only the flat or the storeys that you need, without furniture or services.';

/** IFC2x3 has one entity for lights, taps and sockets, and Revit types its switches as lights. */
function terminalKind(entities: string, words: string): ElementKind | undefined {
  if (/switch|dimmer|schalter|interrupt/.test(words) || entities.includes('SWITCHINGDEVICE'))
    return /panel|board|disconnect/.test(words) ? undefined : 'switch';
  if (entities.includes('LIGHTFIXTURE')) return 'light';
  return /SANITARYTERMINAL|ELECTRICAPPLIANCE/.test(entities) ||
    /refrigerator|range|toilet|water closet|lavatory|bath|shower|sink/.test(words)
    ? 'furniture'
    : undefined;
}

/** The records at one end of a relation, by those at its other. */
function related(step: StepFile, entity: string, from: string, to: string): Map<number, number[]> {
  const pairs = step
    .linesOf(entity)
    .flatMap((line) => idsOf(line[from]).map((id) => ({ id, others: idsOf(line[to]) })));
  return new Map([...groupBy(pairs, ({ id }) => id)].map(([id, own]) => [id, own.flatMap(({ others }) => others)]));
}

/** From the standard property sets of a door or a window, or of its type. */
function glazingIn(step: StepFile, sets: Line[]): IfcElement['glazing'] {
  const properties = sets.flatMap((set) => step.follow(set.HasProperties));
  const [share, passes] = ['GlazingAreaFraction', 'VisibleLightTransmittance'].map((name) =>
    properties
      .filter(({ Name }) => textOf(Name) === name)
      .map(({ NominalValue }) => Number(valueOf(NominalValue) ?? NaN))
      .find((value) => value >= 0 && value <= 1),
  );
  return { share, passes };
}

function boundsAround(triangles: Triangle[], origin: Vec3): Bounds {
  return boundsOf(triangles.length ? triangles.flat(2) : origin);
}

function elementsOf(step: StepFile, file: string): IfcElement[] {
  const kinds = new Map(
    KINDS.toReversed().flatMap(([entity, kind]) => step.idsOfType(entity).map((id) => [id, kind] as const)),
  );
  if (kinds.size > IMPORT_LIMITS.objects)
    throw new InputError(file, overLimit(IMPORT_LIMITS.objects, 'building elements', ONE_HOME));
  const parts = related(step, 'IFCRELAGGREGATES', 'RelatingObject', 'RelatedObjects');
  const types = related(step, 'IFCRELDEFINESBYTYPE', 'RelatedObjects', 'RelatingType');
  const hosts = related(step, 'IFCRELVOIDSELEMENT', 'RelatedOpeningElement', 'RelatingBuildingElement');
  const fillers = related(step, 'IFCRELFILLSELEMENT', 'RelatingOpeningElement', 'RelatedBuildingElement');
  const propertySets = related(step, 'IFCRELDEFINESBYPROPERTIES', 'RelatedObjects', 'RelatingPropertyDefinition');
  const partsOf = (id: number): number[] =>
    WHOLES.includes(kinds.get(id) ?? '')
      ? (parts.get(id) ?? []).filter((part) => part !== id && !OWN_PARTS.includes(kinds.get(part) ?? ''))
      : [];
  const withinOthers = new Set([...kinds.keys()].flatMap(partsOf));
  let triangleCount = 0;

  return [...kinds]
    .sort(([a], [b]) => a - b)
    .flatMap(([id, listed]): IfcElement[] => {
      const line = withinOthers.has(id) ? undefined : step.line(id);
      if (!line) return [];
      const lines = [line, ...(types.get(id) ?? []).flatMap((typeId) => step.line(typeId) ?? [])];
      const words = lines
        .flatMap((each) => [
          each.LongName,
          each.Name,
          each.ObjectType,
          each.PredefinedType,
          each.OperationType,
          each.InteriorOrExteriorSpace,
        ])
        .map(textOf)
        .join(' ')
        .toLowerCase();
      const kind =
        listed === 'terminal' ? terminalKind(lines.map((each) => step.entityOf(each)).join(), words) : listed;
      if (!kind) return [];
      const triangles = [id, ...partsOf(id)].flatMap((part) => step.trianglesOf(part));
      if ((triangleCount += triangles.length) > IMPORT_LIMITS.triangles)
        throw new InputError(file, overLimit(IMPORT_LIMITS.triangles, 'triangles', ONE_HOME));
      if (!triangles.length && kind !== 'space') return [];
      const { origin, axis } = step.placementOf(line) ?? { origin: [0, 0, 0], axis: [1, 0] };
      const name = textOf(line.LongName) || textOf(line.Name);
      return [
        {
          id,
          kind,
          name,
          words,
          triangles,
          bounds: boundsAround(triangles, origin),
          origin,
          axis,
          hostId: hosts.get(id)?.[0],
          fillerId: fillers.get(id)?.[0],
          ...((kind === 'door' || kind === 'window') && {
            glazing: glazingIn(step, [
              ...(propertySets.get(id) ?? []).flatMap((set) => step.line(set) ?? []),
              ...lines.flatMap((each) => step.follow(each.HasPropertySets)),
            ]),
          }),
        },
      ];
    });
}

/** A list is wrapped whole, or each of its numbers is. */
function numbersOf(wrapped: unknown): number[] {
  const list = Array.isArray(wrapped) ? wrapped : valueOf(wrapped);
  return Array.isArray(list) ? list.map((item: unknown) => Number(valueOf(item) ?? item)) : [];
}

function siteIn(step: StepFile): IfcModel['statedSite'] {
  const site = step.linesOf('IFCSITE').find(({ RefLatitude }) => RefLatitude);
  const [latitude, longitude] = [site?.RefLatitude, site?.RefLongitude].map((angle) => {
    const [whole = NaN, minutes = 0, seconds = 0] = numbersOf(angle);
    return whole + minutes / 60 + seconds / 3600;
  });
  const north = step
    .linesOf('IFCGEOMETRICREPRESENTATIONCONTEXT')
    .flatMap(({ TrueNorth }) => step.follow(TrueNorth))
    .at(0);
  const [x = 0, y = 1] = numbersOf(north?.DirectionRatios);
  return statedSiteOf(latitude, longitude, headingDeg([x, y]) - 90);
}

function nearOrigin(model: IfcModel): IfcModel {
  const middles = model.elements.filter(({ triangles }) => triangles.length).map(({ bounds }) => bounds.min);
  const median = (axis: number): number =>
    middles.map((middle) => middle[axis]).sort((a, b) => a - b)[middles.length >> 1] ?? 0;
  const lowest = model.storeys.length
    ? leastBy(model.storeys, ({ elevation }) => Math.abs(elevation - median(2))).elevation
    : median(2);
  const isFar = Math.hypot(median(0), median(1)) > FAR_M.across;
  const shift: Vec3 = [
    isFar ? Math.round(median(0)) : 0,
    isFar ? Math.round(median(1)) : 0,
    Math.abs(lowest) > FAR_M.up ? lowest : 0,
  ];
  if (shift.every((part) => part === 0)) return model;
  return {
    ...model,
    storeys: model.storeys.map((storey) => ({ ...storey, elevation: storey.elevation - shift[2] })),
    elements: model.elements.map((element) => {
      const [triangles, origin] = [
        element.triangles.map((corners) => corners.map((corner) => sub3(corner, shift)) as Triangle),
        sub3(element.origin, shift),
      ];
      return { ...element, triangles, origin, bounds: boundsAround(triangles, origin) };
    }),
  };
}

/** Reads IFC2x3, IFC4 and IFC4x3. Throws an `InputError`. */
export async function readIfc(file: SourceFile, wasmPath?: string): Promise<IfcModel> {
  let step: StepFile | undefined;
  try {
    const open = (step = await StepFile.open(file, wasmPath));
    const storeys = open.linesOf('IFCBUILDINGSTOREY').map((line) => ({
      name: textOf(line.Name) || textOf(line.LongName),
      elevation: open.placementOf(line)?.origin[2] ?? open.lengthOf(line.Elevation),
      stated: open.lengthOf(line.Elevation),
    }));
    // Some programs place every storey at the origin, and give its height only as an attribute.
    const isUnplaced =
      new Set(storeys.map(({ elevation }) => elevation)).size < new Set(storeys.map(({ stated }) => stated)).size;
    const levels = storeys
      .map(({ name, elevation, stated }) => ({ name, elevation: isUnplaced ? stated : elevation }))
      .filter(({ elevation }) => Number.isFinite(elevation));
    return nearOrigin({
      file: file.name,
      storeys: levels.sort((a, b) => a.elevation - b.elevation),
      elements: elementsOf(open, file.name),
      statedSite: siteIn(open),
    });
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(file.name, 'the IFC file is damaged: some of its records cannot be read. Export it again.');
  } finally {
    step?.close();
  }
}
