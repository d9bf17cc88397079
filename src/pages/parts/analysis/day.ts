import type { StoredInstance } from "../../../formats/solution/solution.js";
import type { Pause } from "../../../model/driver.js";
import type { Unassigned } from "../../../model/fleet.js";
import { ALL_DAY, openingHours, shiftOf } from "../../../model/hours.js";
import { HOUR_SECONDS } from "../../../model/limits.js";
import { endNames, type Order } from "../../../model/order.js";
import { factoryNames } from "../../../text/factory-names.js";
import type { ReportData, ReportRun } from "../../report/data.js";
import { type Dock, docksOf } from "./docks.js";
import { type LateOrder, lateOrdersOf } from "./late-orders.js";
import { maxOf } from "./numbers.js";
import { ACTIVITIES, type Activity, type Route, routesOf } from "./routes.js";
import type { Span } from "./steps.js";

export interface Run extends ReportRun {
  /** Its place among the report's runs, which picks its colour. */
  readonly index: number;
  readonly vehicles: StoredInstance["vehicles"];
  readonly routes: readonly Route[];
  readonly docks: readonly Dock[];
  readonly lateOrders: readonly LateOrder[];
}

export interface Day extends StoredInstance {
  readonly factoryNames: readonly string[];
  readonly runs: readonly Run[];
  /** Whole hours around all that happens in any run. Every time axis shows this, so that they compare. */
  readonly span: Span;
  /** The day then has the first run's vehicles; `withFleetOf` gives another's. */
  readonly hasSeveralFleets: boolean;
  /** In any run. The fleet decides them. */
  readonly unassigned: readonly Unassigned[];
  /** Handed over in any run. */
  readonly subcontracted: StoredInstance["orders"];
  /** What a day does not have stays out of its charts and legends. */
  readonly activities: readonly Activity[];
  readonly breakKinds: readonly Pause["kind"][];
  readonly hasShifts: boolean;
  readonly hasClosedHours: boolean;
}

export function analyse({ instance, runs: storedRuns }: ReportData): Day {
  const runs = storedRuns.map((run, index): Run => {
    const { vehicles = instance.vehicles } = run;
    const routes = routesOf({ ...instance, vehicles }, run);
    const lateOrders = lateOrdersOf(instance.factories, run.rules, routes);
    return { ...run, index, vehicles, routes, docks: docksOf(instance.factories, routes), lateOrders };
  });
  const stops = runs.flatMap((run) => run.routes.flat());
  const end = maxOf(stops, (stop) => stop.leavesAt, HOUR_SECONDS);
  const start = Math.min(
    stops.reduce((first, stop) => Math.min(first, stop.setsOutAt), end - HOUR_SECONDS),
    instance.orders.reduce((first, order) => Math.min(first, order.createdAt), end),
  );
  const span = {
    from: Math.floor(start / HOUR_SECONDS) * HOUR_SECONDS,
    to: Math.ceil(end / HOUR_SECONDS) * HOUR_SECONDS,
  };
  const hasWaiting = runs.some(({ totals }) => totals.waitingSeconds > 0);
  const handedOver = new Set(runs.flatMap(({ totals }) => totals.subcontracted.map(({ id }) => id)));
  return {
    ...instance,
    factoryNames: factoryNames(instance.factories),
    runs,
    span,
    hasSeveralFleets: storedRuns.some(({ vehicles }) => vehicles),
    unassigned: [
      ...new Map(runs.flatMap(({ totals }) => totals.unassigned).map((order) => [order.id, order])).values(),
    ],
    subcontracted: instance.orders.filter(({ id }) => handedOver.has(id)),
    breakKinds: [...new Set(stops.flatMap(({ breaksBefore }) => breaksBefore.map(({ kind }) => kind)))].sort(),
    activities: ACTIVITIES.filter((activity) => activity !== "waiting" || hasWaiting),
    hasShifts: runs.some(({ vehicles }) => vehicles.some((vehicle) => shiftOf(vehicle) !== ALL_DAY)),
    hasClosedHours: instance.factories.some((factory) => openingHours(factory) !== ALL_DAY),
  };
}

/** For what shows one run alone. */
export function withFleetOf(day: Day, { vehicles, totals }: Run): Day {
  return { ...day, vehicles, unassigned: totals.unassigned };
}

export function endNamesOf({ factoryNames }: Day, order: Order): [pickup: string, delivery: string] {
  return endNames(order, (factory) => factoryNames[factory]);
}
