import { afterAll, vi } from 'vitest';

// Test files share a process, because loading the libraries again for each took longer than the tests.
// Each file still gets its own copy of our modules, with their stores and caches, and leaves nothing faked behind.
vi.resetModules();

afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});
