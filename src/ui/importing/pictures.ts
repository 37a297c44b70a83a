import { checkPicture } from '../../import/drawings/picture.ts';
import { InputError } from '../../plan/input-error.ts';
import type { Vec2 } from '../../plan/vector.ts';

export interface Picture {
  bytes: Uint8Array<ArrayBuffer>;
  /** In pixels. */
  size: Vec2;
}

/** Finer than anyone can trace, and small enough to keep in the plan. */
const LONGEST_SIDE_PX = 4096;

export async function pictureFrom(canvas: HTMLCanvasElement, type: string): Promise<Picture> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, 0.9));
  if (!blob) throw new Error('The browser has too little memory for this picture. Save it smaller.');
  return { bytes: new Uint8Array(await blob.arrayBuffer()), size: [canvas.width, canvas.height] };
}

/** A PNG or JPEG as it is, or made smaller if it is huge. */
export async function readPicture(file: File): Promise<Picture> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  checkPicture({ name: file.name, bytes });
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new InputError(file.name, 'the picture is damaged. Save it again as PNG or JPEG.');
  });
  try {
    const shrink = LONGEST_SIDE_PX / Math.max(bitmap.width, bitmap.height);
    if (shrink >= 1) return { bytes, size: [bitmap.width, bitmap.height] };
    const canvas = document.createElement('canvas');
    [canvas.width, canvas.height] = [Math.ceil(bitmap.width * shrink), Math.ceil(bitmap.height * shrink)];
    const context = canvas.getContext('2d');
    if (context) context.imageSmoothingQuality = 'high';
    context?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
    return await pictureFrom(canvas, bytes[0] === 0xff ? 'image/jpeg' : 'image/png');
  } finally {
    bitmap.close();
  }
}
