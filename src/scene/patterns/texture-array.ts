import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { ThinEngine } from '@babylonjs/core/Engines/thinEngine.js';
import { RawTexture2DArray } from '@babylonjs/core/Materials/Textures/rawTexture2DArray.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { type Texture, textureSideFor } from '../../geometry/models/pattern.ts';
import { checkPicture } from '../../import/drawings/picture.ts';

/** An import stores none larger, so only a plan written by hand can have one. */
const MOST_PIXELS = 4096 ** 2;

/** Its longer side, or 0 for one that is damaged or too large to decode. */
function sideOf({ bytes }: Texture): number {
  try {
    const [width, height] = checkPicture({ name: 'texture', bytes });
    return width * height > MOST_PIXELS ? 0 : Math.max(width, height);
  } catch {
    return 0;
  }
}

const decoded = ({ bytes }: Texture, side: number): Promise<ImageBitmap | undefined> =>
  createImageBitmap(new Blob([bytes as BlobPart]), {
    resizeWidth: side,
    resizeHeight: side,
    resizeQuality: 'medium',
    colorSpaceConversion: 'none',
  }).catch(() => undefined);

export interface TextureArray {
  array: RawTexture2DArray;
  /** By a texture's key. One that could not be decoded has none. */
  layers: Map<string, number>;
}

export const emptyArray = (scene: Scene): RawTexture2DArray =>
  new RawTexture2DArray(
    new Uint8Array(4),
    1,
    1,
    1,
    Constants.TEXTUREFORMAT_RGBA,
    scene,
    true,
    false,
    Constants.TEXTURE_TRILINEAR_SAMPLINGMODE,
  );

/** All of a home's textures as the layers of one, so that they cost no draw call. */
export async function textureArrayOf(scene: Scene, textures: Texture[]): Promise<TextureArray> {
  const sides = textures.map(sideOf);
  const sound = textures.filter((_, i) => sides[i]);
  const side = Math.min(textureSideFor(sound.length), 2 ** Math.ceil(Math.log2(Math.max(1, ...sides))));
  const bitmaps: (ImageBitmap | undefined)[] = [];
  for (const texture of sound) bitmaps.push(await decoded(texture, side));

  // Babylon makes no sRGB arrays. Only in those are the smaller copies means of light, so that a far floor is as bright as a near one.
  const array = emptyArray(scene);
  const engine = scene.getEngine() as ThinEngine;
  const gl = engine._gl as WebGL2RenderingContext;
  const target = gl.TEXTURE_2D_ARRAY;
  engine._bindTextureDirectly(target, array.getInternalTexture(), true);
  engine._unpackFlipY(false);
  gl.texImage3D(target, 0, gl.SRGB8_ALPHA8, side, side, Math.max(1, sound.length), 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  const layers = new Map<string, number>();
  bitmaps.forEach((bitmap, layer) => {
    if (!bitmap) return;
    gl.texSubImage3D(target, 0, 0, 0, layer, side, side, 1, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
    bitmap.close();
    layers.set(sound[layer].key, layer);
  });
  gl.generateMipmap(target);
  engine._bindTextureDirectly(target, null);
  array.wrapU = array.wrapV = Constants.TEXTURE_WRAP_ADDRESSMODE;
  return { array, layers };
}
