import { switchLevel } from '../../advice/edits/switches.ts';
import { PLATE_M, plateNormal } from '../../advice/switch-plate.ts';
import { roomAt } from '../../plan/lookup.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { along3, clamp } from '../../plan/vector.ts';
import type { Statistics } from '../../solver/room-grid.ts';
import type { Tinted } from '../home/unlit-mesh.ts';
import { THEME } from '../panels/theme.ts';
import { tile, tinted } from './shapes.ts';

/** A plate looks white at this room lux. In the dark it fades, and only its pilot light shows. */
const BRIGHT_LUX = 200;

const warmGrey = (lightness: number): string =>
  `#${[255, 244, 226]
    .map((full) =>
      Math.round(full * lightness)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

/** Plates show only their fronts, so they vanish with a wall that is cut away. */
export function switchMarks(
  plan: StoreyView,
  roomLux: ReadonlyMap<string, Statistics>,
  selectedIds: string[],
): Tinted[] {
  return plan.switches.flatMap((control) => {
    const normal = plateNormal(control);
    const lux = roomLux.get(roomAt(plan.rooms, control.position)?.id ?? '')?.mean ?? BRIGHT_LUX;
    const lightness = clamp((lux / BRIGHT_LUX) ** 0.3, 0.2, 1);
    const level = switchLevel(plan, control);
    const layer = (outM: number, upM: number, widthM: number, heightM: number, hex: string): Tinted[] =>
      tinted(hex, [tile(along3(along3(control.position, normal, outM), [0, 0, 1], upM), normal, widthM, heightM)]);
    const handle =
      control.kind === 'dimmer'
        ? [
            ...layer(0.009, 0.004, 0.008, 0.052, warmGrey(0.45 * lightness)),
            ...layer(0.012, 0.044 * level - 0.018, 0.028, 0.012, warmGrey(0.75 * lightness)),
          ]
        : [
            ...layer(0.009, 0.004, 0.034, 0.05, warmGrey(0.62 * lightness)),
            ...layer(0.012, level ? -0.008 : 0.016, 0.03, 0.022, warmGrey(0.88 * lightness)),
          ];
    return [
      ...(selectedIds.includes(control.id) ? layer(0.002, 0, PLATE_M + 0.03, PLATE_M + 0.03, THEME.accent) : []),
      ...layer(0.004, 0, PLATE_M + 0.006, PLATE_M + 0.006, warmGrey(0.5 * lightness)),
      ...layer(0.006, 0, PLATE_M, PLATE_M, warmGrey(lightness)),
      ...handle,
      ...layer(0.009, -0.033, 0.012, 0.005, level ? warmGrey(0.6 * lightness) : '#ffb030'),
    ];
  });
}
