import { pointerAlong } from '../../src/workspace/tools/picking.ts';
import { activeTool } from '../../src/workspace/tools/tool.ts';

/** The pointer over a place in the Plan view. */
export const pointer = (x, y, keys = {}) => pointerAlong({ origin: [x, y, 50], direction: [0, 0, -1] }, keys);

export const click = (...points) => points.forEach((point) => activeTool.get().click(pointer(...point)));

export function draw(start, ...points) {
  start();
  click(...points);
  activeTool.get()?.finish?.();
}
