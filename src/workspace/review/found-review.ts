import type { Found, FoundOpening, FoundRoom, FoundWall } from '../../import/recognise/found.ts';
import {
  withOpeningAs,
  withoutRoom,
  withoutWallAt,
  withRoomAt,
  withRoomChanged,
  withWallGlazed,
} from '../../import/recognise/mend.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { type Corrections, DONE, type RoomFields, Steps } from './corrections.ts';

/** The plans of a sheet or the storeys of a model, and which of them is under review. */
export interface FoundDraft {
  plans: Found[];
  chosen: number;
  /** What the last step did, in a sentence. */
  done?: string;
}

export const foundIn = ({ plans, chosen }: FoundDraft): Found => plans[chosen];

/** The user's corrections of what the recogniser found. */
export class FoundReview<Draft extends FoundDraft = FoundDraft> extends Steps<Draft> implements Corrections {
  constructor(first?: Draft) {
    super();
    if (first) this.push(first);
  }

  choosePlan(chosen: number): void {
    const draft = this.draft.get();
    if (draft) this.push({ ...draft, chosen, done: undefined });
  }

  mend(done: string, change: (found: Found) => Found): void {
    const draft = this.draft.get();
    if (draft) this.push({ ...draft, done, plans: draft.plans.with(draft.chosen, change(foundIn(draft))) });
  }

  makeRoomAt(point: Vec2): void {
    const draft = this.draft.get();
    const mended = draft && withRoomAt(foundIn(draft), point);
    if (mended) this.mend(DONE.makeRoom, () => mended);
    else this.refuseRoom();
  }

  changeRoom(room: FoundRoom, fields: RoomFields): void {
    this.mend(DONE.changeRoom(fields), (found) => withRoomChanged(found, room, fields));
  }

  removeRoom(room: FoundRoom): void {
    this.mend(DONE.removeRoom, (found) => withoutRoom(found, room));
  }

  removeWall(wall: FoundWall, point: Vec2): void {
    this.mend(DONE.removeWall, (found) => withoutWallAt(found, wall, point));
  }

  glazeWall(wall: FoundWall): void {
    this.mend(DONE.setOpening('window'), (found) => withWallGlazed(found, wall));
  }

  setOpening(opening: FoundOpening, kind?: FoundOpening['kind']): void {
    this.mend(DONE.setOpening(kind), (found) => withOpeningAs(found, opening, kind));
  }
}
