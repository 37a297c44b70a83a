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

export const readRecord = (records: IDBObjectStore, key: string): Promise<unknown> =>
  promisifyRequest(records.get(key));

/** The records whose key starts so, each with the rest of its key. */
export async function readRange(records: IDBObjectStore, prefix: string): Promise<[string, unknown][]> {
  const [keys, values] = await Promise.all([
    promisifyRequest(records.getAllKeys(keysFrom(prefix))),
    promisifyRequest(records.getAll(keysFrom(prefix))),
  ]);
  return keys.map((key, i) => [String(key).slice(prefix.length), values[i]]);
}
