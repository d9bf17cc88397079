import type { Random } from "../../model/random.js";

export function between(random: Random, least: number, most: number): number {
  return least + random.fraction() * (most - least);
}

export function happens(random: Random, chance: number): boolean {
  return random.fraction() < chance;
}

export function pick<Value>(random: Random, values: readonly Value[]): Value {
  return values[random.below(values.length)];
}

export function shuffled<Value>(random: Random, values: readonly Value[]): Value[] {
  const result = [...values];
  for (let last = result.length - 1; last > 0; last--) {
    const other = random.below(last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

/** About `count` indexes into `weights`, each as often as its share says and at least once. */
export function apportion(weights: readonly number[], count: number): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.flatMap((weight, index) => Array(Math.max(1, Math.round((count * weight) / total))).fill(index));
}
