import type { HolderKind } from '../../plan/records/luminaire.ts';

export interface Cap {
  /** What else boxes and shops call it. */
  words: string;
  /** What usually holds it. */
  holder: HolderKind;
  /** The usual beam of a cap that only reflector bulbs have. */
  beamDeg?: number;
}

export const CAPS = new Map<string, Cap>([
  ['GU10', { words: 'PAR16 reflector spot twist', holder: 'downlight', beamDeg: 36 }],
  ['E27', { words: 'ES Edison screw', holder: 'shade' }],
  ['E14', { words: 'SES small Edison screw', holder: 'table-lamp' }],
  ['B22', { words: 'B22d BC bayonet', holder: 'shade' }],
  ['B15', { words: 'B15d SBC small bayonet', holder: 'table-lamp' }],
  ['E26', { words: 'medium base screw', holder: 'shade' }],
  ['E12', { words: 'candelabra base', holder: 'table-lamp' }],
  ['GU5.3', { words: 'GU5,3 MR16 12V reflector spot', holder: 'downlight', beamDeg: 36 }],
  ['GU4', { words: 'MR11 12V reflector spot', holder: 'downlight', beamDeg: 36 }],
  ['GX53', { words: 'flat disc', holder: 'downlight', beamDeg: 110 }],
  ['G9', { words: 'capsule', holder: 'globe' }],
  ['G4', { words: 'capsule 12V', holder: 'globe' }],
]);
