import { writeReportInto } from "../report/write-report.js";
import { type FinishedRun, solutionOf } from "../solution/solution-pack.js";
import { writeSolution } from "../solution/solution-write.js";

export function saveRun(finished: FinishedRun, folder: string): void {
  const solution = solutionOf(finished);
  writeSolution(folder, solution);
  writeReportInto(folder, solution);
}
