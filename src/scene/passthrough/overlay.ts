import type { Scene } from '@babylonjs/core/scene.js';
import { indoorFaces, type WallDifference } from '../../geometry/alignment/differences.ts';
import type { RealFace, RealRoom } from '../../geometry/alignment/real-room.ts';
import { faceHeightAt } from '../../geometry/geometry.ts';
import { type Ray, UP } from '../../geometry/raycast.ts';
import { byId, refKey } from '../../plan/lookup.ts';
import { keepWhileSameItems, memoLatest } from '../../plan/memo.ts';
import { nearestOnSegment } from '../../plan/polygon.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import { along3, atHeight, distance2, distance3, lerp2, sub3, unit3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import type { SiteMark } from '../../report/site-marks.ts';
import { AGREES_M, differenceWords, DOUBTFUL_M, showBeams } from '../../workspace/passthrough/cards.ts';
import { isMarkInSight, marks, onRealSurface } from '../../workspace/passthrough/marks.ts';
import { isSelected } from '../../workspace/selection.ts';
import { bodies, rails } from '../../workspace/view/bodies.ts';
import { viewerRoomId } from '../../workspace/view/exposure.ts';
import { GuiPlane } from '../panels/gui-plane.ts';
import { THEME } from '../panels/theme.ts';
import { Lights } from './lights.ts';
import { frameOf, ringAt, type Stroke, Strokes, strokesAlong } from './strokes.ts';
import { type Tag, Tags } from './tags.ts';
const COLOURS = {
  drill: '#ff3d81',
  plain: '#ffffff',
  plan: '#5cc8ff',
  agrees: '#7fd1a0',
  differs: THEME.accent,
  wrong: THEME.refusal,
};
const WIDTH_M = { mark: 0.007, tape: 0.004, focus: 0.009, outline: 0.011 };
const RING_M = 0.05;
/** Marks of other rooms are looked for a few in each frame, since each costs a ray through the whole home. */
const SIGHT_TESTS = 4;

const toneOf = ({ worst }: WallDifference): 'agrees' | 'differs' | 'wrong' => {
  const gapM = Math.abs(worst?.gapM ?? Infinity);
  return gapM <= AGREES_M ? 'agrees' : gapM <= DOUBTFUL_M ? 'differs' : 'wrong';
};

/** A room's corners, doors and windows, in building space. */
function outlineOf(view: StoreyView, roomId: string | undefined): Stroke[] {
  const { elevation } = view.storey;
  const walls = byId(view.walls);
  return indoorFaces(view)
    .filter((face) => face.roomId === roomId)
    .flatMap((face) => {
      const { from, to, wallId } = face;
      const wall = walls.get(wallId);
      const up = (point: Vec2): Vec3 => atHeight(point, elevation + faceHeightAt(face, point));
      const frames = view.openings.flatMap(({ wall: id, offset, width, sill, height }) => {
        if (!wall || id !== wallId) return [];
        const [a, b] = [offset, offset + width].map((at) => nearestOnSegment(from, to, pointOnWall(wall, at).point));
        return distance2(a, b) > 0.01
          ? frameOf({ from: a, to: b, bottom: elevation + sill, top: elevation + sill + height }, WIDTH_M.outline)
          : [];
      });
      return [
        ...strokesAlong(
          [up(from), atHeight(from, elevation), atHeight(to, elevation), up(to), up(from)],
          WIDTH_M.outline,
        ),
        ...frames,
      ];
    });
}

const markTag = ({ key, point, tag, tapes, fault }: SiteMark): Tag => ({
  key,
  at: point,
  title: fault ? `${tag}: check it` : tag,
  line: tapes
    .filter(({ figure }) => figure !== 'On')
    .slice(-2)
    .map(({ figure }) => figure)
    .join(' · '),
  colour: fault && THEME.refusal,
});

/** All that is drawn on the real room, in building space. Each part is built again only when what it shows changes. */
export class Overlay {
  /** Those in sight, as they lie on the real surfaces. */
  marks: SiteMark[] = [];
  readonly tags: Tags;
  private readonly lights: Lights;
  private readonly strokes: Record<keyof typeof COLOURS | 'focus' | 'probe', Strokes>;
  private readonly seen = new Set<string>();
  private nextTested = 0;
  private readonly sameMarks = keepWhileSameItems<SiteMark>();

  constructor(scene: Scene) {
    this.tags = new Tags(scene);
    this.lights = new Lights(scene);
    const colours = Object.entries({ ...COLOURS, focus: THEME.accent, probe: COLOURS.drill });
    this.strokes = Object.fromEntries(
      colours.map(([name, hex]) => [name, new Strokes(name, scene, hex)]),
    ) as Overlay['strokes'];
  }

  /** Shows the marks of the wearer's room and those in sight of `eye`, or with no eye none. */
  showMarks(eye: Vec3 | undefined, real: RealRoom): void {
    const all = eye ? marks.get() : [];
    for (let i = 0; eye && i < Math.min(SIGHT_TESTS, all.length); i++) {
      const mark = all[this.nextTested++ % all.length];
      this.seen[isMarkInSight(mark, eye) ? 'add' : 'delete'](mark.key);
    }
    const isShown = ({ key, roomId, ref }: SiteMark): boolean =>
      this.seen.has(key) || (roomId !== undefined && roomId === viewerRoomId.get()) || isSelected.get()(ref);
    const shown = this.sameMarks(all.filter(isShown));
    this.drawMarks(shown, real);
    this.drawLights(shown, showBeams.get());
  }

  readonly showFocus = memoLatest((mark: SiteMark | undefined) =>
    this.strokes.focus.show(
      mark
        ? [
            ...ringAt(mark.point, mark.facing, 1.7 * RING_M, WIDTH_M.focus, false),
            // Short of the mark, whose cross must stay clear.
            ...mark.tapes.flatMap(({ from, to }): Stroke[] =>
              distance3(from, to) > 2 * RING_M
                ? [[from, along3(to, unit3(sub3(from, to)), 1.7 * RING_M), WIDTH_M.focus]]
                : [],
            ),
          ]
        : [],
    ),
  );

  readonly showOutline = memoLatest((view: StoreyView | undefined, roomId: string | undefined) =>
    this.strokes.plan.show(view ? outlineOf(view, roomId) : []),
  );

  /** A band along each real wall at hand height, coloured by how far it is from the plan's. */
  readonly showDifferences = memoLatest((walls: WallDifference[] | undefined) => {
    for (const tone of ['agrees', 'differs', 'wrong'] as const)
      this.strokes[tone].show(
        (walls ?? [])
          .filter((each) => toneOf(each) === tone)
          .map(({ wall }) => [bandAt(wall, 0), bandAt(wall, 1), WIDTH_M.outline]),
      );
  });

  /** The scan itself, before there is a plan. */
  readonly showScan = memoLatest(({ walls, openings }: RealRoom) =>
    this.strokes.plan.show([...walls, ...openings].flatMap((face) => frameOf(face, WIDTH_M.outline))),
  );

  /** Corners that are being marked: rings on the floor, and dots at the hands. */
  showProbes(onFloor: Vec3[], tips: Vec3[]): void {
    this.strokes.probe.show([
      ...onFloor.flatMap((point) => ringAt(point, UP, RING_M, WIDTH_M.mark, true)),
      ...tips.map((tip): Stroke => [raised(tip, -0.004), raised(tip, 0.004), 0.008]),
    ]);
  }

  /** `told` is a mark whose figures are on a card already. */
  showTags(head: Ray, walls: WallDifference[], told: SiteMark | undefined, clear: GuiPlane[]): void {
    const ofWalls = walls.map((each, i): Tag => ({
      key: `wall ${i}`,
      at: bandAt(each.wall, 0.5),
      title: 'Real wall',
      line: differenceWords(each),
      colour: COLOURS[toneOf(each)],
    }));
    this.tags.show(head, [...this.marks.filter((mark) => mark !== told).map(markTag), ...ofWalls], clear);
  }

  private readonly drawMarks = memoLatest((shown: SiteMark[], real: RealRoom) => {
    this.marks = shown.map((mark) => onRealSurface(mark, real));
    const rings = (isDrilled: boolean): Stroke[] =>
      this.marks.flatMap((mark) =>
        mark.isDrilled === isDrilled ? ringAt(mark.point, mark.facing, RING_M, WIDTH_M.mark, isDrilled) : [],
      );
    const tapes = this.marks
      .filter(({ isDrilled }) => isDrilled)
      .flatMap((mark) =>
        mark.tapes.flatMap(({ from, to }): Stroke[] => [
          [from, to, WIDTH_M.tape],
          [to, mark.point, WIDTH_M.tape],
        ]),
      );
    this.strokes.plain.show([...tapes, ...rings(false)]);
    this.strokes.drill.show(rings(true));
  });

  private readonly drawLights = memoLatest((shown: SiteMark[], withBeams: boolean) => {
    const keys = new Set(shown.map(({ key }) => key));
    const rooms = new Set(shown.map(({ roomId }) => roomId));
    const lit = bodies.get().filter(({ source }) => keys.has(refKey({ list: 'fixtures', id: source.fixtureId })));
    this.lights.show(
      lit,
      rails.get().filter(({ roomId }) => rooms.has(roomId)),
      withBeams ? lit : [],
    );
  });
}

const BAND_M = 1.4;

const bandAt = ({ from, to, bottom, top }: RealFace, share: number): Vec3 =>
  atHeight(lerp2(from, to, share), Math.min(top, bottom + BAND_M));
