// Arrays and number steps of the WebAssembly build. `arrays.portable.ts` is its twin for the TypeScript build.

export type Ints = StaticArray<i32>;
export type Floats = StaticArray<f64>;

export function newInts(length: i32): Ints {
  return new StaticArray<i32>(length);
}

export function newFloats(length: i32): Floats {
  return new StaticArray<f64>(length);
}

/** For a size that is a product, which could pass 32 bits and wrap round to one that seems to fit. */
export function newTable(rows: i32, columns: i32, more: i32): Ints {
  return newInts(min((rows as i64) * columns + more, i32.MAX_VALUE) as i32);
}

/** How the host is shown a table that it fills in one copy: here by its address. */
export type HostTable = usize;

export function showToHost(table: Ints): HostTable {
  return changetype<usize>(table);
}

/** Every array must be made anew after this. */
export function freeArrays(): void {
  heap.reset();
}

export function lowestBit(word: i32): i32 {
  return ctz(word);
}

export function lesser(a: i32, b: i32): i32 {
  return min(a, b);
}

export function greater(a: i32, b: i32): i32 {
  return max(a, b);
}

export function truncate(value: f64): i32 {
  return value as i32;
}

/** Within one array; the two ranges may overlap. */
export function copyInts(array: Ints, to: i32, from: i32, length: i32): void {
  const start = changetype<usize>(array);
  memory.copy(start + ((to as usize) << 2), start + ((from as usize) << 2), (length as usize) << 2);
}

/** For a large table that is written before it is read, and mostly never touched. */
export function newUnfilledTable(rows: i32, columns: i32): Ints {
  return changetype<Ints>(newUnfilled((rows as i64) * columns * sizeof<i32>(), idof<Ints>()));
}

export function newUnfilledFloats(rows: i32, columns: i32): Floats {
  return changetype<Floats>(newUnfilled((rows as i64) * columns * sizeof<f64>(), idof<Floats>()));
}

function newUnfilled(bytes: i64, type: u32): usize {
  return __new(min(bytes, i32.MAX_VALUE) as usize, type);
}

// A column of a row that starts at `row`. Given so, a constant column becomes a part of the instruction.

export function intAt(table: Ints, row: i32, column: i32): i32 {
  return load<i32>(changetype<usize>(table) + ((row as usize) << 2) + ((column as usize) << 2));
}

export function setIntAt(table: Ints, row: i32, column: i32, value: i32): void {
  store<i32>(changetype<usize>(table) + ((row as usize) << 2) + ((column as usize) << 2), value);
}

export function floatAt(table: Floats, row: i32, column: i32): f64 {
  return load<f64>(changetype<usize>(table) + ((row as usize) << 3) + ((column as usize) << 3));
}

export function setFloatAt(table: Floats, row: i32, column: i32, value: f64): void {
  store<f64>(changetype<usize>(table) + ((row as usize) << 3) + ((column as usize) << 3), value);
}

/** The product of two numbers from 0 up, without its last 30 bits. */
export function scaledProduct(a: i32, b: i32): i32 {
  return (((a as i64) * b) >> 30) as i32;
}
