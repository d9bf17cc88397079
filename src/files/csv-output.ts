import { stringify } from "csv-stringify/sync";

export type CsvValue = string | number | boolean | null | undefined;

/**
 * Rows as CSV. A string that a spreadsheet would run as a formula gets a leading apostrophe, so pass numbers as numbers.
 * Semicolons and tabs are quoted because a spreadsheet may split at them, which would start a new cell.
 */
export function csvText(rows: readonly (readonly CsvValue[])[]): string {
  return stringify(rows as CsvValue[][], { escape_formulas: true, quoted_match: /[;\t\r]/, cast: { boolean: String } });
}
