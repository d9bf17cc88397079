import Papa from "papaparse";

export type CsvValue = string | number | boolean | null | undefined;

/** Some spreadsheets take the full-width signs for the plain ones. */
const STARTS_FORMULA = /^[=+\-@\t\r＝＋－＠]/;
/** A spreadsheet may split at these too, which would start a new cell. */
const OTHER_SEPARATORS = /[;\t]/;

/** Rows as CSV. A string that a spreadsheet would run as a formula gets a leading apostrophe, so pass numbers as numbers. */
export function csvText(rows: readonly (readonly CsvValue[])[]): string {
  if (rows.length === 0) return "";
  const quotes = (value: CsvValue): boolean => typeof value === "string" && OTHER_SEPARATORS.test(value);
  const escaped = rows.map((row) => row.map(withoutFormula));
  return `${Papa.unparse(escaped, { newline: "\n", quotes })}\n`;
}

/** Papa's own escape would put quotes around each such cell as well. */
function withoutFormula(value: CsvValue): CsvValue {
  return typeof value === "string" && STARTS_FORMULA.test(value) ? `'${value}` : value;
}
