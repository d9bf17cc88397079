import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { totalsIn } from "../formats/finished-run.js";
import type { Instance } from "../model/instance.js";
import { itemCount } from "../model/items.js";
import { resolveSolveSettings, rulesOfSolve, type SolveSettings } from "../planners/solve/settings.js";
import { type Solved, type SolveProgress, solveDay } from "../planners/solve/solve-day.js";
import { declaredIn } from "../settings/declared.js";
import { moneyOfDay } from "../simulate/money/money.js";
import type { Totals } from "../simulate/score.js";
import { counted, figure } from "../text/cells.js";
import { type DayInput, isVroomFile, OSRM_FLAG, readDay } from "./day-input.js";
import { warnOfDay } from "./day-warnings.js";
import { addInputFlags } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { addAssignment, addSettingFlags } from "./policy-flags.js";
import { withProgressBar } from "./progress-bar.js";
import { asRun, barOf, describeTime, type SolveFlags, warnIfUnsearched } from "./solve-parts.js";
import { describeTotals, summaryOf } from "./summary.js";

const LIFO_ADDED = "loading   LIFO was added, which the file's own problem does not have; --loading any leaves it out";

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
    .option("--json", "print the totals and the routes as one JSON object, or VROOM's output for its JSON")
    .option("--out <dir>", "write the stops, the orders, a workbook, drivers' sheets, a report and the solution there")
    .option("--set <name=value>", "set a rule of the day, such as dockingSeconds; may be repeated", addAssignment);
  addInputFlags(command).action(solveAction);
}

async function solveAction(path: string, flags: SolveFlags): Promise<void> {
  if (isVroomFile(path)) return (await import("./solve-vroom.js")).solveVroomAction(path, flags);
  const { json, out } = flags;
  const given = resolveSolveSettings({ ...declaredIn("solve", flags), parameters: flags.set });
  const { instance, file } = await readDay(path, flags, rulesOfSolve(given));
  const settings = file ? { ...given, hard: true, fewestVehicles: flags.fewestVehicles ?? file.fewestVehicles } : given;
  if (out !== undefined) (await import("../formats/solution/solution-folder.js")).prepareSolutionFolder(out);
  if (out !== undefined && file && file.kmPerUnit !== 1) {
    console.error(`warning: in the files written, a unit of ${path} counts as ${file.kmPerUnit} km`);
  }
  if (isTiny(instance, settings)) setFlagsFromString(NO_OPTIMISING);
  await untilInterrupted(async (signal) => {
    const solved = await withProgressBar(
      (latest?: SolveProgress) => barOf(latest, file?.kmPerUnit),
      (onProgress) => solveDay(instance, settings, { signal, onProgress }),
    );
    // Printed first, so that a disk that has filled up meanwhile does not lose the plan too.
    console.log(json ? solvedAsJson(solved, file, signal.aborted) : describeSolved(solved, file, signal.aborted));
    const run = asRun(solved);
    warnIfUnsearched(solved, signal.aborted);
    warnOfDay(run);
    if (out === undefined) return;
    (await import("./save-run.js")).saveRun(run, out);
    if (!json) console.log(`saved in  ${out}`);
  });
}

function isTiny({ orders }: Instance, { effort = Infinity }: SolveSettings): boolean {
  const items = orders.reduce((sum, order) => sum + itemCount(order), 0);
  return orders.length <= TINY_DAY.mostOrders && items <= TINY_DAY.mostItems && effort <= 1;
}

function shownTotals({ day }: Solved, file: DayInput["file"]): Totals {
  const totals = totalsIn(day);
  const { kmPerUnit = 1 } = file ?? {};
  const scoreParts = { ...totals.scoreParts, distance: totals.scoreParts.distance / kmPerUnit };
  return { ...totals, score: totals.score / kmPerUnit, distanceKm: totals.distanceKm / kmPerUnit, scoreParts };
}

function describeSolved(solved: Solved, file: DayInput["file"], isInterrupted: boolean): string {
  const { instance, settings, day, vehiclesUsed } = solved;
  const rules = rulesOfSolve(settings);
  const goals = `${settings.hard ? ", hard times" : ""}${settings.fewestVehicles ? ", fewest vehicles" : ""}`;
  const solver = `known in advance${goals}; ${settings.engine}, ${counted(settings.threads, "thread")}`;
  // A file's seconds are not real ones.
  const totals = { ...shownTotals(solved, file), ...(file && { waitingSeconds: 0 }) };
  return [
    `${instance.name}: ${counted(instance.orders.length, "order")}, ${solver}`,
    `vehicles  ${figure(vehiclesUsed, 0)} of ${figure(instance.vehicles.length, 0)} used`,
    ...(file?.loading === "lifo" ? [LIFO_ADDED] : []),
    describeTotals(totals, rules, moneyOfDay(instance, rules, day, day.visits)),
    describeTime(solved, isInterrupted),
  ].join("\n");
}

function solvedAsJson(solved: Solved, file: DayInput["file"], interrupted: boolean): string {
  const { vehiclesUsed, unsearched, routes } = solved;
  const summary = summaryOf(solved, shownTotals(solved, file));
  const { secondsPerUnit, loading } = file ?? {};
  return JSON.stringify({ ...summary, vehiclesUsed, interrupted, unsearched, secondsPerUnit, loading, routes });
}
