export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function isDefined<T>(value: T | undefined): value is T {
  return value !== undefined;
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function chunksOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Computes the value for each key once. */
export function memoized<K, V>(compute: (key: K) => V): (key: K) => V {
  const values = new Map<K, V>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as V;
  };
}

/** The items with the highest score, in their order. */
export function bestBy<T>(items: readonly T[], scoreOf: (item: T) => number): T[] {
  const scores = items.map(scoreOf);
  const best = scores.reduce((highest, score) => Math.max(highest, score), -Infinity);
  return items.filter((_, index) => scores[index] === best);
}

/** Finds the items that have a key. An item may have several. */
export function indexed<T>(items: readonly T[], keysOf: (item: T) => string[]): (key: string) => T[] {
  const pairs = items.flatMap((item) => keysOf(item).map((key) => ({ key, item })));
  const index = groupBy(pairs, ({ key }) => key);
  return memoized((key: string) => index.get(key)?.map(({ item }) => item) ?? []);
}
