import { memoByFirst, memoByRecord } from '../plan/memo.ts';
import { indexByPlace } from '../plan/near.ts';
import { containsPoint } from '../plan/polygon.ts';
import type { Furniture, FurnitureKind } from '../plan/records/furniture.ts';
import type { Room, RoomKind } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView } from '../plan/storey-view.ts';

/**
 * Words for rooms, in lower case and without accents: English, German and Dutch; French, Spanish, Portuguese and Italian;
 * the Nordic languages; Polish, Czech and Turkish; Russian, Japanese and Chinese. The first kind that matches wins,
 * so a "bedroom closet" is a store, and a "kitchen and living room" has the kitchen's higher target.
 */
const WORDS: [RoomKind, ...string[]][] = [
  [
    'bath',
    'bath|shower|toilet|\\bw\\.?c\\b|en.?suite|powder|restroom|washroom|lavatory|\\bbad(e|k|r|\\b)|bad\\b|dusch|douche',
    '\\bbains?\\b|\\bsd[be]\\b|salle d.eau|\\bbanos?\\b|\\baseo|banh(o|eiro)|lavabo|bagn[oi]|toalet|kylpy|pesuhuone',
    'łazienka|koupelna|banyo|tuvalet|ванн|санузел|туалет|душ|浴室|風呂|トイレ|洗面|卫生间|洗手间',
  ],
  [
    'kitchen',
    'kitchen|k(u|ue)che|kochen|keuken|cuisine|cocina|cozinha|cucina|cottura|\\bkok\\b|kj?økken|keittio',
    'kuchnia|kuchyn|mutfak|кухня|キッチン|台所|\\bl?dk\\b|厨房',
  ],
  [
    'store',
    'stor(e|age)|closet|wardrobe|dressing|pantry|larder|utility|laundry|garage|cellar|abstell|keller|vorrat|speisekammer|ankleide',
    'hauswirtschaft|\\bhwr\\b|technik|berging|cellier|placard|buanderie|rangement|\\bcave\\b|trastero|despensa|lavader|lavander|vestidor',
    'gara(je|gem)|ripostiglio|forrad|\\bklk\\b|\\bbod\\b|varasto|vaatehuone|garderob|spizarnia|komora|кладов|гардероб|гараж|納戸|収納|储藏',
  ],
  [
    'bedroom',
    '\\bbed|bedroom|nursery|guest ?room|(kid|child)\\S* room|schlaf|\\bkind(er|\\b)|eltern|gastezimmer|slaap|chambre|dormitorio|habitacion|recamara',
    'alcoba|quarto|letto|\\bcamer(a|etta)\\b(?! da pranzo)|sovrum|sove|makuuhuone|sypialnia|loznice|yatak|спальня|детская|寝室|卧室|[主次]卧',
  ],
  [
    'dining',
    'dining|breakfast|esszimmer|\\bess(en|platz|bereich)|eetkamer|manger|comedor|jantar|pranzo|mat(sal|plats)|spise|ruokailu',
    'jadalnia|jidelna|yemek|столовая|ダイニング|餐厅',
  ],
  [
    'living',
    'living|lounge|sitting|family|reception|(great|drawing) room|\\bwohn(?!ung)|woonkamer|salon|sejour|\\bsala\\b|\\bestar\\b|soggiorno|salotto',
    'vardagsrum|stue\\b|olohuone|dzienny|obyvac|oturma|гостиная|リビング|居間|客厅',
  ],
  [
    'study',
    'study|office|library|b(u|ue)ro|arbeit|werkkamer|kantoor|bureau|despacho|oficina|e?studio\\b(?! flat)|escritorio|ufficio',
    'arbetsrum|kontor|tyohuone|gabinet|pracovna|calisma|кабинет|書斎|书房',
  ],
  [
    'stairs',
    'stair|trepp|\\btrap(p|\\b)|escalier|escalera|escada|\\bscal[ae]\\b|portaat|schod|merdiven|лестниц|階段|楼梯',
  ],
  [
    'hall',
    'hall|corridor|entr[aey]|landing|foyer|lobby|vestibul|passage|flur|diele|windfang|gang\\b|\\bhal\\b|overloop|couloir|degagement|palier',
    'pasillo|recibidor|distribuidor|corredor|corridoio|ingresso|disimpegno|eteinen|kaytava|korytarz|przedpokoj|chodba|predsin|koridor',
    'коридор|прихожая|холл|玄関|廊下|走廊|玄关',
  ],
];

const PATTERNS = WORDS.map(([kind, ...words]) => ({ kind, pattern: new RegExp(words.join('|')) }));

export function kindFromName(name: string): RoomKind | undefined {
  const plain = name
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('_', ' ');
  return PATTERNS.find(({ pattern }) => pattern.test(plain))?.kind;
}

/** A shorter "sofa" is an armchair, and a shorter "bath" a mat or a towel. */
const SHORTEST_M: Partial<Record<FurnitureKind, number>> = { sofa: 1.2, bath: 1, bed: 1, table: 1 };
/** A table with fewer seats than this may be anything. */
const DINING_CHAIRS = 3;

/** What a room with these pieces is, and would be called. Undefined where they tell nothing, or tell of two rooms. */
export function kindFromFurniture(pieces: Furniture[]): { kind: RoomKind; name: string } | undefined {
  const has = (...kinds: FurnitureKind[]): boolean =>
    pieces.some(({ kind, size }) => kinds.includes(kind) && Math.max(size[0], size[1]) >= (SHORTEST_M[kind] ?? 0));
  const hasCounter = pieces.some(({ kind, name }) => kind === 'base-unit' && /kitchen/i.test(name));
  // A stove by a sofa, with no kitchen around it, heats the room.
  const cooks = has('hob') && (!has('sofa') || has('sink', 'base-unit', 'wall-unit'));
  if ([has('bath', 'shower', 'toilet'), has('bed'), cooks].filter(Boolean).length > 1) return undefined;
  if (has('bath', 'shower')) return { kind: 'bath', name: 'Bathroom' };
  if (has('toilet')) return { kind: 'bath', name: 'Toilet' };
  if (has('bed')) return { kind: 'bedroom', name: 'Bedroom' };
  if (cooks || hasCounter) return { kind: 'kitchen', name: has('sofa') ? 'Kitchen and living room' : 'Kitchen' };
  if (has('sofa')) return { kind: 'living', name: 'Living room' };
  if (has('desk')) return { kind: 'study', name: 'Study' };
  const seats = pieces.filter(({ kind }) => kind === 'chair').length;
  return has('table') && seats >= DINING_CHAIRS ? { kind: 'dining', name: 'Dining room' } : undefined;
}

const indexPieces = memoByRecord((furniture: Furniture[]) => indexByPlace(furniture, ({ position }) => [position]));

const namedKind = memoByRecord(({ name }: Room) => kindFromName(name));

const furnishedKind = memoByFirst((room: Room, furniture: Furniture[]): RoomKind | undefined => {
  const pieces = indexPieces(furniture)(room.outline, 0).filter(({ position }) =>
    containsPoint(room.outline, position),
  );
  return room.roofless ? undefined : kindFromFurniture(pieces)?.kind;
});

/** The room's own kind, or else the one that its name suggests, or else its furniture. */
export const roomKind = (plan: Plan, room: Room): RoomKind =>
  room.kind ?? namedKind(room) ?? furnishedKind(room, storeyView(plan, room.storey).furniture) ?? 'other';

/** What the room's kind was guessed from. Undefined when it is stated, or nothing tells it. */
export function kindGuessedFrom(plan: Plan, room: Room): 'name' | 'furniture' | undefined {
  if (room.kind || roomKind(plan, room) === 'other') return undefined;
  return namedKind(room) ? 'name' : 'furniture';
}
