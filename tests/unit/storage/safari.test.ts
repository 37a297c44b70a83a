import { afterEach, expect, it, vi } from 'vitest';
import { Connection } from '../../../src/storage/link/connection.ts';
import { downloadPlanFile } from '../../../src/storage/plan-files.ts';
import { editor } from '../../../src/workspace/document.ts';
import { notices } from '../../../src/workspace/notices.ts';
import { guardAgainstLoss } from '../../../src/workspace/plans/saving.ts';
import { smallPlan } from '../../support/plans.ts';

vi.mock('../../../src/storage/plan-files.ts', () => ({ downloadPlanFile: vi.fn() }));

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

it.each([
  ['refuses every socket, though the page loads', 0, true, true],
  ['cannot reach the server at all', 0, false, false],
  ['was linked before', 1, true, false],
])('the link is called blocked only where a browser %s', async (_, socketsThatOpen, serverAnswers, isBlocked) => {
  vi.useFakeTimers();
  let sockets = 0;
  vi.stubGlobal('location', { href: 'https://localhost:4748/' });
  vi.stubGlobal('fetch', async () => (serverAnswers ? { ok: true } : Promise.reject(new TypeError('Load failed'))));
  vi.stubGlobal(
    'WebSocket',
    class {
      constructor() {
        if (sockets++ < socketsThatOpen) setTimeout(() => this.onopen?.(), 10);
        setTimeout(() => this.onclose?.({ code: 1006, reason: '' }), 20);
      }
      close() {}
    },
  );
  const onBlocked = vi.fn();
  new Connection({ onCut() {}, onBlocked }).open({ code: '123456' });
  await vi.advanceTimersByTimeAsync(5000);
  expect(sockets).toBeGreaterThan(3);
  expect(onBlocked.mock.calls.length > 0).toBe(isBlocked);
});

const APPLE = 'Apple Computer, Inc.';

it.each([
  ['Safari', { vendor: APPLE }, 1],
  ['Safari that has promised to keep it', { vendor: APPLE, persists: true }, 0],
  ['an app on the Home Screen', { vendor: APPLE, standalone: true }, 0],
  ['Chrome', { vendor: 'Google Inc.' }, 0],
])('whoever edits in %s is warned of deletion only if it can happen', async (_, browser, warnings) => {
  vi.stubGlobal('navigator', { vendor: browser.vendor, storage: { persist: async () => Boolean(browser.persists) } });
  vi.stubGlobal('matchMedia', () => ({ matches: Boolean(browser.standalone) }));
  vi.stubGlobal('addEventListener', () => {});
  vi.stubGlobal('document', new EventTarget());
  notices.set([]);
  editor.open(smallPlan());
  guardAgainstLoss();
  editor.edit('Rename', (draft) => void (draft.name = 'First'));
  await new Promise((resolve) => setTimeout(resolve));
  editor.edit('Rename', (draft) => void (draft.name = 'Latest'));

  expect(notices.get()).toHaveLength(warnings);
  for (const { text, action } of notices.get()) {
    expect(text).toMatch(/delete your plans.*seven days/);
    action.run();
    expect(downloadPlanFile).toHaveBeenCalledWith(expect.objectContaining({ name: 'Latest' }));
  }
});
