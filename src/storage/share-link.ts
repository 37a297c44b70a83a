import { fileBytes, toBase64 } from '../plan/files.ts';
import { InputError, isInputError } from '../plan/input-error.ts';
import { parsePlan } from '../plan/parse.ts';
import type { Plan } from '../plan/schema.ts';
import { withSoundFiles } from './usable-plan.ts';

const PREFIX = '#plan=';
const NAME = 'The shared link';

/** Browsers take far more, but mail and chat programs do not. */
export const MAX_LINK_CHARACTERS = 64_000;
const MAX_UNPACKED_BYTES = 16 * 2 ** 20;

export const isShareFragment = (fragment: string): boolean => fragment.startsWith(PREFIX);

const piped = (content: Uint8Array | string, through: GenericTransformStream): ReadableStream<Uint8Array> =>
  new Blob([content as BlobPart]).stream().pipeThrough(through);

const bytesOf = async (stream: ReadableStream<Uint8Array>): Promise<Uint8Array> =>
  new Uint8Array(await new Response(stream).arrayBuffer());

/** The page's address with the plan in its fragment, which browsers send to no server. Null if it is too large. */
export async function shareLink(plan: Plan, pageUrl: string): Promise<string | null> {
  const json = new TextEncoder().encode(JSON.stringify(plan));
  if (json.length > MAX_UNPACKED_BYTES) return null;
  const base64 = toBase64(await bytesOf(piped(json, new CompressionStream('deflate'))));
  const link = pageUrl.split('#')[0] + PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return link.length > MAX_LINK_CHARACTERS ? null : link;
}

function capped(): TransformStream<Uint8Array, Uint8Array> {
  let bytes = 0;
  return new TransformStream({
    transform(chunk, controller) {
      bytes += chunk.length;
      if (bytes > MAX_UNPACKED_BYTES) throw new InputError(NAME, `it unpacks to over ${MAX_UNPACKED_BYTES >> 20} MB`);
      controller.enqueue(chunk);
    },
  });
}

async function unpack(fragment: string): Promise<Uint8Array> {
  const damaged = new InputError(NAME, 'it is cut off or damaged. Ask for the whole link, or for the plan as a file');
  const base64 = fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
  let packed: Uint8Array;
  try {
    packed = fileBytes({ id: NAME, base64 });
  } catch {
    throw damaged;
  }
  const chunks: BlobPart[] = [];
  await piped(packed, new DecompressionStream('deflate'))
    .pipeThrough(capped())
    .pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk as BlobPart) }))
    .catch((error: unknown) => Promise.reject(isInputError(error) ? error : damaged));
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Throws an `InputError`. */
export const readShareFragment = async (fragment: string): Promise<Plan> =>
  withSoundFiles(parsePlan(await unpack(fragment), NAME));
