// The files that --out writes. It is loaded before the day is played, so it imports none of their writers.
import { join } from "node:path";
import { type Output, prepareOutputs } from "../../files/guard.js";
import { RESULT_KINDS } from "../../files/output-kinds.js";
import { SOLUTION_FILE } from "./solution.js";

const FILE_NAMES = {
  solution: SOLUTION_FILE,
  plan: "plan.csv",
  stops: "stops.csv",
  orders: "orders.csv",
  breaks: "breaks.csv",
  arrivals: "arrivals.csv",
  report: "report.html",
  workbook: "result.xlsx",
  drivers: "drivers.html",
  doors: "doors.html",
};

type Part = keyof typeof FILE_NAMES;

export function solutionOutput(folder: string, part: Part): Output {
  return { path: join(folder, FILE_NAMES[part]), kind: RESULT_KINDS[part] };
}

export function prepareSolutionFolder(folder: string): void {
  prepareOutputs((Object.keys(FILE_NAMES) as Part[]).map((part) => solutionOutput(folder, part)));
}
