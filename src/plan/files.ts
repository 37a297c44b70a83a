import { InputError, messageOf } from './input-error.ts';
import { findRecord, nameOf } from './lookup.ts';
import type { EmbeddedFile } from './records/embedded-file.ts';
import type { ListName, Plan, RecordRef } from './schema.ts';

export const isBuiltInPhotometry = (photometry: string): photometry is 'isotropic' | 'lambertian' =>
  photometry === 'isotropic' || photometry === 'lambertian';

interface FileUse {
  user: RecordRef;
  file: string;
}

const use = (list: ListName, id: string, file: string | undefined): FileUse[] =>
  file === undefined ? [] : [{ user: { list, id }, file }];

export const textureFileIds = ({ rooms }: Plan): string[] =>
  rooms.flatMap(({ floor, walls, ceiling }) => [floor, walls, ceiling].flatMap(({ texture }) => texture?.file ?? []));

/** Every record that names a file, with that file's id. */
export const fileUses = (plan: Plan): FileUse[] => [
  ...plan.luminaires.flatMap(({ id, photometry, mesh }) => [
    ...(isBuiltInPhotometry(photometry) ? [] : use('luminaires', id, photometry)),
    ...use('luminaires', id, mesh),
  ]),
  ...plan.furniture.flatMap(({ id, mesh }) => use('furniture', id, mesh)),
  ...plan.models.flatMap(({ id, mesh }) => use('models', id, mesh)),
  ...plan.underlays.flatMap(({ id, file }) => use('underlays', id, file)),
  // A room does without its texture, so only the file itself depends on it.
  ...textureFileIds(plan).flatMap((file) => use('files', file, file)),
  ...use('files', plan.site?.weather ?? '', plan.site?.weather),
];

export function toBase64(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += 0x4000)
    parts.push(String.fromCharCode(...bytes.subarray(start, start + 0x4000)));
  return btoa(parts.join(''));
}

export function fileBytes(file: EmbeddedFile): Uint8Array<ArrayBuffer> {
  let binary: string;
  try {
    binary = atob(file.base64);
  } catch {
    throw new InputError(file.id, 'the copy inside the plan is damaged: it is not base64');
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** An edit. Stores a file in the plan and returns its id: the name, numbered if another file has it. */
export function addFile(plan: Plan, name: string, bytes: Uint8Array): string {
  const base64 = toBase64(bytes);
  for (let attempt = 1; ; attempt++) {
    const id = attempt === 1 ? name : name.replace(/(\.[^.]*)?$/, `-${attempt}$1`);
    const existing = findRecord(plan, 'files', id);
    if (!existing) plan.files.push({ id, base64 });
    if (!existing || existing.base64 === base64) return id;
  }
}

/** The plan with every photometric file that it names inside it. `read` throws with the reason if one cannot be had. */
export async function embedFiles(
  plan: Plan,
  planName: string,
  read: (path: string) => Promise<Uint8Array>,
): Promise<Plan> {
  const files = [...plan.files];
  const present = new Set(files.map((file) => file.id));
  for (const luminaire of plan.luminaires) {
    const path = luminaire.photometry;
    if (isBuiltInPhotometry(path) || present.has(path)) continue;
    try {
      files.push({ id: path, base64: toBase64(await read(path)) });
      present.add(path);
    } catch (error) {
      throw new InputError(
        planName,
        `cannot read its photometric file "${path}": ${messageOf(error)}`,
        `luminaire "${nameOf(luminaire)}"`,
      );
    }
  }
  return { ...plan, files };
}
