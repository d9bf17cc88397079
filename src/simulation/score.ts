import { distanceMetres, type Instance, type Order } from "../model/instance.js";
import { type Rules, scoreOf } from "../model/rules.js";
import type { Visit } from "../model/state.js";

export interface Totals {
  readonly score: number;
  readonly distanceKm: number;
  readonly tardinessSeconds: number;
  readonly lateOrders: number;
  readonly queuingSeconds: number;
}

/** When each order's last item reached its delivery factory. */
export function completionTimes(visits: readonly (readonly Visit[])[]): Map<Order, number> {
  const times = new Map<Order, number>();
  for (const { unload, arrivesAt } of visits.flat()) {
    for (const { order } of unload) times.set(order, Math.max(arrivesAt, times.get(order) ?? 0));
  }
  return times;
}

export function totalsOf(instance: Instance, rules: Rules, visits: readonly (readonly Visit[])[]): Totals {
  let metres = 0;
  let queuingSeconds = 0;
  instance.vehicles.forEach(({ startFactory }, index) => {
    let from = startFactory;
    for (const visit of visits[index]) {
      metres += distanceMetres(instance.network, from, visit.factory);
      queuingSeconds += visit.startsAt - visit.arrivesAt;
      from = visit.factory;
    }
  });
  let tardinessSeconds = 0;
  let lateOrders = 0;
  for (const [{ dueAt }, completedAt] of completionTimes(visits)) {
    if (completedAt <= dueAt) continue;
    tardinessSeconds += completedAt - dueAt;
    lateOrders++;
  }
  const distanceKm = metres / 1000;
  const score = scoreOf(rules, instance.vehicles.length, distanceKm, tardinessSeconds);
  return { score, distanceKm, tardinessSeconds, lateOrders, queuingSeconds };
}
