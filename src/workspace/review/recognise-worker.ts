import { expose } from 'comlink';
import type { Grid } from '../../import/pictures/grid.ts';
import { decodeLayers } from '../../import/drawings/drawing.ts';
import { recogniseDrawing } from '../../import/drawings/drawn-evidence.ts';
import type { NewUnderlay } from '../../import/drawings/underlays.ts';
import { brightnessOf } from '../../import/pictures/decode.ts';
import { recognisePicture } from '../../import/pictures/recognise-picture.ts';
import type { PlacedText } from '../../import/recognise/evidence.ts';
import type { Found } from '../../import/recognise/found.ts';
import { plansIn } from '../../import/recognise/plans.ts';
import type { Vec2 } from '../../plan/vector.ts';

/** A drawing or a picture, as it will lie under the plan. A PDF's page comes with its texts. */
export interface FlatSource {
  underlay: NewUnderlay;
  texts: PlacedText[];
}

export interface Reading {
  /** The separate plans on the sheet, and the index of the one that is most like a home. */
  plans: Found[];
  likeliest: number;
  metresPerUnit: number;
  scaleDoubt?: string;
  /** With those read from a picture, so that another reading need not read them again. */
  texts?: PlacedText[];
}

async function brightnessIn(bytes: Uint8Array<ArrayBuffer>): Promise<Grid> {
  const bitmap = await createImageBitmap(new Blob([bytes]));
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  if (!context) throw new Error('The browser has too little memory for this picture. Save it smaller.');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return brightnessOf(width, height, { data: context.getImageData(0, 0, width, height).data, channels: 4 });
}

const loadAsset = async (url: string): Promise<Uint8Array> => new Uint8Array(await (await fetch(url)).arrayBuffer());

const work = {
  /** With no scale given, a drawing keeps its own and a picture's is guessed. */
  async read(
    { underlay, texts }: FlatSource,
    given: number | undefined,
    onProgress: (fractionDone: number) => void,
  ): Promise<Reading> {
    const { name, bytes, size } = underlay;
    if (underlay.kind === 'lines') {
      const metresPerUnit = given ?? underlay.metresPerUnit;
      const placed = {
        ...underlay,
        id: '',
        file: '',
        metresPerUnit,
        position: [0, 0] as Vec2,
        rotation: 0,
        opacity: 1,
      };
      const { found } = recogniseDrawing(placed, decodeLayers(bytes, name));
      return { ...plansIn(found), metresPerUnit, scaleDoubt: given ? undefined : underlay.warnings[0] };
    }
    const unread = { file: name, brightness: await brightnessIn(bytes), texts };

    // An older browser cannot run the reader, and its user names the rooms by hand.
    const picture = await import('../../import/pictures/read-text.ts')
      .then(({ withTextRead }) => withTextRead(unread, loadAsset))
      .catch(() => unread);
    const { found, metresPerPixel, scaleDoubt } = recognisePicture(
      picture,
      { widthM: given && given * size[0] },
      onProgress,
    );
    return { ...plansIn(found), metresPerUnit: metresPerPixel, scaleDoubt, texts: picture.texts };
  },
};

export type RecogniseWork = typeof work;
expose(work);
