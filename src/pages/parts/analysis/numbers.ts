// Loops, since spreading a large day into `Math.max` overflows the stack.

export function sumOf<T>(list: readonly T[], value: (entry: T) => number): number {
  return list.reduce((sum, entry) => sum + value(entry), 0);
}

export function maxOf<T>(list: readonly T[], value: (entry: T) => number, floor = 0): number {
  return list.reduce((most, entry) => Math.max(most, value(entry)), floor);
}

export function minOf<T>(list: readonly T[], value: (entry: T) => number, ceiling = Infinity): number {
  return list.reduce((least, entry) => Math.min(least, value(entry)), ceiling);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** How many entries at the front of `list` pass, given that none passes after one has failed. */
export function countLeading<T>(list: readonly T[], passes: (entry: T) => boolean): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(list[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
