import { FrameJoiner, toFrames } from './frames.ts';
import { BEAT_MS, CLOSE, LINK_PATH, UNPAIR, type Refusal, type ServerMessage } from './protocol.ts';

const FIRST_RETRY_MS = 300;
const LAST_RETRY_MS = 4000;
const SILENCE_MS = 4 * BEAT_MS;
/** One failure may be chance. */
const TRIES_BEFORE_ASKING = 3;

export interface ConnectionEvents {
  onServer: (message: ServerMessage) => void;
  onPeer: (sender: number, message: Uint8Array) => void;
  /** It will try again by itself. */
  onCut: () => void;
  /** The server answers, yet no socket to it has ever opened. It goes on trying. */
  onBlocked: () => void;
  onRefused: (refusal: Refusal, detail: string) => void;
}

/** A WebSocket to our server that comes back after a cut, and carries messages of any length. */
export class Connection {
  private socket: WebSocket | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private retryMs = FIRST_RETRY_MS;
  private failures = 0;
  private hasOpened = false;
  private credentials: Record<string, string> = {};

  constructor(private readonly events: ConnectionEvents) {}

  open(credentials = this.credentials): void {
    this.drop();
    this.credentials = credentials;
    const url = new URL(`${LINK_PATH}?${new URLSearchParams(credentials)}`, location.href);
    const socket = (this.socket = new WebSocket(url.href.replace(/^http/, 'ws')));
    const joiner = new FrameJoiner();
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => (this.hasOpened = true);
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      this.retryMs = FIRST_RETRY_MS;
      this.after(SILENCE_MS, () => this.cut());
      if (typeof data === 'string') return this.hear(JSON.parse(data) as ServerMessage, joiner);
      const whole = joiner.add(data);
      if (whole) this.events.onPeer(whole.sender, whole.message);
    };
    socket.onclose = ({ code, reason }) => {
      const refusal = (Object.keys(CLOSE) as Refusal[]).find((name) => CLOSE[name] === code);
      if (!refusal) return this.cut();
      this.drop();
      this.events.onRefused(refusal, reason);
    };
    this.after(SILENCE_MS, () => this.cut());
  }

  /** Does nothing while the link is cut: the next hello makes up for it. */
  send(message: Uint8Array): void {
    if (this.socket?.readyState === WebSocket.OPEN) for (const frame of toFrames(message)) this.socket.send(frame);
  }

  unpair(): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(UNPAIR);
  }

  private hear(message: ServerMessage, joiner: FrameJoiner): void {
    if (message.kind === 'paired') this.credentials = { token: message.token };
    if (message.kind === 'roster') joiner.forgetAllBut([message.host, ...message.guests]);
    this.events.onServer(message);
  }

  private cut(): void {
    this.drop();
    this.after(this.retryMs, () => this.open());
    this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
    this.events.onCut();
    if (!this.hasOpened && ++this.failures >= TRIES_BEFORE_ASKING) void this.askServer();
  }

  /** Safari may take a self-made certificate for the page and refuse it for a socket, and tells a script nothing of why. */
  private async askServer(): Promise<void> {
    const answer = await fetch(location.href, { method: 'HEAD', cache: 'no-store' }).catch(() => undefined);
    if (answer?.ok && !this.hasOpened) this.events.onBlocked();
  }

  private drop(): void {
    clearTimeout(this.timer);
    if (!this.socket) return;
    this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
    this.socket = undefined;
  }

  private after(delayMs: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, delayMs);
  }
}
