import { instanceFingerprint, packageVersion } from "#stamp";
import { searchRecordIn } from "../../engine/profile.js";
import type { Item } from "../../model/items.js";
import type { Order } from "../../model/order.js";
import type { Stop } from "../../model/state.js";
import { rulesOf } from "../../settings/settings.js";
import { drivenRoutes } from "../../simulate/breaks.js";
import type { FinishedRun } from "../finished-run.js";
import { type ItemRun, SOLUTION_FORMAT, SOLUTION_VERSION, type Solution, type StoredStop } from "./solution.js";

export function solutionOf(run: FinishedRun): Solution {
  const { instance, settings, goals, day, epochsCutShort, wallSeconds } = run;
  const { name, network, vehicles, orders, startsAt, calendar, events, goneOrders } = instance;
  const { visits, epochs, ...totals } = day;
  const orderIndexes = new Map(orders.map((order, index) => [order, index]));
  const pack = ({ factory, unload, load, parksUntil, breaks }: Stop): StoredStop => ({
    factory,
    unload: runsOf(unload, orderIndexes),
    load: runsOf(load, orderIndexes),
    ...(parksUntil !== undefined && { parksUntil }),
    ...(breaks !== undefined && { breaks }),
  });

  const plannedStops: StoredStop[] = [];
  const stopIndexes = new Map<string, number>();
  function indexOf(stop: Stop): number {
    const stored = pack(stop);
    const key = JSON.stringify(stored);
    const index = stopIndexes.get(key) ?? plannedStops.push(stored) - 1;
    stopIndexes.set(key, index);
    return index;
  }

  return {
    format: SOLUTION_FORMAT,
    version: SOLUTION_VERSION,
    dockrouteVersion: packageVersion(),
    settings,
    rules: rulesOf(settings),
    ...(goals && { goals }),
    totals,
    wallSeconds,
    epochsCutShort,
    ...searchRecordIn(run),
    instance: {
      name,
      fingerprint: instanceFingerprint(instance),
      factories: network.factories,
      vehicles,
      orders,
      ...(startsAt !== undefined && { startsAt }),
      ...(calendar && { calendar }),
      ...(events && { events }),
      ...(goneOrders && { goneOrders }),
      ...(network.traffic?.length && { traffic: network.traffic }),
    },
    visits: drivenRoutes(instance, visits).map((route) =>
      route.map((visit) => {
        const { arrivesAt, queuesAt, startsAt, leavesAt, metres, drivingSeconds, pauses } = visit;
        const times = { arrivesAt, ...(queuesAt !== undefined && { queuesAt }), startsAt, leavesAt };
        return { ...pack(visit), ...times, metres, drivingSeconds, ...(pauses && { pauses }) };
      }),
    ),
    plannedStops,
    epochs: epochs.map(({ plan, ...record }) => ({ ...record, plan: plan.map((route) => route.map(indexOf)) })),
  };
}

function runsOf(items: readonly Item[], orderIndexes: ReadonlyMap<Order, number>): ItemRun[] {
  const runs: ItemRun[] = [];
  for (let start = 0, end = 1; start < items.length; start = end++) {
    const { order, number } = items[start];
    const step = items[end]?.number < number ? -1 : 1;
    while (items[end]?.order === order && items[end].number === number + step * (end - start)) end++;
    runs.push([orderIndexes.get(order) as number, number, items[end - 1].number]);
  }
  return runs;
}
