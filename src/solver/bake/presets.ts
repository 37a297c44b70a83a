import type { Quality } from '../quality.ts';

export interface BakeSettings {
  /** The lightmaps' finest detail. It grows in a home too large for `texelBudget`. */
  texelM: number;
  texelBudget: number;
  /** Rays that smooth each texel on a shadow's edge. */
  edgeSamples: 4 | 8;
  /** The distance between the points where reflected light is gathered. */
  probeM: number;

  quality: Quality;
}

/** Rays from the lights for each square metre of surface. It is one number, so that the lux never depend on the preset. */
export const PICTURE_PHOTONS_PER_M2 = 1200;

export interface Preset {
  label: string;
  /** Absent when nothing is baked. */
  bake?: BakeSettings;
  /** The size of the pool of real lights. */
  realLights: number;
  /** Whether real lights that no edit needs go to the fixtures that still wait for the bake. */
  lendsRealLights: boolean;
  shadowMapSize: number;
  maxPixelRatio: number;
  /** The width of a face of a room's probe, and how many lamps show in the gloss of one mesh. */
  probeSize: number;
  highlights: number;
  /** How many pictures a bake shows on its way, the finished one included. */
  bakeFrames: number;
}

export const PRESET_NAMES = ['basic', 'headset', 'laptop', 'desktop', 'live'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export const PRESETS: Record<PresetName, Preset> = {
  basic: {
    label: 'Basic',
    bake: { texelM: 0.025, texelBudget: 1.6e6, edgeSamples: 4, probeM: 0.2, quality: 'lamplit' },
    realLights: 1,
    lendsRealLights: false,
    shadowMapSize: 512,
    maxPixelRatio: 1,
    probeSize: 128,
    highlights: 4,
    bakeFrames: 1,
  },
  headset: {
    label: 'Headset',
    bake: { texelM: 0.025, texelBudget: 2e6, edgeSamples: 4, probeM: 0.2, quality: 'lamplit' },
    realLights: 1,
    lendsRealLights: false,
    shadowMapSize: 512,
    maxPixelRatio: 1.5,
    probeSize: 128,
    highlights: 4,
    bakeFrames: 4,
  },
  laptop: {
    label: 'Laptop',
    bake: { texelM: 0.018, texelBudget: 3e6, edgeSamples: 8, probeM: 0.15, quality: 'default' },
    realLights: 4,
    lendsRealLights: true,
    shadowMapSize: 512,
    maxPixelRatio: 2,
    bakeFrames: 10,
    probeSize: 128,
    highlights: 8,
  },
  desktop: {
    label: 'Desktop',
    bake: { texelM: 0.0125, texelBudget: 6e6, edgeSamples: 8, probeM: 0.1, quality: 'default' },
    realLights: 4,
    lendsRealLights: true,
    shadowMapSize: 1024,
    probeSize: 256,
    highlights: 12,
    maxPixelRatio: 2,
    bakeFrames: 10,
  },
  live: {
    label: 'Live',
    realLights: 8,
    lendsRealLights: true,
    shadowMapSize: 512,
    maxPixelRatio: 2,
    bakeFrames: 1,
    probeSize: 128,
    highlights: 8,
  },
};

export interface Device {
  /** WebGL's unmasked renderer string. */
  renderer: string;
  userAgent: string;
  cores: number;
}

export const isSoftware = (renderer: string): boolean =>
  /swiftshader|llvmpipe|softpipe|software|basic render/i.test(renderer);

export function presetFor({ renderer, userAgent, cores }: Device): PresetName {
  if (isSoftware(renderer)) return 'basic';
  if (/OculusBrowser|Quest|Pico|Wolvic|Android|iPhone|iPad/i.test(userAgent)) return 'headset';
  if (cores <= 2) return 'basic';
  return cores >= 12 && /nvidia|radeon (rx|pro)|apple m\d+ (pro|max|ultra)/i.test(renderer) ? 'desktop' : 'laptop';
}
