// A snapshot's ISO times as seconds, and an answer's seconds as ISO times.
import type { IsoClock } from "./iso-clock.js";
import { type LivePlan, ORDER_TIMES, type PlanSnapshot, STOP_TIMES, VEHICLE_TIMES } from "./plan-data.js";

const PROMISE_TIMES = ["pickupAt", "deliveryAt"];

function converted<From, To>(record: object, keys: readonly string[], convert: (time: From) => unknown): To {
  const copy: Record<string, unknown> = { ...record };
  for (const key of keys) if (copy[key] !== undefined && copy[key] !== null) copy[key] = convert(copy[key] as From);
  return copy as To;
}

export function snapshotInSeconds(snapshot: PlanSnapshot<string>, clock: IsoClock): PlanSnapshot {
  const read = <To>(record: object, keys: readonly string[]): To =>
    converted(record, keys, (text: string) => clock.read(text));
  return {
    now: clock.read(snapshot.now),
    vehicles: snapshot.vehicles.map(({ destination, ...vehicle }) =>
      read({ ...vehicle, destination: destination && read(destination, STOP_TIMES) }, VEHICLE_TIMES),
    ),
    orders: snapshot.orders.map((order) => read(order, ORDER_TIMES)),
    portsOutOfUse: snapshot.portsOutOfUse?.map((ports) => read(ports, ["until"])),
  };
}

export function planInIso(
  { routes, orders, subcontracted, unassigned, warnings }: LivePlan,
  clock: IsoClock,
): LivePlan<string> {
  const write = <To>(record: object, keys: readonly string[]): To =>
    converted(record, keys, (seconds: number) => clock.write(seconds));
  const writePromise = <To>(order: { readonly was?: object }): To =>
    write(order.was ? { ...order, was: write(order.was, PROMISE_TIMES) } : order, PROMISE_TIMES);
  return {
    routes: routes.map(({ vehicleId, stops }) => ({ vehicleId, stops: stops.map((stop) => write(stop, STOP_TIMES)) })),
    orders: orders.map((order) => writePromise(order)),
    subcontracted: subcontracted.map((order) => writePromise(write(order, ["handOverBy"]))),
    unassigned: unassigned.map((order) => writePromise(order)),
    warnings,
  };
}
