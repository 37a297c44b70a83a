import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { groundLuminance, luminanceScale, type Sky } from '../../daylight/sky.ts';
import type { Cutaway } from '../../geometry/cutaway.ts';
import type { Side } from '../../geometry/lightmap/layout.ts';
import { prism, type SurfaceInfo } from '../../geometry/make-surface.ts';
import { GLASS_FINISH } from '../../geometry/shell/glazing.ts';
import { type Bounds, isLit, isOfObstacle, type Surface } from '../../geometry/surface.ts';
import { luminance, reflectanceRgb, type Rgb, scaleRgb } from '../../photometry/color.ts';
import { rectangleBetween } from '../../plan/polygon.ts';
import type { SkyKind } from '../../plan/records/daylight.ts';
import type { Finish } from '../../plan/records/finish.ts';
import { add2, clamp, scale3, sub2 } from '../../plan/vector.ts';
import { mergedIndices, mergedPositions, vertexCount } from '../home/merge.ts';
import toneMap from '../lighting/tone-map.glsl?raw';
import project from '../project.glsl?raw';
import { planFromScene } from '../space.ts';
import fragmentSource from './outdoors.fragment.glsl?raw';
import vertexSource from './outdoors.vertex.glsl?raw';
import sunShadow from './sun-shadow.glsl?raw';
import { SunShadow } from './sun-shadow.ts';

/** So far off that both eyes see the sky in the same direction. */
const SKY_REACH_M = 500;
/** An eye, unlike a camera, keeps the view out from burning white: the sky's mean is exposed to at most this. */
const BRIGHTEST_SKY = 0.4;
/** A roof is the back of a ceiling, and lies just under any floor that stands on it. */
const ROOF_SUNK_M = 0.01;
const BLUENESS: Record<SkyKind, number> = { overcast: 0.1, hazy: 0.45, clear: 1 };
const [HOUSE, SURFACE, SKY, PANE] = [-1, 0, 1, 2];
/** A lower obstacle is a balcony, a wall or a hedge. */
const LOWEST_HOUSE_M = 5;

interface Piece extends Side {
  albedo: [...Rgb, number];
}

function skyBox({ min, max }: Bounds): Piece[] {
  const outline = rectangleBetween(sub2(min, [SKY_REACH_M, SKY_REACH_M]), add2(max, [SKY_REACH_M, SKY_REACH_M]));
  const info: SurfaceInfo = {
    role: 'outside',
    owner: { list: 'obstacles', id: '' },
    roomId: undefined,
    finish: GLASS_FINISH,
  };
  return prism(info, outline, -SKY_REACH_M, SKY_REACH_M).map((surface) => ({
    surface,
    back: true,
    albedo: [0, 0, 0, SKY],
  }));
}

/** Seen from within: the home's outer faces and roofs, the obstacles and the sky. */
function surroundings(surfaces: readonly Surface[], bounds: Bounds, facade: Finish): Piece[] {
  const outer = surfaces.flatMap((surface): Piece | [] => {
    const albedo: Piece['albedo'] = [
      ...reflectanceRgb(isOfObstacle(surface) ? surface.finish : facade),
      isOfObstacle(surface) && surface.chart.height >= LOWEST_HOUSE_M ? HOUSE : SURFACE,
    ];
    if (!isLit(surface)) return { surface, back: false, albedo };
    if (surface.role !== 'ceiling' || surface.owner.list !== 'rooms') return [];
    const positions = surface.positions.map((value, i) => (i % 3 === 2 ? value - ROOF_SUNK_M : value));
    return { surface: { ...surface, positions }, back: true, albedo };
  });
  return [...outer, ...skyBox(bounds)];
}

/** Seen from outside the cut-away home: the sky, in the windows that are left standing. */
const windowViews = (surfaces: readonly Surface[], cutaway: Cutaway): Piece[] =>
  surfaces.flatMap((surface) =>
    isClearPane(surface) && surface.glazing?.faces && !cutaway.hides(surface)
      ? { surface, back: false, albedo: [0, 0, 0, PANE] as Piece['albedo'] }
      : [],
  );

/** In full, the balance for lamps would bleach a sunset. */
const halfBalanced = (gain: Rgb): Rgb => gain.map((channel) => Math.sqrt(channel * luminance(gain))) as Rgb;

/** By day it is not drawn, so that one sees through it. */
export const isClearPane = ({ glazing }: Surface): boolean => glazing !== undefined && glazing.blind === undefined;

/** What the picture of the outdoors depends on, besides the geometry. */
export interface OutdoorLight {
  sky: Sky;
  kind: SkyKind;
  beamLux: Rgb;
  exposureGain: Rgb;
  shadow: SunShadow;
}

/** All that lies beyond the panes, in one draw call. It is lit simply, and plays no part in the lux. */
export class Outdoors {
  private readonly mesh: Mesh;
  private shownKey: unknown[] = [];

  constructor(scene: Scene, light: () => OutdoorLight) {
    this.mesh = new Mesh('outdoors', scene);
    this.mesh.isPickable = false;
    const material = (this.mesh.material = new ShaderMaterial(
      'outdoors',
      scene,
      { vertexSource: project + vertexSource, fragmentSource: toneMap + sunShadow + fragmentSource },
      {
        attributes: ['position', 'normal', 'albedo'],
        uniforms: ['viewProjection', 'eyeM', 'gain', 'shape', 'levels', 'beamLux', 'toSunMap', 'sun'],
        samplers: ['sunMap'],
      },
    ));
    material.onBindObservable.add(() => {
      const effect = material.getEffect();
      const { sky, kind, beamLux, exposureGain, shadow } = light();
      const { a = 0, b = 0, c = 0, d = 0, e = 0, base = 0 } = sky.shape ?? {};
      const meanCdM2 = sky.skyLux / Math.PI;
      const dimming = Math.min(1, BRIGHTEST_SKY / (luminance(exposureGain) * Math.max(meanCdM2, groundLuminance(sky))));
      shadow.bind(effect);
      effect.setFloat3('eyeM', ...planFromScene(scene.activeCamera?.globalPosition ?? this.mesh.position));
      effect.setFloat3('gain', ...scaleRgb(halfBalanced(exposureGain), dimming));
      effect.setArray4('shape', [a, b, c, d, e, base, luminanceScale(sky), Number(!sky.shape)]);
      effect.setFloat4(
        'levels',
        meanCdM2,
        groundLuminance(sky),
        BLUENESS[kind],
        clamp(1 - 4 * Math.abs(sky.sun[2]), 0, 1),
      );
      effect.setFloat3('beamLux', ...beamLux);
    });
  }

  /** With a cut-away, the home is seen from outside. */
  show(surfaces: readonly Surface[], bounds: Bounds, facade: Finish, cutaway: Cutaway | undefined): void {
    const key = [surfaces, facade, cutaway && JSON.stringify([cutaway.storeyId, ...cutaway.cutWalls])];
    if (key.every((part, i) => part === this.shownKey[i])) return;
    this.shownKey = key;
    const pieces = cutaway ? windowViews(surfaces, cutaway) : surroundings(surfaces, bounds, facade);
    const { mesh } = this;
    mesh.setEnabled(pieces.length > 0);
    if (!pieces.length) return;
    const perVertex = (valueOf: (piece: Piece) => number[]): number[] =>
      pieces.flatMap((piece) =>
        Array<number[]>(vertexCount([piece]))
          .fill(valueOf(piece))
          .flat(),
      );
    mesh.geometry?.releaseForMesh(mesh, true);
    mesh.setVerticesData('position', mergedPositions(pieces), false, 3);
    mesh.setVerticesData(
      'normal',
      perVertex(({ surface, back }) => scale3(surface.chart.normal, back ? -1 : 1)),
      false,
      3,
    );
    mesh.setVerticesData(
      'albedo',
      perVertex(({ albedo }) => albedo),
      false,
      4,
    );
    mesh.setIndices(mergedIndices(pieces));
  }

  hide(): void {
    this.shownKey = [];
    this.mesh.setEnabled(false);
  }

  dispose(): void {
    this.mesh.dispose(false, true);
  }
}
