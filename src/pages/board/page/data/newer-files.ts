// Which of the files that are brought is a plan, and which take the place of files that the day has.
import { ORDER_HEADINGS, VEHICLE_HEADINGS } from "../../../../formats/plan/plan-cells.js";
import { nameOf, withoutAccents } from "../../../../formats/tables/guess/names.js";
import type { FileInMemory } from "../../../../formats/tables/read/memory-source.js";
import type { TableFound } from "../../../../formats/tables/read/tables-found.js";
import type { BoardDocument } from "../../document.js";
import { withTableChoice } from "./choices.js";

export function tablesIn({ name }: FileInMemory, tables: readonly TableFound[]): TableFound[] {
  return tables.filter((table) => table.name === name || table.name.startsWith(`${name} (sheet `));
}

/** `own` are the file's tables, and `all` tell what the planner calls trucks and orders. Orders too may name their truck. */
export function isPlan(own: readonly TableFound[], all: readonly TableFound[]): boolean {
  const names = (table: TableFound, column: string, usual: RegExp): boolean =>
    table.headings.some(
      (heading) =>
        usual.test(withoutAccents(nameOf(heading).key)) ||
        all.some(
          ({ isTaken, columns }) => isTaken && columns.some((one) => one.column === column && one.heading === heading),
        ),
    );
  return (
    own.some((table) => names(table, "car_num", VEHICLE_HEADINGS) && names(table, "order_id", ORDER_HEADINGS)) &&
    !own.some(({ kind, missing }) => kind === "orders" && missing.length <= 1)
  );
}

/** `oldTables` are those of the document's files, and `newTables` those of the new files alone. */
export function withNewerFiles(
  document: BoardDocument,
  oldTables: readonly TableFound[],
  files: readonly FileInMemory[],
  newTables: readonly TableFound[],
): BoardDocument {
  // Routes may stand in two tables, so half of them replaces nothing.
  const successorOf = ({ kind }: TableFound): TableFound | undefined =>
    kind &&
    (newTables.find((table) => table.kind === kind && table.isTaken) ??
      newTables.find((table) => kind !== "routes" && table.kind === kind && table.missing.length <= 2));
  let { setup } = document;
  const kept = document.files.filter((file) => {
    if (files.some(({ name }) => name === file.name)) return false;
    const taken = tablesIn(file, oldTables).filter(({ isTaken }) => isTaken);
    if (taken.length > 0 && taken.every(successorOf)) return false;
    // A workbook stays for its other sheets.
    for (const table of taken) {
      const successor = successorOf(table);
      const names = [...oldTables, ...newTables].map(({ name }) => name);
      if (successor && table.kind) setup = withTableChoice(setup, successor.name, names, table.kind);
    }
    return true;
  });
  return { ...document, setup, files: [...kept, ...files] };
}
