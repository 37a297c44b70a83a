import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { beamCone, landedRim, polarCurves } from '../../geometry/bodies/beam-cone.ts';
import type { Body } from '../../geometry/bodies/bodies.ts';
import type { Rail } from '../../geometry/bodies/rails.ts';
import { polyline } from '../../geometry/bodies/shapes.ts';
import { type Rgb, scaleRgb } from '../../photometry/color.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { building } from '../../workspace/home.ts';
import { BodyLayer } from '../fixtures/body-layer.ts';
import { PartLight } from '../fixtures/part-light.ts';
import { makeUnlit } from '../panels/unlit.ts';
import { sceneFromPlan } from '../space.ts';
import { Strokes } from './strokes.ts';
/** Passthrough sets its own exposure, so bodies are drawn as they would look in any lit room. */
const AMBIENT: Rgb = [0.5, 0.5, 0.5];
/** Takes lumens to exposed light, such that a shade glows and a lens is white. */
const GLOW = 0.004;
/** As a headset shows a body at one metre. There are few enough to draw all in that detail. */
const PIXELS_PER_M = 1300;
const BEAM = { colour: '#ffe2a8', alphaAtApex: 0.25, alphaAtRim: 0.015, lineM: 0.005 };

const coneOf = memoByRecord((body: Body) => beamCone(body.source, building.get().surfaces));

/** The fixtures' bodies where they will be, and their beams. */
export class Lights {
  private readonly bodies: BodyLayer;
  private readonly light: PartLight;
  private readonly cones: Mesh;
  private readonly rims: Strokes;

  constructor(scene: Scene) {
    this.light = new PartLight(scene);
    this.bodies = new BodyLayer(scene, this.light);
    this.rims = new Strokes('beam rims', scene, BEAM.colour, false);
    this.cones = Object.assign(new Mesh('beams', scene), { hasVertexAlpha: true });
    // The compositor takes colours that are multiplied by their alpha, and lays them over the camera's picture.
    Object.assign(makeUnlit(this.cones, BEAM.colour, 0), {
      backFaceCulling: false,
      alphaMode: Constants.ALPHA_PREMULTIPLIED_PORTERDUFF,
    });
    this.show([], [], []);
  }

  show(bodies: Body[], rails: Rail[], beaming: Body[]): void {
    const parts = [
      ...bodies.flatMap((body) => body.parts.map((part) => ({ part, body, roomId: body.roomId }))),
      ...rails.map((rail) => ({ ...rail, body: undefined })),
    ].map((placed, index) => ({ ...placed, index, storeyId: undefined }));
    this.bodies.place(parts);
    this.light.write(parts, {
      ambient: () => AMBIENT,
      flux: ({ source }) => scaleRgb([1, 0.85, 0.62], GLOW * source.fluxLm),
    });
    this.bodies.show(() => PIXELS_PER_M);
    const cones = beaming.flatMap((body) => coneOf(body) ?? []);
    const curves = beaming.flatMap((body) => (coneOf(body) ? [] : polarCurves(body.source)));
    this.rims.show([...cones.flatMap(landedRim), ...curves].map(([from, to]) => [from, to, BEAM.lineM]));
    const corners = cones.flatMap(({ apex, rim }) => polyline(rim).flatMap((edge) => [apex, ...edge]));
    this.cones.setEnabled(corners.length > 0);
    if (!corners.length) return;
    // Many beams would add up to a fog.
    const crowding = Math.sqrt(cones.length);
    Object.assign(new VertexData(), {
      positions: corners.flatMap((corner) => sceneFromPlan(corner).asArray()),
      colors: corners.flatMap((_, i) => [1, 1, 1, i % 3 ? BEAM.alphaAtRim / crowding : BEAM.alphaAtApex / crowding]),
      indices: corners.map((_, i) => i),
    }).applyToMesh(this.cones);
  }
}
