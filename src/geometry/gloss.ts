import { reflectanceRgb, type Rgb } from '../photometry/color.ts';
import type { Material, Sheen } from '../plan/records/finish.ts';
import type { Surface } from './surface.ts';

/** How a surface shines in the picture. The lux take all of its reflectance as matt, unless it is a mirror. */
export interface Gloss {
  /** The width of a highlight: alpha of the GGX distribution. */
  roughness: number;
  /** A coat mirrors a few per cent and lets the rest through to its colour. The others mirror all that they reflect. */
  kind: 'coat' | 'metal' | 'pane';
}

const ROUGHNESS = { satin: 0.1, polished: 0.03, glass: 0.006 };
/** A window that is said to reflect more than this has something drawn across it. */
const MOST_GLASS_REFLECTS = 0.3;

const USUAL_SHEEN: Record<Material, Sheen> = {
  paint: 'matt',
  wood: 'satin',
  tile: 'polished',
  stone: 'polished',
  concrete: 'matt',
  fabric: 'matt',
  metal: 'satin',
};

export const isBareGlass = ({ glazing, finish }: Surface): boolean =>
  glazing !== undefined && glazing.blind === undefined && finish.reflectance <= MOST_GLASS_REFLECTS;

function sheenOf({ finish: { material = 'paint', sheen }, role }: Surface): Sheen {
  const usual = USUAL_SHEEN[material];
  // What is walked on is honed, so as not to be slippery.
  return sheen ?? (usual === 'polished' && (role === 'floor' || role === 'stair') ? 'satin' : usual);
}

/** Nothing for a matt surface. */
export function glossOf(surface: Surface): Gloss | undefined {
  if (isBareGlass(surface)) return { roughness: ROUGHNESS.glass, kind: 'pane' };
  if (surface.finish.mirror && !surface.glazing) return { roughness: ROUGHNESS.glass, kind: 'metal' };
  const sheen = sheenOf(surface);
  if (sheen === 'matt') return undefined;
  return { roughness: ROUGHNESS[sheen], kind: surface.finish.material === 'metal' ? 'metal' : 'coat' };
}

/** Glass and silver reflect every colour alike, whatever the colour that their finish has in the lux. */
export function shownReflectance(surface: Surface): Rgb {
  const { finish } = surface;
  const isNeutral = isBareGlass(surface) || finish.mirror;
  return isNeutral ? [finish.reflectance, finish.reflectance, finish.reflectance] : reflectanceRgb(finish);
}
