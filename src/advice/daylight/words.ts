import { clockText, MINUTES_IN_DAY } from '../../daylight/clock.ts';
import type { Period, RoomDaylight } from './rooms.ts';

/** Rounded down, so that it never seems to meet a target that it misses. */
export const hoursText = (hours: number): string => `${Math.floor(hours * 10 + 1e-6) / 10} h`;

export const factorText = (factor: number): string => `${(100 * factor).toFixed(1)} %`;

export const shareText = (share: number): string => `${Math.round(100 * share)} %`;

export const lampsText = (off: Period | undefined): string =>
  !off
    ? 'all day'
    : off[1] - off[0] > MINUTES_IN_DAY - 30
      ? 'never'
      : `until ${clockText(off[0])} and from ${clockText(off[1])}`;

export const sunText = ({ sunHours: { winter, equinox, summer } }: RoomDaylight): string =>
  winter + equinox + summer
    ? `Sun for ${hoursText(winter)} in midwinter, ${hoursText(equinox)} on 21 March and ${hoursText(summer)} in midsummer.`
    : 'No sun comes in.';

export const lampsSentence = ({ lampsOff: { winter, summer } }: RoomDaylight): string =>
  winter || summer
    ? `On a dull day, lamps are needed ${lampsText(winter)} in midwinter, and ${lampsText(summer)} in midsummer.`
    : 'On a dull day, lamps are needed all day, in any season.';

export const SUN_TEXT = 'Hours of sun are those at the inner face of any window or rooflight, with no cloud.';
export const GUIDANCE_TEXT =
  'The verdicts follow the lowest level of EN 17037, as guidance: half of a room gets 300 lx, and nearly all of it 100 lx, for half of the daytime.';

export const ESTIMATE_TEXT =
  'Without a weather file they come from an overcast sky, whose brightness is estimated from the latitude.';

export const ENERGY_TEXT =
  'The energy supposes that a room is used for a usual share of the hours from 7 to 23, with all of its lamps at full output whenever half of it is under their target. Load and cost supposes fixed hours instead.';

/** Where the maps' shades change, as fractions. */
export const FACTOR_STEPS = [0.005, 0.01, 0.02, 0.03, 0.05, 0.1];
export const AUTONOMY_STEPS = [0.1, 0.25, 0.5, 0.65, 0.8, 0.9];

export const percentOf = (fraction: number): string => String(Number((100 * fraction).toFixed(1)));

/** Where the shades of an hour-by-day chart change. */
export const HOUR_STEPS_LX = [1, 50, 100, 300, 1000, 3000];

export const MONTH_LETTERS = [...'JFMAMJJASOND'];
