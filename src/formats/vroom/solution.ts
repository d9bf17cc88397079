// A solved day as VROOM's output.
import type { Visit } from "../../model/state.js";
import type { FinishedRun } from "../finished-run.js";
import { endMadeBy } from "./orders.js";
import type { Sums, VroomSolution } from "./output.js";
import type { Task } from "./parts.js";
import type { VroomDay } from "./read.js";
import { namesOf, routeOf, sumOf } from "./route.js";

export function vroomSolutionOf(day: VroomDay, solved: Pick<FinishedRun, "day" | "wallSeconds">): VroomSolution {
  const { problem, tasks, network, loadingMilliseconds } = day;
  const byEnd = new Map(tasks.map((task) => [`${endMadeBy(task)} ${task.orderId}`, task]));
  const taskAt = ({ unload: [unloaded], load: [loaded] }: Visit): Task | undefined =>
    byEnd.get(unloaded ? `delivery ${unloaded.order.id}` : `pickup ${loaded?.order.id}`);
  const routes = solved.day.visits.flatMap((visits, vehicle) =>
    visits.some(taskAt) ? routeOf(day, vehicle, visits, taskAt) : [],
  );
  const leftOut = new Set(solved.day.unassigned.map(({ id }) => id));
  const unassigned = tasks
    .filter(({ orderId }) => leftOut.has(orderId))
    .map(({ given, type }) => ({ id: given.id, type, ...namesOf(given) }));
  const total = (key: Exclude<keyof Sums, "delivery" | "amount" | "pickup" | "violations">): number =>
    routes.reduce((sum, route) => sum + (route[key] ?? 0), 0);
  const dimensions = problem.vehicles[0].capacity?.length ?? 0;
  const [delivery, pickup] = (["delivery", "pickup"] as const).map((key) =>
    sumOf(
      routes.map((route) => route[key] ?? []),
      dimensions,
    ),
  );
  const summary = {
    cost: total("cost"),
    routes: routes.length,
    unassigned: unassigned.length,
    ...(dimensions > 0 && { delivery, amount: delivery, pickup }),
    setup: total("setup"),
    service: total("service"),
    duration: total("duration"),
    waiting_time: total("waiting_time"),
    priority: total("priority"),
    ...(network.unmeasured.length === 0 && { distance: total("distance") }),
    violations: [],
    computing_times: {
      loading: Math.round(loadingMilliseconds),
      solving: Math.round(1000 * solved.wallSeconds),
      routing: 0,
    },
  };
  return { code: 0, summary, unassigned, routes };
}
