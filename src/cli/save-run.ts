import { saveOutputs } from "../files/save.js";
import type { FinishedRun } from "../formats/finished-run.js";
import { resultTables } from "../formats/solution/result-tables.js";
import { resultWorkbook } from "../formats/solution/result-workbook.js";
import { solutionOutput } from "../formats/solution/solution-folder.js";
import { solutionOf } from "../formats/solution/solution-pack.js";
import { solutionFiles } from "../formats/solution/solution-write.js";
import { reportHtml } from "../pages/report/html.js";
import { driversHtml } from "../pages/sheets/page.js";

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
