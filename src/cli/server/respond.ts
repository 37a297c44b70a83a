import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { CONTENT_POLICY } from '../../storage/content-policy.ts';

const ALWAYS: OutgoingHttpHeaders = {
  'Content-Security-Policy': `${CONTENT_POLICY}; frame-ancestors 'none'`,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

export function respond(
  response: ServerResponse,
  status: number,
  body: string | Uint8Array,
  headers: OutgoingHttpHeaders = {},
): void {
  response
    .writeHead(status, {
      ...ALWAYS,
      'Content-Type': 'text/plain; charset=utf-8',
      'Content-Length': Buffer.byteLength(body),
      ...headers,
    })
    .end(body);
}

export const respondJson = (response: ServerResponse, value: unknown): void =>
  respond(response, 200, JSON.stringify(value), { 'Content-Type': 'application/json' });
