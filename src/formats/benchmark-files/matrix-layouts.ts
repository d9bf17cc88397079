// The ways in which VRPLIB's format lists a matrix.
import type { Scanner } from "./scanner.js";

/** The first column that a row lists, and the one after its last. */
type Span = (row: number, size: number) => readonly [first: number, end: number];

const upper: Span = (row, size) => [row + 1, size];
const lower: Span = (row) => [0, row];
const upperWithDiagonal: Span = (row, size) => [row, size];
const lowerWithDiagonal: Span = (row) => [0, row + 1];

/** A triangle is symmetric, so its columns are the rows of the other. */
const LAYOUTS = {
  FULL_MATRIX: (_, size) => [0, size],
  LOWER_ROW: lower,
  UPPER_ROW: upper,
  LOWER_DIAG_ROW: lowerWithDiagonal,
  UPPER_DIAG_ROW: upperWithDiagonal,
  LOWER_COL: upper,
  UPPER_COL: lower,
  LOWER_DIAG_COL: upperWithDiagonal,
  UPPER_DIAG_COL: lowerWithDiagonal,
} satisfies Record<string, Span>;

export type Layout = keyof typeof LAYOUTS;
export const LAYOUT_NAMES = Object.keys(LAYOUTS) as Layout[];

export function readMatrix(scanner: Scanner, layout: Layout, size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    const [first, end] = LAYOUTS[layout](row, size);
    scanner.readLegs(
      matrix.subarray(row * size + first, row * size + end),
      `for node ${row + 1} in EDGE_WEIGHT_SECTION`,
    );
    if (layout === "FULL_MATRIX") continue;
    for (let column = first; column < end; column++) matrix[column * size + row] = matrix[row * size + column];
  }
  return matrix;
}

/** As if the two nodes had changed places in the file. */
export function swapNodes(matrix: Float64Array, size: number, a: number, b: number): void {
  const swap = (one: number, other: number): void => {
    [matrix[one], matrix[other]] = [matrix[other], matrix[one]];
  };
  for (let column = 0; column < size; column++) swap(a * size + column, b * size + column);
  for (let row = 0; row < size; row++) swap(row * size + a, row * size + b);
}
