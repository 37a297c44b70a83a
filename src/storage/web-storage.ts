type Area = 'localStorage' | 'sessionStorage';

const PREFIX = 'luxwalk.';

// Where site data is forbidden, even naming `localStorage` throws.
function attempt<Result>(area: Area, use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(window[area]);
  } catch {
    return undefined;
  }
}

export const readItem = (area: Area, key: string): unknown =>
  attempt(area, (storage) => JSON.parse(storage.getItem(PREFIX + key) ?? '') as unknown);

/** False if the storage is full or forbidden. */
export const writeItem = (area: Area, key: string, value: unknown): boolean =>
  attempt(area, (storage) => {
    storage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  }) ?? false;

export const removeItem = (area: Area, key: string): void =>
  attempt(area, (storage) => storage.removeItem(PREFIX + key));

export const itemKeys = (area: Area, start: string): string[] =>
  (attempt(area, (storage) => Object.keys(storage)) ?? [])
    .filter((key) => key.startsWith(PREFIX + start))
    .map((key) => key.slice(PREFIX.length));
