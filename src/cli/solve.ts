import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { itemCount } from "../model/items.js";
import { resolveSolveSettings, rulesOfSolve, type SolveSettings } from "../planners/solve/settings.js";
import { type SolveProgress, solveDay } from "../planners/solve/solve-day.js";
import { declaredIn } from "../settings/declared.js";
import { isVroomFile, OSRM_FLAG, readDay } from "./day-input.js";
import { addInputFlags } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { addAssignment, addSettingFlags } from "./policy-flags.js";
import { withProgressBar } from "./progress-bar.js";
import { showSolved } from "./show-solved.js";
import { barOf, EVENTS_FLAG, type SolveFlags, withGoalsOf } from "./solve-parts.js";

const TINY_DAY = { mostOrders: 5, mostItems: 200 };
/** V8 would begin to optimise the kernel within a millisecond, and Node waits for that to end before it exits. */
const NO_OPTIMISING = "--wasm-tiering-budget=2000000000";

export function addSolveCommand(program: Command): void {
  const command = program
    .command("solve")
    .description("plan a day whose orders are all known in advance")
    .argument("<instance>", "folder of the instance, a benchmark file, or a problem in VROOM's JSON");
  addSettingFlags(command, "solve", {
    effort: "search for a repeatable amount of work; fractions allowed (default: 1)",
  })
    .option("--no-fewest-vehicles", "for a benchmark file, seek the least distance with any number of vehicles")
    .option(...OSRM_FLAG)
    .option("--from <plan>", "go on from a plan: a table such as plan.csv, or a folder written by --out")
    .option(...EVENTS_FLAG)
    .option("--json", "print the totals and the routes as one JSON object, or VROOM's output for its JSON")
    .option(
      "--out <dir>",
      "write the plan, the stops, the orders, a workbook, drivers' sheets, a report and the solution there",
    )
    .option("--set <name=value>", "set a rule of the day, such as dockingSeconds; may be repeated", addAssignment);
  addInputFlags(command).action(solveAction);
}

async function solveAction(path: string, flags: SolveFlags): Promise<void> {
  if (flags.from !== undefined) return (await import("./solve-from.js")).solveFromAction(path, flags.from, flags);
  if (flags.events !== undefined) throw new InputError("--events needs --from, the plan that they happen to");
  if (isVroomFile(path)) return (await import("./solve-vroom.js")).solveVroomAction(path, flags);
  const { out } = flags;
  const given = resolveSolveSettings({ ...declaredIn("solve", flags), parameters: flags.set });
  const { instance, file } = await readDay(path, flags, rulesOfSolve(given));
  const settings = withGoalsOf(file, path, given, flags);
  if (out !== undefined) (await import("../formats/solution/solution-folder.js")).prepareSolutionFolder(out);
  if (isTiny(instance, settings)) setFlagsFromString(NO_OPTIMISING);
  await untilInterrupted(async (signal) => {
    const solved = await withProgressBar(
      (latest?: SolveProgress) => barOf(latest, file?.kmPerUnit),
      (onProgress) => solveDay(instance, settings, { signal, onProgress }),
    );
    await showSolved(solved, file, flags, signal.aborted);
  });
}

function isTiny({ orders }: Instance, { effort = Infinity }: SolveSettings): boolean {
  const items = orders.reduce((sum, order) => sum + itemCount(order), 0);
  return orders.length <= TINY_DAY.mostOrders && items <= TINY_DAY.mostItems && effort <= 1;
}
