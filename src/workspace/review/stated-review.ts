import { sidesOf } from '../../import/recognise/masonry.ts';
import { atom, computed } from 'nanostores';
import { differenceOf, offsetOf, unionOf } from '../../geometry/clipping.ts';
import { addRoomRecord, SMALLEST_ROOM_M2 } from '../../geometry/edits/fit-rooms.ts';
import { removeFromHome } from '../../geometry/edits/walls.ts';
import type { StatedImport } from '../../import/building/findings.ts';
import type { ImportedHome } from '../../import/imported-home.ts';
import type { Doubt, Found, FoundOpening, FoundRoom, FoundWall } from '../../import/recognise/found.ts';
import { Masonry, spaceFinder } from '../../import/recognise/masonry.ts';
import { withRoomAt } from '../../import/recognise/mend.ts';
import { simpleOutlines } from '../../import/sweet-home/spaces.ts';
import { edited } from '../../plan/editor.ts';
import { setOpeningKind } from '../../plan/edits/openings.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { groupBy, leastBy } from '../../plan/group.ts';
import { findRecord, newId } from '../../plan/lookup.ts';
import { numberedName } from '../../plan/names.ts';
import { anticlockwise, containsPoint, distanceToOutline, polygonArea } from '../../plan/polygon.ts';
import type { Plan } from '../../plan/schema.ts';
import { onStorey, storeyView } from '../../plan/storey-view.ts';
import { storeyOf } from '../../plan/storeys.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { type Corrections, DONE, type RoomFields, Steps } from './corrections.ts';
import { storeyAsFound } from './storey-as-found.ts';

export interface StatedDraft {
  /** Its doubts are those that are not settled yet. */
  home: StatedImport;
  /** The storey's name, when it is taken alone. */
  level?: string;
  /** What the last step did, in a sentence. */
  done?: string;
}

/** Wider than the rounding between a space and the wall that closed it. */
const SEAM_M = 0.002;

/** A home that its file states, and the user's corrections. They edit its plan, so slopes, stairs and furniture stay. */
export class StatedReview extends Steps<StatedDraft> implements Corrections {
  /** The plan's default storey when absent. */
  readonly storeyId = atom<string | undefined>();
  readonly shown = computed([this.draft, this.storeyId], (draft, storeyId) => {
    if (!draft) return undefined;
    const { plan, doubts, drawn } = draft.home;
    const view = storeyView(plan, storeyId);
    const own = doubts.filter((doubt) => storeyOf(plan, doubt).id === view.storey.id);
    return { view, own, drawn: drawn[view.storey.id] ?? [], ...storeyAsFound(view, own) };
  });

  /** Starts on the lowest storey that has a doubt. */
  start(home: StatedImport, level?: string): void {
    const done = this.canUndo.get() ? 'Read the file afresh. Undo brings your corrections back.' : undefined;
    if (!this.draft.get()) this.storeyId.set(storeyOf(home.plan, home.doubts.at(0) ?? {}).id);
    this.push({ home, level, done });
  }

  /** With the doubts that are left as its warnings. Their places were shown, and are left out. */
  result(): ImportedHome | undefined {
    const home = this.draft.get()?.home;
    return (
      home && {
        plan: home.plan,
        size: home.size,
        warnings: [...home.notes, ...new Set(home.doubts.map(({ text }) => text))],
      }
    );
  }

  private edit(done: string, settles: (doubt: Doubt) => boolean, change: (plan: Plan, storeyId: string) => void): void {
    const [draft, shown] = [this.draft.get(), this.shown.get()];
    if (!draft || !shown) return;
    const settled = shown.own.filter((_, i) => settles(shown.doubts[i]));
    const plan = edited(draft.home.plan, (each) => change(each, shown.view.storey.id));
    const doubts = draft.home.doubts.filter((doubt) => !settled.includes(doubt));
    this.push({ ...draft, done, home: { ...draft.home, plan, doubts } });
  }

  private idOf(item: FoundWall | FoundOpening | FoundRoom): string {
    return this.shown.get()?.ids.get(item) ?? '';
  }

  makeRoomAt(point: Vec2): void {
    const found = this.shown.get()?.found;
    const made = found && roomAmong(found, point);
    if (!made) return this.refuseRoom();
    const { outline, walls } = made;
    const settles = ({ kind, at }: Doubt): boolean =>
      kind === 'no-room' && at !== undefined && containsPoint(outline, at);
    this.edit(DONE.makeRoom, settles, (plan, storeyId) =>
      onStorey(plan, storeyId, (view) => {
        for (const { from, to, thickness } of walls) view.walls.push({ id: newId('wall'), from, to, thickness });
        const indoors = view.rooms.filter(({ roofless }) => !roofless);
        const like = indoors.length ? leastBy(indoors, (room) => distanceToOutline(room.outline, point)) : undefined;
        const name = numberedName('Room', plan.rooms, plan.rooms.length + 1);
        // The neighbour's slopes may run down to the floor out here.
        updateRecord(view, 'rooms', addRoomRecord(view, outline, like && { ...like, slopes: undefined }), {
          name,
          dimensionsFrom: like?.dimensionsFrom,
        });
      }),
    );
  }

  changeRoom(room: FoundRoom, fields: RoomFields): void {
    const answers =
      fields.roofless !== undefined ? ['balcony', 'room'] : 'name' in fields ? ['name', 'room'] : ['room'];
    this.edit(
      DONE.changeRoom(fields),
      (doubt) => doubt.room === room && answers.includes(doubt.kind),
      (plan) => {
        const record = findRecord(plan, 'rooms', this.idOf(room));
        if (!record) return;
        if (fields.roofless !== undefined) record.roofless = fields.roofless || undefined;
        // Its kind came from the old name, or from the same furniture.
        if (fields.name && fields.name !== record.name) Object.assign(record, { name: fields.name, kind: undefined });
      },
    );
  }

  removeRoom(room: FoundRoom): void {
    const isAboutIt = ({ at, kind }: Doubt): boolean =>
      kind !== 'opening' && at !== undefined && containsPoint(room.outline, at);
    this.edit(DONE.removeRoom, isAboutIt, (plan) => removeFromHome(plan, [{ list: 'rooms', id: this.idOf(room) }]));
  }

  removeWall(wall: FoundWall): void {
    const [id, openings] = [this.idOf(wall), this.shown.get()?.view.openings ?? []];
    const isAboutIt = (doubt: Doubt): boolean => {
      const about = doubt.wall ?? doubt.opening;
      const own = about && this.idOf(about);
      return own === id || openings.some((opening) => opening.id === own && opening.wall === id);
    };
    this.edit(DONE.removeWall, isAboutIt, (plan) => removeFromHome(plan, [{ list: 'walls', id }]));
  }

  setOpening(opening: FoundOpening, kind?: FoundOpening['kind']): void {
    const id = this.idOf(opening);
    this.edit(
      DONE.setOpening(kind),
      (doubt) => doubt.opening === opening,
      (plan) => (kind ? setOpeningKind(plan, id, kind) : removeFromHome(plan, [{ list: 'openings', id }])),
    );
  }
}

/** The free space round a point, and the walls that it lacks. Towards another room it stays open, as the file has it. */
function roomAmong(found: Found, point: Vec2): { outline: Vec2[]; walls: FoundWall[] } | undefined {
  const mended = withRoomAt({ ...found, rooms: [] }, point);
  const space = mended?.rooms.at(0)?.outline;
  if (!mended || !space) return undefined;
  const taken = found.rooms.map(({ outline }) => outline);
  const roomAt = spaceFinder(taken);
  const added = groupBy(mended.walls.slice(found.walls.length), (wall) => sidesOf(wall, 0.2).some(roomAt));
  const doorways = new Masonry(added.get(true) ?? []).pieces.map(({ outline }) => outline);
  const standing = new Masonry(found.walls).pieces.map(({ outline }) => outline);
  const whole = offsetOf(offsetOf(unionOf([space, ...doorways].map(anticlockwise)), SEAM_M), -SEAM_M);
  const outline = simpleOutlines(
    differenceOf(whole, unionOf([...taken, ...(doorways.length ? standing : [])].map(anticlockwise))),
  ).find((part) => containsPoint(part, point));
  return outline && polygonArea(outline) >= SMALLEST_ROOM_M2 ? { outline, walls: added.get(false) ?? [] } : undefined;
}
