import { left2, sub2, type Vec2 } from '../../plan/vector.ts';
import { compassName } from '../../report/wall-names.ts';

/** "north wall", for a side that has its room to the left. */
export const sideName = ([from, to]: [Vec2, Vec2]): string => `${compassName(left2(sub2(from, to)))} wall`;
