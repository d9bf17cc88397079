import { existsSync } from "node:fs";
import type { Command } from "commander";
import { withEngine } from "../engine/kernel-pool.js";
import { isFolder } from "../files/path-kinds.js";
import { idMender } from "../formats/plan/plan-cells.js";
import { solutionOutput } from "../formats/solution/solution-folder.js";
import { readSolution } from "../formats/solution/solution-read.js";
import { BUILDS } from "../planners/create-policy.js";
import { describeExplanation } from "../planners/given/explain/wording.js";
import { explainIn, priceGiven } from "../planners/given/given-plan.js";
import { resolveSolveSettings, rulesOfSolve } from "../planners/solve/settings.js";
import { declaredIn } from "../settings/declared.js";
import { figure } from "../text/cells.js";
import { printable } from "../text/render.js";
import { OSRM_FLAG } from "./day-input.js";
import { addPlanFlags, editedPlansBeside, isSolution, readPlanInput, warnOfEditedPlans } from "./plan-input.js";
import { type SolveFlags, withGoalsOf } from "./solve-parts.js";

export function addExplainCommand(program: Command): void {
  const command = program
    .command("explain")
    .description("say why an order is late, unassigned or on its vehicle, and what other choices would cost")
    .argument("<instance-dir>", "folder of the instance, or the file that solve was given")
    .argument("<result>", "a folder written by --out, its solution.json, or a plan's table")
    .argument("<order>", "the order's id")
    .option(...OSRM_FLAG)
    .option("--json", "print the explanation as one JSON object");
  addPlanFlags(command).action(explainAction);
}

async function explainAction(folder: string, result: string, orderId: string, flags: SolveFlags): Promise<void> {
  const stored = isSolution(result) ? readSolution(result) : undefined;
  if (stored) warnOfEditedPlans(result);
  const given = resolveSolveSettings({
    ...stored?.goals,
    ...declaredIn("solve", flags),
    parameters: { ...stored?.rules, ...flags.set },
  });
  // Only the table knows the locks.
  const table = solutionOutput(result, "plan").path;
  const path = isFolder(result) && existsSync(table) && !editedPlansBeside(result).includes(table) ? table : result;
  const { instance, file, plan } = await readPlanInput(folder, path, flags, rulesOfSolve(given));
  const settings = withGoalsOf(file, folder, given, flags);
  const id = idMender(instance.orders)(orderId) ?? orderId;
  const explanation = await withEngine(BUILDS[settings.engine], (engine) => {
    const priced = priceGiven(engine, instance, settings, plan);
    if (stored && Math.abs(priced.totals.score - stored.totals.score) > 0.005)
      console.error(
        `warning: with these tables and flags the plan scores ${figure(priced.totals.score, 2)}, and not ${figure(stored.totals.score, 2)} as stored`,
      );
    return explainIn(engine, priced, plan, id);
  });
  console.log(
    flags.json
      ? JSON.stringify(explanation)
      : describeExplanation(explanation, instance.calendar).map(printable).join("\n"),
  );
}
