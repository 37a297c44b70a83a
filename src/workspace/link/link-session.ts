import { PLAN_VERSION } from '../../plan/schema.ts';
import type { TakeRecords } from '../../solver/bake/baker.ts';
import { Connection } from '../../storage/link/connection.ts';
import { decodeMessage, encodeMessage, type Head, type Pose } from '../../storage/link/peer-message.ts';
import type { Refusal, Roster, ServerMessage } from '../../storage/link/protocol.ts';
import { readItem, removeItem, writeItem } from '../../storage/web-storage.ts';
import { plan } from '../document.ts';
import { lightCache } from '../light/kept-light.ts';
import { pagePool, SOLVER_BUILD } from '../light/solver-pool.ts';
import { walkerFloorM } from '../walking/walker.ts';
import { LightBorrower, type Wish } from './light-borrower.ts';
import { LightLender } from './light-lender.ts';
import { invitation, linkState, otherVersionText, wearers } from './link.ts';
import { LinkedPlan } from './linked-plan.ts';
import { notify, notifyError } from '../notices.ts';
import { openPlanId } from '../plans/saving.ts';
import { viewpoint } from '../view/view.ts';

const TOKEN_KEY = 'link-token';
const POSE_EVERY_MS = 100;

function problemOf(refusal: Refusal, detail: string): string | undefined {
  if (refusal === 'wrongCode') return 'That is not the code that the desktop shows.';
  if (refusal === 'tooManyTries') return `Too many wrong codes. Try again in ${detail} seconds, or make a new code.`;
  if (refusal === 'full') return 'Too many devices are linked already. Close Luxwalk on one of them.';
}

/** How long a guest's bake waits for the link, which comes up at the same time as the picture. */
const CONNECTING_MS = 4000;

const untilConnected = (): Promise<void> =>
  new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      stop();
      resolve();
    };
    const timer = setTimeout(end, CONNECTING_MS);
    const stop = linkState.listen(({ kind }) => kind === 'connecting' || end());
  });

/** This page's end of the link: who is there, and where they stand. */
export class LinkSession {
  private readonly connection: Connection;
  private readonly linked: LinkedPlan;
  private readonly borrower = new LightBorrower((head, body) => this.send(head, body));
  private readonly lender = new LightLender({
    build: SOLVER_BUILD,
    pool: pagePool,
    keeper: lightCache,
    plan: () => plan.get(),
    send: (head, body) => this.send(head, body),
  });
  private roster: Roster | null = null;
  /** The plan version of each linked page that reads another than ours. */
  private readonly otherVersions = new Map<number, number>();
  /** In vain, for the link to come up. */
  private hasWaited = false;
  private poseTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly role: 'host' | 'guest') {
    this.connection = new Connection({
      onServer: (message) => this.hearServer(message),
      onPeer: (sender, message) => this.hearPeer(sender, message),
      // Each further try at a blocked link fails too, and is no news.
      onCut: () => void (linkState.get().kind === 'blocked' || this.meet(null)),
      onBlocked: () => void (linkState.get().kind === 'blocked' || linkState.set({ kind: 'blocked' })),
      onRefused: (refusal, detail) => this.refused(refusal, detail),
    });
    this.linked = new LinkedPlan(
      (head, body) => this.send(head, body),
      () => this.showState(),
    );
    if (role === 'host') this.startHost();
    else this.startGuest();
  }

  pair(code: string): void {
    linkState.set({ kind: 'connecting' });
    this.connection.open({ code });
  }

  rejoin(): void {
    this.linked.drop();
    this.meet(null);
    this.connection.open();
  }

  unpairAll(): void {
    this.connection.unpair();
  }

  /** Resolves when the desktop has sent all that it will, which is at once if there is none. */
  async borrowLight(wish: Omit<Wish, 'build'>, keys: string[], take: TakeRecords, signal: AbortSignal): Promise<void> {
    if (linkState.get().kind === 'connecting' && !this.hasWaited) await untilConnected();
    this.hasWaited = linkState.get().kind === 'connecting';
    const host = this.roster?.host;
    if (typeof host !== 'number' || linkState.get().kind !== 'linked' || signal.aborted) return;
    this.linked.flush();
    await this.borrower.borrow(host, { ...wish, build: SOLVER_BUILD }, keys, take, signal);
  }

  private startHost(): void {
    openPlanId.listen(() => this.roster && this.share());
    this.connection.open();
  }

  private startGuest(): void {
    openPlanId.listen(() => this.roster && this.showState());
    for (const store of [viewpoint, walkerFloorM]) store.listen(() => this.sendPoseSoon());
    const code = /^#code=(\d+)$/.exec(location.hash)?.[1];
    const token = readItem('localStorage', TOKEN_KEY);
    if (code) {
      history.replaceState(null, '', location.pathname);
      this.pair(code);
    } else if (typeof token === 'string') this.connection.open({ token });
    else linkState.set({ kind: 'unpaired' });
  }

  private share(): void {
    if (this.roster?.guests.length) this.linked.shareOpenPlan().catch(notifyError);
  }

  private send(head: Head, body?: Uint8Array): void {
    this.connection.send(encodeMessage(head, body));
  }

  private hearServer(message: ServerMessage): void {
    if (message.kind === 'paired') writeItem('localStorage', TOKEN_KEY, message.token);
    if (message.kind === 'invitation') invitation.set(message);
    if (message.kind === 'roster') this.meet(message);
  }

  private meet(roster: Roster | null): void {
    if (roster?.host !== this.roster?.host) this.borrower.giveUp();
    this.lender.forgetAllBut(roster?.guests ?? []);
    this.roster = roster;
    for (const page of this.otherVersions.keys())
      if (page !== roster?.host && !roster?.guests.includes(page)) this.otherVersions.delete(page);
    wearers.set(new Map([...wearers.get()].filter(([guest]) => roster?.guests.includes(guest))));
    this.showState();
    if (!roster) return;
    if (this.role === 'host') return this.share();
    this.linked.greet();
    this.sendPoseSoon();
  }

  private refused(refusal: Refusal, detail: string): void {
    this.meet(null);
    if (refusal === 'replaced') this.linked.drop();
    if (refusal === 'notPaired') removeItem('localStorage', TOKEN_KEY);
    linkState.set(
      refusal === 'replaced' ? { kind: 'aside' } : { kind: 'unpaired', problem: problemOf(refusal, detail) },
    );
  }

  private showState(): void {
    const { roster, role, linked } = this;
    const versions = [...this.otherVersions.values()];
    if (!roster) linkState.set({ kind: 'connecting' });
    else if (versions.length)
      linkState.set({ kind: 'otherVersion', older: Math.max(...versions) > PLAN_VERSION ? 'here' : 'there' });
    else if (role === 'guest' && linked.leftBehind) linkState.set({ kind: 'aside' });
    else if (roster.host === null || !roster.guests.length) linkState.set({ kind: 'waiting' });
    else if (role === 'guest' && !linked.active) linkState.set({ kind: 'connecting' });
    else linkState.set({ kind: 'linked', devices: roster.guests.length });
  }

  private hearPeer(sender: number, message: Uint8Array): void {
    try {
      const { head, body } = decodeMessage(message);
      if (head.kind === 'pose') return this.place(sender, head.pose);
      if (head.to !== undefined && head.to !== this.roster?.you) return;
      if (head.kind === 'wantsLight') return this.lender.hear(sender, head, body);
      if (head.kind === 'light') return sender === this.roster?.host ? this.borrower.hear(head, body) : undefined;
      if (head.kind === 'otherVersion') return this.meetOtherVersion(sender, head.version);
      if (head.kind === 'hello' && head.version !== PLAN_VERSION) {
        this.send({ kind: 'otherVersion', to: sender, version: PLAN_VERSION });
        return this.meetOtherVersion(sender, head.version);
      }
      if (head.kind === 'hello' && sender === this.roster?.host) this.linked.follow(head.history).catch(notifyError);
      this.linked.hear(sender, head, body);
    } catch {
      notifyError('The linked device sent something that cannot be read. Reload the page on both.');
    }
  }

  /** Nothing is shared with such a page: the older would drop or misread what it does not know. */
  private meetOtherVersion(page: number, version: number): void {
    // Between two guests it is the host's business.
    if (this.otherVersions.has(page) || (this.role === 'guest' && page !== this.roster?.host)) return;
    this.otherVersions.set(page, version);
    this.showState();
    notify({ tone: 'error', text: otherVersionText(version > PLAN_VERSION ? 'here' : 'there') });
  }

  private place(guest: number, pose: Pose | null): void {
    const others = [...wearers.get()].filter(([other]) => other !== guest);
    wearers.set(new Map(pose ? [...others, [guest, pose]] : others));
  }

  private sendPoseSoon(): void {
    this.poseTimer ??= setTimeout(() => {
      this.poseTimer = undefined;
      const floorM = this.linked.active ? walkerFloorM.get() : null;
      this.send({ kind: 'pose', pose: floorM === null ? null : { ...viewpoint.get(), floorM } });
    }, POSE_EVERY_MS);
  }
}
