// `dockroute solve` for a problem in VROOM's JSON.

import { prepareSolutionFolder } from "../formats/solution/solution-folder.js";
import { asVroomError, type VroomSolution } from "../formats/vroom/output.js";
import { vroomSolutionOf } from "../formats/vroom/solution.js";
import { InputError } from "../model/errors.js";
import { resolveSolveSettings } from "../planners/solve/settings.js";
import type { Solved, SolveProgress } from "../planners/solve/solve-day.js";
import { asRun } from "../planners/solve/solve-day.js";
import { solveVroomDay } from "../planners/solve/solve-vroom.js";
import { declaredIn } from "../settings/declared.js";
import { counted, figure } from "../text/cells.js";
import { untilInterrupted } from "./interrupt.js";
import { withProgressBar } from "./progress-bar.js";
import { barOf, describeTime, type SolveFlags, warnIfUnsearched } from "./solve-parts.js";
import { readVroomFile } from "./vroom-input.js";

const MOST_NAMED = 5;

export async function solveVroomAction(path: string, flags: SolveFlags): Promise<void> {
  const { json, out } = flags;
  let isAnswered = false;
  try {
    if (flags.set)
      throw new InputError(`--set cannot be used with ${path}, as a problem in VROOM's JSON states every rule`);
    const settings = resolveSolveSettings(declaredIn("solve", flags));
    const day = await readVroomFile(path, flags);
    if (out !== undefined) prepareSolutionFolder(out);
    await untilInterrupted(async (signal) => {
      const solved = await withProgressBar(
        (latest?: SolveProgress) => barOf(latest, day.pointsPerCost),
        (onProgress) => solveVroomDay(path, day, settings, { signal, onProgress }),
      );
      const solution = vroomSolutionOf(day, solved);
      console.log(json ? JSON.stringify(solution) : describe(solved, solution, day.tasks.length, signal.aborted));
      warnIfUnsearched(solved, signal.aborted);
      isAnswered = true;
      if (out === undefined) return;
      await (await import("./save-run.js")).saveRun(asRun(solved), out);
      if (!json) console.log(`saved in  ${out}`);
    });
  } catch (error) {
    if (json && !isAnswered) console.log(JSON.stringify(asVroomError(error as Error)));
    throw error;
  }
}

function describe(
  solved: Solved,
  { summary, unassigned }: VroomSolution,
  tasks: number,
  isInterrupted: boolean,
): string {
  const { instance, settings } = solved;
  const { cost, routes, duration, distance, priority } = summary;
  const named = unassigned.slice(0, MOST_NAMED).map(({ type, id }) => `${type} ${id}`);
  const more = unassigned.length > named.length ? ` and ${figure(unassigned.length - named.length, 0)} more` : "";
  return [
    `${instance.name}: ${counted(tasks, "task")} in VROOM's JSON; ${settings.engine}, ${counted(settings.threads, "thread")}`,
    `vehicles  ${figure(routes, 0)} of ${figure(instance.vehicles.length, 0)} used`,
    `cost      ${figure(cost, 0)}`,
    `travel    ${figure(duration, 0)} s${distance === undefined ? "" : `, ${figure(distance / 1000, 1)} km`}`,
    ...(priority > 0 ? [`priority  ${figure(priority, 0)} served`] : []),
    ...(named.length > 0 ? [`left out  ${named.join(", ")}${more}`] : []),
    describeTime(solved, isInterrupted),
  ].join("\n");
}
