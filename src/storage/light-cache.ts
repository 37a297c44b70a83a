import { promisifyRequest } from 'idb-keyval';
import { isRecordOf, type Keeper } from '../solver/keeper.ts';

/** A database of its own, so that nothing that befalls it can reach a plan. */
const DATABASE = 'luxwalk-light';
const STORE = 'records';
const LEDGER_KEY = 'ledger';

/** It holds at most this much, and this share of what the browser allows, and leaves at least this share of that free. */
const ROOM = { bytes: 256 * 2 ** 20, share: 0.1, freeShare: 0.5 };
/** What any record is counted at, which bounds the ledger. */
const LEAST_BYTES = 16 * 2 ** 10;
const WRITE_EVERY_MS = 400;
/** A database that is silent for longer is not waited for. */
const PATIENCE_MS = 3000;
const TICK_MS = 100;

interface Ledger {
  build: string;
  /** By key, the one that was used longest ago first. */
  bytes: Map<string, number>;
}

function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return promisifyRequest(request);
}

/** Gives all of the cache's room back to the plans. Every open page then goes without a cache. */
export function dropLightCache(): Promise<unknown> {
  const deleted = promisifyRequest(indexedDB.deleteDatabase(DATABASE)).catch(() => undefined);
  return Promise.race([deleted, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
}

const totalOf = (bytes: Map<string, number>): number => [...bytes.values()].reduce((sum, size) => sum + size, 0);

/** The bake's layers and the solver's results, in IndexedDB. Those of another build of the solver are dropped. */
export class LightCache implements Keeper {
  private database: IDBDatabase | undefined;
  private readonly opened: Promise<void>;
  /** As last read, so that asking for what is not there costs nothing. */
  private stored = new Map<string, number>();
  private readonly unwritten = new Map<string, Uint8Array>();
  /** In the ledger, but gone or damaged. */
  private readonly lost = new Set<string>();
  private readonly used = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private wasLate = false;
  private writing = Promise.resolve();

  constructor(private readonly build: string) {
    this.opened = this.open().catch(() => this.close());
  }

  async find(keys: readonly string[]): Promise<Map<string, Uint8Array>> {
    const found = new Map<string, Uint8Array>();
    if (this.wasLate && !this.database) return found;
    // Counted in ticks with no answer, since a busy page hears nothing however quick the database is.
    let timer: ReturnType<typeof setInterval> | undefined;
    let [ticks, heard] = [0, 0];
    const tooLate = new Promise((resolve) => {
      timer = setInterval(() => {
        [ticks, heard] = [found.size > heard ? 0 : ticks + 1, found.size];
        if (ticks * TICK_MS >= PATIENCE_MS) resolve((this.wasLate = true));
      }, TICK_MS);
    });
    await Promise.race([this.read(keys, found).catch(() => undefined), tooLate]);
    clearInterval(timer);
    return new Map(found);
  }

  keep(key: string, record: () => Uint8Array): void {
    if (!this.database) return;
    if (this.lost.delete(key) || !(this.stored.has(key) || this.unwritten.has(key))) this.unwritten.set(key, record());
    this.use(key);
  }

  /** Writes now what would be written soon. Never rejects. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.writing = this.writing.then(() => this.write()).catch(() => this.close()));
  }

  private async open(): Promise<void> {
    const database = await openDatabase();
    database.onversionchange = database.onclose = () => this.close();
    this.database = database;
    this.stored = (await this.ledgerIn(database.transaction(STORE).objectStore(STORE))) ?? new Map<string, number>();
  }

  private close(): void {
    this.database?.close();
    this.database = undefined;
    this.unwritten.clear();
  }

  private async ledgerIn(records: IDBObjectStore): Promise<Ledger['bytes'] | undefined> {
    const ledger = await promisifyRequest(records.get(LEDGER_KEY) as IDBRequest<Ledger | undefined>).catch(
      () => undefined,
    );
    return ledger?.build === this.build && ledger.bytes instanceof Map ? ledger.bytes : undefined;
  }

  private use(key: string): void {
    this.used.add(key);
    this.timer ??= setTimeout(() => void this.flush(), WRITE_EVERY_MS);
  }

  private async read(keys: readonly string[], found: Map<string, Uint8Array>): Promise<void> {
    await this.opened;
    let records: IDBObjectStore | undefined;
    const reads = keys.map(async (key) => {
      const unwritten = this.unwritten.get(key);
      if (unwritten) found.set(key, unwritten);
      if (unwritten || !this.database || !this.stored.has(key)) return;
      records ??= this.database.transaction(STORE).objectStore(STORE);
      const record: unknown = await promisifyRequest(records.get(`${this.build} ${key}`)).catch(() => undefined);
      if (!isRecordOf(key, record)) return void this.lost.add(key);
      found.set(key, record);
      this.use(key);
    });
    await Promise.all(reads);
  }

  private async write(): Promise<void> {
    if (!this.database || !this.used.size) return;
    // A page on plain HTTP is not told its room, and then keeps nothing.
    const { quota = 0, usage = 0 } = await navigator.storage.estimate();
    const [used, unwritten] = [[...this.used], new Map(this.unwritten)];
    this.used.clear();
    const transaction = this.database.transaction(STORE, 'readwrite', { durability: 'relaxed' });
    const records = transaction.objectStore(STORE);
    const ledger = await this.ledgerIn(records);
    if (!ledger) records.clear();
    const bytes = ledger ?? new Map<string, number>();
    const room = Math.min(ROOM.bytes, ROOM.share * quota, totalOf(bytes) + (1 - ROOM.freeShare) * quota - usage);
    for (const key of used) {
      const record = unwritten.get(key);
      const size = record ? Math.max(record.length, LEAST_BYTES) : bytes.get(key);
      bytes.delete(key);
      if (size) bytes.set(key, size);
    }
    let total = totalOf(bytes);
    for (const [key, size] of bytes) {
      if (total <= room) break;
      total -= size;
      bytes.delete(key);
      records.delete(`${this.build} ${key}`);
    }
    for (const [key, record] of unwritten) if (bytes.has(key)) records.put(record, `${this.build} ${key}`);
    records.put({ build: this.build, bytes } satisfies Ledger, LEDGER_KEY);
    // At once, so that it gets through even if the page is closed next.
    transaction.commit();
    await promisifyRequest(transaction);
    this.stored = bytes;
    for (const key of unwritten.keys()) this.unwritten.delete(key);
  }
}
