/** Keeps the last few values that were made, by their keys. They must never change, so that any solver may use them. */
export function memo<Value>(most = 16): (key: string | number, make: () => Value) => Value {
  const kept = new Map<string | number, Value>();
  return (key, make) => {
    let value = kept.get(key);
    if (value === undefined) {
      if (kept.size >= most) kept.clear();
      value = make();
      kept.set(key, value);
    }
    return value;
  };
}

/** A memo by several keys, which is far quicker than making one text of them. */
export function memoByAll<Value>(most = 16): (keys: readonly unknown[], make: () => Value) => Value {
  let kept: { keys: readonly unknown[]; value: Value }[] = [];
  return (keys, make) => {
    for (const known of kept) if (known.keys.every((key, at) => key === keys[at])) return known.value;
    const value = make();
    kept = [{ keys, value }, ...kept.slice(0, most - 1)];
    return value;
  };
}
