import { HOUR_SECONDS } from "../../../model/rules.js";
import type { StoredInstance } from "../../../solution/solution.js";
import type { ReportData, ReportRun } from "../../data.js";
import { factoryNames } from "../format.js";
import { type Dock, docksOf } from "./docks.js";
import { type LateOrder, lateOrdersOf } from "./late-orders.js";
import { maxOf } from "./numbers.js";
import { type Route, routesOf } from "./routes.js";
import type { Span } from "./steps.js";

export interface Run extends ReportRun {
  /** Its place among the report's runs, which picks its colour. */
  readonly index: number;
  readonly routes: readonly Route[];
  readonly docks: readonly Dock[];
  readonly lateOrders: readonly LateOrder[];
}

export interface Day extends StoredInstance {
  readonly factoryNames: readonly string[];
  readonly runs: readonly Run[];
  /** Whole hours around all that happens in any run. Every time axis shows this, so that they compare. */
  readonly span: Span;
}

export function analyse({ instance, runs: storedRuns }: ReportData): Day {
  const runs = storedRuns.map((run, index): Run => {
    const routes = routesOf(instance, run);
    return { ...run, index, routes, docks: docksOf(instance.factories, routes), lateOrders: lateOrdersOf(routes) };
  });
  const stops = runs.flatMap((run) => run.routes.flat());
  const end = maxOf(stops, (stop) => stop.leavesAt, HOUR_SECONDS);
  const start = Math.min(
    stops.reduce((first, stop) => Math.min(first, stop.phases.driving.from), end - HOUR_SECONDS),
    instance.orders.reduce((first, order) => Math.min(first, order.createdAt), end),
  );
  const span = {
    from: Math.floor(start / HOUR_SECONDS) * HOUR_SECONDS,
    to: Math.ceil(end / HOUR_SECONDS) * HOUR_SECONDS,
  };
  return { ...instance, factoryNames: factoryNames(instance.factories), runs, span };
}
