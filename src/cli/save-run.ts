import { saveOutputs } from "../files/save.js";
import { driversHtml } from "../report/drivers/page.js";
import { reportHtml } from "../report/html.js";
import { resultTables } from "../solution/result-tables.js";
import { resultWorkbook } from "../solution/result-workbook.js";
import { solutionOutput } from "../solution/solution-folder.js";
import { type FinishedRun, solutionOf } from "../solution/solution-pack.js";
import { solutionFiles } from "../solution/solution-write.js";

/** All files or none, so that no driver gets the sheet of an earlier run. */
export function saveRun(finished: FinishedRun, folder: string): void {
  const solution = solutionOf(finished);
  const tables = resultTables(solution);
  saveOutputs([
    ...solutionFiles(folder, solution, tables),
    [solutionOutput(folder, "report"), reportHtml([solution])],
    [solutionOutput(folder, "workbook"), resultWorkbook(solution, tables)],
    [solutionOutput(folder, "drivers"), driversHtml(solution)],
  ]);
}
