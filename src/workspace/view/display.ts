import { atom, computed } from 'nanostores';
import { globalLux } from '../../daylight/sky.ts';
import { PRESET_NAMES, PRESETS, type Preset, type PresetName } from '../../solver/bake/presets.ts';
import { readItem, writeItem } from '../../storage/web-storage.ts';
import { sky } from '../home.ts';
import { inVr } from './view.ts';

/** Paints illuminance in place of the finishes. */
export const falseColour = atom(false);
export const showIsolines = atom(true);
/** With false colour: a sheet across every room at working height. */
export const showWorkingPlane = atom(false);
export const showCalculationPoints = atom(false);

/** The lux at which the false colour changes, from EN 12464-1's scale of illuminance. */
export const LUX_STEPS = [10, 20, 50, 100, 150, 200, 300, 500, 750, 1000];
/** By day they reach up to a patch of sun. */
const DAY_LUX_STEPS = [20, 50, 100, 200, 300, 500, 1000, 3000, 10_000, 50_000];
/** Until the sky gives this much, the lamps' scale serves. */
const DUSK_LUX = 1000;

export const luxSteps = computed(sky, (now) => (now && globalLux(now) > DUSK_LUX ? DAY_LUX_STEPS : LUX_STEPS));

/** Short enough for a legend. */
export const stepText = (lux: number): string => (lux > 1000 ? `${lux / 1000}k` : String(lux));

/** One more than the steps. Viridis: its lightness rises steadily, so it reads with any colour blindness. */
export const LUX_COLOURS = [
  '#440154',
  '#482475',
  '#414487',
  '#355f8d',
  '#2a788e',
  '#21918c',
  '#22a884',
  '#44bf70',
  '#7ad151',
  '#bddf26',
  '#fde725',
];
export const colourOfLux = (lux: number): string => LUX_COLOURS[luxSteps.get().filter((step) => lux >= step).length];

/** How a fixture's direct light reaches a surface. */
export type Way = 'real' | 'fake' | 'baked';
/** The debug view tints each fixture's light by its way. */
export const showWays = atom(false);
export const WAY_COLOURS: Record<Way, string> = { real: '#ff7a1a', fake: '#f0e442', baked: '#3d9bff' };
/** The ways that each fixture takes now, by its id. The picture writes it. */
export const fixtureWays = atom<ReadonlyMap<string, Way[]>>(new Map());

const PRESET_KEY = 'preset';
/** Null leaves the choice to `devicePreset`. It is kept in this browser, being the machine's and not the plan's. */
export const chosenPreset = atom<PresetName | null>(
  PRESET_NAMES.find((name) => name === readItem('localStorage', PRESET_KEY)) ?? null,
);
chosenPreset.listen((name) => writeItem('localStorage', PRESET_KEY, name ?? ''));

/** What suits this machine. The picture writes it once it knows the renderer. */
export const devicePreset = atom<PresetName>('laptop');

/** Entering VR keeps the lightmaps that there are, which cost a frame nothing, and takes the headset's few real lights. */
const automaticPreset = computed([devicePreset, inVr], (name, immersed): Preset => {
  const suited = PRESETS[name];
  const { realLights, lendsRealLights, bakeFrames } = PRESETS.headset;
  return immersed && suited.lendsRealLights ? { ...suited, realLights, lendsRealLights, bakeFrames } : suited;
});

export const preset = computed([chosenPreset, automaticPreset], (chosen, automatic) =>
  chosen ? PRESETS[chosen] : automatic,
);

export const showsPlanes = computed([falseColour, showWorkingPlane], (isFalse, isWanted) => isFalse && isWanted);

/** The preset whose lightmaps are in use. */
export const presetName = computed([chosenPreset, devicePreset], (chosen, suited) => chosen ?? suited);
