// The innermost loops without SIMD. A port vector is a factory's sorted free times, padded with NEVER.
import { greater, Ints, lesser } from "./arrays";

/** Writes to `to` the port vector at `from`, with its earliest port now taken until `leave`. */
export function takePort(ports: Ints, from: i32, to: i32, width: i32, leave: i32): void {
  let free = ports[from];
  for (let port = 1; port < width; port++) {
    const next = ports[from + port];
    ports[to + port - 1] = lesser(next, greater(free, leave));
    free = next;
  }
  ports[to + width - 1] = greater(free, leave);
}

/** Whether two port vectors would treat every arrival from `time` on alike. */
export function samePortsFrom(ports: Ints, a: i32, b: i32, width: i32, time: i32): bool {
  for (let port = 0; port < width; port++) {
    if (greater(ports[a + port], time) !== greater(ports[b + port], time)) return false;
  }
  return true;
}

/** The sum of how far `reach` passes each margin, at most `most` each. The array must go on for LANES - 1 after `to`. */
export function overrunSeconds(margins: Ints, from: i32, to: i32, reach: i32, most: i32): f64 {
  let sum: f64 = 0;
  for (let slot = from; slot < to; slot++) sum += lesser(most, greater(0, reach - margins[slot]));
  return sum;
}

export function copyEight(array: Ints, to: i32, from: i32): void {
  for (let index = 0; index < 8; index++) array[to + index] = array[from + index];
}

export function copyFourAdding(array: Ints, to: i32, from: i32, added: i32): void {
  for (let index = 0; index < 4; index++) array[to + index] = array[from + index] + added;
}

/** It may read and write LANES - 1 numbers beyond the end. */
export function copyAdding(target: Ints, to: i32, source: Ints, from: i32, end: i32, added: i32): void {
  for (let index = from; index < end; index++) target[to + index - from] = source[index] + added;
}
