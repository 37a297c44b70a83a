import { describe, expect, test } from 'vitest';
import { lanAddresses } from '../../../src/cli/server/addresses.ts';
import { Pairing } from '../../../src/cli/server/pairing.ts';
import { FrameJoiner, joined, toFrames } from '../../../src/storage/link/frames.ts';
import { decodeMessage } from '../../../src/storage/link/peer-message.ts';
import { MAX_FRAME_BYTES } from '../../../src/storage/link/protocol.ts';

describe('frames', () => {
  const from = (sender: number, frame: Uint8Array) => joined([Uint8Array.of(0, 0, 0, sender), frame]).buffer;
  const bytes = (length: number) => Uint8Array.from({ length }, (_, i) => i % 251);

  test.each([1, MAX_FRAME_BYTES - 1, MAX_FRAME_BYTES, 3 * MAX_FRAME_BYTES])(
    'carry %i bytes past those of another sender',
    (length) => {
      const joiner = new FrameJoiner();
      const results = toFrames(bytes(length)).map((frame) => {
        expect(frame.length).toBeLessThanOrEqual(MAX_FRAME_BYTES);
        expect(joiner.add(from(2, toFrames(bytes(3))[0]))).toEqual({ sender: 2, message: bytes(3) });
        return joiner.add(from(1, frame));
      });
      expect(Buffer.compare(results.pop()!.message, bytes(length))).toBe(0);
      expect(results.filter(Boolean)).toEqual([]);
    },
  );

  test('of a message beyond the limit are dropped, and the next message arrives', () => {
    const joiner = new FrameJoiner(MAX_FRAME_BYTES);
    const frames = [...toFrames(bytes(2 * MAX_FRAME_BYTES)), ...toFrames(bytes(5))];
    expect(frames.flatMap((frame) => joiner.add(from(1, frame))?.message.length ?? [])).toEqual([5]);
  });
});

test('each wrong code past the fifth doubles the pause, and a paired device is not locked out', () => {
  let nowMs = 0;
  const pairing = new Pairing(() => nowMs);
  const attempt = (query: Record<string, string>) => pairing.admit(new URLSearchParams(query));
  const paired = attempt({ code: pairing.code }) as { token: string };
  for (let i = 0; i < 4; i++) attempt({ code: 'wrong' });
  for (const waitS of [30, 60, 120, 240, 480, 960, 1920, 3600, 3600]) {
    expect(attempt({ code: 'wrong' })).toEqual({ refusal: 'wrongCode' });
    expect(attempt({ code: pairing.code })).toEqual({ refusal: 'tooManyTries', waitS });
    expect(attempt(paired)).toEqual(paired);
    nowMs += waitS * 1000;
  }
  expect(attempt({ code: pairing.code })).toHaveProperty('token');
});

test("the address that is shown is the home network's, not a container's or a tunnel's", () => {
  const v4 = (address: string, internal = false) => [{ address, family: 'IPv4', internal }];
  const interfaces = {
    lo: v4('127.0.0.1', true),
    docker0: v4('172.17.0.1'),
    eth0: v4('10.0.0.4'),
    wlan0: v4('192.168.1.7'),
  };
  expect(lanAddresses(interfaces as never)).toEqual(['192.168.1.7', '10.0.0.4', '172.17.0.1']);
});

test('a hello that names no version is from a page that reads version 1', () => {
  const { head } = decodeMessage(new TextEncoder().encode('{"kind":"hello","history":"h1"}\n'));
  expect(head).toMatchObject({ version: 1 });
});
