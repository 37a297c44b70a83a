import { createStore, promisifyRequest } from 'idb-keyval';

/** One store for everything, so that one transaction covers a whole save. */
export const store = createStore('luxwalk', 'plans');

export const entryKey = (planId: string): string => `entry/${planId}`;
export const versionKey = (planId: string, revision: number | ''): string => `version/${planId}/${revision}`;
export const fileKey = (planId: string, key: string): string => `file/${planId}/${key}`;
export const thumbnailKey = (planId: string): string => `thumbnail/${planId}/`;
export const damagedKey = (planId: string, part: string | number): string => `damaged/${planId}/${part}`;
export const linkKey = (planId: string, part: string): string => `link/${planId}/${part}`;

export const keysFrom = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

/** All or nothing. `work` may await only its own requests: anything else lets the transaction end. */
export function transact<Result>(
  mode: IDBTransactionMode,
  work: (records: IDBObjectStore) => Promise<Result>,
): Promise<Result> {
  return store(mode, async (records) => {
    const outcome = work(records).catch((error: unknown) => {
      try {
        records.transaction.abort();
      } catch {
        // A failed request has aborted it already.
      }
      throw error;
    });
    return (await Promise.all([outcome, promisifyRequest(records.transaction)]))[0];
  });
}

/** Undefined for one that is absent, or lost: Chromium keeps a large value in a file of its own, which can go missing. */
export const readRecord = (records: IDBObjectStore, key: string): Promise<unknown> =>
  new Promise((resolve, reject) => {
    const request = records.get(key);
    request.onsuccess = () => resolve(request.result);
    request.onerror = (event) => {
      if (request.error?.name !== 'NotReadableError') return reject(request.error);
      // Or it would end the whole transaction.
      event.preventDefault();
      event.stopPropagation();
      resolve(undefined);
    };
  });

export const readKeys = async (records: IDBObjectStore, prefix: string): Promise<string[]> =>
  (await promisifyRequest(records.getAllKeys(keysFrom(prefix)))).map(String);
