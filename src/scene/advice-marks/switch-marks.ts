import { switchLevel } from '../../advice/edits/switches.ts';
import { gangsOf } from '../../advice/gangs.ts';
import { GANG_PITCH_M, PLATE_M, plateNormal, plateRight, plateWidth } from '../../advice/switch-plate.ts';
import { freeOutlets, outletNormal } from '../../geometry/outlets.ts';
import { DOWN } from '../../geometry/raycast.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { roomAt } from '../../plan/lookup.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import { along3, atHeight, clamp, type Vec3 } from '../../plan/vector.ts';
import type { Statistics } from '../../solver/room-grid.ts';
import type { Tinted } from '../home/unlit-mesh.ts';
import { THEME } from '../panels/theme.ts';
import { disc, tile, tinted } from './shapes.ts';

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

/** A plate that is lighter or darker by less than this is not worth a frame. */
const LEAST_CHANGE = 0.02;

const lightnessOf = (lux: Statistics | undefined): number =>
  clamp(((lux?.mean ?? BRIGHT_LUX) / BRIGHT_LUX) ** 0.3, 0.2, 1);

const lightnessAt = ({ rooms }: StoreyView, roomLux: ReadonlyMap<string, Statistics>, point: Vec3): number =>
  lightnessOf(roomLux.get(roomAt(rooms, point)?.id ?? ''));

export const looksOtherwise = (
  before: ReadonlyMap<string, Statistics>,
  now: ReadonlyMap<string, Statistics>,
): boolean => [...now].some(([id, lux]) => Math.abs(lightnessOf(lux) - lightnessOf(before.get(id))) > LEAST_CHANGE);

/** Plates show only their fronts, so they vanish with a wall that is cut away. */
export function switchMarks(
  plan: StoreyView,
  roomLux: ReadonlyMap<string, Statistics>,
  selectedIds: string[],
): Tinted[] {
  return plan.switches.flatMap((control) => {
    const normal = plateNormal(control);
    const lightness = lightnessAt(plan, roomLux, control.position);
    const gangs = gangsOf(plan, control);
    const plateM = plateWidth(gangs.length);
    const layerAt =
      (rightM: number) =>
      (outM: number, upM: number, widthM: number, heightM: number, hex: string): Tinted[] =>
        tinted(hex, [
          tile(
            raised(along3(along3(control.position, normal, outM), plateRight(control), rightM), upM),
            normal,
            widthM,
            heightM,
          ),
        ]);
    const handles = gangs.flatMap((gang, i) => {
      const [layer, level] = [layerAt((i - (gangs.length - 1) / 2) * GANG_PITCH_M), switchLevel(plan, gang)];
      const handle =
        gang.kind === 'dimmer'
          ? [
              ...layer(0.009, 0.004, 0.008, 0.052, warmGrey(0.45 * lightness)),
              ...layer(0.012, 0.044 * level - 0.018, 0.028, 0.012, warmGrey(0.75 * lightness)),
            ]
          : [
              ...layer(0.009, 0.004, 0.031, 0.05, warmGrey(0.62 * lightness)),
              ...layer(0.012, level ? -0.008 : 0.016, 0.027, 0.022, warmGrey(0.88 * lightness)),
            ];
      return [...handle, ...layer(0.009, -0.033, 0.012, 0.005, level ? warmGrey(0.6 * lightness) : '#ffb030')];
    });
    const layer = layerAt(0);
    return [
      ...(selectedIds.includes(control.id) ? layer(0.002, 0, plateM + 0.03, PLATE_M + 0.03, THEME.accent) : []),
      ...layer(0.004, 0, plateM + 0.006, PLATE_M + 0.006, warmGrey(0.5 * lightness)),
      ...layer(0.006, 0, plateM, PLATE_M, warmGrey(lightness)),
      ...handles,
    ];
  });
}

const OUTLET_COVER_M = 0.08;

/** A blanking cover on each outlet that no light hides. */
export function outletMarks(
  plan: StoreyView,
  roomLux: ReadonlyMap<string, Statistics>,
  selectedIds: string[],
): Tinted[] {
  const free = new Set(freeOutlets(plan));
  return plan.outlets.flatMap((outlet) => {
    const { id, kind, position } = outlet;
    const normal = kind === 'wall' ? atHeight(outletNormal(outlet), 0) : (ceilingAt(plan, position)?.normal ?? DOWN);
    const lightness = lightnessAt(plan, roomLux, position);
    const layer = (outM: number, widthM: number, hex: string): Tinted[] =>
      tinted(hex, [disc(along3(position, normal, outM), normal, widthM)]);
    return [
      ...(selectedIds.includes(id) ? layer(0.002, 2 * OUTLET_COVER_M, THEME.accent) : []),
      ...(free.has(outlet)
        ? [
            ...layer(0.004, OUTLET_COVER_M + 0.008, warmGrey(0.6 * lightness)),
            ...layer(0.006, OUTLET_COVER_M, warmGrey(lightness)),
          ]
        : []),
    ];
  });
}
