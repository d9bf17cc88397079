import { prepareOutputs } from "../../files/guard.js";
import { RESULT_KINDS } from "../../files/output-kinds.js";
import { saveOutputs } from "../../files/save.js";
import type { Solution } from "../../formats/solution/solution.js";
import { solutionOutput } from "../../formats/solution/solution-folder.js";
import { reportHtml } from "./html.js";

/** `path` is a folder unless it is named like a page, so a slip such as `a/solution.json` replaces nothing. */
export function writeReport(path: string, solutions: readonly Solution[], labels?: readonly string[]): string {
  const output = /\.html?$/i.test(path) ? { path, kind: RESULT_KINDS.report } : solutionOutput(path, "report");
  prepareOutputs([output]);
  saveOutputs([[output, reportHtml(solutions, labels)]]);
  return output.path;
}
