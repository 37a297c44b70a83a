import { areaAroundLines, offsetOf } from '../../geometry/clipping.ts';
import { InputError } from '../../plan/input-error.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment } from '../../plan/polygon.ts';
import type { Underlay } from '../../plan/records/underlay.ts';
import { cross2, type Vec2 } from '../../plan/vector.ts';
import { overLimit } from '../limits.ts';
import { outlinesOf, withoutHoles } from '../outlines.ts';
import { isCramped } from '../recognise/doubts.ts';
import { type Evidence, type Ink, INK_REACH_M, type Segment, type Sign } from '../recognise/evidence.ts';
import type { Found } from '../recognise/found.ts';
import { plansIn } from '../recognise/plans.ts';
import { recognise } from '../recognise/recognise.ts';
import { directionOf, endsOf, lengthOf, totalLength } from '../recognise/segments.ts';
import { type DrawingLayer, planFromUnderlay, shownLayers } from './drawing.ts';
import { isOpeningRole, roleOf } from './layer-names.ts';
import { DRAWN_TOLERANCE_M, hasWalls, likelyWallLayers, linesOf, MOST_WALL_LINES } from './wall-layers.ts';

/** Shorter faces are rounding, and shorter signs are jambs and handles. */
const SHORTEST_M = { face: 0.02, sign: 0.2 };
/** Ink runs the same way within 15°, since an arc is drawn in facets. */
const INK_SINE = 0.26;
/** Lines this far apart still make one silhouette. */
const SILHOUETTE_GAP_M = 0.1;
const MOST_SILHOUETTE_LINES = 5000;
/** Of all faces together: about 500 rooms. */
const MOST_WALL_M = 20_000;

/** Leaves out layers so dense that they can only be hatching. */
function inkOf(underlay: Underlay, layers: DrawingLayer[]): Ink {
  const indexed = layers
    .filter(({ lines }) => lines.length >= 4 && lines.length / 4 <= MOST_WALL_LINES)
    .flatMap((layer) => linesOf(layer, (point) => planFromUnderlay(underlay, point)));
  const near = indexByPlace(indexed, endsOf);
  return (point, direction) =>
    near([point], INK_REACH_M).some(
      (line) =>
        distanceToSegment(line.from, line.to, point) <= INK_REACH_M &&
        Math.abs(cross2(directionOf(line), direction)) < INK_SINE,
    );
}

function silhouetteOf(lines: Segment[]): Vec2[][] {
  if (lines.length > MOST_SILHOUETTE_LINES) return [];
  return outlinesOf(
    offsetOf(withoutHoles(areaAroundLines(lines.map(endsOf), SILHOUETTE_GAP_M / 2)), -SILHOUETTE_GAP_M / 2),
    0.01,
  );
}

/** What a drawing shows, in plan space. Doors, windows and names are read from all its layers. */
export function drawnEvidence(underlay: Underlay, layers: DrawingLayer[], wallLayers: DrawingLayer[]): Evidence {
  const place = (point: Vec2): Vec2 => planFromUnderlay(underlay, point);
  const faces = wallLayers.flatMap((layer) => {
    const confidence = roleOf(layer.name) === 'wall' ? 1 : 0.5;
    return linesOf(layer, place).flatMap((line) => (lengthOf(line) > SHORTEST_M.face ? [{ ...line, confidence }] : []));
  });
  if (faces.length > MOST_WALL_LINES) {
    const advice = 'Use only the layers that hold the walls.';
    throw new InputError(underlay.name, overLimit(MOST_WALL_LINES, 'lines that may be walls', advice));
  }
  if (totalLength(faces) > MOST_WALL_M)
    throw new InputError(
      underlay.name,
      `its walls would be over ${MOST_WALL_M / 1000} km long. Check its scale and its layers.`,
    );
  if (!faces.length)
    throw new InputError(underlay.name, 'no line is long enough for a wall. Check its scale and its layers.');

  const openings = layers
    .filter(
      (layer) =>
        isOpeningRole(roleOf(layer.name)) && !wallLayers.includes(layer) && layer.lines.length / 4 <= MOST_WALL_LINES,
    )
    .flatMap((layer) => {
      const role = roleOf(layer.name);
      // A line on a layer of doors may be an open leaf, which lies across the doorway.
      return linesOf(layer, place).map((line): Sign => ({
        ...line,
        kind: role === 'door' ? 'door' : 'window',
        confidence: role === 'window' ? 1 : 0.5,
      }));
    });
  const texts = layers.flatMap((layer) =>
    (layer.texts ?? []).map(({ text, at, height }) => ({
      text,
      at: place(at),
      height: height * underlay.metresPerUnit,
      confidence: 1,
    })),
  );
  return {
    toleranceM: DRAWN_TOLERANCE_M,
    faces,
    signs: openings.filter((sign) => lengthOf(sign) >= SHORTEST_M.sign),
    texts,
    ink: inkOf(
      underlay,
      layers.filter((layer) => roleOf(layer.name) !== 'other' || wallLayers.includes(layer)),
    ),
    footprint: openings.length ? silhouetteOf([...faces, ...openings]) : [],
  };
}

/** Finds the home in a drawing. Unless `wallLayers` are given, they are chosen from those that are shown. */
export function recogniseDrawing(
  underlay: Underlay,
  layers: DrawingLayer[],
  chosen?: DrawingLayer[],
): { found: Found; wallLayers: string[] } {
  const shown = shownLayers(underlay, layers);
  const readFrom = (wallLayers: DrawingLayer[]): { found: Found; wallLayers: string[] } => ({
    found: recognise(underlay.name, drawnEvidence(underlay, layers, wallLayers)),
    wallLayers: wallLayers.map(({ name }) => name),
  });
  const holdsHome = ({ found }: { found: Found }): boolean =>
    plansIn(found).plans.some((plan) => plan.rooms.length && !isCramped(plan));
  const likely = chosen ?? likelyWallLayers(shown, underlay.metresPerUnit);
  const first = readFrom(likely);
  if (chosen || !first.found.rooms.length || holdsHome(first)) return first;
  // A layer named for walls may hold only those of the elevations.
  const others = shown.filter(
    (layer) => roleOf(layer.name) === 'unknown' && !likely.includes(layer) && hasWalls(layer, underlay.metresPerUnit),
  );
  const second = others.length ? readFrom(others) : first;
  return holdsHome(second) ? second : first;
}
