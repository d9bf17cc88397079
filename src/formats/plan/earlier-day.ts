// What a solution knew that today's tables do not: its events, its start, and the orders that are gone.

import { type Calendar, firstDayOf, wallClockOf } from "../../model/calendar.js";
import type { DayEvent, EventfulInstance, EventRow } from "../../model/events.js";
import { FactoryIndex, UNKNOWN_FACTORY } from "../../model/factory-index.js";
import type { Period } from "../../model/field-kinds.js";
import { fieldsOf } from "../../model/fields.js";
import type { Instance } from "../../model/instance.js";
import { DAY_SECONDS } from "../../model/limits.js";
import { NO_DEADLINE, type Order } from "../../model/order.js";
import type { Solution } from "../solution/solution.js";

/** On the clock and with the sites of the new instance. */
export interface EarlierDay {
  readonly events: readonly DayEvent[];
  readonly orders: readonly Order[];
  /** The ids of those that were gone already. */
  readonly goneOrders: readonly string[];
  readonly startsAt?: number;
  readonly wentOnAt?: number;
}

/** An export that has lost its first orders counts its times from a later midnight. This moves a stored time to that count. */
export function timeMover(from: Calendar | undefined, to: Calendar | undefined): (time: number) => number {
  const days = from && to ? firstDayOf(from) - firstDayOf(to) : 0;
  return (time) =>
    days === 0 || time >= NO_DEADLINE
      ? time
      : wallClockOf(to).timeAt(wallClockOf(from).localAt(time) + days * DAY_SECONDS);
}

/** An event before the instance's first midnight is left out. */
export function earlierDayOf(
  { instance: stored, wentOnAt }: Pick<Solution, "instance" | "wentOnAt">,
  instance: Instance,
): EarlierDay {
  const { calendar, network, vehicles } = instance;
  const moved = timeMover(stored.calendar, calendar);
  const factories = new FactoryIndex(network.factories);
  const vehicleIds = new Set<string | undefined>([undefined, ...vehicles.map(({ id }) => id)]);

  const events = (stored.events ?? [])
    .map((event) => ({
      ...event,
      at: moved(event.at),
      ...(event.until !== undefined && { until: moved(event.until) }),
    }))
    .filter(
      ({ at, vehicleId, factoryId }) =>
        at >= 0 &&
        vehicleIds.has(vehicleId) &&
        (factoryId === undefined || factories.indexOf(factoryId) !== UNKNOWN_FACTORY),
    );
  const orders = stored.orders.flatMap((order) => {
    const values = fieldsOf("orders").flatMap(({ name, kind }): [string, unknown][] => {
      const value = order[name];
      if (value === undefined) return [];
      if (kind === "factory") return [[name, factories.indexOf(stored.factories[value as number]?.id)]];
      if (kind === "windows") return [[name, (value as Period[]).map((ends) => ends.map(moved))]];
      return [[name, kind === "time" ? moved(value as number) : value]];
    });
    const fitted = Object.fromEntries(values) as unknown as Order;
    return fitted.pickup < 0 || fitted.delivery < 0 ? [] : { ...fitted, createdAt: Math.max(0, fitted.createdAt) };
  });
  const startsAt = stored.startsAt === undefined ? undefined : Math.max(0, moved(stored.startsAt));
  return {
    events,
    orders,
    goneOrders: stored.goneOrders ?? [],
    startsAt,
    ...(wentOnAt && { wentOnAt: Math.max(0, moved(wentOnAt)) }),
  };
}

/** The instance with the orders that were loaded before they went from the tables. */
export function withGoneOrders(instance: Instance, earlier: EarlierDay | undefined): EventfulInstance {
  const listed = new Set(instance.orders.map(({ id }) => id));
  const gone = earlier?.orders.filter(({ id }) => earlier.goneOrders.includes(id) && !listed.has(id)) ?? [];
  return gone.length === 0
    ? instance
    : { ...instance, orders: [...instance.orders, ...gone], goneOrders: gone.map(({ id }) => id) };
}

/** A planner may keep adding to one table, so a row without a time that says what an earlier event does is that event. */
export function withEarlierEvents(earlier: EarlierDay | undefined, rows: readonly EventRow[]): EventRow[] {
  const known = earlier?.events ?? [];
  const says = (row: EventRow, event: DayEvent): boolean =>
    row.kind === event.kind &&
    row.vehicleId === event.vehicleId &&
    (row.factoryId ?? event.factoryId) === event.factoryId &&
    (row.seconds === undefined
      ? row.until === event.until
      : row.seconds === (event.seconds ?? (event.until ?? 0) - event.at));
  return [...known, ...rows.filter((row) => row.at !== undefined || !known.some((event) => says(row, event)))];
}
