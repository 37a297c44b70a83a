import { MAX_FRAME_BYTES, MAX_MESSAGE_BYTES, SENDER_BYTES } from './protocol.ts';

/** Cuts a message into frames. The first byte of each is 1 for the last frame, and 0 for the others. */
export function toFrames(message: Uint8Array): Uint8Array<ArrayBuffer>[] {
  const step = MAX_FRAME_BYTES - 1;
  const count = Math.max(1, Math.ceil(message.length / step));
  return Array.from({ length: count }, (_, i) =>
    joined([Uint8Array.of(i === count - 1 ? 1 : 0), message.subarray(i * step, (i + 1) * step)]),
  );
}

export function joined(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}

/** Puts each sender's frames together again. */
export class FrameJoiner {
  private readonly unfinished = new Map<number, { parts: Uint8Array[]; bytes: number }>();

  constructor(private readonly maxBytes = MAX_MESSAGE_BYTES) {}

  /** The message that this frame completes, if it does. One beyond the limit is dropped as it comes. */
  add(frame: ArrayBuffer): { sender: number; message: Uint8Array } | null {
    if (frame.byteLength <= SENDER_BYTES) return null;
    const view = new DataView(frame);
    const sender = view.getUint32(0);
    const part = new Uint8Array(frame, SENDER_BYTES + 1);
    const sofar = this.unfinished.get(sender) ?? { parts: [], bytes: 0 };
    sofar.bytes += part.length;
    if (sofar.bytes > this.maxBytes) sofar.parts = [];
    else sofar.parts.push(part);
    this.unfinished.set(sender, sofar);
    if (!view.getUint8(SENDER_BYTES)) return null;
    this.unfinished.delete(sender);
    return sofar.parts.length ? { sender, message: joined(sofar.parts) } : null;
  }

  forgetAllBut(senders: readonly (number | null)[]): void {
    for (const sender of this.unfinished.keys()) if (!senders.includes(sender)) this.unfinished.delete(sender);
  }
}
