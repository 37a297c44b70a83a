import PdfDocument from 'pdfkit';
import { toBase64 } from '../../plan/files.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { sizeOf } from '../drawing/box.ts';
import { DASHES, shapesOfMark, type Circle, type Path, type Shape, type Sheet, type Text } from '../drawing/shapes.ts';
import { FONT_FILES, plainText, printableText } from '../drawing/typeface.ts';

type Pdf = PDFKit.PDFDocument;

const POINTS_PER_MM = 72 / 25.4;

const colour = (grey = 0): [number, number, number] => [grey * 255, grey * 255, grey * 255];

/** PDFKit measures in points, down from the top of the page. */
const onPage = (pdf: Pdf, [x, y]: Vec2): Vec2 => [x * POINTS_PER_MM, pdf.page.height - y * POINTS_PER_MM];

function drawFigure(pdf: Pdf, shape: Path | Circle): void {
  const { lineMm, grey, dash, fillGrey } = shape;
  if (fillGrey !== undefined) pdf.fillColor(colour(fillGrey));
  if (lineMm) {
    pdf.strokeColor(colour(grey)).lineWidth(lineMm * POINTS_PER_MM);
    pdf.addContent(`[${dash ? DASHES[dash].map((mm) => (mm * POINTS_PER_MM).toFixed(2)).join(' ') : ''}] 0 d`);
  }
  if (shape.kind === 'circle') pdf.circle(...onPage(pdf, shape.at), shape.radiusMm * POINTS_PER_MM);
  else
    for (const ring of shape.rings) {
      // One operator string a ring: PDFKit's cost is by the call.
      const steps = ring.map(
        (point, i) =>
          `${onPage(pdf, point)
            .map((part) => part.toFixed(3))
            .join(' ')} ${i ? 'l' : 'm'}`,
      );
      pdf.addContent(`${steps.join(' ')}${shape.closed ? ' h' : ''}`);
    }
  pdf.addContent(fillGrey === undefined ? 'S' : lineMm ? 'B*' : 'f*');
}

function drawText(pdf: Pdf, { text, at, sizeMm, bold, align, upright, grey }: Text): void {
  const words = printableText(text);
  const [x, y] = onPage(pdf, at);
  pdf
    .font(bold ? 'bold' : 'regular')
    .fontSize(sizeMm * POINTS_PER_MM)
    .fillColor(colour(grey));
  const before = align ? pdf.widthOfString(words) / (align === 'centre' ? 2 : 1) : 0;
  if (upright) pdf.save().rotate(-90, { origin: [x, y] });
  pdf.text(words, x - before, y, { lineBreak: false, baseline: 'alphabetic' });
  if (upright) pdf.restore();
}

function drawShape(pdf: Pdf, shape: Shape): void {
  if (shape.kind === 'text') drawText(pdf, shape);
  else if (shape.kind === 'mark') for (const part of shapesOfMark(shape)) drawFigure(pdf, part);
  else if (shape.kind !== 'picture') drawFigure(pdf, shape);
  else {
    const [width, height] = sizeOf(shape.box).map((mm) => mm * POINTS_PER_MM);
    const corner = onPage(pdf, [shape.box.min[0], shape.box.max[1]]);
    pdf.image(`data:image/jpeg;base64,${toBase64(shape.jpeg)}`, ...corner, { width, height });
  }
}

/** A vector page for each sheet, with its fonts embedded and a bookmark. */
export async function writePdf(title: string, sheets: Sheet[]): Promise<Uint8Array> {
  // The empty name keeps PDFKit from loading Helvetica, which is not bundled.
  const pdf = new PdfDocument({ autoFirstPage: false, font: '', pdfVersion: '1.6' });
  Object.assign(pdf.info, { Title: plainText(title), Creator: 'Luxwalk' });
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const written = new Promise((resolve, reject) => {
    pdf.on('data', (chunk: Uint8Array<ArrayBuffer>) => chunks.push(chunk));
    pdf.on('end', resolve);
    pdf.on('error', reject);
  });
  for (const [name, bytes] of Object.entries(FONT_FILES)) pdf.registerFont(name, bytes);
  for (const sheet of sheets) {
    pdf.addPage({ size: sheet.sizeMm.map((mm) => mm * POINTS_PER_MM), margin: 0 }).lineJoin('round');
    pdf.outline.addItem(plainText(sheet.title));
    for (const shape of sheet.shapes) drawShape(pdf, shape);
  }
  // Printing "to fit" would spoil the scale, so ask the viewer not to.
  const catalogue = (pdf as unknown as { _root: { data: Record<string, unknown> } })._root.data;
  catalogue.ViewerPreferences = pdf.ref({ DisplayDocTitle: true, PrintScaling: 'None' });
  pdf.end();
  await written;
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
