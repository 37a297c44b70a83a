import type { Report } from './report.ts';
import { beamOf } from '../../photometry/beam.ts';
import { groupBy } from '../../plan/group.ts';
import type { Fact } from '../../plan/records/luminaire.ts';
import { formatLength } from '../../plan/units.ts';
import { printedLength, printedWatts } from '../lengths.ts';
import { isColourTypical, isTypical } from '../schedule/stated.ts';
import { type LuminaireType, makeOf } from '../schedule/types.ts';
import { markKey } from './ceiling/keys.ts';
import { polarCurve } from './polar-curve.ts';
import type { Column } from './table.ts';

export const UNKNOWN = '–';

export const TYPES_NOTE =
  '“typ.” marks a value that nobody gave, and that is only typical of such a light: check it on the product before you order or cut. A dash marks one that is not known. Polar curves: solid C0–C180, dashed C90–C270, with down at the bottom and C0 to the right; the figure is that of the outer ring.';

const marked = (type: LuminaireType, fact: Fact, words: string | 0 | undefined): string =>
  words ? words + (isTypical(type, fact) ? ' typ.' : '') : UNKNOWN;

function beamWords({ luminaire: { box }, resolved }: LuminaireType): string {
  const { diffuse, angleDeg } = beamOf(resolved.distribution);
  return diffuse ? 'Diffuse' : `${Math.round(box?.beam ?? angleDeg)}°`;
}

export function typeColumns({ schedule, units, paper }: Report): Column<LuminaireType>[] {
  const length = (metres: number | undefined): string | 0 | undefined => metres && printedLength(metres, units);
  const per = ({ installed, resolved }: LuminaireType): string =>
    installed[0].stripM ? `per ${formatLength(Math.max(...resolved.sizeM) || 1, units)}` : '';
  const light = (type: LuminaireType): string[] => {
    const { box } = type.luminaire;
    const whole = `${Math.round(type.resolved.fluxLm)} lm`;
    if (!box) return [marked(type, 'lumens', whole), per(type)];
    const count = (box.bulbs ?? 1) > 1 ? `${box.bulbs} × ` : '';
    return [marked(type, 'lumens', `${count}${box.lumens} lm`), `${whole} out, estimated`];
  };
  const ofType = groupBy(schedule.fixtures, ({ type }) => type);
  const colours = (type: LuminaireType): string[] =>
    [...groupBy(ofType.get(type) ?? [], ({ cctK }) => Math.round(cctK))]
      .sort(([a], [b]) => a - b)
      .map(([kelvin, items]) => `${kelvin} K${items.every(isColourTypical) ? ' typ.' : ''}`);
  const fact = (
    head: string,
    name: Fact,
    wordsOf: (type: LuminaireType) => string | 0 | undefined,
  ): Column<LuminaireType> => ({
    head,
    cell: (type) => marked(type, name, wordsOf(type)),
    right: true,
  });
  const ifAny = (column: Column<LuminaireType>): Column<LuminaireType>[] =>
    schedule.types.some((type) => column.cell(type) !== UNKNOWN) ? [column] : [];
  return [
    { head: 'Type', cell: ({ mark }) => mark, bold: true },
    { head: 'Symbol', cell: ({ symbol }) => ({ sizeMm: [6, 6], draw: markKey(symbol, 1.2) }) },
    { head: 'Luminaire', cell: ({ name }) => name, bold: true },
    {
      head: 'Maker, number',
      cell: (type) =>
        makeOf(type).length ? makeOf(type) : type.luminaire.box ? 'Any make' : type.generic ? 'Generic' : UNKNOWN,
    },
    { head: 'Quantity', cell: ({ installed }) => String(installed.length), right: true },
    ...ifAny(fact('Cap', 'cap', ({ luminaire }) => luminaire.cap)),
    { head: 'Light', cell: light, right: true },
    {
      head: 'Power',
      cell: (type) =>
        type.resolved.watts ? [marked(type, 'watts', printedWatts(type.resolved.watts)), per(type)] : UNKNOWN,
      right: true,
    },
    ...ifAny(fact('Supply', 'volts', ({ luminaire: { volts } }) => volts && `${volts} V`)),
    { head: 'Colour', cell: colours, right: true },
    ...ifAny(fact('CRI', 'cri', ({ luminaire: { cri } }) => cri && String(cri))),
    fact('Beam', 'beam', beamWords),
    fact('Cut-out', 'cutOut', ({ luminaire }) => length(luminaire.cutOut)),
    fact('Depth', 'recessDepth', ({ luminaire }) => length(luminaire.recessDepth)),
    fact('IP', 'ipRating', ({ luminaire }) => luminaire.ipRating),
    fact('Dimmable', 'dimmable', ({ luminaire: { dimmable } }) =>
      dimmable === undefined ? undefined : dimmable ? 'Yes' : 'No',
    ),
    { head: 'Polar curve', cell: ({ resolved }) => polarCurve(resolved, paper.smallMm) },
  ];
}
