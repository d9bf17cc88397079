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

/** From the piece farthest from the first vehicle, each is followed by the one left whose ends are nearest to its own. */
function chained(
  { pieces, legSeconds, portCounts, vehicles }: Facts,
  given: readonly number[],
  noise: () => number,
): number[] {
  const chain = [...given];
  const pickups = Int32Array.from(pieces, ({ pickup }) => pickup);
  const deliveries = Int32Array.from(pieces, ({ delivery }) => delivery);
  const weights = Float64Array.from(pieces, () => 1 + noise());
  const rowOf = (place: number): number => place * portCounts.length;
  const fromStart = (piece: number): number => legSeconds[rowOf(vehicles[0].factory) + pickups[piece]] * weights[piece];
  chain.sort((a, b) => fromStart(b) - fromStart(a));
  for (let done = 1; done < chain.length; done++) {
    const last = chain[done - 1];
    const [pickupRow, deliveryRow] = [rowOf(pickups[last]), rowOf(deliveries[last])];
    let next = done;
    for (let index = done, least = Infinity; index < chain.length; index++) {
      const piece = chain[index];
      const apart =
        (legSeconds[pickupRow + pickups[piece]] + legSeconds[deliveryRow + deliveries[piece]]) * weights[piece];
      if (apart >= least) continue;
      least = apart;
      next = index;
    }
    [chain[done], chain[next]] = [chain[next], chain[done]];
  }
  return chain;
}

/** Makes it the engine's best plan, unless that has a better one. It serves every order that must be served. Returns the orders that it had no time to try. */
export function* firstPlan(engine: Engine, day: WholeDay, budget: Allowance): Generator<void, Set<Order>> {
  const { problem, wantedPieces, isQueueless, goals } = day;
  // Routes that fill with neighbours are shorter. Where their number counts, the ejection search remakes them anyway.
  const fillsWithNeighbours = isQueueless && problem.vehicles.length > 1 && !goals.fewestVehicles;
  const pieces = fillsWithNeighbours ? chained(problem, wantedPieces, () => 0) : insertionOrder(day, () => 0);
  const { unplanned, untried } = yield* buildPlan(engine, day, pieces, budget, !day.start && needsCaution(day));
  if (unplanned.length > 0 && !day.mayLeaveOut) engine.setRoutes(routesWithTrips(engine, day, unplanned));
  engine.keepIfBest();
  return untried;
}

/** The orders with a price come last. Returns the other pieces for which it found no place or had no time, and the orders of the latter. */
export function* buildPlan(
  engine: Engine,
  day: WholeDay,
  pieces: readonly number[],
  budget: Allowance,
  isCautious = false,
): Generator<void, { unplanned: number[]; untried: Set<Order> }> {
  if (day.start) engine.setRoutes(day.start.routes);
  else engine.clearRoutes();
  if (isCautious) engine.reprice(cautionCalls(day));
  const unplanned: number[] = [];
  const untried = new Set<Order>();
  const orders = byOrder(day, day.start ? pieces.filter((piece) => !engine.isPlanned(piece)) : pieces);
  for (const [count, { order, pieces: own }] of orders.filter(({ order }) => !hasPrice(order)).entries()) {
    if (!budget.mayFinishFirstPlan) {
      unplanned.push(...own);
      untried.add(order);
    } else if (!day.mayLeaveOut) unplanned.push(...own.filter((piece) => !insert(engine, day, piece)));
    else if (!insertAllOrNone(engine, day, own)) unplanned.push(...own);
    if (count % ORDERS_BETWEEN_YIELDS === 0) yield;
  }
  if (isCautious) engine.reprice(cautionCalls(day, 0));
  const offers = orders.filter(({ order }) => hasPrice(order));
  let count = 0;
  for (const _ of placeOffers(engine, offers, (piece) => budget.mayFinishFirstPlan && insert(engine, day, piece)))
    if (++count % ORDERS_BETWEEN_YIELDS === 0) yield;
  return { unplanned, untried };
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
