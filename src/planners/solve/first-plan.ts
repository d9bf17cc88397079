// A plan by inserting one piece after the other.
import type { Engine } from "../../engine/engine.js";
import type { Facts } from "../../engine/problem.js";
import { hasPrice } from "../../model/haulier.js";
import type { Order } from "../../model/instance.js";
import { routesWithTrips } from "../fallback.js";
import { placeOffers } from "../offers.js";
import type { Allowance } from "./budget.js";
import { cautionCalls, needsCaution } from "./caution.js";
import type { WholeDay } from "./whole-day.js";

const ORDERS_BETWEEN_YIELDS = 32;

/** Without queues the longest lanes come first, as they shape the routes. With them, the earliest pieces do. */
export function insertionOrder(
  { problem, wantedPieces, isQueueless }: WholeDay,
  noise: () => number,
): readonly number[] {
  if (!isQueueless) return wantedPieces;
  const { pieces, legMetres, portCounts } = problem;
  const lanes = pieces.map(({ pickup, delivery }) => legMetres[pickup * portCounts.length + delivery] * (1 + noise()));
  const pairs = wantedPieces.filter((piece) => !pieces[piece].ends).sort((a, b) => lanes[b] - lanes[a]);
  const jobs = wantedPieces.filter((piece) => pieces[piece].ends);
  return pairs.concat(chained(problem, jobs, noise));
}

/** From the job farthest from the first vehicle, each is followed by the nearest one left, so that routes fill with neighbours. */
function chained({ pieces, legMetres, portCounts, vehicles }: Facts, jobs: number[], noise: () => number): number[] {
  const places = Int32Array.from(jobs, (job) => pieces[job].pickup);
  const weights = Float64Array.from(jobs, () => 1 + noise());
  for (let [done, from, sign] = [0, vehicles[0].factory, -1]; done < jobs.length; done++) {
    const row = from * portCounts.length;
    let next = done;
    for (let index = done, least = Infinity; index < jobs.length; index++) {
      const metres = sign * legMetres[row + places[index]] * weights[index];
      if (metres >= least) continue;
      least = metres;
      next = index;
    }
    [from, sign] = [places[next], 1];
    for (const list of [jobs, places, weights]) [list[done], list[next]] = [list[next], list[done]];
  }
  return jobs;
}

/** Makes it the engine's best plan, unless that has a better one. It serves every order that must be served. */
export function* firstPlan(engine: Engine, day: WholeDay, budget: Allowance): Generator<void> {
  const pieces = insertionOrder(day, () => 0);
  const unplanned = yield* buildPlan(engine, day, pieces, budget, needsCaution(day));
  if (unplanned.length > 0 && !day.mayLeaveOut) engine.setRoutes(routesWithTrips(engine, day, unplanned));
  engine.keepIfBest();
}

/** The orders with a price come last. Returns the other pieces for which it found no place, or had no time. */
export function* buildPlan(
  engine: Engine,
  day: WholeDay,
  pieces: readonly number[],
  budget: Allowance,
  isCautious = false,
): Generator<void, number[]> {
  engine.clearRoutes();
  if (isCautious) engine.reprice(cautionCalls(day));
  const unplanned: number[] = [];
  const orders = byOrder(day, pieces);
  for (const [count, { pieces: own }] of orders.filter(({ order }) => !hasPrice(order)).entries()) {
    if (!budget.mayFinishFirstPlan) unplanned.push(...own);
    else if (!day.mayLeaveOut) unplanned.push(...own.filter((piece) => !insert(engine, day, piece)));
    else if (!insertAllOrNone(engine, day, own)) unplanned.push(...own);
    if (count % ORDERS_BETWEEN_YIELDS === 0) yield;
  }
  if (isCautious) engine.reprice(cautionCalls(day, 0));
  const offers = orders.filter(({ order }) => hasPrice(order));
  let count = 0;
  for (const _ of placeOffers(engine, offers, (piece) => budget.mayFinishFirstPlan && insert(engine, day, piece)))
    if (++count % ORDERS_BETWEEN_YIELDS === 0) yield;
  return unplanned;
}

function byOrder(day: WholeDay, pieces: readonly number[]): { order: Order; pieces: number[] }[] {
  const groups = new Map<Order, number[]>();
  for (const piece of pieces) {
    const { order } = day.pieces.all[piece];
    if (!groups.get(order)?.push(piece)) groups.set(order, [piece]);
  }
  return [...groups].map(([order, own]) => ({ order, pieces: own }));
}

function insertAllOrNone(engine: Engine, day: WholeDay, pieces: readonly number[]): boolean {
  const before = pieces.length > 1 ? engine.routes() : undefined;
  const failed = pieces.findIndex((piece) => !insert(engine, day, piece));
  if (before && failed > 0) engine.setRoutes(before);
  return failed < 0;
}

function insert(
  engine: Engine,
  { goals: { hard, fewestVehicles }, isQueueless, pieces }: WholeDay,
  piece: number,
): boolean {
  const lightly = (mayUseAnother: boolean): boolean =>
    isQueueless && engine.tryToInsert(piece, "lightly", mayUseAnother);
  const byEstimate = (mayUseAnother: boolean): boolean => engine.tryToInsert(piece, "by-estimate", mayUseAnother);
  if (fewestVehicles && (lightly(false) || (!(isQueueless && hard) && byEstimate(false)))) return true;
  if (lightly(true) || byEstimate(true)) return true;
  // The engine's last resort, a scan, is slow, and would take a place that is late.
  return !hard && !hasPrice(pieces.all[piece].order) && engine.insertByEstimate(piece);
}
