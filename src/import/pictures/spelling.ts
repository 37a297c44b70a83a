import { leastBy } from '../../plan/group.ts';

// The reader knows only English letters, and small ones are misread. Words that are nearly a room's are put right.

const ROOM_WORDS = [
  'balcony bath bathroom bed bedroom breakfast closet cloakroom conservatory corridor cupboard dining drawing dressing ensuite entrance',
  'entry family foyer garage guest hall hallway kitchen landing laundry library living lobby lounge master office pantry patio porch',
  'reception room shower sitting storage store study suite terrace toilet utility wardrobe',
  'abstellraum arbeitszimmer bad badezimmer balkon büro diele essen esszimmer flur keller kinderzimmer küche schlafen schlafzimmer',
  'terrasse wohnen wohnzimmer badkamer berging keuken slaapkamer woonkamer',
  'bain bains balcon buanderie bureau cellier chambre couloir cuisine dégagement douche entrée lingerie porche rangement repas salle salon séjour',
  'baño cocina comedor dormitorio habitación pasillo terraza banheiro cozinha quarto bagno camera cucina soggiorno',
  'allrum badrum balkong entré förråd kök matplats sovrum tvätt vardagsrum kjøkken køkken soverom stue værelse',
  'eteinen keittiö kylpyhuone makuuhuone olohuone parveke sauna tupakeittiö kuchnia łazienka pokój sypialnia',
].flatMap((line) => line.split(' '));

const plain = (word: string): string =>
  word
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[ø0]/g, 'o')
    .replace(/[ł1|i]/g, 'l')
    .replace(/æ/g, 'ae');

const PLAIN_WORDS = ROOM_WORDS.map((word) => ({ word, letters: plain(word) }));

/** Levenshtein's. */
function editsBetween(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (const letter of a) {
    const next = [row[0] + 1];
    for (let i = 0; i < b.length; i++)
      next.push(Math.min(next[i] + 1, row[i + 1] + 1, row[i] + Number(letter !== b[i])));
    row = next;
  }
  return row[b.length];
}

/** One slip is allowed in five letters, and two in nine. */
function nearestWord(read: string): string | undefined {
  const letters = plain(read);
  const { word, edits } = leastBy(
    PLAIN_WORDS.map((known) => ({ word: known.word, edits: editsBetween(letters, known.letters) })),
    (each) => each.edits,
  );
  return edits <= Math.min(2, Math.floor((Math.min(letters.length, word.length) - 1) / 4)) ? word : undefined;
}

export function respelt(text: string): string {
  return (
    text
      .replace(/(\p{L}{5})(\d)\b/gu, '$1 $2')
      .replace(/\p{L}[\p{L}01|]+\p{L}/gu, (read) => {
        const word = nearestWord(read);
        if (!word) return read;
        return read.replace(/\P{Lu}/gu, '').length > read.length / 2
          ? word.toUpperCase()
          : word[0].toUpperCase() + word.slice(1);
      })
      .replace(/(\d) ?m[?*°'"’”2z]/g, '$1 m²')
      .replace(/^[^\p{L}\d]+|\||[?!:;_~»]+$/gu, ' ')
      .trim()
      // A raised 2 is too small to be found as a letter.
      .replace(/^([\d.,]+) ?m$/, '$1 m²')
  );
}
