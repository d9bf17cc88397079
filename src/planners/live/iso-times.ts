// A snapshot's ISO times as seconds, and an answer's seconds as ISO times.

import type { OptionalDue } from "../../formats/json/instance-data.js";
import type { IsoClock } from "./iso-clock.js";
import {
  type LivePlan,
  ORDER_TIMES,
  ORDER_WINDOWS,
  PAUSE_TIMES,
  type PlanOrder,
  type Quote,
  STOP_TIMES,
  VEHICLE_TIMES,
} from "./plan-data.js";
import type { GivenSnapshot } from "./snapshot-schema.js";

const PROMISE_TIMES = ["pickupAt", "deliveryAt", "promisedBy"];

function converted<From, To>(record: object, keys: readonly string[], convert: (time: From) => unknown): To {
  const copy: Record<string, unknown> = { ...record };
  for (const key of keys) if (copy[key] !== undefined && copy[key] !== null) copy[key] = convert(copy[key] as From);
  return copy as To;
}

type Conversion = <To>(record: object, keys: readonly string[]) => To;

/** A copy in which the times of each entry of one list are converted. */
function withList(record: object, list: string, keys: readonly string[], convert: Conversion): object {
  return converted(record, [list], (entries: object[]) => entries.map((entry) => convert(entry, keys)));
}

function convertedStop<To>(stop: object, convert: Conversion): To {
  return convert(withList(stop, "pauses", PAUSE_TIMES, convert), STOP_TIMES);
}

function reader(clock: IsoClock): Conversion {
  return (record, keys) => converted(record, keys, (text: string) => clock.read(text));
}

function writer(clock: IsoClock): Conversion {
  return (record, keys) => converted(record, keys, (seconds: number) => clock.write(seconds));
}

export function orderInSeconds(order: OptionalDue<PlanOrder<string>>, clock: IsoClock): OptionalDue<PlanOrder> {
  const readWindows = (windows: string[][]): number[][] => windows.map((ends) => ends.map((end) => clock.read(end)));
  return reader(clock)(converted(order, ORDER_WINDOWS, readWindows), ORDER_TIMES);
}

export function snapshotInSeconds(snapshot: GivenSnapshot<string>, clock: IsoClock): GivenSnapshot {
  const read = reader(clock);
  return {
    ...snapshot,
    now: clock.read(snapshot.now),
    vehicles: snapshot.vehicles.map(({ destination, ...vehicle }) =>
      read(
        { ...withList(vehicle, "loaded", ["at"], read), destination: destination && convertedStop(destination, read) },
        VEHICLE_TIMES,
      ),
    ),
    orders: snapshot.orders.map((order) => orderInSeconds(order, clock)),
    portsOutOfUse: snapshot.portsOutOfUse?.map((ports) => read(ports, ["until"])),
  };
}

export function planInIso(plan: LivePlan, clock: IsoClock): LivePlan<string> {
  const write = writer(clock);
  const writePromise = <To>(order: { readonly was?: object }): To =>
    write(order.was ? { ...order, was: write(order.was, PROMISE_TIMES) } : order, PROMISE_TIMES);
  return {
    ...plan,
    routes: plan.routes.map((route) => ({ ...route, stops: route.stops.map((stop) => convertedStop(stop, write)) })),
    orders: plan.orders.map((order) => writePromise(order)),
    subcontracted: plan.subcontracted.map((order) => writePromise(write(order, ["handOverBy"]))),
    unassigned: plan.unassigned.map((order) => writePromise(order)),
  };
}

export function quoteInIso(quote: Quote, clock: IsoClock): Quote<string> {
  return writer(clock)(quote, PROMISE_TIMES);
}
