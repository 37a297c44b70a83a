import { groupBy, leastBy } from '../../plan/group.ts';
import { nearestOnSegment } from '../../plan/polygon.ts';
import type { Units } from '../../plan/schema.ts';
import {
  add2,
  along2,
  distance2,
  dot2,
  left2,
  lerp2,
  rotate2,
  scale2,
  sub2,
  unit2,
  type Vec2,
} from '../../plan/vector.ts';
import { printedLength, roundedLength } from '../lengths.ts';
import { clipSegment, offsetBox, holds } from './box.ts';
import { labelSize, MIND, type Canvas, type Label } from './canvas.ts';
import { centreLineKey, chooseChains, type Chain, type Station } from './chains.ts';
import { PEN, polygon, type Path, type Style } from './shapes.ts';

export interface DimensionStyle {
  units: Units;
  textMm: number;
  metresPerMm: number;
  /** Whether a point on paper is in the room, where dimension lines belong. */
  isOpen: (point: Vec2) => boolean;
}

interface Span {
  from: Vec2;
  to: Vec2;
  text: string;
}

const THIN: Style = { layer: 'dimensions', lineMm: PEN.fine };
export const CENTRE_LINE: Style = { ...THIN, dash: 'centre', grey: 0.3 };
/** From a row to its dimension line, best first. */
const OFFSETS_MM = [-6, 6, -10, 10, -14, 14, -18, 18, 0];
/** A row along a wall has its labels on this side too, and they need this much. */
const LABEL_LANE_MM = 14;
const OVERSHOOT_MM = 1.2;
/** The cosine within which a line counts as level or upright. */
const SQUARE = 0.9999;

export const arrowHead = (tip: Vec2, direction: Vec2, layer: Style['layer'], lengthMm = 1.8): Path =>
  polygon([tip, ...[-17, 17].map((turn) => along2(tip, rotate2(direction, turn), -lengthMm))], { layer, fillGrey: 0 });

function tick(canvas: Canvas, at: Vec2, direction: Vec2): void {
  const slash = rotate2(direction, Math.abs(direction[1]) > Math.abs(direction[0]) ? -45 : 45);
  canvas.line([along2(at, slash, -1), along2(at, slash, 1)], { ...THIN, lineMm: PEN.thick }, MIND.much);
}

function bestShift({ window, occupancy }: Canvas, chain: Chain, { isOpen }: DimensionStyle): Vec2 {
  const [run, facing] = chain;
  const stations = chain.flat();
  const { foot, normal } = run[0];
  const end = facing ? facing[0].foot : run[run.length - 1].at;
  // One side for both directions, so that alike chains are drawn alike.
  const across = scale2(left2(normal), normal[0] - normal[1] / 2 > 0 ? 1 : -1);
  const offsetMm = leastBy(OFFSETS_MM, (offset) => {
    const shifted = (point: Vec2): Vec2 => along2(point, across, offset);
    const shown = clipSegment(window, shifted(foot), shifted(end));
    if (!shown || !stations.every(({ at }) => holds(offsetBox(window, -1), shifted(at))))
      return offset ? Infinity : 1000;
    const closed = [0.1, 0.5, 0.9].filter((t) => !isOpen(along2(lerp2(...shown, t), normal, 0.01))).length;
    const alongWall = stations.length > 1 && !isOpen(along2(run[0].at, across, -Math.sign(offset) * LABEL_LANE_MM));
    const cramped = alongWall && Math.abs(offset) < LABEL_LANE_MM ? 5 : 0;
    const lineCost = (offset ? Math.abs(offset) / 2 : 30) + 12 * closed + cramped + occupancy.costOfLine(...shown);
    // An extension line should not hide the arrow that shows an aim, nor lead into the next room.
    const extensionCost = ({ at }: Station): number =>
      occupancy.costOfLine(at, shifted(at)) / 12 + (occupancy.crossesWall(at, shifted(at)) ? MIND.most : 0);
    return lineCost + extensionCost(run[0]) + extensionCost(run[run.length - 1]);
  });
  return scale2(across, offsetMm);
}

/** Each step is the difference of two rounded distances, so the steps add up to the schedule's figure exactly. */
function drawRun(canvas: Canvas, stations: Station[], shift: Vec2, { units }: DimensionStyle): Span[] {
  const shifted = (point: Vec2, more = 0): Vec2 => along2(along2(point, shift, 1), unit2(shift), more);
  const run = [...groupBy(stations, ({ distanceM }) => roundedLength(distanceM, units)).values()].map(
    ([first]) => first,
  );
  const { foot, normal, baseline } = run[0];
  const start = shifted(foot);
  const spans = run.map(({ at, distanceM }, i): Span => {
    const stepM = roundedLength(distanceM, units) - (i ? roundedLength(run[i - 1].distanceM, units) : 0);
    canvas.line([at, shifted(at, OVERSHOOT_MM)], THIN, MIND.some);
    tick(canvas, shifted(at), normal);
    return { from: i ? shifted(run[i - 1].at) : start, to: shifted(at), text: printedLength(Math.abs(stepM), units) };
  });
  if (holds(canvas.window, start)) {
    const onBaseline = nearestOnSegment(...baseline.ends, start);
    if (distance2(onBaseline, start) > 0.5)
      canvas.line([onBaseline, shifted(foot, OVERSHOOT_MM)], { ...THIN, dash: 'dashed' });
    tick(canvas, start, normal);
  } else {
    const [edge] = clipSegment(offsetBox(canvas.window, 1e-6), start, spans[0].to) ?? [spans[0].to];
    canvas.shapes.push(arrowHead(edge, unit2(sub2(start, spans[0].to)), 'dimensions'));
    spans[0] = { ...spans[0], from: edge, text: `${spans[0].text} to ${baseline.name}` };
  }
  return spans;
}

function drawChain(canvas: Canvas, chain: Chain, style: DimensionStyle): Span[] {
  const shift = bestShift(canvas, chain, style);
  const runs = chain.map((run) => drawRun(canvas, run, shift, style));
  const spans = runs.flat();
  if (runs.length === 2) {
    const [from, to] = runs.map((run) => run[run.length - 1].to);
    spans.push({ from, to, text: printedLength(distance2(from, to) * style.metresPerMm, style.units) });
  }
  for (const { from, to } of spans) canvas.occupancy.avoid([from, to], MIND.much);
  return spans;
}

/** The figure goes above or to the left of a level or upright line. It stays level on a slanted one, and breaks it. */
function finishSpan(canvas: Canvas, { from, to, text }: Span, textMm: number): void {
  const [x, y] = unit2(sub2(to, from)).map(Math.abs);
  const lengthMm = distance2(from, to);
  const label: Label = { lines: [{ text, sizeMm: textMm }], layer: 'dimensions', upright: y > SQUARE };
  const [width, height] = labelSize(label);
  const aside: Vec2 = x > SQUARE ? [0, height / 2 + 0.35] : y > SQUARE ? [-width / 2 - 0.35, 0] : [0, 0];
  const slackMm = (lengthMm - (x * width + y * height)) / 2;
  const places = [0, -0.45, 0.45, -0.85, 0.85].flatMap((slide) => {
    const middle = lerp2(from, to, 0.5 + (slide * Math.max(0, slackMm - 1)) / (lengthMm || 1));
    return [add2(middle, aside), sub2(middle, aside)];
  });
  const box = slackMm < 0.4 ? undefined : canvas.tryLabel(label, places);
  if (!box) canvas.labelNear(label, lerp2(from, to, 0.5), 1);
  const hidden = box && clipSegment(offsetBox(box, 0.2), from, to);
  if (!hidden) return canvas.line([from, to], THIN);
  canvas.line([from, hidden[0]], THIN);
  canvas.line([hidden[1], to], THIN);
}

function drawCentreLines(canvas: Canvas, stations: Station[]): void {
  for (const group of groupBy(stations, centreLineKey).values()) {
    const along = left2(group[0].normal);
    const [first, last] = [1, -1].map((sign) => leastBy(group, ({ at }) => sign * dot2(at, along)).at);
    if (distance2(first, last) > 0.5) canvas.line([first, last], CENTRE_LINE, 2 * MIND.some);
  }
}

/**
 * Draws the lines that dimension the stations. It returns a function that writes their figures, to be
 * called once every line is down, so that the figures can keep clear of them all.
 */
export function drawDimensions(canvas: Canvas, stations: Station[], style: DimensionStyle): () => void {
  drawCentreLines(canvas, stations);
  const spans = chooseChains(stations, style.isOpen).flatMap((chain) => drawChain(canvas, chain, style));
  const longestFirst = spans.toSorted((a, b) => distance2(b.from, b.to) - distance2(a.from, a.to));
  return () => longestFirst.forEach((span) => finishSpan(canvas, span, style.textMm));
}
