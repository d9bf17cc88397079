import { isNumber } from "../read/numbers.js";
import { type Cell, isBlank, type Sheet, type SheetRow } from "../read/sheet.js";
import { numberCells } from "./header.js";

/**
 * A stray quote, such as a ditto mark or one for inches, takes all rows up to the next quote into one value, and the
 * row still has the right width. It shows by that value's first and last line each making a whole row.
 */
export function strayQuoteFault(sheet: Sheet, { cells, line }: SheetRow): string | undefined {
  const { delimiter = "" } = sheet;
  for (const [place, cell] of cells.entries()) {
    const lines = String(cell).split("\n");
    if (lines.length === 1) continue;
    const first = [...cells.slice(0, place), ...lines[0].split(delimiter)];
    const last = [...lines[lines.length - 1].split(delimiter), ...cells.slice(place + 1)];
    if (!isLikeRow(sheet, first) || !isLikeRow(sheet, last)) continue;
    const rows = `the rows up to line ${line + lines.length - 1}`;
    return `a quote in column ${place + 1} takes ${rows} into one value; remove it, or write "" for it inside quotes`;
  }
  return undefined;
}

function isLikeRow({ header }: Sheet, cells: readonly Cell[]): boolean {
  if (cells.length !== header.headings.length) return false;
  return numberCells(header, cells).every((cell) => isBlank(cell) || isNumber(String(cell)));
}
