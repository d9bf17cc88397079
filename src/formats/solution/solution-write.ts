import { type CsvValue, csvText } from "../../files/csv-output.js";
import { type OutputFile, saveOutputs } from "../../files/save.js";
import type { InstanceCalendar } from "../../model/instance.js";
import { inInputForm } from "../../text/clock.js";
import { isTimeColumn, type ResultCell, type ResultTable, type ResultTables, resultTables } from "./result-tables.js";
import type { Solution } from "./solution.js";
import { solutionOutput } from "./solution-folder.js";

export function writeSolution(folder: string, solution: Solution): void {
  saveOutputs(solutionFiles(folder, solution, resultTables(solution)));
}

/** The files that programs read. */
export function solutionFiles(
  folder: string,
  solution: Solution,
  { stops, orders, breaks }: ResultTables,
): OutputFile[] {
  const { calendar } = solution.instance;
  return [
    [solutionOutput(folder, "solution"), `${JSON.stringify(solution)}\n`],
    [solutionOutput(folder, "stops"), csvOf(stops, calendar)],
    [solutionOutput(folder, "orders"), csvOf(orders, calendar)],
    [solutionOutput(folder, "breaks"), csvOf(breaks, calendar)],
  ];
}

/** Each time stands in its place as seconds, and again after its group of columns as the clock shows it. */
function csvOf({ columns, rows, addedColumns = 0 }: ResultTable, calendar: InstanceCalendar | undefined): string {
  const places = [...columns.keys()];
  const groups = [places.splice(0, columns.length - addedColumns), places];
  const layout = groups.flatMap((group) => [
    ...group.map((place) => ({ place, isClock: false })),
    ...group.filter((place) => isTimeColumn(columns[place])).map((place) => ({ place, isClock: true })),
  ]);
  const plain = (cell: ResultCell): CsvValue => (typeof cell === "object" ? cell.map(({ id }) => id).join(" ") : cell);
  const onClock = (cell: ResultCell): CsvValue => (typeof cell === "number" ? inInputForm(cell, calendar) : undefined);
  return csvText([
    layout.map(({ place, isClock }) => `${columns[place]}${isClock ? "_clock" : ""}`),
    ...rows.map((row) => layout.map(({ place, isClock }) => (isClock ? onClock : plain)(row[place]))),
  ]);
}
