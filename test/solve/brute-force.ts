// The best plan of a tiny day with whole orders, start times included. It deals the orders out in every way, and the
// simulator scores. Where two vehicles want one door in the same second, it tries both with that second forbidden.
import { knownInAdvance } from "../../dist/model/foresight.js";
import type { Instance } from "../../dist/model/instance.js";
import type { Rules } from "../../dist/model/rules.js";
import { breachesOf } from "../../dist/simulate/goals.js";
import { scheduleLastPlan } from "../../dist/simulate/schedule.js";
import { totalsOf } from "../../dist/simulate/score.js";
import { World } from "../../dist/simulate/world.js";
import { type Ban, stepsOf, timedRoutes, type Way } from "./timed-routes.js";

const MOST_CLASHES = 40;

/** For each vehicle, the indexes of its orders. */
function deals(orders: number, vehicles: number): number[][][] {
  if (orders === 0) return [Array.from({ length: vehicles }, () => [])];
  return deals(orders - 1, vehicles).flatMap((deal) => deal.map((own, at) => deal.with(at, [...own, orders - 1])));
}

function firstClash({ network }: Instance, ways: Way[]): { vehicles: number[]; ban: Ban } | undefined {
  const services = ways
    .flatMap((way, vehicle) => stepsOf(way).map((step) => ({ ...step, vehicle })))
    .filter(({ startsAt }) => startsAt !== undefined)
    .sort((a, b) => a.time - b.time);
  for (const { place, time } of services) {
    const there = services.filter((other) => other.place === place && other.startsAt < time && time <= other.time);
    if (there.length > network.factories[place].ports)
      return { vehicles: there.map(({ vehicle }) => vehicle), ban: [place, time - 1] };
  }
  return undefined;
}

/** It serves every order that some vehicle can take, and has no plan if that cannot be done. */
export function bruteForce(given: Instance, rules: Rules, hard = false) {
  const instance = knownInAdvance(given);
  const world = new World(instance, rules, true);
  const orders = new Set(world.state.openItems.map(({ order }) => order));
  const finders = new Map<string, ReturnType<typeof timedRoutes>>();
  const open: { deal: number[][]; bans: Ban[][]; ways: Way[]; bound: number }[] = [];
  function consider(deal: number[][], bans: Ban[][]): void {
    const ways = deal.map((own, vehicle) => {
      const key = `${vehicle} ${bans[vehicle]}`;
      if (!finders.has(key)) finders.set(key, timedRoutes(world, vehicle, hard, bans[vehicle]));
      return finders.get(key)(own);
    });
    if (ways.every(Boolean)) open.push({ deal, bans, ways, bound: ways.reduce((sum, { cost }) => sum + cost, 0) });
  }
  for (const deal of deals(orders.size, instance.vehicles.length))
    consider(
      deal,
      deal.map(() => []),
    );

  let best = { score: Infinity, visits: undefined, clashes: 0 };
  for (let clashes = 0; open.length > 0 && clashes < MOST_CLASHES; ) {
    const { deal, bans, ways, bound } = open.sort((a, b) => b.bound - a.bound).pop();
    if (bound > best.score - 1e-6) break;
    const plan = ways.map((way) => stepsOf(way).map(({ stop }) => stop));
    const [violation] = world.check(plan);
    if (violation) throw new Error(`the brute force breaks a rule: ${violation.message}`);
    const visits = scheduleLastPlan(world.state, plan);
    const { score } = totalsOf(instance, rules, visits);
    const isAllowed = breachesOf(instance, orders, rules, { hard, fewestVehicles: false }, visits).length === 0;
    if (isAllowed && score < best.score) best = { ...best, score, visits };
    const clash = firstClash(instance, ways);
    if (!clash && clashes === 0 && !hard && Math.abs(score - bound) > 1e-6 * (1 + score))
      throw new Error(`the brute force expects ${bound}, and the simulator finds ${score}`);
    if (!clash) continue;
    best.clashes = ++clashes;
    for (const vehicle of clash.vehicles)
      consider(
        deal,
        bans.with(
          vehicle,
          [...bans[vehicle], clash.ban].sort((a, b) => a[1] - b[1]),
        ),
      );
  }
  return best;
}
