// A plan's rows as a table.

import { type CsvValue, csvText } from "../../files/csv-output.js";
import type { InstanceCalendar } from "../../model/instance.js";
import { PLAN_COLUMNS, type PlanRow } from "../../model/plan-rows.js";
import { inInputForm } from "../../text/clock.js";
import { isTimeColumn, type ResultCell, type ResultTable } from "../solution/result-table.js";

/** Its times are seconds. */
export function planTable(rows: readonly PlanRow[]): ResultTable {
  return {
    columns: PLAN_COLUMNS,
    rows: rows.map(({ vehicleId, stop, factoryId, orderId, action, items, setsOutAt, locked }) => [
      vehicleId,
      stop,
      factoryId,
      orderId,
      action,
      typeof items === "object" ? rangesOf(items) : items,
      setsOutAt,
      locked ? "yes" : undefined,
    ]),
  };
}

export function planCsv(rows: readonly PlanRow[], calendar: InstanceCalendar | undefined): string {
  const { columns, rows: cells } = planTable(rows);
  const written = (cell: ResultCell, place: number): CsvValue =>
    typeof cell === "number" && isTimeColumn(columns[place]) ? inInputForm(cell, calendar) : (cell as CsvValue);
  return csvText([columns, ...cells.map((row) => row.map(written))]);
}

/** As "1 to 8 and 12 to 12". A spreadsheet would make a date of 1-8, and a bare number is a count. */
function rangesOf(numbers: readonly number[]): string {
  const starts = numbers.filter((number, index) => numbers[index - 1] !== number - 1);
  const ends = numbers.filter((number, index) => numbers[index + 1] !== number + 1);
  return starts.map((first, index) => `${first} to ${ends[index]}`).join(" and ");
}
