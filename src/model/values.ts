/** Deep equality of plain data, in which a property that is undefined is the same as none. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a)) return Array.isArray(b) && sameItems(a, b);
  const left = a as Record<string, unknown>;
  const right = b as Record<string, unknown>;
  for (const key in left) if (!same(left[key], right[key])) return false;
  for (const key in right) if (left[key] === undefined && right[key] !== undefined) return false;
  return true;
}

const sameItems = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, index) => same(item, b[index]));

/** Like `map`, but keeps each item, and the list, that comes out unchanged: the rules check only what is new. */
export function revise<T>(items: readonly T[], change: (item: T) => T): readonly T[] {
  const revised = items.map((item) => {
    const changed = change(item);
    return same(changed, item) ? item : changed;
  });
  return revised.every((item, index) => item === items[index]) ? items : revised;
}

export function sortedBy<T>(items: readonly T[], key: (item: T) => string | number): T[] {
  return items.toSorted((a, b) => {
    const left = key(a);
    const right = key(b);
    return left < right ? -1 : Number(left > right);
  });
}

/** Up to here, searching a list is quicker than making a set. */
const FEW = 16;

export function distinct<T>(items: Iterable<T>): T[] {
  if (Array.isArray(items) && items.length <= FEW) return items.filter((item, index) => items.indexOf(item) === index);
  return [...new Set(items)];
}

/** Several times quicker than a `flatMap` that drops what is missing. */
export function present<T>(items: (T | undefined)[]): T[] {
  return (items.includes(undefined) ? items.filter((item) => item !== undefined) : items) as T[];
}

/** A Map or a WeakMap. */
interface Entries<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The entry of a map, which is made if it is missing. */
export function entryOf<K, V>(map: Entries<K, V>, key: K, make: () => V): V {
  const known = map.get(key);
  if (known !== undefined) return known;
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

export function firstRepeated<T>(items: readonly T[]): T | undefined {
  return items.find((item, index) => items.indexOf(item) !== index);
}

/** Groups items under each of their keys. */
export function grouped<T>(items: readonly T[], keys: (item: T) => readonly string[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const own = keys(item);
    for (let index = 0; index < own.length; index++) {
      const key = own[index] as string;
      const group = groups.get(key);
      if (!group) groups.set(key, [item]);
      else if (group.at(-1) !== item) group.push(item);
    }
  }
  return groups;
}

/** Computes once for each argument. That is safe because the model never changes an object. */
export function memoised<A extends object, R>(compute: (argument: A) => R): (argument: A) => R {
  const results = new WeakMap<A, R>();
  return (argument) => {
    const known = results.get(argument);
    if (known !== undefined) return known;
    if (!results.has(argument)) results.set(argument, compute(argument));
    return results.get(argument) as R;
  };
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
