import { add2, headingDeg, rotate2, type Vec2 } from '../../plan/vector.ts';
import { type Entity, numberOf, textOf } from './dxf-entities.ts';
import { inWorld, planeOf, pointOf } from './dxf-shapes.ts';

/** A text by its middle, and a point one letter's height above that, so that a block can scale and turn it. */
export interface Label {
  text: string;
  at: Vec2;
  above: Vec2;
}

const LONGEST_TEXT = 120;
/** A letter's usual width, in heights. It is on the low side, which keeps the middle within the text. */
const LETTER_WIDTH = 0.7;
const SPECIAL: Record<string, string | undefined> = { d: '°', p: '±', c: '⌀', '%': '%' };

/** Without the codes for fonts, colours and underlining. */
const plain = (text: string): string =>
  text
    .replace(
      /\\([\\{}])|\\S([^;]*);|\\[ACFHQTWcfp][^;]*;|\\[LlOoKk]|[{}]|\\([P~])/g,
      (_, kept?: string, stacked?: string, space?: string) =>
        space ? (space === 'P' ? '\n' : ' ') : (kept ?? stacked?.replace(/[#/]/, '/').replace(/\^ ?/, '') ?? ''),
    )
    .replace(/%%([a-z%])/gi, (_, code: string) => SPECIAL[code.toLowerCase()] ?? '')
    .trim();

/** Where the anchor lies in the text: 0 at its left or bottom, and 1 at its right or top. */
function anchorOf(entity: Entity): { point: Vec2; share: Vec2; rotationDeg: number } {
  if (entity.type === 'MTEXT') {
    const attachment = numberOf(entity, 71, 1) - 1;
    const rotationDeg = textOf(entity, 11) ? headingDeg(pointOf(entity, 11)) : numberOf(entity, 50);
    return {
      point: pointOf(entity, 10),
      share: [(attachment % 3) / 2, 1 - Math.floor(attachment / 3) / 2],
      rotationDeg,
    };
  }
  const [across, up] = [numberOf(entity, 72), numberOf(entity, entity.type === 'TEXT' ? 73 : 74)];
  // Texts that are stretched between two points start at the first.
  const isAligned = (across > 0 || up > 0) && across !== 3 && across !== 5 && textOf(entity, 11) !== undefined;
  return {
    point: inWorld(planeOf(entity), pointOf(entity, isAligned ? 11 : 10)),
    share: isAligned ? [across === 4 ? 0.5 : across / 2, across === 4 ? 0.5 : Math.max(0, up - 1) / 2] : [0, 0],
    rotationDeg: numberOf(entity, 50),
  };
}

/** Of a TEXT, an MTEXT or an ATTRIB. Undefined for one that is empty, hidden, or too long to be a name. */
export function labelOf(entity: Entity): Label | undefined {
  const isHidden = entity.type === 'ATTRIB' && (numberOf(entity, 70) & 1) === 1;
  const start = entity.type === 'MTEXT' ? (textOf(entity, 3) ?? '') : '';
  const text = plain((start + (textOf(entity, 1) ?? '')).slice(0, 10 * LONGEST_TEXT));
  if (!text || text.length > LONGEST_TEXT || isHidden) return undefined;
  const { point, share, rotationDeg } = anchorOf(entity);
  const height = numberOf(entity, 40);
  const width = LETTER_WIDTH * height * text.split('\n')[0].length;
  const at = add2(point, rotate2([(0.5 - share[0]) * width, (0.5 - share[1]) * height], rotationDeg));
  return Number.isFinite(at[0] + at[1]) ? { text, at, above: add2(at, [0, height]) } : undefined;
}
