import type { Vec2 } from '../../plan/vector.ts';
import { plan } from '../../workspace/document.ts';
import { activeStorey } from '../../workspace/storey.ts';
import { type DarkPixels, pictureInks } from '../../workspace/tools/picture-ink.ts';
import { activeTool } from '../../workspace/tools/tool.ts';
import { pictureOf } from '../../workspace/underlays.ts';

/** Of 255. Walls are printed in black or a dark colour, and floors are tinted lighter than this. */
const DARKEST_PAPER = 128;

async function inkOf(bytes: Uint8Array<ArrayBuffer>): Promise<DarkPixels> {
  const bitmap = await createImageBitmap(new Blob([bytes]));
  const size: Vec2 = [bitmap.width, bitmap.height];
  const context = new OffscreenCanvas(...size).getContext('2d', { willReadFrequently: true });
  context?.drawImage(bitmap, 0, 0);
  bitmap.close();
  const rgba = context?.getImageData(0, 0, ...size).data ?? [];
  const dark = new Uint8Array(rgba.length / 4);
  for (let i = 0; i < dark.length; i++)
    dark[i] = Number(rgba[4 * i + 3] > 127 && rgba[4 * i] + 2 * rgba[4 * i + 1] + rgba[4 * i + 2] < 4 * DARKEST_PAPER);
  return { size, dark };
}

/** Reads the pictures under the plan while a tool could trace them, until the returned function is called. */
export const readInkForTools = (): (() => void) =>
  activeTool.subscribe((tool) => {
    for (const underlay of tool?.view === 'plan' ? activeStorey.get().underlays : []) {
      const bytes = pictureInks.get()[underlay.file] ? undefined : pictureOf(plan.get(), underlay);
      // A picture that cannot be read shows nothing, so there is nothing to trace either.
      if (bytes)
        inkOf(bytes).then(
          (ink) => pictureInks.setKey(underlay.file, ink),
          () => undefined,
        );
    }
  });
