// Every rule that a plan breaks, in a planner's words: by order and not by item, and with times as a clock shows them.

import { checkRoutes } from "../../model/check-routes.js";
import type { Violation } from "../../model/errors.js";
import { finalBreakdowns } from "../../model/events.js";
import { workDayStart } from "../../model/hours.js";
import { headingOf, type Instance } from "../../model/instance.js";
import { type Item, takenOnAt } from "../../model/items.js";
import type { Plan, State, VehicleState, Visit } from "../../model/state.js";
import { makesTour } from "../../model/tours.js";
import { breachesOf } from "../../simulate/goals.js";
import { Log } from "../../simulate/limits.js";
import { clock } from "../../text/clock.js";
import { duration } from "../../text/duration.js";
import type { Frame } from "./frame.js";

export function breachesIn(
  { instance, state, goals }: Frame,
  plan: Plan,
  visits: readonly (readonly Visit[])[],
): Violation[] {
  const breaches = new Map<string, Violation>();
  const add = ({ rule, vehicleId, message }: Violation): void => {
    const plain = plainly(instance, message);
    breaches.set(`${vehicleId} ${plain}`, { rule, ...(vehicleId !== undefined && { vehicleId }), message: plain });
  };
  const lost = finalBreakdowns(state.events);
  checkRoutes(state, plan, true, (vehicleId) => (rule, message, blocked) => {
    if (rule === "lifo") add({ rule, vehicleId, message: blocked ? describeBlocked(instance, ...blocked) : message });
    else if (rule !== "left-aboard" || !lost.has(vehicleId)) add({ rule, vehicleId, message });
  });
  const delivered = new Set(visits.flat().flatMap(({ unload }) => unload));
  state.vehicles.forEach((status, index) => {
    const vehicleId = status.vehicle.id;
    for (const message of limitBreaches(instance, state, status, visits[index]))
      add({ rule: "limit", vehicleId, message });
    if (!lost.has(vehicleId)) return;
    for (const { order } of visits[index].flatMap(({ load }) => load.filter((item) => !delivered.has(item))))
      add({
        rule: "left-aboard",
        vehicleId,
        message: `breaks down with order ${order.id} aboard, which no vehicle fetches`,
      });
  });
  const served = new Set(
    visits
      .flat()
      .flatMap(takenOnAt)
      .map(({ order }) => order),
  );
  for (const breach of breachesOf(instance, served, state.rules, goals, visits)) add(breach);
  return [...breaches.values()];
}

function describeBlocked({ network }: Instance, { order }: Item, top: Item): string {
  const blocker = top.order === order ? "another part of it" : `order ${top.order.id}`;
  return `unloads order ${order.id} at ${network.factories[order.delivery].id}, but ${blocker} was loaded later and is in the way`;
}

/** Of each limit, the worst of each working day. */
function limitBreaches(instance: Instance, state: State, status: VehicleState, route: readonly Visit[]): string[] {
  const { vehicle } = status;
  const log = new Log(state, status);
  const found = new Map<string, string>();
  for (const part of makesTour(vehicle) ? [route] : route.map((visit) => [visit])) {
    const breach = log.follow(part).takeBreach();
    if (!breach) continue;
    const { factory, arrivesAt } = part[part.length - 1];
    const where = `by ${instance.network.factories[factory].id} at ${clock(arrivesAt, instance.calendar)}`;
    const kind = breach.startsWith("haul") ? breach : breach.replace(/[\d.:]+/g, "");
    found.set(`${workDayStart(vehicle, arrivesAt)} ${kind}`, `${breach.replace(" ", "s ")}, ${where}`);
  }
  return [...found.values()];
}

/** The simulator counts in seconds, and names our columns. */
export function plainly(instance: Instance, message: string): string {
  return message
    .replace(/closes at (\d+) s\b/, (_, time) => `closes at ${clock(Number(time), instance.calendar)}`)
    .replace(/(?<= )(\d+) s\b/g, (_, seconds) => duration(Number(seconds)))
    .replace(/(?<=\bits )[a-z]+(_[a-z]+)+/g, (column) => {
      const heading = headingOf(instance, column === "max_ride_seconds" ? "orders" : "vehicles", column);
      return heading === column ? column : `"${heading}"`;
    });
}
