import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import {
  BEAT_MS,
  CLOSE,
  MAX_FRAME_BYTES,
  MAX_MESSAGE_BYTES,
  SENDER_BYTES,
  UNPAIR,
  type Invitation,
  type Refusal,
  type ServerMessage,
} from '../../storage/link/protocol.ts';
import { Pairing } from './pairing.ts';

const MAX_GUESTS = 8;
const SILENT_BEATS = 6;

export type Role = 'host' | 'guest';

interface Member {
  id: number;
  role: Role;
  socket: WebSocket;
  silentBeats: number;
}

const tell = (socket: WebSocket, message: ServerMessage): void => socket.send(JSON.stringify(message));

/** Passes frames between the desktop's page and the paired devices. It keeps nothing of a plan. */
export class Relay {
  readonly pairing = new Pairing();
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES });
  private readonly members = new Set<Member>();
  private readonly beat = setInterval(() => this.checkMembers(), BEAT_MS).unref();
  private lastId = 0;

  constructor(private readonly whereabouts: () => Omit<Invitation, 'code'>) {}

  /** A refusal is a close code, because a page cannot read the status of a failed handshake. */
  upgrade(role: Role, request: IncomingMessage, stream: Duplex, head: Buffer): void {
    this.sockets.handleUpgrade(request, stream, head, (socket) => {
      // The library has closed the socket by then, as after an oversized frame.
      socket.on('error', () => undefined);
      if (role === 'host') {
        for (const host of this.withRole('host')) this.expel(host, 'replaced');
        this.invite(socket);
      } else {
        const admission = this.pairing.admit(new URLSearchParams(request.url?.split('?')[1]));
        if ('refusal' in admission)
          return socket.close(CLOSE[admission.refusal], 'waitS' in admission ? String(admission.waitS) : '');
        if (this.withRole('guest').length >= MAX_GUESTS) return socket.close(CLOSE.full);
        tell(socket, { kind: 'paired', token: admission.token });
      }
      this.join({ id: ++this.lastId, role, socket, silentBeats: 0 });
    });
  }

  close(): void {
    clearInterval(this.beat);
    for (const socket of this.sockets.clients) socket.terminate();
  }

  private join(member: Member): void {
    const { socket } = member;
    this.members.add(member);
    socket.on('pong', () => (member.silentBeats = 0));
    socket.on('close', () => this.members.delete(member) && this.announce());
    socket.on('message', (data: Buffer, isBinary) => {
      member.silentBeats = 0;
      if (!this.members.has(member)) return;
      if (isBinary) this.forward(member, data);
      else if (member.role === 'host' && String(data) === UNPAIR) this.unpair(member);
    });
    this.announce();
  }

  private forward(sender: Member, data: Buffer): void {
    const frame = Buffer.concat([Buffer.alloc(SENDER_BYTES), data]);
    frame.writeUInt32BE(sender.id);
    for (const member of this.members) {
      if (member === sender) continue;
      if (member.socket.bufferedAmount > MAX_MESSAGE_BYTES) member.socket.terminate();
      // A ping waits behind a large plan, so a long frame that gets out counts as a sign of life too.
      else member.socket.send(frame, (error) => !error && data.length === MAX_FRAME_BYTES && (member.silentBeats = 0));
    }
  }

  private unpair(host: Member): void {
    this.pairing.reset();
    for (const guest of this.withRole('guest')) this.expel(guest, 'notPaired');
    this.invite(host.socket);
    this.announce();
  }

  private invite(socket: WebSocket): void {
    tell(socket, { kind: 'invitation', ...this.whereabouts(), code: this.pairing.code });
  }

  private expel(member: Member, refusal: Refusal): void {
    this.members.delete(member);
    member.socket.close(CLOSE[refusal]);
  }

  private withRole(role: Role): Member[] {
    return [...this.members].filter((member) => member.role === role);
  }

  private announce(): void {
    const host = this.withRole('host').at(0)?.id ?? null;
    const guests = this.withRole('guest').map((guest) => guest.id);
    for (const { id, socket } of this.members) tell(socket, { kind: 'roster', you: id, host, guests });
  }

  private checkMembers(): void {
    for (const member of this.members) {
      if (++member.silentBeats > SILENT_BEATS) member.socket.terminate();
      else {
        member.socket.ping();
        tell(member.socket, { kind: 'beat' });
      }
    }
  }
}
