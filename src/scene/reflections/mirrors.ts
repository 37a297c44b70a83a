import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import type { Plane } from '@babylonjs/core/Maths/math.plane.js';
import type { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Cutaway } from '../../geometry/cutaway.ts';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import type { RoomGraph } from '../../geometry/rooms/room-graph.ts';
import { sightlinesFrom } from '../../geometry/rooms/sight.ts';
import { memoByFirst } from '../../plan/memo.ts';
import { along3, dot3, sub3, type Vec3 } from '../../plan/vector.ts';
import type { Part } from '../home/part.ts';
import { planFromScene, sceneFromPlan } from '../space.ts';
import { MirrorMask } from './mirror-mask.ts';
import { mirroredProjection, planesThrough, shareOfView, viewPartOf } from './mirror-view.ts';
import { reflectanceFrom, type Reflector, reflectorsIn } from './reflectors.ts';

/** A reflector that covers less of the view than this shows the room's probe, as any polished surface does. */
const LEAST_SHARE = { mirror: 0.0005, glass: 0.004 };
/** One in another room is often behind a wall, and a pane shows less than a mirror. */
const LESSER_CLAIM = 0.1;

/** WebGL's names for the two windings. */
const [CLOCKWISE, ANTICLOCKWISE] = [0x900, 0x901];

export interface MirroredHome {
  parts: Part[];
  graph: RoomGraph;
  cutaway: Cutaway;
  /** How many planes may show a true image, and whether panes may be among them. */
  most: number;
  withGlass: boolean;
}

/** The home and its fixtures, without selection marks, overlays or VR panels. */
export const isScenery = ({ name }: AbstractMesh): boolean => /^(home |structure$|outdoors$|fixture-)/.test(name);

const roomsSeenIn = memoByFirst(({ bounds }: Reflector, graph: RoomGraph, roomId: RoomId) =>
  roomId === undefined ? undefined : sightlinesFrom(graph, bounds, [roomId]),
);

/** Shows true images, by drawing the scene once more in each mirror, after all that is opaque. */
export class Mirrors {
  /** The reflectance of the mirror that is being drawn in, and otherwise 1. */
  gain = 1;
  private isMirroring = false;
  private mask: MirrorMask | undefined;
  private readonly turned = new WeakSet<Mesh>();

  constructor(
    private readonly scene: Scene,
    home: () => MirroredHome,
  ) {
    scene.renderingManager.getRenderingGroup(0).onBeforeTransparentRendering = () => this.draw(home());
  }

  private draw(home: MirroredHome): void {
    const { scene } = this;
    const camera = scene.activeCamera;
    if (!camera || camera.mode === Constants.ORTHOGRAPHIC_CAMERA) return;
    const all = home.parts.flatMap((part) =>
      reflectorsIn(part.batch).flatMap((reflector) =>
        home.withGlass || !reflector.isGlass ? { part, reflector } : [],
      ),
    );
    if (all.length) this.mask ??= new MirrorMask(scene);
    if (!this.mask?.prepare(all.map(({ reflector }) => reflector))) return;

    const isMultiview = (camera.outputRenderTarget?.getViewCount() ?? 1) > 1;
    const eyes = [scene.getTransformMatrix(), ...(isMultiview ? [scene._transformMatrixR] : [])];
    const eye = planFromScene(camera.globalPosition);
    const roomId = home.graph.roomAt(eye)?.room.id;
    const inView = all.flatMap(({ part, reflector }) => {
      const { point, normal, bounds, sides, isGlass } = reflector;
      const isShown = scene.isActiveMesh(part.mesh) && sides.some(({ surface }) => !home.cutaway.hides(surface));
      if (!isShown || dot3(sub3(eye, point), normal) <= 0) return [];
      const viewParts = eyes.map((toClip) => viewPartOf(bounds, toClip));
      const share = Math.max(...viewParts.map((viewPart) => (viewPart ? shareOfView(viewPart) : 0)));
      const claim = share * LESSER_CLAIM ** (Number(isGlass) + Number(part.batch.roomId !== roomId));
      return share < LEAST_SHARE[isGlass ? 'glass' : 'mirror'] ? [] : { part, reflector, viewParts, claim };
    });

    for (const { part, reflector, viewParts } of inView.sort((a, b) => b.claim - a.claim).slice(0, home.most)) {
      const mirrored = eyes.map((toClip) => mirroredProjection(reflector, toClip));
      const sights = viewParts.flatMap((viewPart, i) => (viewPart ? [planesThrough(viewPart, mirrored[i])] : []));
      const meshes = this.seenIn(home, roomsSeenIn(reflector, home.graph, part.batch.roomId), sights);
      this.mask.within(
        reflector,
        viewParts.filter((viewPart) => viewPart !== undefined),
        () => this.drawImage(reflector, meshes, eyes, mirrored),
      );
    }
  }

  /** A mirror may show a room that the eye has no sight of. */
  private seenIn(home: MirroredHome, rooms: ReadonlyMap<RoomId, unknown> | undefined, sights: Plane[][]): Mesh[] {
    const roomOf = new Map<Mesh, RoomId>(home.parts.map(({ mesh, batch }) => [mesh, batch.roomId]));
    const isThere = (mesh: Mesh): boolean => (rooms && roomOf.get(mesh) ? rooms.has(roomOf.get(mesh)) : mesh.isVisible);
    return this.scene.meshes
      .filter((mesh) => mesh instanceof Mesh)
      .filter((mesh) => isScenery(mesh) && mesh.layerMask && mesh.isEnabled() && isThere(mesh))
      .filter((mesh) => mesh.alwaysSelectAsActiveMesh || sights.some((planes) => mesh.isInFrustum(planes)));
  }

  private drawImage(reflector: Reflector, meshes: Mesh[], eyes: Matrix[], mirrored: Matrix[]): void {
    const [{ scene }, { point, normal }] = [this, reflector];
    const position = scene.activeCamera?.globalPosition;
    if (!position) return;
    const [eye, projections] = [planFromScene(position), eyes.map((toClip) => toClip.clone())];
    const lookFrom = (place: Vec3, toClip: Matrix[], gain: number): void => {
      position.copyFrom(sceneFromPlan(place));
      eyes.forEach((own, i) => own.copyFrom(toClip[i]));
      this.gain = gain;
      scene.resetCachedMaterial();
    };

    lookFrom(along3(eye, normal, -2 * dot3(sub3(eye, point), normal)), mirrored, reflectanceFrom(reflector, eye));
    this.isMirroring = true;
    const isBlended = (mesh: Mesh): boolean => mesh.material?.needAlphaBlendingForMesh(mesh) ?? false;
    for (const blended of [false, true]) {
      for (const mesh of meshes.filter((each) => isBlended(each) === blended)) {
        this.turnWhenMirrored(mesh);

        for (const subMesh of mesh.subMeshes) mesh.render(subMesh, blended, mesh);
      }
    }
    scene.getEngine().setAlphaMode(Constants.ALPHA_DISABLE);
    this.isMirroring = false;
    lookFrom(eye, projections, 1);
  }

  /** In a mirror, every triangle winds the other way, and a shader that has `mirrorLoss` is told of the light that is lost. */
  private turnWhenMirrored(mesh: Mesh): void {
    if (this.turned.has(mesh)) return;
    this.turned.add(mesh);
    const state = this.scene.getEngine().depthCullingState;
    mesh.onBeforeBindObservable.add(() => {
      if (this.isMirroring) state.frontFace = state.frontFace === CLOCKWISE ? ANTICLOCKWISE : CLOCKWISE;
      if (mesh.material instanceof ShaderMaterial) mesh.material.setFloat('mirrorLoss', 1 - this.gain);
    });
  }
}
