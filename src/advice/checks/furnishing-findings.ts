import { overlaps } from '../../geometry/clipping.ts';
import { tidy } from '../../geometry/edits/follow/storey-change.ts';
import { CONTACT_M, ledgeUnder } from '../../geometry/solids.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Outlet } from '../../plan/records/outlet.ts';
import type { Switch } from '../../plan/records/switch.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { add2, along3, atHeight, rotate2, type Vec3 } from '../../plan/vector.ts';
import { bottomOf, pieceAround, topOf } from '../furniture-space.ts';
import { switchName } from '../switch-names.ts';
import { offWall, pieceAfloat } from './afloat.ts';
import { burialOfPiece, burialOfPoint, coreOf, solidsThrough } from './buried.ts';
import { aboutRecord, finding, type Finding, inRoomText } from './finding.ts';
import { placesOnWalls, shiftsClearOf, shiftsOffVoid, shiftsSquareTo, shiftsUpSlope } from './free-places.ts';
import { mendBy } from './mend.ts';
import { blockedBy } from './stairs-access.ts';

type Misfit = [kind: 'buried' | 'afloat' | 'stairs-blocked', text: string];

function switchMisfit(view: StoreyView, position: Vec3): Misfit | undefined {
  const burial = burialOfPoint(view, position);
  if (burial)
    return [
      'buried',
      `is inside ${burial.inWhat}${burial.solid ? inRoomText(view, position) : ''}. Move it onto a wall’s face.`,
    ];
  const afloat = offWall(view, position);
  return afloat ? ['afloat', `${inRoomText(view, position).trim()} ${afloat}. Move it onto one.`.trim()] : undefined;
}

/** A switch or a wall outlet that is not on a wall's face. */
export function plateFindings(
  view: StoreyView,
  list: 'switches' | 'outlets',
  { id, position, rotation }: Switch | Outlet,
  name: string,
): Finding[] {
  const misfit = switchMisfit(view, position);
  if (!misfit) return [];
  const place = placesOnWalls(view, position, rotation, 0).find(
    (other) =>
      !switchMisfit(view, other.position) &&
      !pieceAround(view.furniture, along3(other.position, atHeight(rotate2([1, 0], other.headingDeg), 0), CONTACT_M)),
  );
  const mend =
    place &&
    mendBy('Put it on the wall', {
      list,
      id,
      fields: { position: place.position, rotation: place.headingDeg },
    });
  const subjects = [list === 'switches' ? 'switch' : 'outlet', id];
  return [finding(misfit[0], subjects, `${name} ${misfit[1]}`, aboutRecord(list, id, position, mend))];
}

export const switchFindings = (view: StoreyView): Finding[] =>
  view.switches.flatMap((control) => plateFindings(view, 'switches', control, switchName(view.building, control)));

/** Furniture is placed by eye, so this much of it may be over an edge. */
const OVERHANG_M = 0.1;

function overhangsVoid(view: StoreyView, piece: Furniture): boolean {
  if (!view.voids.length || Math.abs(bottomOf(piece)) > CONTACT_M || ledgeUnder(view, piece.position)) return false;
  const [width, depth] = piece.size.map((extent) => Math.max(extent / 3, extent - 2 * OVERHANG_M));
  const base = furnitureOutline({ ...piece, size: [width, depth, 0] });
  return view.voids.some(({ outline }) => overlaps(outline, base));
}

function pieceMisfit(view: StoreyView, piece: Furniture): Misfit | undefined {
  const burial = burialOfPiece(view, piece);
  if (burial) return ['buried', `goes into ${burial.inWhat}. Move it clear, or make it smaller.`];
  const afloat = pieceAfloat(view, piece);
  if (afloat) return ['afloat', `${afloat}. Move it to where something holds it.`];
  const blocked = blockedBy(view, piece);
  if (blocked) return ['stairs-blocked', `blocks ${blocked}. Move it clear.`];
  return overhangsVoid(view, piece) ? ['afloat', 'overhangs a void. Move it back onto the floor.'] : undefined;
}

/** The places that might mend a piece, the nearest first. */
function placesFor(view: StoreyView, piece: Furniture, kind: Misfit[0]): Pick<Furniture, 'position' | 'rotation'>[] {
  const { position, size, rotation } = piece;
  const outline = furnitureOutline(piece);
  if (kind === 'afloat' && position[2] > CONTACT_M)
    return placesOnWalls(view, position, rotation - 90, size[1] / 2, size[0] / 2).map((place) => ({
      position: atHeight(place.position, position[2]),
      rotation: (place.headingDeg + 450) % 360,
    }));
  const solids = solidsThrough(view, coreOf(piece), bottomOf(piece), topOf(piece));
  const shifts = [
    ...shiftsClearOf(solids, outline, 0),
    ...shiftsOffVoid(view, outline, 0),
    ...shiftsUpSlope(view, outline),
    ...(kind === 'buried' ? [] : shiftsSquareTo(rotation)),
  ];
  const lowestM = Math.min(...outline.map((corner) => ceilingAt(view, corner)?.height ?? Infinity));
  const lowered =
    position[2] > CONTACT_M && lowestM > size[2] && lowestM < topOf(piece)
      ? [atHeight(position, lowestM - size[2])]
      : [];
  return [...lowered, ...shifts.map((shift) => atHeight(add2(position, shift), position[2]))].map((place) => ({
    position: tidy(place),
    rotation,
  }));
}

export function furnitureFindings(view: StoreyView): Finding[] {
  return view.furniture.flatMap((piece) => {
    const misfit = pieceMisfit(view, piece);
    if (!misfit) return [];
    const { id, position } = piece;
    const fields = placesFor(view, piece, misfit[0]).find(
      (place) => roomAt(view.rooms, place.position) && !pieceMisfit(view, { ...piece, ...place }),
    );
    const label = misfit[0] === 'afloat' && position[2] > CONTACT_M ? 'Put it on the wall' : 'Move it clear';
    const text = `${nameOf(piece)}${inRoomText(view, position)} ${misfit[1]}`;
    return finding(
      misfit[0],
      ['furniture', id],
      text,
      aboutRecord('furniture', id, position, fields && mendBy(label, { list: 'furniture', id, fields })),
    );
  });
}
