import type { DrawingLayer } from './drawing.ts';

/** What a layer's or a block's name says that it holds. */
export type Role = 'wall' | 'door' | 'window' | 'opening' | 'other' | 'unknown';

const anyOf = (...words: string[]): RegExp => new RegExp(words.join('|'), 'iu');
/** `\b` knows only English letters. */
const word = (pattern: string): string => `(?<!\\p{L})(${pattern})(?!\\p{L})`;

const WALL = anyOf(
  'wall|wand|wände|waende|mauer|muur|muren|pared|paret[ei]|tabique|cloison|partition|alvenaria|vägg|vegg|væg|seinä|duvar',
  word('mur[sioy]?|muros|muratur[ae]|fal|falak|zdi|zid|zidovi|pere[tț]i'),
  '[śs]cian|st[eě]n[ay]|стен|стін|перегород|τοίχ|τοιχ|墙|牆|壁|벽|קיר|جدار|حوائط|tường',
);
const DOOR = anyOf(
  'door|tür|tuer|deur|puerta|dörr|drzwi|dveře|двер|门|門|ドア|扉',
  word('port[ae]s?|dør|døre|ovi|ovet|kapı|문'),
);
const WINDOW = anyOf(
  'window|glaz|fenster|fen[eê]tre|ventana|finestr|janela|fönster|vindu|ikkuna|pencere|окн|вікн|窗|窓|창',
  word('win|wind|glass|raam|ramen|okn[ao]'),
);
const OPENING = anyOf('opening|öffnung|ouverture|menuiser|carpinter|serrament|kozijn|esquadria|про[её]м|建具');
const OTHER = anyOf(
  'furn|möbel|moebel|meub|mobil|mueble|arred|meble|мебел|家具|가구|equip|fitting|fixture|plumb|sanit|appliance|cabinet',
  'text(?!ur)|anno|dimens|bema[sß]|cota|размер|寸法|标注|title|border|defpoints|viewport|hatch|patt|schraff|poch|grid|axis|achse|グリッド|基準|轴',
  'elec|light|roof|dach|屋根|stair|trepp|escal|лестн|landsc|plant|topog|elevat|section|ansicht|schnitt|fa[cç]ade|ceil|tile',
  // These are walls, but none that stands from floor to ceiling.
  'demol|abbruch|parapet|retaining|garden|foundation',
  word('dims?|site|notes?|low|ос[иь]'),
);

export function roleOf(name: string): Role {
  // A layer of an attached drawing is named after that drawing first.
  const own = name.replace(/^.*(\$\d+\$|\|)/, '').normalize('NFC');
  if (OTHER.test(own)) return 'other';
  if (WALL.test(own)) return 'wall';
  const [isDoor, isWindow] = [DOOR.test(own), WINDOW.test(own)];
  if (isDoor !== isWindow) return isDoor ? 'door' : 'window';
  return isDoor || OPENING.test(own) ? 'opening' : 'unknown';
}

export const isOpeningRole = (role: Role): boolean => role === 'door' || role === 'window' || role === 'opening';

/** The layers that may hold walls by their names alone. */
export function layersNamedForWalls(layers: DrawingLayer[]): DrawingLayer[] {
  const drawn = layers.filter(({ lines }) => lines.length);
  const withRole = (role: Role): DrawingLayer[] => drawn.filter(({ name }) => roleOf(name) === role);
  return [withRole('wall'), withRole('unknown')].find((some) => some.length) ?? drawn;
}
