import { groupBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { type PlacedText, SURE } from './evidence.ts';
import type { FoundRoom } from './found.ts';
import { spaceFinder } from './masonry.ts';
import { linkedGroups, medianOf } from './segments.ts';

const anyOf = (...words: string[]): RegExp => new RegExp(words.join('|'), 'iu');

const OUTDOORS = anyOf(
  'balcon|balkon|terrac|terras|terraz|patio|\\bdeck\\b|veranda|\\bparv(eke)?\\b|altan|loggia|балкон|терраса|バルコニー|ベランダ|阳台',
);

/** Words for rooms, by language. They tell a room's name from the notes and codes round it. */
const INDOORS = anyOf(
  'room|kitchen|bath|\\bbed|living|lounge|dining|\\bhall|reception|study|office|closet|stor[ea]|utility|laundry|pantry|toilet',
  '\\bw\\.?c\\b|suite|garage|entr[aéye]|foyer|lobby|landing|corridor|porch|\\bgym\\b|\\bden\\b|library|nursery|shower|master',
  'douche|rangement|repas|conservatory|cupboard|dressing|wardrobe|\\bwic\\b|berging|förråd|tvätt|soverom',
  'zimmer|küche|\\bbad|flur|diele|wohnen|schlafen|essen|\\bkind|abstell|keller|büro|kamer|keuken|\\bhal\\b',
  'chambre|cuisine|s[ée]jour|salon|salle|\\bbains?\\b|bureau|couloir|d[ée]gagement|cellier|lingerie|buanderie',
  'dormitorio|cocina|baño|\\bsala|salón|comedor|pasillo|habitaci|recámara|quarto|cozinha|banh|camera|cucina|bagno|soggiorno',
  'rum\\b|\\bkök|\\bklk\\b|matplats|\\bstue|værelse|kjøkken|køkken|huone|keittiö|eteinen|sauna|pokój|kuchnia|łazienka|sypialnia',
  'комната|кухня|спальня|гостиная|ванная|санузел|прихожая|коридор|室|リビング|キッチン|トイレ|玄関|廊下|洗面|厅|厨房|卫生间',
);

/** Finnish plans give only these. */
const INITIALS = /(?<![\p{L}\d])(OH|MH|KH|KPH|PH|ET|VH|TK|KT|KK|ALK)(?!\p{L})/u;

const isIndoorWord = (name: string): boolean => INDOORS.test(name) || INITIALS.test(name);
export const hasRoomWord = (text: string): boolean => isIndoorWord(text) || OUTDOORS.test(text);

/** More words than these are a note. */
const MOST_WORDS = 4;
const MOST_NAMES = 3;
/** An open plan is named for its living room and its kitchen before these. */
const LESSER = /hall|entr|foyer|lobby|landing|corridor|flur|diele|couloir|gagement|pasillo|eteinen|^(ET|TK|ALK)$/i;
export const isPassedThrough = (name = ''): boolean => LESSER.test(name);
const MEASURE =
  /\d[\d.,]*\s*(m[²2]?|sq\.?\s*(m|ft)\.?|м[²2]?|帖|['’′"”″])(?!\p{L})|\d[\d.,]*\s*[x×]\s*\d.*|\d+[.,]\d+/giu;

/** A text without the sizes that follow a name, or undefined if it can be no name. */
function asName(text: string): string | undefined {
  const name = text
    .replace(MEASURE, '\n')
    .split('\n')[0]
    .replace(/\s+/g, ' ')
    .replace(/^[\s([]+|[\s([:,/-]+$/g, '');
  if (!/\p{L}{2}|\p{Lo}/u.test(name) || name.split(' ').length > MOST_WORDS || name.length > 40) return undefined;
  // Capitals are a draughtsman's habit, but short words in them are abbreviations.
  if (name !== name.toUpperCase() || (name.length <= 3 && !/^.[AEIOUYÄÖ].$/.test(name))) return name;
  return (name[0] + name.slice(1).toLowerCase()).replace(/(?<!\p{L})(wc|tv)(?!\p{L})/giu, (word) => word.toUpperCase());
}

/** Makes one text of the words of a name that are written one under the other. */
function withLinesJoined(texts: PlacedText[]): PlacedText[] {
  const words = texts.filter(({ text }) => asName(text) && !/\d|\n/.test(text)).sort((a, b) => b.at[1] - a.at[1]);
  const near = indexByPlace(words, ({ at }) => [at]);
  const under = (upper: PlacedText): PlacedText[] =>
    near([upper.at], 2.2 * upper.height)
      .filter(({ at, height }) => upper.at[1] - at[1] > height / 2 && Math.abs(height / upper.height - 1) < 0.1)
      .slice(0, 1);
  const joined = linkedGroups(words, under).flatMap((lines) => {
    const text = lines.map((line) => line.text).join(' ');
    return asName(text) ? [{ ...lines[0], text }] : lines;
  });
  const isWord = new Set(words);
  return [...joined, ...texts.filter((text) => !isWord.has(text))];
}

/** The name in a text, if it is the name of a room indoors. */
export function indoorName({ text }: Pick<PlacedText, 'text'>): string | undefined {
  const name = asName(text);
  return name && isIndoorWord(name) && !OUTDOORS.test(name) ? name : undefined;
}

export const isOutdoorName = ({ text }: PlacedText): boolean => OUTDOORS.test(asName(text) ?? '');

/** Names rooms by the texts in them. An unknown word counts only if it is written like the known ones. */
export function namedRooms(outlines: Vec2[][], texts: PlacedText[]): FoundRoom[] {
  const labels = withLinesJoined(texts).flatMap((text) => {
    const name = asName(text.text);
    return name ? [{ ...text, name, isKnown: hasRoomWord(name) }] : [];
  });
  const usualHeight = medianOf(
    labels.filter(({ isKnown }) => isKnown),
    ({ height }) => height,
  );
  const isLikeNames = ({ name, height, confidence }: (typeof labels)[number]): boolean =>
    confidence >= SURE && /\p{L}{3}|\p{Lo}/u.test(name) && (!usualHeight || Math.abs(height / usualHeight - 1) < 0.15);
  const roomAt = spaceFinder(outlines);
  const byRoom = groupBy(labels, ({ at }) => roomAt(at));
  return outlines.map((outline) => {
    const within = (byRoom.get(outline) ?? []).sort((a, b) => b.height - a.height);
    const known = within.filter(({ isKnown }) => isKnown);
    const chosen = known.length
      ? known.filter(({ height }) => height > 0.75 * known[0].height)
      : within.filter(isLikeNames).slice(0, 1);
    const written = [...new Set(chosen.map(({ name }) => name))];
    const isPartOfAnother = (name: string): boolean =>
      written.some(
        (other) =>
          other.length > name.length &&
          other
            .toLowerCase()
            .split(/\s*[+/]\s*/)
            .includes(name.toLowerCase()),
      );
    const names = written
      .filter((name) => !isPartOfAnother(name))
      .sort((a, b) => Number(LESSER.test(a)) - Number(LESSER.test(b)))
      .slice(0, MOST_NAMES);
    if (!names.length) return { outline };
    return { outline, name: names.join(' / '), ...(names.every((name) => OUTDOORS.test(name)) && { roofless: true }) };
  });
}
