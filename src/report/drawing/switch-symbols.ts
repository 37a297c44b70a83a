import type { Gang } from '../../advice/gangs.ts';
import { circle, line, type Mark, type Path, PEN, polygon, type Style } from './shapes.ts';

/** What tells one plate's symbol from another's. */
export interface PlateLook {
  gangs: number;
  /** At least one of its gangs is. */
  isDimmer: boolean;
  isTwoWay: boolean;
}

const INK: Style = { layer: 'switches', lineMm: PEN.medium };
const RADIUS_MM = 1.1;
const TICK = { lengthMm: 1.2, stepMm: 0.65 };
/** With more gangs there are still this many ticks; the label has the number. */
const MOST_TICKS = 4;

export const lookOf = (gangs: readonly Gang[]): PlateLook => ({
  gangs: Math.min(MOST_TICKS, gangs.length),
  isDimmer: gangs.some(({ kind }) => kind === 'dimmer'),
  isTwoWay: gangs.some(({ isTwoWay }) => isTwoWay),
});

/** How far a symbol reaches from its wall, before scaling. */
export const reachOf = ({ gangs, isTwoWay }: PlateLook): number =>
  4.2 + (gangs - 1) * TICK.stepMm + (isTwoWay ? 1.9 : 0);

/** One object for each, so that a DXF defines its block once. */
const symbols = new Map<string, Mark>();

/**
 * After IEC 60617: a tick for each gang, a wedge for a dimmer, and a second arm for two-way.
 * The origin is on the wall's face, and +x points into the room.
 */
export function switchSymbol(look: PlateLook): Mark {
  const { gangs, isDimmer, isTwoWay } = look;
  const name = [isDimmer ? 'DIMMER' : 'SWITCH', gangs > 1 && `${gangs}_GANG`, isTwoWay && 'TWO_WAY']
    .filter(Boolean)
    .join('_');
  const tipMm = reachOf(look);
  const tick = (x: number, side: number): Path =>
    line(
      [
        [x, 0],
        [x, side * TICK.lengthMm],
      ],
      INK,
    );
  const symbol = symbols.get(name) ?? {
    name,
    shapes: [
      line(
        [
          [0, 0],
          [tipMm, 0],
        ],
        INK,
      ),
      ...Array.from({ length: gangs }, (_, i) => tick(tipMm - i * TICK.stepMm, 1)),
      ...(isTwoWay ? [tick(0.5, -1)] : []),
      circle([RADIUS_MM + (isTwoWay ? 1.9 : 0), 0], RADIUS_MM, { ...INK, fillGrey: 1 }),
      ...(isDimmer
        ? [
            polygon(
              [
                [tipMm - 1.9, 0],
                [tipMm, 0],
                [tipMm, -1.3],
              ],
              { layer: 'switches', fillGrey: 0 },
            ),
          ]
        : []),
    ],
  };
  symbols.set(name, symbol);
  return symbol;
}

export const lookWords = ({ gangs, isDimmer, isTwoWay }: PlateLook): string =>
  gangs === 1
    ? (isTwoWay ? ['Two-way switch', 'Two-way dimmer'] : ['Switch', 'Dimmer'])[Number(isDimmer)]
    : ['Plate, a tick for each gang', isDimmer && 'with a dimmer', isTwoWay && 'with a two-way gang']
        .filter(Boolean)
        .join('; ');
