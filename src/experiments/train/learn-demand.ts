import { Fleet } from "../../model/fleet.js";
import type { Instance } from "../../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../model/limits.js";
import type { SeenOrder } from "../../model/memory.js";
import type { Rules } from "../../model/rules.js";
import { loadableAt, seenOrderOf, usableLeadSeconds } from "../../planners/anticipate/seen-orders.js";
import type { DemandCell, LearnedDemand } from "../../settings/trained/trained.js";

type Sums = [pickup: number, delivery: number, hour: number, orders: number, lead: number, size: number, time: number];

/** The costly orders are the rare large or urgent ones, which a mean over a whole lane would hide. */
const classOf = (value: number): number => Math.round(2 * Math.log2(Math.max(1, value)));

/** A day with less than this share of the fullest one's orders only has what was left from the evening before. */
const LEAST_SHARE_OF_A_DAY = 0.25;

function daysOf(orders: readonly SeenOrder[]): number {
  const counts = new Map<number, number>();
  for (const order of orders) {
    const day = Math.floor(loadableAt(order) / DAY_SECONDS);
    counts.set(day, (counts.get(day) ?? 0) + 1);
  }
  const least = LEAST_SHARE_OF_A_DAY * Math.max(...counts.values());
  return [...counts.values()].filter((count) => count >= least).length;
}

export function learnDemand(instances: readonly Instance[], rules: Rules): LearnedDemand {
  const factories = [...new Set(instances.flatMap(({ network }) => network.factories.map(({ id }) => id)))];
  const indexOf = new Map(factories.map((id, index) => [id, index]));
  const sums = new Map<string, Sums>();
  let days = 0;
  for (const { network, vehicles, orders } of instances) {
    const fleet = new Fleet(vehicles);
    const seen = orders.map((order) => seenOrderOf(network, rules, fleet, order));
    days += daysOf(seen);
    const own = network.factories.map(({ id }) => indexOf.get(id) as number);
    for (const order of seen) {
      const [, , from, to, quarters, loadingSeconds, unloadingSeconds = loadingSeconds] = order;
      const [pickup, delivery] = [own[from], own[to]];
      const hour = Math.floor((loadableAt(order) % DAY_SECONDS) / HOUR_SECONDS);
      const lead = usableLeadSeconds(network, order);
      const key = [pickup, delivery, hour, classOf(lead), classOf(quarters)].join();
      const cell = sums.get(key) ?? [pickup, delivery, hour, 0, 0, 0, 0];
      sums.set(key, cell);
      cell[3]++;
      cell[4] += lead;
      cell[5] += quarters;
      cell[6] += (loadingSeconds + unloadingSeconds) / 2;
    }
  }
  const cells = [...sums.values()].map(([pickup, delivery, hour, orders, ...totals]): DemandCell => {
    const [lead, quarters, handling] = totals.map((total) => Math.round(total / orders));
    return [pickup, delivery, hour, orders, lead, quarters, handling];
  });
  return { factories, days, cells };
}
