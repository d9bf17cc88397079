import type { Command } from "commander";
import { type Output, prepareOutputs } from "../files/guard.js";
import { RESULT_KINDS } from "../files/output-kinds.js";
import { saveOutputs } from "../files/save.js";
import type { Solution } from "../formats/solution/solution.js";
import { solutionOutput } from "../formats/solution/solution-folder.js";
import { InputError } from "../model/errors.js";
import { reportHtml } from "../pages/report/html.js";
import { readRuns } from "../pages/report/read-runs.js";

interface ReportFlags {
  readonly out: string;
  readonly label?: readonly string[];
}

export function addReportCommand(program: Command): void {
  program
    .command("report")
    .description("make an HTML report of one or more stored solutions of one day, whose fleets may differ")
    .argument("<solution...>", "a solution file, or a folder written by run --out")
    .option("--out <path>", "an .html file, or a folder for report.html", "report.html")
    .option("--label <text>", "name of a run; give one for each, in order", addLabel)
    .action(report);
}

function addLabel(label: string, earlier: readonly string[] = []): string[] {
  return [...earlier, label];
}

async function report(paths: readonly string[], { out, label: labels }: ReportFlags): Promise<void> {
  if (labels && labels.length !== paths.length) {
    throw new InputError(`--label must be given once for each solution: found ${labels.length} for ${paths.length}`);
  }
  if (labels?.some((label) => label.trim() === "")) throw new InputError("--label is empty; expected a name");
  console.log(`saved ${writeReport(out, readRuns(paths), labels)}`);
}

/** `path` is a folder unless it is named like a page, so a slip such as `a/solution.json` replaces nothing. */
export function reportOutput(path: string): Output {
  return /\.html?$/i.test(path) ? { path, kind: RESULT_KINDS.report } : solutionOutput(path, "report");
}

export function writeReport(path: string, solutions: readonly Solution[], labels?: readonly string[]): string {
  const output = reportOutput(path);
  prepareOutputs([output]);
  saveOutputs([[output, reportHtml(solutions, labels)]]);
  return output.path;
}
