/** Remembers the latest result for as long as the arguments keep their identity, as unchanged parts of a plan do. */
export function memoLatest<Args extends unknown[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  let latest: { args: Args; result: Result } | undefined;
  return (...args) => {
    if (!latest || latest.args.some((arg, i) => arg !== args[i])) latest = { args, result: compute(...args) };
    return latest.result;
  };
}

/** Remembers a result for each record, until the record is replaced. */
export function memoByRecord<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}

/** Returns the previous value in place of a new one that differs from it in the ignored fields at most. */
export function keepWhileEqual<Value>(ignored: readonly string[]): (value: Value) => Value {
  let kept: { value: Value; json: string } | undefined;
  return memoLatest((value: Value) => {
    const json = JSON.stringify(value, (key, part: unknown) => (ignored.includes(key) ? undefined : part));
    if (kept?.json !== json) kept = { value, json };
    return kept.value;
  });
}

/** Returns the previous list in place of a new one that holds the very same items. */
export function keepWhileSameItems<Item>(): (items: Item[]) => Item[] {
  let kept: Item[] = [];
  return (items) => {
    if (items.length !== kept.length || items.some((item, i) => item !== kept[i])) kept = items;
    return kept;
  };
}

/** Like `memoLatest`, but with a slot for each first argument, so that two storeys do not evict each other. */
export function memoByFirst<First extends object, Rest extends unknown[], Result>(
  compute: (first: First, ...rest: Rest) => Result,
): (first: First, ...rest: Rest) => Result {
  const slotOf = memoByRecord((first: First) => memoLatest((...rest: Rest) => compute(first, ...rest)));
  return (first, ...rest) => slotOf(first)(...rest);
}

/** Makes one value for each name, such as a storey's caches, and keeps those of the latest `most` names. */
export function memoByName<Value>(most: number, make: (name: string) => Value): (name: string) => Value {
  const values = new Map<string, Value>();
  return (name) => {
    const value = values.get(name) ?? make(name);
    values.delete(name);
    values.set(name, value);
    if (values.size > most) values.delete(values.keys().next().value as string);
    return value;
  };
}
