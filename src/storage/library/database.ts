import { createStore, del, promisifyRequest } from 'idb-keyval';
import { dropLightCache } from '../light-cache.ts';

/** One store for everything, so that one transaction covers a whole save. */
export const store = createStore('luxwalk', 'plans');

export const entryKey = (planId: string): string => `entry/${planId}`;
export const versionKey = (planId: string, revision: number | ''): string => `version/${planId}/${revision}`;
export const fileKey = (planId: string, key: string): string => `file/${planId}/${key}`;
export const thumbnailKey = (planId: string): string => `thumbnail/${planId}/`;
export const damagedKey = (planId: string, part: string | number): string => `damaged/${planId}/${part}`;
export const linkKey = (planId: string, part: string): string => `link/${planId}/${part}`;

export const keysFrom = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

type Work<Result> = (records: IDBObjectStore) => Promise<Result>;

/** Chromium keeps a large value in a file of its own. If that is gone, the value is, and reading it ends the transaction. */
class LostRecordError extends Error {
  constructor(readonly key: string) {
    super(`The browser has lost the record ${key}`);
  }
}

async function runWhole<Result>(records: IDBObjectStore, work: Work<Result>): Promise<Result> {
  const outcome = work(records).catch((error: unknown) => {
    try {
      records.transaction.abort();
    } catch {
      // A failed request has aborted it already.
    }
    throw error;
  });
  const committed = promisifyRequest(records.transaction);
  // The work's own failure says more than the transaction's.
  await Promise.allSettled([outcome, committed]);
  const result = await outcome;
  await committed;
  return result;
}

/**
 * All or nothing. `work` may await only its own requests: anything else lets the transaction end.
 * It is run again without any record that the browser has lost, and without the cache of light if there was no room.
 */
export async function transact<Result>(
  mode: IDBTransactionMode,
  work: Work<Result>,
  madeRoom = false,
): Promise<Result> {
  try {
    return await store(mode, (records) => runWhole(records, work));
  } catch (error) {
    if (!madeRoom && error instanceof DOMException && error.name === 'QuotaExceededError') {
      await dropLightCache();
      return transact(mode, work, true);
    }
    if (!(error instanceof LostRecordError)) throw error;
    await del(error.key, store);
    return transact(mode, work, madeRoom);
  }
}

export const readRecord = (records: IDBObjectStore, key: string): Promise<unknown> =>
  promisifyRequest(records.get(key)).catch((error: unknown) => {
    throw error instanceof DOMException && error.name === 'NotReadableError' ? new LostRecordError(key) : error;
  });

export const readKeys = async (records: IDBObjectStore, prefix: string): Promise<string[]> =>
  (await promisifyRequest(records.getAllKeys(keysFrom(prefix)))).map(String);
