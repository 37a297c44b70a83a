import { leastBy } from '../../plan/group.ts';
import { containsPoint, polygonArea } from '../../plan/polygon.ts';
import { FOOT_M } from '../../plan/units.ts';
import type { Vec2 } from '../../plan/vector.ts';
import type { Found, FoundRoom } from './found.ts';
import { medianOf } from './segments.ts';
import { floorAreaOf, sizesOf } from './sizes.ts';

// Plans print their rooms' areas or sides. Together these tell the scale.

type WrittenSize = { areaM2: number } | { sidesM: Vec2 };

const NUMBER = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
const FEET = String.raw`(\d{1,2}) ?['’′] ?-? ?(\d{1,2})? ?["”″]?`;
const AREA = new RegExp(String.raw`${NUMBER}\s*(m²|m2|м²|м2|sq\.?\s*m|kvm|qm)`, 'i');
const SIDES_IN_METRES = /(\d{1,2}[.,]\d{1,2}) ?m? ?[x×] ?(\d{1,2}[.,]\d{1,2})/i;
const SIDES_IN_FEET = new RegExp(`${FEET} ?[x×] ?${FEET}`, 'i');

const numberIn = (text = '0'): number => Number(text.replace(',', '.'));

export function writtenSize(text: string): WrittenSize | undefined {
  const [area, metres, feet] = [AREA, SIDES_IN_METRES, SIDES_IN_FEET].map((pattern) =>
    pattern
      .exec(text)
      ?.slice(1)
      .map((part) => numberIn(part)),
  );
  if (metres) return { sidesM: [metres[0], metres[1]] };
  if (feet) return { sidesM: [(feet[0] + feet[1] / 12) * FOOT_M, (feet[2] + feet[3] / 12) * FOOT_M] };
  return area && { areaM2: area[0] };
}

/** Rooms agree on a scale within this share. An area is rounded, and may take in a wardrobe. */
const AGREE = 0.04;
/** Written sides are this room's if they are in its proportions, within this share. */
const SAME_SHAPE = 0.08;
const LEAST_ROOMS = 2;

function factorOf(size: WrittenSize, found: Found, room: FoundRoom): number | undefined {
  const { widthM, depthM, areaM2 } = sizesOf(found, room);
  if ('areaM2' in size) return Math.sqrt(size.areaM2 / areaM2);
  const [long, short] = [Math.max, Math.min].map((pick) => pick(...size.sidesM) / pick(widthM, depthM));
  return Math.abs(long / short - 1) <= SAME_SHAPE ? Math.sqrt(long * short) : undefined;
}

/** By what every length must be multiplied for the rooms to have the sizes written in them, and how many of them agree. */
export function scaleByWrittenSizes(found: Found): { factor: number; rooms: number } | undefined {
  const written = found.texts.flatMap(({ text, at }) => {
    const size = writtenSize(text);
    return size ? { at, size } : [];
  });
  const votes = found.rooms.flatMap((room) =>
    written
      .filter(({ at }) => containsPoint(room.outline, at))
      .flatMap(({ size }) => {
        const factor = factorOf(size, found, room);
        return factor ? { room, factor } : [];
      }),
  );
  if (!votes.length) return undefined;
  const roomsIn = (some: typeof votes): number => new Set(some.map(({ room }) => room)).size;
  const agreeing = leastBy(
    votes.map(({ factor }) => votes.filter((other) => Math.abs(other.factor / factor - 1) <= AGREE)),
    (some) => -roomsIn(some),
  );
  const factor = medianOf(
    agreeing,
    (vote) => vote.factor,
    ({ room }) => polygonArea(room.outline),
  );
  const rooms = roomsIn(agreeing);
  return factor && rooms >= Math.max(LEAST_ROOMS, roomsIn(votes) / 2) ? { factor, rooms } : undefined;
}

/** An agent's gross area takes in the partitions, which add this much to the floors. */
const GROSS_SHARE = 1.04;
const SMALLEST_HOME_M2 = 15;

/** The same for the home to have the one area that is written beside it. */
export function scaleByWrittenTotal(found: Found): number | undefined {
  const totals = found.texts.flatMap(({ text, at }) => {
    const size = writtenSize(text);
    const isBeside = !found.rooms.some(({ outline }) => containsPoint(outline, at));
    return size &&
      'areaM2' in size &&
      size.areaM2 >= SMALLEST_HOME_M2 &&
      isBeside &&
      /gross|total|floor area|sq\.? ?ft|boarea|wohnfl|habitable/i.test(text)
      ? size.areaM2
      : [];
  });
  return new Set(totals).size === 1 ? Math.sqrt(totals[0] / GROSS_SHARE / floorAreaOf(found)) : undefined;
}
