// A failed lookup must pass neither for an empty cell nor for an id.
import { isForPeople } from "../columns.js";
import { isFailure, tidyText } from "./sheet.js";
import type { Table } from "./table.js";

const COORDINATES: readonly string[] = ["longitude", "latitude"];

/** For after the table has been read, as a cell keeps its first problem, and its own reader says best what it expects. */
export function reportFailedCells(table: Table): void {
  const { header, delimiter, rows } = table.sheet;
  const columns = header.headings.flatMap(({ column }, place) => {
    if (!column || isForPeople(column) || column === "operation_time" || column === "gps_id") return [];
    // A text file may say so that a site has none, and a route that needs them then asks for them.
    return delimiter !== undefined && COORDINATES.includes(column) ? [] : [{ column, place }];
  });
  for (const { cells, line } of rows()) {
    for (const { column, place } of columns) {
      const cell = cells[place];
      if (typeof cell !== "string" || !/#|Err:/.test(cell) || !isFailure(tidyText(cell))) continue;
      table.report(line, column, "expected a value or an empty cell, and not a spreadsheet's error");
    }
    if (table.problems.isFull) return;
  }
}
