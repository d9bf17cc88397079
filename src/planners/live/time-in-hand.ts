// The steady search under a `travelMargin`, where the search's times are not those of the answer.
import type { Epoch } from "../../compile/epoch.js";
import { planOf } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import { slowedBy } from "../../model/travel.js";
import { limitViolations } from "../../simulate/limits.js";
import { schedule } from "../../simulate/schedule.js";
import type { Task } from "../decision.js";
import type { Past } from "./dispatcher-memory.js";
import type { Visits } from "./promises.js";
import { type Steadiness, type SteadyPlan, searchSteadily } from "./steady-search.js";

export interface PlanWithMargin extends SteadyPlan {
  readonly epoch: Epoch;
  /** On the slower legs, if promises need them. */
  readonly cautiousVisits: Visits;
  readonly breaches: ReturnType<typeof limitViolations>;
}

/** It gives up the margin if that keeps more limits, as a policy does. */
export function searchWithMargin(
  engine: Engine,
  task: Task,
  past: Past,
  steadiness: Steadiness,
  margin = 0,
): PlanWithMargin {
  const { epoch } = task;
  const { state } = epoch;
  const plan = searchSteadily(engine, task, past, steadiness);
  const cautiousVisits =
    margin > 0 && steadiness.hasPromisedTimes
      ? schedule({ ...state, network: slowedBy(state.network, margin) }, planOf(engine, epoch, plan.routes))
      : plan.visits;
  const found = { ...plan, epoch, cautiousVisits, breaches: limitViolations(state, plan.visits) };
  if (!task.withoutMargin || found.breaches.length === 0 || engine.isTimeUp) return found;
  const other = searchWithMargin(engine, task.withoutMargin(), past, { ...steadiness, hasNews: true });
  return other.breaches.length < found.breaches.length ? other : found;
}
