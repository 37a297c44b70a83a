import { groupBy } from '../../plan/group.ts';
import type { Move } from './move.ts';
import type { Site } from './sites.ts';
import { LAYERS } from './move.ts';

const NUMBERS = ['a', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten', 'eleven', 'twelve'];

function nounOf({ role, luminaire, radiusM }: Site): string {
  if (role === 'ceiling')
    return /wash/i.test(luminaire.name) ? 'wall washer' : radiusM > 0.11 ? 'ceiling light' : 'downlight';
  if (role === 'lamp') return luminaire.body === 'floor-lamp' ? 'floor lamp' : 'table lamp';
  return {
    spot: 'spot',
    pendant: 'pendant',
    wall: 'wall light',
    underside: 'puck light',
    strip: 'strip',
    cove: 'strip',
  }[role];
}

export const listed = (items: string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}` : items.join('');

/** As in "three strips under the wall cabinets and a pendant over the table". */
function phrasesOf(moves: Move[]): string {
  const alike = groupBy(moves, ({ sites, where }) => `${nounOf(sites[0])} ${where}`);
  const parts = [...alike.values()].map((members) => {
    const sites = members.flatMap((move) => move.sites);
    const where = members[0].where.replace(/(hung from|on) the ceiling ?|^on the wall$/, '').trim();
    return {
      count: sites.length,
      noun: nounOf(sites[0]),
      place: sites.length > 1 ? where : where.replace('outlets', 'outlet'),
    };
  });
  return listed(
    parts.map(({ count, noun, place }, i) => {
      const number = NUMBERS.at(count - 1) ?? String(count);
      if (noun !== parts[i - 1]?.noun) return `${number} ${noun}${count > 1 ? 's' : ''} ${place}`.trim();
      return `${count > 1 ? number : 'one'} ${place || 'more'}`;
    }),
  );
}

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** One room's design in a sentence or two. `kept` counts the lights that were there, and stay. */
export function describeRoom(moves: Move[], kept: number, isTurnedUp: boolean, isMet: boolean): string {
  const [general, task, accent] = (['general', 'task', 'accent'] as const).map((layer) =>
    moves.filter(({ kind, goal }) => (goal.isTask ? 'task' : LAYERS[kind]) === layer),
  );
  const own = kept
    ? `your ${kept > 1 ? `${kept} lights` : 'light'}${isTurnedUp ? ', turned up,' : ''} ${kept > 1 ? 'stay' : 'stays'}`
    : '';
  if (!moves.length) {
    if (own) return sentence(`${own}, and ${isMet ? 'nothing more is needed' : 'nothing is added'}`);
    return isMet ? 'The lights nearby are enough.' : 'Nothing is added.';
  }
  const isBorrowed = !general.length && !kept && isMet;
  const isOne = general.flatMap(({ sites }) => sites).length === 1;
  const main = general.length
    ? `${phrasesOf(general.toReversed())} ${isOne ? 'gives' : 'give'} ${kept ? 'more' : 'the'} general light`
    : isBorrowed && !task.length
      ? 'the lights nearby give the general light'
      : '';
  const first = [own, main].filter(Boolean).join('; ');
  const second = [
    task.length ? `for tasks${isBorrowed ? ' and the room alike' : ''}, ${phrasesOf(task)}` : '',
    accent.length ? `for atmosphere, ${phrasesOf(accent)}` : '',
  ];
  return [first, second.filter(Boolean).join('; ')].filter(Boolean).map(sentence).join(' ');
}
