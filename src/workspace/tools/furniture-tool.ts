import { addFurniture, furnitureAt } from '../../geometry/edits/furniture.ts';
import { FURNITURE_DEFAULTS, type ParametricKind } from '../../geometry/furniture/kinds.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { select } from '../selection.ts';
import { editStorey } from '../storey.ts';
import { roundToStep } from './snapping.ts';
import { roomInFocus } from './place-tool.ts';
import { sketch, startTool, stopTool, type Pointer } from './tool.ts';

export function startAddingFurniture(kind: ParametricKind): void {
  const { label } = FURNITURE_DEFAULTS[kind];
  const placeOf = ({ place }: Pointer): Vec2 => [roundToStep(place[0]), roundToStep(place[1])];

  function add(place: Vec2): void {
    stopTool();
    const id = editStorey(`Add ${label}`, (draft) => addFurniture(draft, furnitureAt(geometry.get(), kind, place)));
    select({ list: 'furniture', id });
  }

  startTool({
    name: `furniture:${kind}`,
    hint: `${label}: click where it goes. Enter puts it mid-room.`,
    hover(pointer) {
      const piece = pointer && { id: '', ...furnitureAt(geometry.get(), kind, placeOf(pointer)) };
      sketch.set(piece && { points: furnitureOutline(piece), closed: true, unmeasured: true });
    },
    click: (pointer) => add(placeOf(pointer)),
    finish() {
      const room = roomInFocus();
      add(room ? interiorPoint(room.outline) : [0, 0]);
    },
  });
}
