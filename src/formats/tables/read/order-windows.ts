// Which cells of a row hold windows. Exports also put them under the name of a single time, such as "Delivery time".
import type { Column } from "../columns.js";
import { CREATED, DUE, READY } from "../guess/time-doubts.js";
import { readText } from "./cells.js";
import { meansNoValue, noteTo, type SheetRow } from "./sheet.js";
import type { Table } from "./table.js";
import { parseWindows, SIGNS, signOf, type WrittenWindow } from "./window-cells.js";

export interface WindowCell {
  readonly column: Column;
  /** Empty if the cell could not be read. */
  readonly windows: readonly WrittenWindow[];
}

export interface RowWindows {
  readonly pickup?: WindowCell;
  readonly delivery?: WindowCell;
}

const PICKUP_COLUMNS: readonly Column[] = ["pickup_windows", READY, "latest_pickup_time"];
const DELIVERY_COLUMNS: readonly Column[] = ["delivery_windows", DUE, "earliest_delivery_time"];
/** A quick test, as most tables have no windows and some have many rows. */
const TWO_CLOCKS = /(?:\d:\d\d|\dh|[ap]\.?m).*?(?:[-–—−~〜/]|to|til|bis).*\d/i;

export function windowReader(table: Table): (row: SheetRow) => RowWindows {
  const [pickups, deliveries] = [PICKUP_COLUMNS, DELIVERY_COLUMNS].map((columns) =>
    columns.filter((column) => table.places.has(column)),
  );
  const timeColumns = [...pickups, ...deliveries].filter((column) => !column.endsWith("_windows"));
  const noted = new Set<Column>();
  let offsetsAreEnds: boolean | undefined;

  function holdsWindows(row: SheetRow, column: Column): boolean {
    const text = readText(table, row, column);
    if (!timeColumns.includes(column)) return !meansNoValue(text);
    if (!TWO_CLOCKS.test(text) || !parseWindows(text)) return false;
    const sign = signOf(text);
    if (sign === "window" || sign === "offset") return sign === "window";
    offsetsAreEnds ??= areOffsetsEnds(table, [CREATED, ...timeColumns], row.line, column);
    return offsetsAreEnds;
  }

  function cellOf(row: SheetRow, columns: readonly Column[]): WindowCell | undefined {
    const [column, second] = columns.filter((each) => holdsWindows(row, each));
    if (second) table.report(row.line, second, `expected a single time, as ${column} has this order's windows`);
    if (timeColumns.includes(column) && !noted.has(column)) {
      noted.add(column);
      noteTo(
        table.options,
        `${table.sheet.name}: took the periods under ${column} for ${columns === pickups ? "pickup" : "delivery"}_windows`,
      );
    }
    return column && { column, windows: readWindows(table, row, column) };
  }

  return (row) => ({ pickup: cellOf(row, pickups), delivery: cellOf(row, deliveries) });
}

/** For the cells that could be either, of which the first is at `line` and `column`. The table's other times decide. */
function areOffsetsEnds(table: Table, columns: readonly Column[], line: number, column: Column): boolean {
  const signs = new Set<string | undefined>();
  for (const row of table.sheet.rows()) for (const each of columns) signs.add(signOf(readText(table, row, each)));
  const strongest = SIGNS.find((sign) => signs.has(sign));
  if (strongest === "open")
    table.warn(line, column, "it is read as a window; if its end is an offset, add seconds to the time");
  return strongest !== "offset" && strongest !== "backwards";
}

function readWindows(table: Table, row: SheetRow, column: Column): WrittenWindow[] {
  const windows = parseWindows(readText(table, row, column));
  if (!windows) {
    const examples = "08:00-10:00; 14:00-16:00, or 2024-03-01 08:00-10:00, with a date on the first or on none";
    table.report(row.line, column, `expected periods such as ${examples}`);
  }
  const afternoon = windows?.find(({ doubtedEnd }) => doubtedEnd)?.doubtedEnd;
  if (afternoon) table.warnOnce(row.line, column, `it ends the next morning; write ${afternoon} if that is meant`);
  return windows ?? [];
}
