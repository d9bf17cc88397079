import { type OutputFile, saveOutputs } from "../../files/save.js";
import { resultCsv } from "./result-csv.js";
import { type ResultTables, resultTables } from "./result-tables.js";
import type { Solution } from "./solution.js";
import { solutionOutput } from "./solution-folder.js";

export function writeSolution(folder: string, solution: Solution): void {
  saveOutputs(solutionFiles(folder, solution, resultTables(solution)));
}

/** The solution and its tables. */
export function solutionFiles(
  folder: string,
  solution: Solution,
  { stops, orders, breaks, arrivals }: ResultTables,
): OutputFile[] {
  const { calendar } = solution.instance;
  return [
    [solutionOutput(folder, "solution"), `${JSON.stringify(solution)}\n`],
    [solutionOutput(folder, "stops"), resultCsv(stops, calendar)],
    [solutionOutput(folder, "orders"), resultCsv(orders, calendar)],
    [solutionOutput(folder, "breaks"), resultCsv(breaks, calendar)],
    [solutionOutput(folder, "arrivals"), resultCsv(arrivals, calendar)],
  ];
}
