import { saveOutputs } from "../files/save.js";
import type { FinishedRun } from "../formats/finished-run.js";
import { resultTables } from "../formats/solution/result-tables.js";
import { resultWorkbook } from "../formats/solution/result-workbook.js";
import type { Solution } from "../formats/solution/solution.js";
import { solutionOutput } from "../formats/solution/solution-folder.js";
import { solutionOf } from "../formats/solution/solution-pack.js";
import { solutionFiles } from "../formats/solution/solution-write.js";
import { reportHtml } from "../pages/report/html.js";
import { doorsHtml } from "../pages/sheets/doors-page.js";
import { driversHtml } from "../pages/sheets/page.js";

export function saveRun(finished: FinishedRun, folder: string): void {
  saveSolution(solutionOf(finished), folder);
}

/** All files or none, so that no driver gets the sheet of an earlier run. */
export function saveSolution(solution: Solution, folder: string): void {
  const tables = resultTables(solution);
  saveOutputs([
    ...solutionFiles(folder, solution, tables),
    [solutionOutput(folder, "report"), reportHtml([solution])],
    [solutionOutput(folder, "workbook"), resultWorkbook(solution, tables)],
    [solutionOutput(folder, "drivers"), driversHtml(solution)],
    [solutionOutput(folder, "doors"), doorsHtml(solution)],
  ]);
}
