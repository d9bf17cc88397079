// What every part of a page is drawn from: an instance, and one or more plans for it.
import type { Solution, StoredInstance } from "../../../formats/solution/solution.js";
import { moneyOf } from "../../../formats/solution/solution-money.js";
import type { Pause } from "../../../model/driver.js";
import { ALL_DAY, openingHours, shiftOf } from "../../../model/hours.js";
import { HOUR_SECONDS } from "../../../model/limits.js";
import { endNames, type Order } from "../../../model/order.js";
import type { Money } from "../../../simulate/money/money.js";
import { factoryNames } from "../../../text/factory-names.js";
import { datesOf, midnightsAround, type PlanDate, wholeHoursAround } from "./dates.js";
import { type Dock, docksOf } from "./docks.js";
import { type LateOrder, lateOrdersOf } from "./late-orders.js";
import { maxOf, minOf } from "./numbers.js";
import { type PlannedOrder, plannedOrdersOf } from "./orders.js";
import { ACTIVITIES, type Activity, type Route, routesOf } from "./routes.js";
import type { Span } from "./steps.js";

/** A solution with a label is one. */
export interface LabelledPlan extends Pick<Solution, "rules" | "totals" | "visits" | "breaches" | "causes"> {
  readonly label: string;
  readonly settings?: Solution["settings"];
  /** Present if its fleet is not the instance's. */
  readonly vehicles?: StoredInstance["vehicles"];
}

export interface Run extends LabelledPlan {
  /** Its place among the day's runs, which picks its colour. */
  readonly index: number;
  readonly vehicles: StoredInstance["vehicles"];
  readonly routes: readonly Route[];
  readonly docks: readonly Dock[];
  readonly lateOrders: readonly LateOrder[];
  readonly orders: ReadonlyMap<string, PlannedOrder>;
  readonly money: Money;
}

/** Each run has its own vehicles. */
export interface Day<Plan = unknown> extends Omit<StoredInstance, "vehicles"> {
  readonly factoryNames: readonly string[];
  readonly runs: readonly (Run & Plan)[];
  /** Whole hours around all that happens in any run, so that time axes compare. */
  readonly span: Span;
  /** Empty if the span is short enough to be read at once. */
  readonly dates: readonly PlanDate[];
  /** What a day does not have stays out of its charts and legends. */
  readonly activities: readonly Activity[];
  readonly breakKinds: readonly Pause["kind"][];
  readonly hasShifts: boolean;
  readonly hasClosedHours: boolean;
}

/** The time axis and the dates also cover `expected`, the work that is not planned yet. */
export function analyse<Plan extends LabelledPlan>(
  instance: StoredInstance,
  plans: readonly Plan[],
  expected: readonly Span[] = [],
): Day<Plan> {
  const runs = plans.map((plan, index): Run & Plan => {
    const { vehicles = instance.vehicles } = plan;
    const routes = routesOf({ ...instance, vehicles }, plan);
    const lateOrders = lateOrdersOf(instance.factories, plan.rules, routes);
    const docks = docksOf(instance.factories, routes, lateOrders);
    const money = moneyOf({ ...plan, instance: { ...instance, vehicles } });
    const orders = plannedOrdersOf(instance.orders, { ...plan, routes, lateOrders, money });
    return { ...plan, index, vehicles, routes, docks, lateOrders, orders, money };
  });
  const stops = runs.flatMap((run) => run.routes.flat());
  const end = maxOf(
    stops,
    (stop) => stop.leavesAt,
    maxOf(expected, ({ to }) => to, HOUR_SECONDS),
  );
  const setsOutAt = minOf(
    stops,
    (stop) => stop.setsOutAt,
    minOf(expected, ({ from }) => from, end - HOUR_SECONDS),
  );
  // Orders that came in on Friday must not put an empty weekend before Monday's work.
  const { from: midnight } = midnightsAround(setsOutAt, instance.calendar);
  const start = minOf(instance.orders, ({ createdAt }) => (createdAt < midnight ? Infinity : createdAt), setsOutAt);
  const span = wholeHoursAround({ from: start, to: end });
  const work = stops.flatMap((stop) => stop.work).concat(expected);
  const hasWaiting = runs.some(({ totals }) => totals.waitingSeconds > 0);
  return {
    ...instance,
    factoryNames: siteNames(instance),
    runs,
    span,
    dates: datesOf(work, span, instance.calendar),
    breakKinds: [...new Set(stops.flatMap(({ breaksBefore }) => breaksBefore.map(({ kind }) => kind)))].sort(),
    activities: ACTIVITIES.filter((activity) => activity !== "waiting" || hasWaiting),
    hasShifts: runs.some(({ vehicles }) => vehicles.some((vehicle) => shiftOf(vehicle) !== ALL_DAY)),
    hasClosedHours: instance.factories.some((factory) => openingHours(factory) !== ALL_DAY),
  };
}

/** A site's name, or its id if it has none. Two sites of one name have both. */
function siteNames({ factories }: StoredInstance): string[] {
  const uses = new Map<string | undefined, number>();
  for (const { name } of factories) uses.set(name, (uses.get(name) ?? 0) + 1);
  return factoryNames(factories).map((id, site) => {
    const { name } = factories[site];
    return !name ? id : uses.get(name) === 1 ? name : `${name} ${id}`;
  });
}

export function endNamesOf({ factoryNames }: Day, order: Order): [pickup: string, delivery: string] {
  return endNames(order, (factory) => factoryNames[factory]);
}
