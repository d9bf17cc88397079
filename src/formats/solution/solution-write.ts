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
export function solutionFiles(folder: string, solution: Solution, { stops, orders }: ResultTables): OutputFile[] {
  const { calendar } = solution.instance;
  return [
    [solutionOutput(folder, "solution"), `${JSON.stringify(solution)}\n`],
    [solutionOutput(folder, "stops"), csvOf(stops, calendar)],
    [solutionOutput(folder, "orders"), csvOf(orders, calendar)],
  ];
}

/** Each time stands in its place as seconds, and again at the row's end as the clock shows it. */
function csvOf({ columns, rows }: ResultTable, calendar: InstanceCalendar | undefined): string {
  const times = [...columns.keys()].filter((place) => isTimeColumn(columns[place]));
  const plain = (cell: ResultCell): CsvValue => (typeof cell === "object" ? cell.map(({ id }) => id).join(" ") : cell);
  const onClock = (cell: ResultCell): CsvValue => (typeof cell === "number" ? inInputForm(cell, calendar) : undefined);
  return csvText([
    [...columns, ...times.map((place) => `${columns[place]}_clock`)],
    ...rows.map((row) => [...row.map(plain), ...times.map((place) => onClock(row[place]))]),
  ]);
}
