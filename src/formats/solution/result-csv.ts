// This file imports nothing from Node, so that a page can use it.
import { type CsvValue, csvText } from "../../files/csv-output.js";
import type { InstanceCalendar } from "../../model/instance.js";
import { inInputForm } from "../../text/clock.js";
import { isTimeColumn, type ResultCell, type ResultTable } from "./result-table.js";

/** Without it, Excel takes a file for the machine's own code page, and garbles names. */
const BYTE_ORDER_MARK = "\ufeff";

export function resultCsv(table: ResultTable, calendar: InstanceCalendar | undefined): string {
  const { columns, rows, isForPeople } = table;
  const layout = layoutOf(table);
  const plain = (cell: ResultCell): CsvValue => (typeof cell === "object" ? cell.map(({ id }) => id).join(" ") : cell);
  const onClock = (cell: ResultCell): CsvValue => (typeof cell === "number" ? inInputForm(cell, calendar) : undefined);
  const text = csvText([
    layout.map(({ place, isClock }) => `${columns[place]}${isClock && !isForPeople ? "_clock" : ""}`),
    ...rows.map((row) => layout.map(({ place, isClock }) => (isClock ? onClock : plain)(row[place]))),
  ]);
  return isForPeople ? BYTE_ORDER_MARK + text : text;
}

/** For programs, each time stands in its place as seconds, and again after its group of columns as the clock shows it. */
function layoutOf({ columns, addedColumns = 0, isForPeople }: ResultTable): { place: number; isClock: boolean }[] {
  if (isForPeople) return columns.map((name, place) => ({ place, isClock: isTimeColumn(name) }));
  const places = [...columns.keys()];
  const groups = [places.splice(0, columns.length - addedColumns), places];
  return groups.flatMap((group) => [
    ...group.map((place) => ({ place, isClock: false })),
    ...group.filter((place) => isTimeColumn(columns[place])).map((place) => ({ place, isClock: true })),
  ]);
}
