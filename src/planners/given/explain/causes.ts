// Why an order is late or unassigned, as far as that shows without a search.

import type { Cause } from "../../../formats/solution/solution.js";
import { Fleet } from "../../../model/fleet.js";
import { firstWithin, openingHours, workDayStart } from "../../../model/hours.js";
import { isPickupJob, type Order } from "../../../model/order.js";
import { isService, type Visit } from "../../../model/state.js";
import { deliveryTimes, pickupTimes } from "../../../model/windows.js";
import { queuingSecondsOf } from "../../../simulate/outcomes.js";
import { holdsUp } from "../../../simulate/setbacks.js";
import { refusalsOf } from "../../../simulate/world.js";
import { counted } from "../../../text/cells.js";
import { clock } from "../../../text/clock.js";
import { duration } from "../../../text/duration.js";
import { plainly } from "../breaches.js";
import type { Frame } from "../frame.js";
import { LEFT_OUT, type PricedPlan, servicesOf } from "../priced-plan.js";
import { Alone } from "./alone.js";

/** A report names the worst, and leaves the rest to `explain`. */
const MOST_CAUSES = 200;

export interface Reason {
  readonly text: string;
  /** If not, the text says so. */
  readonly isProven: boolean;
}

type Planned = Pick<PricedPlan, "frame" | "visits" | "totals">;

export function causesOf(planned: Planned): Cause[] {
  const { frame, totals } = planned;
  const alone = new Alone(frame);
  const orders = new Map(frame.instance.orders.map((order) => [order.id, order]));
  const late = [...servicesOf(planned)]
    .filter(([, { lateSeconds }]) => lateSeconds > 0)
    .sort(([, a], [, b]) => b.lateSeconds - a.lateSeconds);
  return [
    ...totals.unassigned
      .slice(0, MOST_CAUSES)
      .map(({ id }) => ({ orderId: id, text: whyUnassigned(planned, alone, orders.get(id) as Order).text })),
    ...late
      .slice(0, MOST_CAUSES)
      .map(([id]) => ({ orderId: id, text: whyLate(planned, alone, orders.get(id) as Order).text })),
  ];
}

export function whyUnassigned({ frame, totals }: Planned, alone: Alone, order: Order): Reason {
  const { instance, state, goals } = frame;
  const refusal = new Fleet(instance.vehicles).reasonToRefuse(order);
  if (refusal) return { text: sentence(refusal), isProven: true };
  const beyondReach = refusalsOf({ ...state, openItems: [] }, [order])(order);
  if (beyondReach)
    return {
      text: `${sentence(plainly(instance, beyondReach))} Another plan might still serve it.`,
      isProven: false,
    };
  const hopeless = goals.hard ? whyNeverOnTime(frame, alone, order) : undefined;
  if (hopeless) return { ...hopeless, text: `Times are hard. ${hopeless.text}` };
  const { reason = LEFT_OUT } = totals.unassigned.find(({ id }) => id === order.id) ?? {};
  if (reason === LEFT_OUT)
    return { text: "The plan leaves it out, although a vehicle could carry it.", isProven: true };
  return { text: `${sentence(plainly(instance, reason))} It might still fit into another plan.`, isProven: false };
}

export function whyLate({ frame, visits }: Planned, alone: Alone, order: Order): Reason {
  const { vehicles, calendar } = frame.instance;
  const hopeless = whyNeverOnTime(frame, alone, order);
  if (hopeless) return hopeless;
  const earliest = alone.earliest(order);
  const could = earliest?.isWhole
    ? `Alone, it could be on time, at ${clock(earliest.at, calendar)} on ${earliest.vehicleId}. `
    : "";
  const isLast = (visit: Visit): boolean =>
    (isPickupJob(order) ? visit.load : visit.unload).some((item) => item.order.id === order.id);
  const ends = visits.map((route) => route.findLast(isLast)?.startsAt ?? -Infinity);
  const index = ends.indexOf(Math.max(...ends));
  const dayStart = workDayStart(vehicles[index], ends[index]);
  const before = visits[index].filter(
    (visit) => isService(visit) && visit.leavesAt > dayStart && visit.startsAt <= ends[index],
  );
  const others = before.filter(({ unload, load }) => [...unload, ...load].every((item) => item.order.id !== order.id));
  const queued = before.reduce(
    (sum, visit) => sum + queuingSecondsOf(frame.instance.network.factories[visit.factory], visit),
    0,
  );
  const events = (frame.instance.events ?? []).filter(
    (event) =>
      holdsUp(event) && event.vehicleId === vehicles[index].id && event.at >= dayStart && event.at < ends[index],
  );
  const facts = [
    others.length > 0 && `makes ${counted(others.length, "stop")} for other orders`,
    queued > 0 && `queues ${duration(queued)} at doors`,
    events.length > 0 &&
      `is held up for ${duration(events.reduce((sum, { at, until = at, seconds = until - at }) => sum + seconds, 0))}`,
  ].filter(Boolean);
  const shown = facts.length > 0 ? `Before it on that day, ${vehicles[index].id} ${facts.join(", and ")}. ` : "";
  return { text: `${could}${shown}Another plan might do better.`, isProven: false };
}

function whyNeverOnTime({ instance: { calendar, network } }: Frame, alone: Alone, order: Order): Reason | undefined {
  const { release } = pickupTimes(order);
  const { deadline } = deliveryTimes(order);
  const needed = alone.leastSeconds(order);
  if (needed !== undefined && release + needed > deadline) {
    const ready =
      release < deadline ? `${duration(deadline - release)} before it was due` : "only when it was due already";
    return {
      text: `It could not be on time: it was ready ${ready}, and it needs ${duration(needed)} to be loaded and driven there.`,
      isProven: true,
    };
  }
  const loadsAt = needed === undefined ? release : firstWithin(openingHours(network.factories[order.pickup]), release);
  if (needed !== undefined && loadsAt + needed > deadline) {
    const opening = `${network.factories[order.pickup].id} opens for it only at ${clock(loadsAt, calendar)}`;
    return {
      text: `It could not be on time: ${opening}, and it needs ${duration(needed)} to be loaded and driven there.`,
      isProven: true,
    };
  }
  const earliest = alone.earliest(order);
  if (!earliest || earliest.lateSeconds === 0) return undefined;
  const trip = `the best is ${earliest.vehicleId}, ${duration(earliest.lateSeconds)} late at ${clock(earliest.at, calendar)}`;
  return { text: `No vehicle is on time even on a direct trip with no other order: ${trip}.`, isProven: true };
}

function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}
