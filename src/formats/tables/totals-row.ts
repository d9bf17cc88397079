import type { Column } from "./columns.js";
import type { Table } from "./table.js";

const LABEL =
  /(^|\P{L})((sub)?totals?|totale|totaal|sum|suma|summe|somme|gesamt\p{L}*|all|итого|всего)($|\P{L})|[合总總小][计計]/iu;
/** Among fewer, an ordinary record is often the sum of the others. */
const LEAST_RECORDS_TO_DOUBT = 5;

/** In a table of ids and one number, a row of totals would pass for a record: say, a very large vehicle. */
export function reportTotalsRows(
  table: Table,
  idColumn: Column,
  records: readonly [id: string, value: number][],
): void {
  const total = records.reduce((sum, [, value]) => sum + value, 0);
  let [sumAbove, largestAbove] = [0, 0];
  for (const [index, [id, value]] of records.entries()) {
    const label = LABEL.exec(id)?.[0];
    const isSumOfOthers = 2 * value === total;
    // A label within a longer id, as in "Total Energies", needs the stronger evidence.
    const isLikeTotal =
      label?.length === id.length
        ? isSumOfOthers || (index > 0 && (value === sumAbove || value > largestAbove))
        : isSumOfOthers && records.length > 2;
    if (label !== undefined && isLikeTotal) {
      table.report(table.lines[index], idColumn, "expected no row of totals; remove it");
    } else if (isSumOfOthers && records.length >= LEAST_RECORDS_TO_DOUBT && index % (records.length - 1) === 0) {
      table.warn(
        table.lines[index],
        idColumn,
        "its number is the sum of all others; if it is a row of totals, remove it",
      );
    }
    sumAbove += value;
    largestAbove = Math.max(largestAbove, value);
  }
}
