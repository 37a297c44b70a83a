import { getDocument, PDFWorker, VerbosityLevel } from 'pdfjs-dist/legacy/build/pdf.mjs';
import PdfWorker from 'pdfjs-dist/legacy/build/pdf.worker.mjs?worker';
import jbig2Url from 'pdfjs-dist/wasm/jbig2.wasm?url';
import openJpegUrl from 'pdfjs-dist/wasm/openjpeg.wasm?url';
import { IMPORT_LIMITS } from '../../import/limits.ts';
import { checkedPdf } from '../../import/pdf/open-pdf.ts';
import { textsOfPage } from '../../import/pdf/page-text.ts';
import type { PlacedText } from '../../import/recognise/evidence.ts';
import { pictureFrom, type Picture } from './pictures.ts';

export interface PdfPages {
  count: number;
  /** Pages count from 1. */
  draw(page: number): Promise<Picture & { texts: PlacedText[] }>;
}

const LONGEST_SIDE_PX = 3600;
const DECODERS: Record<string, string | undefined> = { 'jbig2.wasm': jbig2Url, 'openjpeg.wasm': openJpegUrl };

/** All that PDF.js may fetch: our own copies of the decoders that scanned drawings need. */
class OwnDecoders {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const url = DECODERS[filename];
    if (!url) throw new Error(`${filename} is not bundled`);
    return new Uint8Array(await (await fetch(url)).arrayBuffer());
  }
}

/** Opens a PDF in a worker, which `signal` ends. */
export async function openPdf(file: File, signal: AbortSignal): Promise<PdfPages> {
  const data = new Uint8Array(await file.arrayBuffer());

  signal.throwIfAborted();
  const port = new PdfWorker();
  signal.addEventListener('abort', () => port.terminate());
  const verbosity = VerbosityLevel.ERRORS;
  const pdf = await checkedPdf(
    { name: file.name, bytes: data },
    () =>
      getDocument({
        data,
        worker: PDFWorker.create({ port, verbosity }),
        verbosity,
        isEvalSupported: false,
        useWorkerFetch: false,
        BinaryDataFactory: OwnDecoders,
        maxImageSize: IMPORT_LIMITS.picturePixels,
      }).promise,
  );

  async function draw(number: number): ReturnType<PdfPages['draw']> {
    const page = await pdf.getPage(number);
    const { width, height } = page.getViewport({ scale: 1 });
    const viewport = page.getViewport({ scale: LONGEST_SIDE_PX / Math.max(width, height) });
    const canvas = document.createElement('canvas');
    [canvas.width, canvas.height] = [Math.ceil(viewport.width), Math.ceil(viewport.height)];
    const task = page.render({ canvas, viewport });
    signal.addEventListener('abort', () => task.cancel());
    await task.promise;
    return { ...(await pictureFrom(canvas, 'image/png')), texts: await textsOfPage(page, viewport) };
  }
  return { count: pdf.numPages, draw };
}
