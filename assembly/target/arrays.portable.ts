export type Ints = Int32Array;
export type Floats = Float64Array;

export function newInts(length: i32): Ints {
  return new Int32Array(length);
}

export function newFloats(length: i32): Floats {
  return new Float64Array(length);
}

export function newTable(rows: i32, columns: i32, more: i32): Ints {
  return newInts(rows * columns + more);
}

export type HostTable = Ints;

export function showToHost(table: Ints): HostTable {
  return table;
}

export function freeArrays(): void {
  // The garbage collector frees them.
}

export function lowestBit(word: i32): i32 {
  return 31 - Math.clz32(word & -word);
}

export function lesser(a: i32, b: i32): i32 {
  return Math.min(a, b);
}

export function greater(a: i32, b: i32): i32 {
  return Math.max(a, b);
}

export function truncate(value: f64): i32 {
  return value | 0;
}

export function copyInts(array: Ints, to: i32, from: i32, length: i32): void {
  array.copyWithin(to, from, from + length);
}

export function newUnfilledTable(rows: i32, columns: i32): Ints {
  return newInts(rows * columns);
}

export function newUnfilledFloats(rows: i32, columns: i32): Floats {
  return newFloats(rows * columns);
}

export function intAt(table: Ints, row: i32, column: i32): i32 {
  return table[row + column];
}

export function setIntAt(table: Ints, row: i32, column: i32, value: i32): void {
  table[row + column] = value;
}

export function floatAt(table: Floats, row: i32, column: i32): f64 {
  return table[row + column];
}

export function setFloatAt(table: Floats, row: i32, column: i32, value: f64): void {
  table[row + column] = value;
}

export function scaledProduct(a: i32, b: i32): i32 {
  // In two halves, so that no product passes 53 bits.
  return (((a >> 15) * b + Math.floor(((a & 32767) * b) / 32768)) / 32768) | 0;
}
