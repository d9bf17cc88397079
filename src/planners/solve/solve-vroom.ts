import { callOptionsSchema } from "../../formats/json/check-call.js";
import type { VroomProblem } from "../../formats/vroom/input.js";
import type { VroomSolution } from "../../formats/vroom/output.js";
import { readVroom, type VroomDay } from "../../formats/vroom/read.js";
import { vroomSolutionOf } from "../../formats/vroom/solution.js";
import { routerAtSpeed } from "../../formats/vroom/speed-router.js";
import { checkShape } from "../../json/json-shape.js";
import { numberIn, optional, type Shape, strictObjectOf } from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import { settingsShape } from "../../settings/setting-schemas.js";
import { resolveSolveSettings, type SolveSettings } from "./settings.js";
import { type Solved, type SolveOptions, solveDay } from "./solve-day.js";
import { StartError } from "./starting-plan.js";

/** Times are always hard, and the problem states every rule. */
export interface VroomSettings extends Partial<Omit<SolveSettings, "hard" | "parameters">> {
  /** In km/h. It estimates from coordinates the matrices that the problem lacks. */
  readonly speed?: number;
}

const { hard: _hard, ...searchShape } = settingsShape("solve");
export const vroomSettingsShape: Shape<VroomSettings> = {
  ...searchShape,
  speed: optional(numberIn(0, Infinity, "km/h above 0")),
};

/** Plans a problem in VROOM's JSON, and returns VROOM's output. Throws `InputError` for a problem that is wrong. */
export async function solveVroom(
  problem: VroomProblem,
  settings: VroomSettings = {},
  options: Pick<SolveOptions, "onProgress" | "signal"> = {},
): Promise<VroomSolution> {
  checkShape("options", options, callOptionsSchema);
  return answerVroom("problem", problem, checkShape("settings", settings, strictObjectOf(vroomSettingsShape)), options);
}

/** The same for settings that have been checked. `source` names the problem in messages. */
export async function answerVroom(
  source: string,
  problem: unknown,
  { speed, ...given }: VroomSettings,
  options: SolveOptions,
): Promise<VroomSolution> {
  const settings = resolveSolveSettings(given);
  const router = speed === undefined ? undefined : routerAtSpeed(speed);
  const day = await readVroom(problem, { name: source, source, router, cure: "the setting speed" });
  return vroomSolutionOf(day, await solveVroomDay(source, day, settings, options));
}

export async function solveVroomDay(
  source: string,
  day: VroomDay,
  settings: SolveSettings,
  options: SolveOptions,
): Promise<Solved> {
  try {
    return await solveDay(day.instance, { ...settings, hard: true }, { ...options, from: day.from });
  } catch (error) {
    if (!(error instanceof StartError)) throw error;
    const index = day.instance.vehicles.findIndex(({ id }) => id === error.vehicleId);
    throw new InputError(`${source}: vehicles[${index}].steps: ${error.message}`);
  }
}
