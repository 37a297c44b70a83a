import {
  BlockFlags,
  SeqEnd,
  DxfWriter,
  HatchBoundaryPaths,
  HatchPolylineBoundary,
  HatchPredefinedPatterns,
  LWPolylineFlags,
  pattern,
  point3d,
  TextHorizontalAlignment,
  Units,
  type DxfBlock,
  type vec3_t,
} from '@tarikjabiri/dxf';
import { scale2, sub2, type Vec2 } from '../../plan/vector.ts';
import {
  arcPoints,
  DASHES,
  PEN,
  type Circle,
  type Layer,
  type Mark,
  type Path,
  type PlacedMark,
  type Sheet,
  type Text,
} from '../drawing/shapes.ts';
import { plainText } from '../drawing/typeface.ts';
import { HiddenAttdef, HiddenAttrib } from './dxf-attributes.ts';

/** Names in the style of the AIA layer guidelines, and AutoCAD colour numbers. CAD has no need of the masks. */
const CAD_LAYERS: Partial<Record<Layer, [name: string, colour: number]>> = {
  rooms: ['A-AREA', 8],
  furniture: ['A-FURN', 9],
  ceiling: ['A-CLNG', 4],
  joists: ['S-JOIS', 9],
  tracks: ['E-LITE-TRAK', 1],
  outlets: ['E-LITE-EXST', 30],
  findings: ['G-ANNO-NOTE', 2],
  slopes: ['A-CLNG-SLOP', 4],
  voids: ['A-FLOR-VOID', 3],
  stairs: ['A-FLOR-STRS', 3],
  'half-walls': ['A-WALL-PRHT', 8],
  columns: ['A-COLS', 7],
  walls: ['A-WALL', 7],
  openings: ['A-OPEN', 8],
  wiring: ['E-LITE-CIRC', 6],
  dimensions: ['E-ANNO-DIMS', 5],
  sheet: ['G-ANNO-TTLB', 7],
  switches: ['E-LITE-SWCH', 6],
  fixtures: ['E-LITE', 1],
  tags: ['E-ANNO-TEXT', 7],
};

/** DXF's text height is that of a capital, which in Arial is this share of the font size. */
const CAP_HEIGHT = 0.716;
const ALIGNMENTS = { centre: TextHorizontalAlignment.Center, right: TextHorizontalAlignment.Right };

/** Spells out by number the characters that start a control code or a field in DXF text. */
const literal = (words: string): string =>
  plainText(words).replace(
    /%(?=[%<])|(?<=%)%|\\(?=[UM]\+)|\^/gi,
    (character) => `%%${String(character.charCodeAt(0)).padStart(3, '0')}`,
  );

type Place = (point: Vec2) => vec3_t;

function addFigure(block: DxfBlock, shape: Path | Circle, layerName: string, place: Place, scale: number): void {
  const options = { layerName, lineType: shape.dash?.toUpperCase() };
  const rings = shape.kind === 'path' ? shape.rings : [arcPoints(shape.at, shape.radiusMm, 0, 360).slice(1)];
  if (shape.fillGrey === 0) {
    const paths = new HatchBoundaryPaths();
    for (const ring of rings) paths.addPolylineBoundary(new HatchPolylineBoundary(ring.map(place)));
    block.addHatch(paths, pattern({ name: HatchPredefinedPatterns.SOLID }), { layerName });
  }
  if (!shape.lineMm) return;
  if (shape.kind === 'circle') return void block.addCircle(place(shape.at), shape.radiusMm * scale, options);
  // A strip is told from other lines by its width alone.
  const constantWidth = shape.lineMm > PEN.heavy ? shape.lineMm * scale : undefined;
  const flags = shape.closed ? LWPolylineFlags.Closed : LWPolylineFlags.None;
  for (const ring of rings)
    block.addLWPolyline(
      ring.map((point) => ({ point: place(point) })),
      { ...options, flags, constantWidth },
    );
}

/** A ceiling plan in model space: one unit is a millimetre of the home, and the plan's origin is the drawing's. */
export function writeDxf({
  shapes,
  sizeMm,
  plan: { scale, originMm } = { scale: 1, originMm: [0, 0] },
}: Sheet): string {
  const dxf = new DxfWriter();
  const round = ([x, y]: Vec2): vec3_t => point3d(Number(x.toFixed(3)), Number(y.toFixed(3)));
  const place: Place = (point) => round(scale2(sub2(point, originMm), scale));
  dxf.setUnits(Units.Millimeters);
  dxf.setVariable('$MEASUREMENT', { 70: 1 });
  for (const [name, corner] of [
    ['$EXTMIN', [0, 0]],
    ['$EXTMAX', sizeMm],
  ] as [string, Vec2][]) {
    const { x, y } = place(corner);
    dxf.setVariable(name, { 10: x, 20: y, 30: 0 });
  }
  dxf.document.styleStandard.fontFileName = 'arial.ttf';
  for (const [name, lengths] of Object.entries(DASHES))
    dxf.addLType(
      name.toUpperCase(),
      name,
      lengths.map((mm, i) => mm * scale * (i % 2 ? -1 : 1)),
    );
  for (const [name, colour] of Object.values(CAD_LAYERS)) dxf.addLayer(name, colour, 'Continuous');

  const defined = new Set<Mark>();
  function addMark({ mark, at, angleDeg, scale: size, tag }: PlacedMark, layerName: string): void {
    if (!defined.has(mark)) {
      const block = dxf.addBlock(mark.name);
      // On layer 0, a block's parts take the layer of each insert.
      for (const part of mark.shapes) addFigure(block, part, '0', (point) => round(scale2(point, scale)), scale);
      if (tag) {
        block.flags = BlockFlags.HasNonConstantAttribute;
        block.addEntity(new HiddenAttdef(point3d(0, 0), scale, 'TAG', '', { layerName: '0' }));
      }
      defined.add(mark);
    }
    const scaleFactor = { x: size, y: size, z: size };
    const insert = dxf.addInsert(mark.name, place(at), { layerName, rotationAngle: angleDeg, scaleFactor });
    if (!tag) return;
    insert.attributesFollowFlag = 1;
    for (const entity of [new HiddenAttrib(place(at), scale, 'TAG', literal(tag), { layerName }), new SeqEnd()]) {
      dxf.modelSpace.addEntity(entity);
      Object.assign(entity, { ownerBlockRecord: insert.handle, layerName });
    }
  }

  function addText({ text, at, sizeMm: fontMm, align, upright }: Text, layerName: string): void {
    const aligned = align && { horizontalAlignment: ALIGNMENTS[align], secondAlignmentPoint: place(at) };
    dxf.addText(place(at), fontMm * CAP_HEIGHT * scale, literal(text), {
      layerName,
      rotation: upright ? 90 : 0,
      ...aligned,
    });
  }

  for (const shape of shapes) {
    const [layerName] = CAD_LAYERS[shape.layer] ?? [];
    if (!layerName || shape.kind === 'picture') continue;
    if (shape.kind === 'mark') addMark(shape, layerName);
    else if (shape.kind === 'text') addText(shape, layerName);
    else addFigure(dxf.modelSpace, shape, layerName, place, scale);
  }
  return `${dxf.stringify()}\n`;
}
