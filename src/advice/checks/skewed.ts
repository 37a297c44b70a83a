import { skewsOn } from '../../geometry/edits/refit/turning.ts';
import type { Skew } from '../../geometry/square.ts';
import { leastBy } from '../../plan/group.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { atHeight, lerp2, type Vec3 } from '../../plan/vector.ts';
import { finding, type Finding, lengthIn } from './finding.ts';

/** A wall that is out by less is as square as plaster gets. */
const NOTICED = { outM: 0.01, offDeg: 0.1 };

/** One finding for a storey, since one button mends them all. */
export function skewFindings(view: StoreyView): Finding[] {
  const skews = skewsOn(view).filter(({ outM, offDeg }) => outM >= NOTICED.outM && Math.abs(offDeg) >= NOTICED.offDeg);
  if (!skews.length) return [];
  const middleOf = ({ wall }: Skew): Vec3 => atHeight(lerp2(wall.from, wall.to, 0.5), 0);
  const worst = leastBy(skews, ({ outM }) => -outM);
  const room = roomAt(view.rooms, middleOf(worst), worst.wall.thickness);
  const which = `${skews.length > 1 ? `${skews.length} walls are nearly square, but not quite. The worst` : 'A wall'}${room ? ` of ${nameOf(room)}` : ''}`;
  const text = `${which} is ${Math.abs(worst.offDeg).toFixed(1)}° off square, ${lengthIn(view, worst.outM)} over its length. Unless it is built so, distances measured from it will be out.`;
  const ids = skews.map(({ wall }) => wall.id);
  return [
    finding('nearly-square', ids, text, {
      refs: ids.map((id) => ({ list: 'walls', id })),
      positions: skews.map(middleOf),
      mend: { label: skews.length > 1 ? 'Straighten them' : 'Straighten it', straighten: view.storey.id },
    }),
  ];
}
