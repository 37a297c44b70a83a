import { atom, computed, type ReadableAtom } from 'nanostores';
import type { FoundOpening, FoundRoom, FoundWall } from '../../import/recognise/found.ts';
import type { Vec2 } from '../../plan/vector.ts';

/** What the user can put right in the review, whatever the file. No plan is touched until the home is accepted. */
export interface Corrections {
  /** Why the last step failed. */
  readonly fault: ReadableAtom<string>;
  readonly canUndo: ReadableAtom<boolean>;
  undo(): void;
  makeRoomAt(point: Vec2): void;
  changeRoom(room: FoundRoom, fields: RoomFields): void;
  removeRoom(room: FoundRoom): void;
  removeWall(wall: FoundWall, point: Vec2): void;
  /** Fills a wall that was added to close a room with a window. Files that state their walls have none such. */
  glazeWall?(wall: FoundWall): void;
  /** With no kind, it is wall. */
  setOpening(opening: FoundOpening, kind?: FoundOpening['kind']): void;
}

export type RoomFields = Pick<FoundRoom, 'name' | 'roofless'>;

/** What each step did, in a sentence. */
export const DONE = {
  makeRoom: 'Made a room.',
  removeRoom: 'Removed the room.',
  removeWall: 'Removed a wall.',
  setOpening: (kind?: FoundOpening['kind']): string => (kind ? `Made it a ${kind}.` : 'Walled it up.'),
  changeRoom(fields: RoomFields): string {
    if (fields.roofless !== undefined) return fields.roofless ? 'It is open to the sky.' : 'It has a ceiling.';
    return 'name' in fields ? 'Named the room.' : 'Kept the room.';
  },
};

/** The steps of a review, each of which can be undone. */
export abstract class Steps<Step> {
  private readonly history = atom<Step[]>([]);
  readonly draft = computed(this.history, (drafts) => drafts.at(-1));
  readonly canUndo = computed(this.history, (drafts) => drafts.length > 1);
  readonly fault = atom('');

  protected push(draft: Step): void {
    this.fault.set('');
    this.history.set([...this.history.get(), draft]);
  }

  undo(): void {
    this.fault.set('');
    if (this.canUndo.get()) this.history.set(this.history.get().slice(0, -1));
  }

  protected refuseRoom(): void {
    this.fault.set('Too few walls were found round that place to make a room. Draw it in the plan afterwards.');
  }
}
