// From the events that a planner reports to those that the simulator follows.

import { InputError } from "../../model/errors.js";
import { type DayEvent, type EventRow, isFinalBreakdown } from "../../model/events.js";
import type { Instance } from "../../model/instance.js";
import { handlesNothing, type Plan, type Visit } from "../../model/state.js";
import { scheduleLastPlan } from "../../simulate/schedule.js";
import { clock } from "../../text/clock.js";
import { type Frame, idFinder } from "./frame.js";
import type { PricedPlan } from "./priced-plan.js";

/** Throws `InputError` for one that does not fit the day or the plan. Of two that say the same, one counts. */
export function resolveEvents(
  { instance, state }: Frame,
  plan: Plan,
  rows: readonly EventRow[],
  start: number | undefined,
): DayEvent[] {
  if (rows.length === 0) return [];
  const { vehicles, network, orders } = instance;
  const finders = {
    vehicleId: idFinder("vehicle", vehicles),
    factoryId: idFinder("site", network.factories),
    orderId: idFinder("order", orders),
  };
  const reports = rows.map(({ source: given, ...row }, index) => {
    const source = given ?? `events[${index}]`;
    for (const key of ["vehicleId", "factoryId", "orderId"] as const)
      if (row[key] !== undefined) finders[key](row[key], source);
    return { source, event: completed(row, start, (fault) => new InputError(`${source}: ${fault}`)) };
  });
  const visitsWith = (events: readonly DayEvent[]): Visit[][] => scheduleLastPlan({ ...state, events }, plan);

  const planned = visitsWith(
    reports.map(({ event }) => event).filter((event) => !isRealTime(event) && !isFinalBreakdown(event)),
  );
  const anchored = reports.map(({ event, source }) =>
    isRealTime(event) ? atItsStop(instance, planned, event, source) : event,
  );
  const real = anchored.some(isFinalBreakdown) ? visitsWith(anchored) : planned;
  const events = anchored.map((event): DayEvent => {
    if (!isFinalBreakdown(event) || event.factoryId !== undefined) return event;
    const vehicle = vehicles.findIndex(({ id }) => id === event.vehicleId);
    return {
      ...event,
      factoryId: network.factories[real[vehicle].at(-1)?.factory ?? vehicles[vehicle].startFactory].id,
    };
  });
  const keyOf = (event: DayEvent): string =>
    JSON.stringify(
      Object.entries(event)
        .filter(([, value]) => value !== undefined)
        .sort(),
    );
  return [...new Map(events.map((event) => [keyOf(event), event])).values()];
}

export function isRealTime({ kind }: Pick<DayEvent, "kind">): boolean {
  return kind === "arrived" || kind === "left";
}

/** A length and an end say the same, but for a delay, which needs the one, and the others, which need the other. */
function completed(
  row: Omit<EventRow, "source">,
  start: number | undefined,
  refusal: (fault: string) => InputError,
): DayEvent {
  const { kind, at = isRealTime(row) ? undefined : start, seconds, until: end, ...rest } = row;
  const need = (value: unknown, what: string): void => {
    if (value === undefined) throw refusal(`the event is "${kind}"; expected ${what} for it`);
  };
  need(at, isRealTime(row) ? "a time" : "a time, or --start,");
  const from = at as number;
  const until = end ?? (seconds === undefined ? undefined : from + seconds);
  if (until !== undefined && until < from) throw refusal("it ends before it begins; expected a later end");
  if (kind === "closed") need(row.factoryId, "a site");
  else if (!isRealTime(row) || row.orderId === undefined) need(row.vehicleId, "a vehicle");
  if (isRealTime(row)) need(row.factoryId ?? row.orderId, "a site or an order");
  if (kind === "delay" || kind === "closed") need(until, "minutes or an end");
  if (kind === "delay") return { kind, at: from, ...rest, seconds: (until as number) - from };
  return { kind, at: from, ...rest, ...(until !== undefined && !isRealTime(row) && { until }) };
}

/** Of the stops that it could mean, the one that is nearest in time. */
function atItsStop(
  { vehicles, network }: Instance,
  visits: readonly (readonly Visit[])[],
  event: DayEvent,
  source: string,
): DayEvent {
  const { kind, at, vehicleId, factoryId, orderId } = event;
  const [nearest] = visits
    .flatMap((route, index) => {
      if ((vehicleId ?? vehicles[index].id) !== vehicles[index].id) return [];
      return route
        .filter((visit) => !handlesNothing(visit))
        .map((visit, stopsBefore) => ({
          visit,
          stopsBefore,
          vehicleId: vehicles[index].id,
          factoryId: network.factories[visit.factory].id,
        }));
    })
    .filter((stop) => (factoryId ?? stop.factoryId) === stop.factoryId)
    .filter(
      ({ visit }) =>
        orderId === undefined || [...visit.unload, ...visit.load].some(({ order }) => order.id === orderId),
    )
    .map(({ visit, ...stop }) => ({ stop, apart: Math.abs(at - (kind === "left" ? visit.leavesAt : visit.arrivesAt)) }))
    .sort((a, b) => a.apart - b.apart);
  if (nearest) return { kind, at, ...nearest.stop };
  const wanted = [
    vehicleId && `of vehicle ${vehicleId}`,
    factoryId && `at ${factoryId}`,
    orderId && `for order ${orderId}`,
  ];
  throw new InputError(`${source}: the plan has no stop ${wanted.filter(Boolean).join(" ")}`);
}

/** Warnings of the real times that the plan cannot keep, as when an earlier stop is said to end later. */
export function missedRealTimes({ frame: { instance }, visits }: PricedPlan): string[] {
  return (instance.events ?? []).filter(isRealTime).flatMap(({ kind, at, vehicleId, factoryId, stopsBefore = 0 }) => {
    const route = visits[instance.vehicles.findIndex(({ id }) => id === vehicleId)];
    const visit = route.filter((one) => !handlesNothing(one)).at(stopsBefore);
    const time = kind === "left" ? visit?.leavesAt : visit?.arrivesAt;
    if (time === undefined || Math.abs(time - at) < 60) return [];
    const [said, taken] = [at, time].map((moment) => clock(moment, instance.calendar));
    return `vehicle ${vehicleId} ${kind === "left" ? "left" : "arrived at"} ${factoryId} at ${said}, but the stops before and the site's hours allow only ${taken}, which is taken`;
  });
}
