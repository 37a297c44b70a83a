import { encode } from 'fast-png';
import jbig2Url from 'pdfjs-dist/wasm/jbig2.wasm?url&inline';
import openJpegUrl from 'pdfjs-dist/wasm/openjpeg.wasm?url&inline';
import type { ImportedHome } from '../import/imported-home.ts';
import { IMPORT_LIMITS } from '../import/limits.ts';
import { checkedPdf, unreadablePdf } from '../import/pdf/open-pdf.ts';
import { textsOfPage } from '../import/pdf/page-text.ts';
import { paintPage } from '../import/pdf/paint-page.ts';
import { importPicture, type PictureChoice } from '../import/pictures/home.ts';
import { type LoadAsset, withTextRead } from '../import/pictures/read-text.ts';
import type { PlanPicture } from '../import/pictures/recognise-picture.ts';
import type { SourceFile } from '../import/source-file.ts';
import { withoutEnding } from '../plan/text.ts';

const LONGEST_SIDE_PX = 3000;
const DECODERS: Record<string, string | undefined> = { 'jbig2.wasm': jbig2Url, 'openjpeg.wasm': openJpegUrl };

/** All that PDF.js may read: our own copies of the decoders that scanned drawings need. */
class OwnDecoders {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const dataUrl = DECODERS[filename];
    if (!dataUrl) throw new Error(`${filename} is not bundled`);
    return new Uint8Array(Buffer.from(dataUrl.split(',')[1], 'base64'));
  }
}

/** PDF.js makes a matrix as it loads, and warns that Node has no canvas. Its drawing is not used here, so neither matters. */
async function loadPdfJs(): Promise<typeof import('pdfjs-dist')> {
  if (!('DOMMatrix' in globalThis)) Object.assign(globalThis, { DOMMatrix: Object });
  const { warn } = console;
  console.warn = () => {};
  try {
    // Once this is loaded, PDF.js parses in the same thread.
    await import('pdfjs-dist/legacy/build/pdf.worker.mjs');
    return await import('pdfjs-dist/legacy/build/pdf.mjs');
  } finally {
    console.warn = warn;
  }
}

/** The first page as a picture, with its texts. */
async function readPdf(file: SourceFile): Promise<{ picture: PlanPicture; pages: number }> {
  const { getDocument, OPS, VerbosityLevel } = await loadPdfJs();
  const pdf = await checkedPdf(
    file,
    () =>
      getDocument({
        data: new Uint8Array(file.bytes),
        verbosity: VerbosityLevel.ERRORS,
        isEvalSupported: false,
        useWorkerFetch: false,
        BinaryDataFactory: OwnDecoders,
        maxImageSize: IMPORT_LIMITS.picturePixels,
      }).promise,
  );
  try {
    const [page, layers] = await Promise.all([pdf.getPage(1), pdf.getOptionalContentConfig()]);
    const { width, height } = page.getViewport({ scale: 1 });
    // A whole number of pixels across, so that the page's width is exactly the picture's.
    const viewport = page.getViewport({
      scale: (Math.ceil((LONGEST_SIDE_PX * width) / Math.max(width, height)) - 1e-6) / width,
    });
    const brightness = await paintPage(file.name, page, viewport, OPS, (layer) => layers.isVisible(layer));
    return { picture: { file: file.name, brightness, texts: await textsOfPage(page, viewport) }, pages: pdf.numPages };
  } catch (error) {
    throw unreadablePdf(file.name, error);
  } finally {
    await pdf.destroy();
  }
}

export async function importPdf(
  file: SourceFile,
  choice: PictureChoice,
  onProgress: (fractionDone: number) => void,
  load?: LoadAsset,
): Promise<ImportedHome> {
  const { picture, pages } = await readPdf(file);
  const png = new Uint8Array(encode({ ...picture.brightness, channels: 1 }));
  const home = importPicture(
    load ? await withTextRead(picture, load) : picture,
    { name: `${withoutEnding(file.name)}.png`, bytes: png },
    choice,
    onProgress,
  );
  if (pages > 1)
    home.warnings.push(`Only the first of its ${pages} pages was read. In the page, you can choose another.`);
  return home;
}
