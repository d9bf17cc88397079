// The best plan of a tiny day, by trying every way to deal out and order its loads. The simulator scores each.

import { expect } from "vitest";
import { stopsOf } from "../../dist/compile/stops.js";
import { Engine } from "../../dist/engine/engine.js";
import { loadKernel } from "../../dist/engine/kernel.js";
import { nodesOf, plainRoute } from "../../dist/engine/problem.js";
import { solve } from "../../dist/index.js";
import { knownInAdvance } from "../../dist/model/foresight.js";
import { isJob } from "../../dist/model/order.js";
import { wholeDayOf } from "../../dist/planners/solve/whole-day.js";
import { breachesOf } from "../../dist/simulate/goals.js";
import { scheduleLastPlan } from "../../dist/simulate/schedule.js";
import { totalsOf } from "../../dist/simulate/score.js";
import { World } from "../../dist/simulate/world.js";
import type { Day } from "./tiny-days.js";

const engine = new Engine(await loadKernel("simd"), "simd", 1);

/** Every set of LIFO routes over these pieces; with `mayOmit`, over any of them. */
function* nodeLists(pieces: number, vehicles: number, mayOmit: boolean) {
  if (pieces === 0) return yield Array.from({ length: vehicles }, () => []);
  const [pickup, delivery] = [2 * pieces - 2, 2 * pieces - 1];
  for (const lists of nodeLists(pieces - 1, vehicles, mayOmit)) {
    if (mayOmit) yield lists;
    for (const [vehicle, nodes] of lists.entries()) {
      for (let from = 0; from <= nodes.length; from++) {
        for (let to = from, depth = 0; to <= nodes.length && depth >= 0; depth += nodes[to++] % 2 ? -1 : 1) {
          if (depth === 0) yield lists.with(vehicle, nodes.toSpliced(to, 0, delivery).toSpliced(from, 0, pickup));
        }
      }
    }
  }
}

/** The same in every order, which the checker must sift. `pieces` holds the one or two nodes of each. */
function* allNodeLists(pieces: number[][], vehicles: number) {
  if (pieces.length === 0) return yield Array.from({ length: vehicles }, () => []);
  const [first, second] = pieces[0];
  for (const lists of allNodeLists(pieces.slice(1), vehicles)) {
    yield lists;
    for (const [vehicle, nodes] of lists.entries()) {
      for (let from = 0; from <= nodes.length; from++) {
        if (second === undefined) yield lists.with(vehicle, nodes.toSpliced(from, 0, first));
        for (let to = from; second !== undefined && to <= nodes.length; to++)
          yield lists.with(vehicle, nodes.toSpliced(to, 0, second).toSpliced(from, 0, first));
      }
    }
  }
}

/** What counts, in order: the priorities left out, the orders left out, the vehicles if asked for, and the score. */
export function standingOf(instance, goals, visits, score: number) {
  const served = new Set(
    visits.flat().flatMap(({ unload, load }) => [...unload, ...load].map(({ order }) => order.id)),
  );
  const absent = instance.orders.filter(({ id }) => !served.has(id));
  const used = visits.filter((route) => route.some(({ unload, load }) => unload.length + load.length > 0)).length;
  const priorities = absent.reduce((sum, { priority = 1 }) => sum + priority, 0);
  return [priorities, absent.length, goals.fewestVehicles ? used : 0, score];
}

export const compareStandings = (a: number[], b: number[]) =>
  a.map((figure, index) => figure - b[index]).find((difference) => Math.abs(difference) > 1e-6) ?? 0;

/** Stops and parking follow from the order of the loads, as in `solve`. Undefined for a day of more than `mostPieces`. */
export function bestStanding(given, rules, goals, mostPieces: number) {
  const instance = knownInAdvance(given);
  const world = new World(instance, rules, true);
  const day = wholeDayOf(world.state, goals);
  if (day.pieces.all.length > mostPieces) return undefined;
  engine.load(
    day.problem,
    instance.vehicles.map(() => plainRoute([])),
  );
  const orders = new Set(day.pieces.all.map(({ order }) => order));
  let best: number[];
  const nodes = day.pieces.all.map((_, piece) => nodesOf(day.facts, piece));
  const candidates = instance.orders.some(isJob)
    ? allNodeLists(nodes, instance.vehicles.length)
    : nodeLists(nodes.length, instance.vehicles.length, goals.hard);
  for (const lists of candidates) {
    const plan = lists.map((nodes, vehicle) => stopsOf(engine, day, vehicle, plainRoute(nodes)));
    if (world.check(plan).length > 0) continue;
    const visits = scheduleLastPlan(world.state, plan);
    if (breachesOf(instance, orders, rules, goals, visits).length > 0) continue;
    const standing = standingOf(instance, goals, visits, totalsOf(instance, rules, visits).score);
    if (!best || compareStandings(standing, best) < 0) best = standing;
  }
  return best;
}

/** `solve` may do better, by holding a vehicle back. */
export async function expectAsGoodAsBruteForce(days: number, dayOf: (seed: number) => Day & { goals }, effort: number) {
  const misses = [];
  let [compared, equal] = [0, 0];
  for (let seed = 1; seed <= days; seed++) {
    const { instance, rules, goals } = dayOf(seed);
    const best = bestStanding(instance, rules, goals, 4);
    if (!best) continue;
    const { visits, score } = await solve(instance, { ...goals, threads: 1, effort, parameters: rules });
    const found = standingOf(instance, goals, visits, score);
    if (compareStandings(found, best) > 0) misses.push({ seed, found, best });
    compared++;
    equal += Number(compareStandings(found, best) === 0);
  }
  expect(misses).toEqual([]);
  expect(compared).toBeGreaterThan(days / 3);
  expect(equal).toBeGreaterThan(0.7 * compared);
}
