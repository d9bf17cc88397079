// A day known in advance as one problem for the kernel.

import { cutFor, pieceIndexOf } from "../../compile/cut.js";
import { buildEpoch, type Epoch } from "../../compile/epoch.js";
import { setupOf } from "../../compile/features/all.js";
import { type Offer, offersOf, priceCalls } from "../../compile/features/haulier.js";
import { cutPieces } from "../../compile/pieces.js";
import { type Facts, type KernelCall, type Problem, pieceOf, type Route } from "../../engine/problem.js";
import { type Goals, PARTS_OF_A_PRIORITY } from "../../model/foresight.js";
import { hasPrice } from "../../model/haulier.js";
import { EMPTY_MEMORY } from "../../model/memory.js";
import type { Order } from "../../model/order.js";
import type { Plan, State } from "../../model/state.js";
import { chosenOperators } from "../../settings/operators.js";
import { PARAMETERS } from "../../settings/parameters.js";
import { mayLeaveOut } from "../../simulate/goals.js";
import { isLimited } from "../../simulate/limits.js";
import { grainSplitter } from "../anticipate/grains.js";
import { nearbyVehiclesOf } from "../anticipate/nearby.js";
import { isBeyondLightRoutes } from "./beyond-light-routes.js";

/** In points for an hour. A second of it is above the kernel's `FORBIDDEN`. */
const HARD_WEIGHT = 1e31;
/** With fewer pieces, recording the whole plan is as quick as a patch. */
const LEAST_PIECES_TO_PATCH = 200;
const MOST_PIECES_OF_A_SMALL_DAY = 12;

export interface WholeDay extends Epoch {
  readonly problem: Problem;
  readonly goals: Goals;
  /** Of the orders without a price. */
  readonly mayLeaveOut: boolean;
  readonly offers: readonly Offer[];
  /** No vehicle can ever queue, and no order waits for its last piece. Light routes then know all that matters. */
  readonly isQueueless: boolean;
  /** Those that the search is to place, earliest first. */
  readonly wantedPieces: readonly number[];
  /** Present if the search goes on from a planner's routes, and so makes no plans of its own. */
  readonly start?: { readonly routes: readonly Route[]; readonly fixedOrders: ReadonlySet<Order> };
}

/** If the search is to go on from a `plan`, the pieces are cut so that each travels whole in that. */
export function wholeDayOf(given: State, goals: Goals & { readonly operators?: string }, plan?: Plan): WholeDay {
  const hardWeights = { latenessWeight: HARD_WEIGHT, overtimeWeight: HARD_WEIGHT };
  const state = goals.hard ? { ...given, rules: { ...given.rules, ...hardWeights } } : given;
  const cut = cutPieces(state, EMPTY_MEMORY, grainSplitter(state, PARAMETERS.evenSplit.defaults.anticipate ?? 0));
  const open = cut.all.slice(0, cut.openCount).sort((a, b) => (a.order.readyTime ?? 0) - (b.order.readyTime ?? 0));
  const sorted = { ...cut, all: open.concat(cut.all.slice(cut.openCount)) };
  const pieces = plan ? cutFor(plan, sorted, pieceIndexOf(sorted), state.rules) : sorted;
  const built = buildEpoch(state, pieces);
  const epoch = goals.hard ? { ...built, facts: withHardTimes(built.facts) } : built;
  const { facts } = epoch;
  const setup = setupOf({ ...epoch, policy: "anticipate" }, { lateCommitment: 1 });
  // Light routes know no limits, locks or promises, and would spend their steps on routes that break them.
  const hasLightRoutes = !plan && !isLimited(state) && !isBeyondLightRoutes(state);
  const isQueueless = hasLightRoutes && hasNoQueues(facts);
  const wantedPieces = [...pieces.all.keys()].slice(0, pieces.openCount);
  const isOptional = mayLeaveOut(
    goals,
    state.vehicles.map(({ vehicle }) => vehicle),
    pieces.all.map(({ order }) => order),
  );
  const offers = offersOf(pieces);
  const search = {
    nearbyVehicles: nearbyVehiclesOf(facts),
    patchesRecord: pieces.all.length >= LEAST_PIECES_TO_PATCH,
    bundleQuarters: pieces.mostQuarters,
    hasLightRoutes,
    isQueueless,
    operators: chosenOperators("solve", goals.operators),
    goals: isOptional || goals.fewestVehicles || offers.length > 0 ? goalCalls(epoch, wantedPieces, goals) : [],
  };
  return {
    ...epoch,
    problem: { ...facts, setup, search },
    goals,
    mayLeaveOut: isOptional,
    offers,
    isQueueless,
    wantedPieces,
  };
}

/** A small day keeps them: where legs are not the shortest ways, another order's stop might make up the time. */
export function withoutOrders(day: WholeDay, orders: ReadonlySet<Order>): WholeDay {
  const { pieces, problem } = day;
  if (orders.size === 0 || pieces.all.length <= MOST_PIECES_OF_A_SMALL_DAY) return day;
  const wantedPieces = day.wantedPieces.filter((piece) => !orders.has(pieces.all[piece].order));
  const search = problem.search && { ...problem.search, goals: goalCalls(day, wantedPieces, day.goals) };
  return { ...day, problem: { ...problem, search }, wantedPieces };
}

/** The day of those pieces alone, with none loaded before `startsAt`. They keep their numbers. */
export function withOnly(day: WholeDay, wantedPieces: readonly number[], startsAt: number): WholeDay {
  const { problem } = day;
  const wanted = new Set(wantedPieces);
  const offers = day.offers.filter(({ pieces }) => wanted.has(pieces[0]));
  const pieces = problem.pieces.map((piece) => ({ ...piece, readyAt: Math.max(startsAt, piece.readyAt ?? 0) }));
  const goals = problem.search?.goals?.filter(
    ([name, piece]) => name === "rankVehicles" || wanted.has(piece as number),
  );
  const patchesRecord = wanted.size >= LEAST_PIECES_TO_PATCH;
  const search = problem.search && { ...problem.search, patchesRecord, goals };
  return { ...day, problem: { ...problem, pieces, search }, offers, wantedPieces };
}

export function unassignedWorthOf({ pieces, wantedPieces }: WholeDay, routes: readonly Route[]): number {
  const isPlanned = new Uint8Array(pieces.all.length);
  for (const { nodes } of routes) for (const node of nodes) isPlanned[pieceOf(node)] = 1;
  const unassigned = new Set(wantedPieces.filter((piece) => !isPlanned[piece]).map((piece) => pieces.all[piece].order));
  return [...unassigned].reduce((sum, order) => sum + worthOf(order), 0);
}

/** Each piece must be on time, whatever its priority and its order's other pieces. */
function withHardTimes(facts: Facts): Facts {
  return { ...facts, pieces: facts.pieces.map((piece, sibling) => ({ ...piece, priority: 1, sibling })) };
}

function hasNoQueues({ portCounts, pieces, vehicles }: Facts): boolean {
  const visitors = portCounts.map(() => 0);
  for (const { pickup, delivery, ends } of pieces) {
    visitors[pickup]++;
    if (!ends) visitors[delivery]++;
  }
  const hasPortsForAll = portCounts.every((ports, factory) => ports >= Math.min(vehicles.length, visitors[factory]));
  return hasPortsForAll && pieces.every(({ sibling }, piece) => sibling === piece);
}

/** An order that is handed over is served. */
function worthOf(order: Order): number {
  return hasPrice(order) ? 0 : 1 + Math.round((order.priority ?? 1) * PARTS_OF_A_PRIORITY);
}

function goalCalls(epoch: Epoch, wanted: readonly number[], { fewestVehicles }: Goals): KernelCall[] {
  const { all } = epoch.pieces;
  let first = 0;
  const worths = wanted.map((piece): KernelCall => {
    const { order } = all[piece];
    if (order !== all[first].order) first = piece;
    return ["setWorth", piece, first, worthOf(order)];
  });
  return [["rankVehicles", fewestVehicles], ...worths, ...priceCalls(epoch)];
}
