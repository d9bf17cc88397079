// Which ports the orders to come will find overloaded.
import type { PortPressure } from "../../compile/outlook.js";
import type { State } from "../../model/state.js";
import type { Demand } from "./demand.js";
import { type DockLoad, dockLoads } from "./dock-load.js";
import { rampOf } from "./ramp.js";
import { USABLE_SLACK } from "./stream.js";

/** Beyond this the day is lost, and higher prices would only put orders off. */
const MOST_OVERLOAD = 1;
/** A port's price is in step with the orders that wait for it, and is `portPrice` at so many in a lead time. */
const USUAL_ORDERS_PER_PORT = 50;
/** A port that is this busy all day never clears its backlog, so a second lost there delays every later order. */
const BACKLOG_FROM = 0.9;
const BACKLOG_SURE = 1.2;
const BACKLOG_PREMIUM = 2;
/** A port needs room for a queue of so many full loads within a lead time. */
const QUEUED_LOADS = 2.5;
const SURELY_TOO_MUCH = 1.1;

export function portPressureOf(state: State, demand: Demand, fullQuarters: number, threshold: number): PortPressure {
  const lastingDocks = dockLoads(state, { ...demand, streams: demand.lasting }, fullQuarters);
  const portScarcity = new Map<number, number>();
  let [pressure, pressedStopSeconds] = [0, 0];
  for (const [factory, dock] of dockLoads(state, demand, fullQuarters)) {
    const { share, orders, stopSeconds } = dock;
    const excess = Math.min(MOST_OVERLOAD, Math.max(0, share - threshold));
    const overload = demand.evidence * urgencyOf(dock, demand) * excess;
    const backlog = rampOf(Math.min(share, lastingDocks.get(factory)?.share ?? 0), BACKLOG_FROM, BACKLOG_SURE);
    portScarcity.set(factory, (overload * orders * (1 + BACKLOG_PREMIUM * backlog)) / USUAL_ORDERS_PER_PORT);
    if (overload > pressure) [pressure, pressedStopSeconds] = [overload, stopSeconds];
  }
  return { portScarcity, pressure, pressedStopSeconds };
}

/** From 0 to 1. A busy port does no harm where lead times are long enough to work off its load and its queues. */
function urgencyOf({ share, stopSeconds }: DockLoad, { spanSeconds, secondsLeft, leadSeconds }: Demand): number {
  const arrivingSeconds = spanSeconds + Math.max(0, secondsLeft);
  const spreadShare = (share * arrivingSeconds) / (arrivingSeconds + USABLE_SLACK * leadSeconds);
  return rampOf(spreadShare + (QUEUED_LOADS * stopSeconds) / leadSeconds, BACKLOG_FROM, SURELY_TOO_MUCH);
}
