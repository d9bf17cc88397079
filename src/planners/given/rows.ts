// A plan as rows that give it again. They state few times, so that a planner who moves a row need not mend the others.

import type { Engine } from "../../engine/engine.js";
import { type Solution, visitsOf } from "../../formats/solution/solution.js";
import { type DayEvent, finalBreakdowns } from "../../model/events.js";
import type { Factory } from "../../model/factory.js";
import type { Network } from "../../model/instance.js";
import { type Item, itemCount } from "../../model/items.js";
import type { Order } from "../../model/order.js";
import type { Action, PlanRow } from "../../model/plan-rows.js";
import { handlesNothing, isService, type Visit } from "../../model/state.js";
import type { Vehicle } from "../../model/vehicle.js";
import { priceRows } from "./price-rows.js";
import { lockOf, type PricedPlan, type Wishes } from "./priced-plan.js";
import { departuresOf } from "./routes.js";

/** After so many rounds in which a route is found to need all its times, every route gets them. */
const MOST_ROUNDS = 3;

export type Written = Pick<PricedPlan, "frame" | "visits"> & Wishes;

interface Routes extends Omit<Written, "frame"> {
  readonly vehicles: readonly Vehicle[];
  readonly factories: readonly Factory[];
  readonly network?: Network;
  readonly events?: readonly DayEvent[];
}

/** A stop that was begun before `start` has its time, so that it stays as it was. */
export function rowsOf(engine: Engine, written: Written, start = -Infinity): PlanRow[] {
  const { frame, visits } = written;
  const { vehicles, network, events } = frame.instance;
  const timedUntil = vehicles.map(() => start);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const rows = rowsWith({ ...written, ...frame.instance, factories: network.factories }, timedUntil);
    const again = priceRows(engine, frame, rows, { events }).visits;
    const faulty = [...vehicles.keys()].filter(
      (index) => timedUntil[index] < Infinity && goesAstray(network, vehicles[index], visits[index], again[index]),
    );
    if (faulty.length === 0 && timesOf(again) === timesOf(visits)) return rows;
    for (const index of faulty) timedUntil[index] = Infinity;
  }
  return fullRowsOf({ ...written, ...frame.instance, factories: network.factories });
}

/** As `rowsOf` first tries them. That is quick, but they may give other times. */
export function roughRowsOf(written: Written, start = -Infinity): PlanRow[] {
  const { instance } = written.frame;
  return rowsWith(
    { ...written, ...instance, factories: instance.network.factories },
    instance.vehicles.map(() => start),
  );
}

function timesOf(visits: Written["visits"]): string {
  return visits.map((route) => route.map(({ leavesAt }) => leavesAt)).join(";");
}

/** With every call and every time. */
export function fullRowsOf(routes: Routes): PlanRow[] {
  return rowsWith(
    routes,
    routes.visits.map(() => Infinity),
  );
}

export function rowsOfSolution(solution: Solution): PlanRow[] {
  const handedOver = new Set(solution.totals.subcontracted.map(({ id }) => id));
  return fullRowsOf({ ...solution.instance, visits: visitsOf(solution), handedOver, locks: new Set() });
}

/** Whether the second route parts from the first by itself, and not by the queue that another has changed. */
function goesAstray(network: Network, vehicle: Vehicle, wanted: readonly Visit[], found: readonly Visit[]): boolean {
  const [meant, made] = [wanted, found].map((route) => departuresOf(network, vehicle, route));
  for (const [index, { factory, unload, load, startsAt, leavesAt }] of wanted.entries()) {
    const other = found[index];
    const isSameStop =
      other?.factory === factory && other.unload.length === unload.length && other.load.length === load.length;
    if (!isSameStop || meant[index].at !== made[index].at || other.leavesAt - other.startsAt !== leavesAt - startsAt)
      return true;
    if (other.leavesAt !== leavesAt) return false;
  }
  return found.length !== wanted.length;
}

function rowsWith(
  { vehicles, factories, network, events, visits, handedOver, locks }: Routes,
  timedUntil: readonly number[],
): PlanRow[] {
  const lost = finalBreakdowns(events);
  const routes = vehicles.flatMap((vehicle, index) => {
    const route = visits[index];
    const departures = departuresOf(network, vehicle, route);
    return route.flatMap((visit, place): PlanRow[] => {
      const { from, at, isAfterParking } = departures[place];
      const isStated = at < timedUntil[index] && !vehicle.breaks;
      const followsGate =
        from === visit.factory && from !== vehicle.endFactoryId && place > 0 && handlesNothing(route[place - 1]);
      const hasTime = isStated || (isAfterParking && !followsGate && !vehicle.breaks);
      const stop = {
        vehicleId: vehicle.id,
        stop: place + 1,
        factoryId: factories[visit.factory].id,
        ...(hasTime && { setsOutAt: at }),
      };
      const isWayHome =
        place === route.length - 1 &&
        visit.factory === vehicle.endFactoryId &&
        !isAfterParking &&
        !lost.has(vehicle.id);
      const last = route[place - 1];
      // A call right before work at its site would be read as waiting at the gate, and this one took a door.
      const followsDocking = isStated && last?.factory === visit.factory && handlesNothing(last) && isService(last);
      const stay = followsDocking ? [{ ...stop, stop: place + 0.5 }] : [];
      const isWritten = (isStated || (hasTime && visit.factory !== vehicle.endFactoryId)) && !isWayHome;
      if (handlesNothing(visit)) return isWritten ? [...stay, stop] : [];
      const work = (["unload", "load"] as const).flatMap((action) => workRows(action, visit[action], locks));
      return [...stay, ...work.map((row) => ({ ...stop, ...row }))];
    });
  });
  const handOvers = [...handedOver].map(
    (orderId): PlanRow => ({
      orderId,
      action: "hand_over",
      ...(locks.has(lockOf("hand_over", orderId)) && { locked: true }),
    }),
  );
  return [...routes, ...handOvers];
}

function workRows(action: Action, items: readonly Item[], locks: Wishes["locks"]): PlanRow[] {
  const runs: { order: Order; numbers: number[]; locked: boolean }[] = [];
  for (const { id, order, number } of items) {
    const [run, locked] = [runs.at(-1), locks.has(lockOf(action, id))];
    if (run?.order === order && run.locked === locked) run.numbers.push(number);
    else runs.push({ order, numbers: [number], locked });
  }
  return runs.map(({ order, numbers, locked }) => ({
    orderId: order.id,
    action,
    ...(numbers.length < itemCount(order) && { items: numbers.sort((a, b) => a - b) }),
    ...(locked && { locked }),
  }));
}
