import type { PageViewport, PDFPageProxy } from 'pdfjs-dist';
import { along2, distance2, left2, unit2, type Vec2 } from '../../plan/vector.ts';
import type { PlacedText, Segment } from '../recognise/evidence.ts';
import { middleOf } from '../recognise/segments.ts';

const MOST_TEXTS = 10_000;

/** The texts that a page spells out, in the pixels of its picture with y upward. Words of one line are one text. */
export async function textsOfPage(page: PDFPageProxy, viewport: PageViewport): Promise<PlacedText[]> {
  const inPixels = (point: Vec2): Vec2 => {
    const [x, y] = viewport.convertToViewportPoint(...point) as number[];
    return [x, Math.ceil(viewport.height) - y];
  };
  const runs: (Segment & { text: string; height: number })[] = [];
  for (const item of (await page.getTextContent()).items.slice(0, MOST_TEXTS)) {
    if (!('str' in item) || !item.str.trim()) continue;
    const [a, b, , , x, y] = item.transform as number[];
    const direction = unit2([a, b]);
    const start = along2([x, y], left2(direction), item.height / 3);
    const run = {
      text: item.str,
      from: inPixels(start),
      to: inPixels(along2(start, direction, item.width)),
      height: item.height * viewport.scale,
    };
    const last = runs.at(-1);
    const gap = last ? distance2(last.to, run.from) / run.height : Infinity;
    if (last && gap < 0.8) [last.text, last.to] = [last.text + (gap > 0.15 ? ' ' : '') + run.text, run.to];
    else runs.push(run);
  }
  return runs.map((run) => ({ text: run.text.trim(), at: middleOf(run), height: run.height, confidence: 1 }));
}
