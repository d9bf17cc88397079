// The plan that `check`, `explain`, `solve --from` and `serve --from` are given, with its start and its events.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { withEngine } from "../engine/kernel-pool.js";
import { objectionTo } from "../files/guard.js";
import { isFolder } from "../files/path-kinds.js";
import { earlierDayOf, timeMover } from "../formats/plan/earlier-day.js";
import { PlanClock } from "../formats/plan/plan-cells.js";
import { readEventRows } from "../formats/plan/read-events.js";
import { readPlanRows } from "../formats/plan/read-plan.js";
import { SOLUTION_FILE, type Solution } from "../formats/solution/solution.js";
import { solutionOutput } from "../formats/solution/solution-folder.js";
import { readSolution } from "../formats/solution/solution-read.js";
import { diskFile } from "../formats/tables/read/disk-source.js";
import { firstChunk } from "../formats/tables/read/table-source.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import type { PlanRow } from "../model/plan-rows.js";
import type { Rules } from "../model/rules.js";
import { BUILDS } from "../planners/create-policy.js";
import type { GivenPlan } from "../planners/given/given-plan.js";
import { memoryOfPlan } from "../planners/given/live-start.js";
import { planAsItRuns } from "../planners/given/replan/replan.js";
import { rowsOfSolution } from "../planners/given/rows.js";
import type { DispatcherMemory } from "../planners/live/dispatcher-memory.js";
import { resolveSolveSettings } from "../planners/solve/settings.js";
import { latin1Text } from "../text/bytes.js";
import { counted } from "../text/cells.js";
import { quotedText } from "../text/shown.js";
import { type DayInput, readDay } from "./day-input.js";
import { addInputFlags, type DayInputFlags, readOptionsFrom } from "./input-flags.js";
import { addAssignment, addSettingFlags } from "./policy-flags.js";
import { EVENTS_FLAG } from "./solve-parts.js";

export interface PlanFlags extends DayInputFlags {
  readonly events?: string;
}

export interface PlanInput extends DayInput {
  readonly plan: GivenPlan;
}

/** Those of `solve`, so that one list of flags serves for all. */
export function addPlanFlags(command: Command, seed?: string): Command {
  const unused = "has no effect here";
  addSettingFlags(command, "solve", { seconds: unused, seed: seed ?? unused, effort: unused, threads: unused })
    .option(...EVENTS_FLAG)
    .option("--set <name=value>", "set a rule of the day, such as dockingSeconds; may be repeated", addAssignment);
  return addInputFlags(command);
}

/** A solution is told from a table by its content, as it may have any name. */
export function isSolution(path: string): boolean {
  if (isFolder(path) || /\.json$/i.test(path) || !existsSync(path)) return true;
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*[{[]/.test(latin1Text(firstChunk(diskFile(path)).subarray(0, 200)));
}

/** Of the files beside a solution that hold its plan, those that have been changed. */
export function editedPlansBeside(solutionPath: string): string[] {
  const folder = isFolder(solutionPath) ? solutionPath : dirname(solutionPath);
  const outputs = [solutionOutput(folder, "plan"), solutionOutput(folder, "workbook")];
  return outputs
    .filter((output) => existsSync(output.path) && objectionTo(output)?.endsWith("dockroute wrote it"))
    .map(({ path }) => path);
}

export function warnOfEditedPlans(solutionPath: string): void {
  for (const path of editedPlansBeside(solutionPath))
    console.error(
      `warning: ${path} was edited, but this is the plan as it was stored; name that file to use the edits`,
    );
}

/** `path` is a table or a solution. A solution beside a table tells what was known when that was written. */
export async function readPlanInput(folder: string, path: string, flags: PlanFlags, rules: Rules): Promise<PlanInput> {
  const stored = isSolution(path) ? readSolution(path) : undefined;
  // With a plan, the start divides its day, and no longer cuts off what lies before.
  const day = await readDay(folder, { ...flags, start: undefined }, rules);
  const { instance } = day;
  const options = readOptionsFrom(flags, rules);
  const rows = stored ? storedRows(stored, instance) : await readPlanRows(diskFile(path), instance, options);
  const beside = stored ?? solutionBeside(path, rows);
  if (beside && !stored) warnOfOtherRules(path, beside, rules);
  const start = flags.start === undefined ? undefined : startOf(flags.start, instance, flags);
  const events =
    flags.events === undefined ? undefined : await readEventRows(diskFile(flags.events), instance, start, options);
  const earlier = beside && earlierDayOf(beside, instance);
  if (earlier?.events.length && !stored)
    console.error(
      `note: ${counted(earlier.events.length, "event")} from ${join(dirname(path), SOLUTION_FILE)} still ${earlier.events.length === 1 ? "holds" : "hold"}`,
    );
  const handedOut = beside && !stored ? storedRows(beside, instance) : undefined;
  return { ...day, plan: { rows, start, events, earlier, handedOut } };
}

/** For a folder that is its table, if it has one, be that edited or not. */
export function planToGoOnFrom(from: string): string {
  if (!isFolder(from)) return from;
  const table = solutionOutput(from, "plan").path;
  const path = existsSync(table) ? table : from;
  for (const edited of editedPlansBeside(from).filter((one) => one !== table))
    console.error(`warning: ${edited} was edited, but ${path} is taken; name the workbook to use its edits`);
  return path;
}

export async function memoryFrom(
  folder: string,
  from: string,
  flags: PlanFlags,
  parameters: Rules,
): Promise<DispatcherMemory> {
  const { instance, plan } = await readPlanInput(folder, planToGoOnFrom(from), flags, parameters);
  const settings = resolveSolveSettings({ parameters });
  return memoryOfPlan(
    await withEngine(BUILDS.wasm, (engine) => planAsItRuns(engine, instance, settings, plan).asGiven),
  );
}

function storedRows(solution: Solution, { calendar }: Instance): PlanRow[] {
  const moved = timeMover(solution.instance.calendar, calendar);
  return rowsOfSolution(solution).map((row) => ({
    ...row,
    source: "the solution",
    ...(row.setsOutAt !== undefined && { setsOutAt: moved(row.setsOutAt) }),
  }));
}

/** Only for a plan that was written with it, which its times show, and which is mostly of its orders. */
function solutionBeside(path: string, rows: readonly PlanRow[]): Solution | undefined {
  const { path: solutionPath } = solutionOutput(dirname(path), "solution");
  if (!existsSync(solutionPath) || !rows.some(({ action, setsOutAt }) => action && setsOutAt !== undefined))
    return undefined;
  try {
    const solution = readSolution(solutionPath);
    const ids = new Set<string | undefined>(solution.instance.orders.map(({ id }) => id));
    return 2 * rows.filter(({ orderId }) => ids.has(orderId)).length > rows.length ? solution : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(`warning: any events stored with the plan are lost: ${error.message}`);
    return undefined;
  }
}

function warnOfOtherRules(path: string, stored: Solution, rules: Rules): void {
  const others = Object.entries(stored.rules).filter(
    ([name, value]) => rules[name as keyof Rules] !== value && !name.endsWith("Noise"),
  );
  if (others.length === 0) return;
  const flags = others.map(([name, value]) => `--set ${name}=${value}`).join(" ");
  console.error(`warning: ${path} was planned under other rules; for those, add ${flags}, or its --setup`);
}

/** A time without a date lies on the day of the first delivery. */
function startOf(text: string, instance: Instance, { dateOrder }: PlanFlags): number {
  const planClock = new PlanClock(instance, dateOrder);
  const time = planClock.timeOf(text.trim(), planClock.firstDeliveryDay);
  if (typeof time === "string") throw new InputError(`--start is ${quotedText(text)}; ${time}`);
  return Math.max(0, time);
}
