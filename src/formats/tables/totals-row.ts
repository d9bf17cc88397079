import type { Column } from "./columns.js";
import type { Table } from "./table.js";

const LABEL = /^((grand |sub-?)?totals?|totale|totaal|sum|suma|summe|somme|gesamt|итого|всего|合计|总计|合計):?$/i;

/** In a table of ids and one number, a row of totals would pass for a record: say, a very large vehicle. */
export function reportTotalsRows(
  table: Table,
  idColumn: Column,
  records: readonly [id: string, value: number][],
): void {
  let sum = 0;
  let largest = 0;
  for (const [index, [id, value]] of records.entries()) {
    if (index > 0 && LABEL.test(id) && (value === sum || value > largest)) {
      table.report(table.lines[index], idColumn, "expected no row of totals; remove it");
    }
    sum += value;
    largest = Math.max(largest, value);
  }
}
