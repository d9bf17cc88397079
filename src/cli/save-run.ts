import { saveOutputs } from "../files/save.js";
import type { FinishedRun } from "../formats/finished-run.js";
import { planCsv } from "../formats/plan/write-plan.js";
import { resultTables } from "../formats/solution/result-tables.js";
import { resultWorkbook } from "../formats/solution/result-workbook.js";
import { solutionOutput } from "../formats/solution/solution-folder.js";
import { solutionFiles } from "../formats/solution/solution-write.js";
import { reportHtml } from "../pages/report/html.js";
import { doorsHtml } from "../pages/sheets/doors-page.js";
import { driversHtml } from "../pages/sheets/page.js";
import { type HandedOut, handedOutOf } from "../planners/given/handed-out.js";

/** All files or none, so that no driver gets the sheet of an earlier run. */
export async function saveRun(finished: FinishedRun, folder: string): Promise<void> {
  saveSolution(await handedOutOf(finished), folder);
}

export function saveSolution({ solution, rows }: HandedOut, folder: string): void {
  const tables = resultTables(solution);
  saveOutputs([
    ...solutionFiles(folder, solution, tables),
    [solutionOutput(folder, "report"), reportHtml([solution])],
    [solutionOutput(folder, "workbook"), resultWorkbook(solution, tables, rows)],
    [solutionOutput(folder, "plan"), planCsv(rows, solution.instance.calendar)],
    [solutionOutput(folder, "drivers"), driversHtml(solution)],
    [solutionOutput(folder, "doors"), doorsHtml(solution)],
  ]);
}
