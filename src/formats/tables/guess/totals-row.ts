import type { Column } from "../columns.js";
import type { Table } from "../read/table.js";

const LABEL =
  /^((grand |sub-?)?totals?|totale|totaal|total général|sum|suma|summe|somme|gesamt(ergebnis)?|итого|всего|[合总總小][计計]):?$/i;
/** These may also be part of a real name. */
const HINT = /\b(totals?|sum|all)\b/i;
/** Among fewer, an ordinary record is often the sum of the others. */
const LEAST_RECORDS_TO_DOUBT_THE_LAST = 5;

/** In a table of ids and one number, a row of totals would pass for a record: say, a very large vehicle. */
export function reportTotalsRows(
  table: Table,
  idColumn: Column,
  records: readonly [id: string, value: number][],
): void {
  const total = records.reduce((sum, [, value]) => sum + value, 0);
  let [sumAbove, largestAbove] = [0, 0];
  for (const [index, [id, value]] of records.entries()) {
    const line = table.lines[index];
    const isSumOfOthers = records.length > 2 && value > 0 && 2 * value === total;
    const isLastOfMany = index === records.length - 1 && records.length >= LEAST_RECORDS_TO_DOUBT_THE_LAST;
    if (LABEL.test(id) && (isSumOfOthers || (index > 0 && (value === sumAbove || value > largestAbove)))) {
      table.report(line, idColumn, "expected no row of totals; remove it");
    } else if (isSumOfOthers && (HINT.test(id) || isLastOfMany)) {
      table.warn(line, idColumn, "its number is the sum of all others; if it is a row of totals, remove it");
    }
    sumAbove += value;
    largestAbove = Math.max(largestAbove, value);
  }
}
