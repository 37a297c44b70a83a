import { coveAt, covesAlong } from '../../advice/cove-places.ts';
import { stripAt, type StripLayout, stripsAlong, stripsUnderCabinets } from '../../advice/strip-places.ts';
import { facesUp } from '../../geometry/holding-surfaces.ts';
import { pathCorners } from '../../geometry/light-sources.ts';
import type { SurfaceHit } from '../../geometry/raycast.ts';
import { CONTACT_M } from '../../geometry/solids.ts';
import { addFixture } from '../../plan/edits/fixtures.ts';
import { findRecord, nameOf, newId } from '../../plan/lookup.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { RecordRef } from '../../plan/schema.ts';
import { formatLength } from '../../plan/units.ts';
import { along2, type Vec2 } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { select } from '../selection.ts';
import { activeStorey, editStorey } from '../storey.ts';
import { luminaireOf, ON_CEILING_TEXT, type ProvideLuminaire } from './new-fixture.ts';
import { outlineTool } from './outline-tool.ts';
import { startTool } from './tool.ts';

/** Less than this is left out at every corner and end, and is not worth a word. */
const WORTH_TELLING_M = 0.35;
/** From here up, a top that is pointed at is a ledge. */
const LEDGE_FROM_M = 1.7;

/** The cove that pointing at a surface means. Undefined on a ledge that the plan knows only as a surface, such as an imported mesh's. */
export function covePointedAt(luminaire: Luminaire, hit: SurfaceHit): StripLayout | undefined {
  const { list } = hit.surface.owner;
  const isModelled =
    list === 'models' ||
    (list === 'furniture' && findRecord(activeStorey.get(), list, hit.surface.owner.id)?.kind === 'model');
  if (luminaire.body !== 'cove' || (facesUp(hit) && hit.point[2] > LEDGE_FROM_M && isModelled)) return undefined;
  return coveAt(activeStorey.get(), luminaire, along2(hit.point, hit.normal, CONTACT_M));
}

/** The outlines of a layout's strips and ledges, to show before it is made. */
export const shapesOf = ({
  strips,
  ledges = [],
}: Pick<StripLayout, 'ledges'> & { strips: Parameters<typeof pathCorners>[0][] }): Vec2[][] => [
  ...ledges.map(({ outline }) => outline),
  ...strips.map(pathCorners).map((corners) => [...corners, ...corners.toReversed()]),
];

function newsOf(luminaire: Luminaire, { strips, heldBy, leftOutM, ledges = [] }: StripLayout): string {
  const length = (metres: number): string => formatLength(Math.round(metres * 100) / 100, activeStorey.get().units);
  const holder = {
    furniture: 'cabinet over it',
    ceiling: 'level ceiling over it',
    ledge: 'ledge or free wall beside it',
  }[heldBy];
  return [
    heldBy === 'ceiling' && luminaire.mounting === 'underside' && ON_CEILING_TEXT,
    ledges.length > 0 &&
      `A cove needs a ledge, so it has been given one to build, ${length(ledges[0].height)} above the floor.`,
    heldBy === 'ledge' &&
      !ledges.length &&
      `It lies on the ledge or cabinet there, ${length(strips[0].position[2])} above the floor, facing up.`,
    strips.length > 1 &&
      heldBy !== 'ledge' &&
      `The run is ${strips.length} strips, since it breaks where the ${heldBy === 'ceiling' ? 'ceiling does' : 'cabinets do'}.`,
    leftOutM >= WORTH_TELLING_M && `${length(leftOutM)} of it has no ${holder}, and is left out.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function whyNoStrip({ body }: Luminaire): string {
  return body === 'cove'
    ? 'A cove needs a ledge, a tall cabinet, or a wall that is high and free enough for a ledge. Point beside one.'
    : 'Nothing there can hold it. Draw it under wall cabinets, or under a ceiling that is level along the run.';
}

/** Adds a layout as one step to undo, selects its strips, and says whatever is not as it was drawn. */
export function placeStrips(luminaire: Luminaire, provide: ProvideLuminaire, layout: StripLayout): boolean {
  if (!layout.strips.length) {
    notify({ tone: 'info', text: whyNoStrip(luminaire) });
    return false;
  }
  const ledges = (layout.ledges ?? []).map((ledge) => ({ id: newId('ceiling'), ...ledge }));
  const ids = editStorey(`Add ${nameOf(luminaire)}`, (draft) => {
    draft.droppedCeilings.push(...ledges);
    const id = provide(draft);
    return layout.strips.map((pose) => addFixture(draft, { ...pose, luminaire: id }));
  });
  select(...ids.map((id): RecordRef => ({ list: 'fixtures', id })));
  const text = newsOf(luminaire, layout);
  const action = ledges.length
    ? { label: 'Change the ledge', run: () => select({ list: 'droppedCeilings', id: ledges[0].id }) }
    : undefined;
  if (text) notify({ tone: 'info', text, action });
  return true;
}

/** Starts drawing the run of a strip or cove in the Plan view. */
export function startDrawingStrip(provide: ProvideLuminaire): void {
  const luminaire = luminaireOf(provide);
  if (!luminaire) return;
  const isCove = luminaire.body === 'cove';
  const layoutOf = (points: Vec2[]): StripLayout =>
    isCove
      ? covesAlong(activeStorey.get(), luminaire, points)
      : stripsAlong(activeStorey.get(), geometry.get(), luminaire, points);
  startTool(
    outlineTool({
      name: `place:${nameOf(luminaire)}`,
      hint: `${nameOf(luminaire)}: click along ${isCove ? 'the walls or ledges' : 'its run'}, then press Enter. ${isCove ? 'A bare wall gets a ledge.' : 'It breaks where the cabinets do.'}`,
      closed: false,
      // Trying the ceiling along a whole run is too slow for every move of the pointer.
      preview: (points) =>
        shapesOf(isCove ? layoutOf(points) : stripsUnderCabinets(activeStorey.get(), luminaire, points)),
      faultOf: (points) => (layoutOf(points).strips.length ? undefined : whyNoStrip(luminaire)),
      onDone: (points) => placeStrips(luminaire, provide, layoutOf(points)),
      onPoint: (point) =>
        placeStrips(luminaire, provide, (isCove ? coveAt : stripAt)(activeStorey.get(), luminaire, point)),
    }),
  );
}
