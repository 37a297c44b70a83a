import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Matrix, Vector2, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Sky } from '../../daylight/sky.ts';
import { rangeAlong } from '../../geometry/make-surface.ts';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { UP } from '../../geometry/raycast.ts';
import type { Aperture, Envelope } from '../../geometry/rooms/envelope.ts';
import { type Bounds, isOfObstacle, type Surface } from '../../geometry/surface.ts';
import { add3, cross3, dot3, scale3, unit3, type Vec3 } from '../../plan/vector.ts';
import { transmittanceAt } from '../../solver/packed-pane.ts';
import { mergedIndices, vertexCount } from '../home/merge.ts';
import fragmentSource from './caster.fragment.glsl?raw';
import vertexSource from './caster.vertex.glsl?raw';

/** A bare opening passes all of the beam, but must be told from none. This is the last step of eight bits under 1. */
const MOST_PASSED = 254 / 255;
const MARGIN_M = 0.1;

const cornersOfBox = ({ min, max }: Bounds): number[] =>
  [min, max].flatMap(([x]) => [min, max].flatMap(([, y]) => [min, max].flatMap(([, , z]) => [x, y, z])));

function trianglesOf({ corner, edgeU, edgeV, isTriangle }: Aperture): number[] {
  const [b, c] = [add3(corner, edgeU), add3(corner, edgeV)];
  return [corner, b, c, ...(isTriangle ? [] : [b, add3(b, edgeV), c])].flat();
}

const unindexed = ({ positions, indices }: Surface): number[] =>
  [...indices].flatMap((index) => vertexAt(positions, index));

/** The sun's shadow map. It is frozen, and drawn again only when the sun or the home has moved. */
export class SunShadow {
  private readonly map: RenderTargetTexture;
  private readonly solids: Mesh;
  private readonly panes: Mesh;
  private toMap = Matrix.Identity();
  private sun: [...Vec3, number] = [0, 0, 1, 0];
  private shown: { surfaces?: readonly Surface[]; sky?: Sky; envelope?: Envelope } = {};

  constructor(
    private readonly scene: Scene,
    readonly size: number,
  ) {
    this.solids = this.caster([]);
    this.panes = this.caster(['PANES']);
    this.map = new RenderTargetTexture('sun', size, scene, { samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE });
    this.map.clearColor = new Color4(1, 1, 1, 1);
    this.map.refreshRate = RenderTargetTexture.REFRESHRATE_RENDER_ONCE;
    this.map.renderList = [this.solids, this.panes];
    // With a headset's camera, the casters would be compiled for two views.
    this.map.activeCamera = new Camera('sun', Vector3.Zero(), scene, false);
    scene.customRenderTargets.push(this.map);
  }

  /** Whether the map still waits to be drawn, as it does while its shaders compile. */
  get pending(): boolean {
    return this.map.currentRefreshId === -1;
  }

  /** `surfaces` include the obstacles; `bounds` are the home's, which is all that the map covers. */
  follow(surfaces: readonly Surface[], bounds: Bounds, envelope: Envelope, sky: Sky): void {
    const { shown } = this;
    if (shown.surfaces === surfaces && shown.sky === sky && shown.envelope === envelope) return;
    this.shown = { surfaces, sky, envelope };
    if (shown.surfaces !== surfaces)
      this.showSolids(surfaces.filter(({ decorative, glazing }) => !decorative && !glazing));
    this.showPanes(surfaces, envelope, sky.sun);
    this.aim(sky.sun, bounds, surfaces.filter(isOfObstacle));
    this.redraw();
  }

  redraw(): void {
    this.map.resetRefreshCounter();
  }

  /** Sets the uniforms of `sun-shadow.glsl`. */
  bind(effect: Effect): void {
    effect.setTexture('sunMap', this.map);
    effect.setMatrix('toSunMap', this.toMap);
    effect.setFloat4('sun', ...this.sun);
  }

  dispose(): void {
    this.map.activeCamera?.dispose();
    for (const mesh of [this.solids, this.panes]) mesh.dispose(false, true);
    this.map.dispose();
  }

  private caster(defines: string[]): Mesh {
    const options = {
      attributes: ['position', 'passes'],
      uniforms: ['toSunMap', 'range'],
      defines,
      needAlphaBlending: defines.length > 0,
    };
    const material = new ShaderMaterial('sun caster', this.scene, { vertexSource, fragmentSource }, options);
    material.backFaceCulling = false;
    if (defines.length) material.alphaMode = Constants.ALPHA_MULTIPLY;
    const mesh = new Mesh('sun caster', this.scene);
    return Object.assign(mesh, { material, layerMask: 0, isPickable: false });
  }

  private fill(mesh: Mesh, positions: Float32Array, passes: Float32Array, indices: Uint32Array): void {
    mesh.setEnabled(indices.length > 0);
    if (!indices.length) return;
    mesh.geometry?.releaseForMesh(mesh, true);
    mesh.setVerticesData('position', positions, false, 3);
    mesh.setVerticesData('passes', passes, false, 1);
    mesh.setIndices(indices);
  }

  private showSolids(surfaces: Surface[]): void {
    const sides = surfaces.map((surface) => ({ surface, back: false }));
    const positions = new Float32Array(3 * vertexCount(sides));
    let at = 0;
    for (const surface of surfaces) {
      positions.set(surface.positions, at);
      at += surface.positions.length;
    }
    this.fill(this.solids, positions, new Float32Array(positions.length / 3), mergedIndices(sides));
  }

  /** Each pane once: the apertures, and of the other panes the face that the sun shines on. */
  private showPanes(surfaces: readonly Surface[], { apertures }: Envelope, sun: Vec3): void {
    const inner = surfaces.filter(
      ({ glazing, twoSided, chart }) => glazing && !glazing.faces && (twoSided || dot3(chart.normal, sun) > 0),
    );
    const panes = [
      ...apertures.map((aperture) => ({
        glazing: aperture.glazing,
        normal: aperture.inward,
        corners: trianglesOf(aperture),
      })),
      ...inner.map((surface) => ({
        glazing: surface.glazing,
        normal: surface.chart.normal,
        corners: unindexed(surface),
      })),
    ];
    const passes = panes.flatMap(({ glazing, normal, corners }) => {
      const share = !glazing ? 1 : glazing.blind === undefined ? transmittanceAt(glazing, dot3(normal, sun)) : 0;
      return Array<number>(corners.length / 3).fill(Math.min(share, MOST_PASSED));
    });
    this.fill(
      this.panes,
      Float32Array.from(panes.flatMap(({ corners }) => corners)),
      Float32Array.from(passes),
      Uint32Array.from(passes.keys()),
    );
  }

  private aim(sun: Vec3, bounds: Bounds, obstacles: Surface[]): void {
    const across = Math.abs(sun[2]) > 0.9999 ? ([1, 0, 0] as Vec3) : unit3(cross3(UP, sun));
    const axes = [across, cross3(sun, across), scale3(sun, -1)];
    const ranges = axes
      .map((axis) => rangeAlong(cornersOfBox(bounds), axis))
      .map(([low, high]) => [low - MARGIN_M, high + MARGIN_M]);
    const rows = axes.map((axis, i) => {
      const perM = (i < 2 ? this.size : 1) / (ranges[i][1] - ranges[i][0]);
      return [...scale3(axis, perM), -ranges[i][0] * perM];
    });
    this.toMap = Matrix.FromArray([...rows.flat(), 0, 0, 0, 1]).transpose();
    this.sun = [...sun, Math.max(ranges[0][1] - ranges[0][0], ranges[1][1] - ranges[1][0]) / this.size];
    const [near, far] = ranges[2];
    const nearest = obstacles.reduce(
      (least, { positions }) => Math.min(least, rangeAlong(positions, axes[2])[0] - MARGIN_M),
      near,
    );
    for (const { material } of [this.solids, this.panes])
      (material as ShaderMaterial)
        .setMatrix('toSunMap', this.toMap)
        .setVector2('range', new Vector2(this.size, (nearest - near) / (far - near)));
  }
}
