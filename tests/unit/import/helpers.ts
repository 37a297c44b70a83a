import { importMeshHome } from '../../../src/import/meshes/home.ts';
import { placeHome, type HomeChoice } from '../../../src/import/meshes/placed-home.ts';
import { formatOf, sameName, type ModelFormat } from '../../../src/import/source-file.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { readModel } from '../../../src/scene/model-import/read-model.ts';
import { mtlText, objText, utf8, type Part } from '../../support/models.ts';

export const fileOf = (name: string, content: Uint8Array | string) => ({
  name,
  bytes: typeof content === 'string' ? utf8(content) : content,
});

export async function read(
  name: string,
  content: Uint8Array | string,
  beside: Record<string, Uint8Array | string> = {},
  asked: string[] = [],
) {
  const file = fileOf(name, content);
  const names = Object.keys(beside);
  return readModel(file, formatOf(file) as ModelFormat, {
    names,
    async read(path) {
      asked.push(path);
      const found = names.find((other) => sameName(other, path));
      return found ? fileOf(found, beside[found]).bytes : undefined;
    },
  });
}

export const modelOf = (parts: Part[]) => read('home.obj', objText(parts), { 'home.mtl': mtlText(parts) });

export async function homeOf(parts: Part[], choice: HomeChoice = {}) {
  const placed = placeHome(await modelOf(parts), { up: 'z', ...choice });
  return { placed, ...importMeshHome(placed, choice.leaveOpen) };
}

export const areasOf = (plan) => plan.rooms.map(({ outline }) => Number(polygonArea(outline).toFixed(2)));

/** The same text as Windows, old Macs and careless editors save it. */
export function encodingsOf(text: string): [string, Uint8Array][] {
  return [
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16 LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['CR LF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['trailing blank lines', Buffer.from(`${text}\n \n\n`)],
    ['no last line end', Buffer.from(text.trimEnd())],
  ];
}
