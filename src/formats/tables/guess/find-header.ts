// A sheet's header names either the columns of a table or the factories of a matrix.
import type { Mapping } from "../read/mapping.js";
import { matrixHeaderOf, type Surroundings } from "../read/matrix.js";
import type { Cell } from "../read/sheet.js";
import { betterHeader, type Header, headerOf, MOST_TITLE_LINES } from "./header.js";

/** Enough for a header with line breaks in its names, and to tell a matrix by the rows below it. */
export const ROWS_LOOKED_AT = 30;

export function headerAt(
  cells: readonly Cell[],
  line: number,
  mappings: readonly Mapping[],
  around: Surroundings & { readonly mayBeMatrix: boolean },
): Header | undefined {
  const header = headerOf(cells, line, mappings);
  if (header?.properNames || !around.mayBeMatrix) return header;
  // A matrix's factories may be called "Plant" and "Docks".
  return matrixHeaderOf(cells, line, around) ?? header;
}

/** The best of a worksheet's first rows. `rowAt` counts from 0, and gives nothing past the last row. */
export function headerAmong(
  rowAt: (index: number) => readonly Cell[] | undefined,
  mappings: readonly Mapping[],
): Header | undefined {
  const rows = Array.from({ length: MOST_TITLE_LINES + ROWS_LOOKED_AT }, (_, index) => rowAt(index) ?? []);
  let best: Header | undefined;
  for (const [index, cells] of rows.slice(0, MOST_TITLE_LINES).entries()) {
    const header = headerAt(cells, index + 1, mappings, {
      titles: () => rows.slice(0, index).map((row) => row.join(" ")),
      below: () => rows.slice(index + 1, index + ROWS_LOOKED_AT),
      mayBeMatrix: !best || best.missing.length > 0,
    });
    best = betterHeader(best, header);
  }
  return best;
}
