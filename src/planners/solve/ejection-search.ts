// An ejection search makes room for unassigned pieces. The threads race, each with a plan of its own, as the time that this takes is mostly chance.
import type { Engine } from "../../engine/engine.js";
import { pieceOf, plainRoute, type Route } from "../../engine/problem.js";
import type { Round } from "../../engine/search.js";
import { hasPrice } from "../../model/haulier.js";
import type { Random } from "../../model/random.js";
import type { Allowance } from "./budget.js";
import { partsOf } from "./parts.js";
import { unassignedWorthOf, type WholeDay } from "./whole-day.js";

/** In mean legs. */
const TEMPERATURE = 20;
/** Shares of a full round. The winner waits for the round's end, so they start short. */
const FIRST_ROUND = 0.02;
const LONGEST_ROUND = 0.2;

/** Shares of the budget: by which serving and dropping vehicles end, and that emptying a route has to get within a few pieces of its goal. */
const SERVING_ENDS = 0.3;
const DROPPING_ENDS = 0.75;
const SHARE_TO_GET_CLOSE = 0.05;
const CLOSE_PIECES = 2;
const MOST_TRIES_IN_VAIN = 4;
const LEAST_ROUTES_PER_THREAD = 8;
/** The parts are cut anew after this share without a route emptied. */
const SHARE_IN_PARTS = 0.05;

export interface Search {
  readonly engine: Engine;
  readonly day: WholeDay;
  readonly budget: Allowance;
  readonly random: Random;
  nextRound(temperature: number): Round;
}

export function* serveMore(search: Search): Generator<void> {
  const routes = search.engine.routes();
  yield* race(search, () => routes, { wantedWorth: 0 }, SERVING_ENDS, SERVING_ENDS);
}

/** Empties a short route, for as long as its pieces find room in the others. Each thread takes another. */
export function* dropVehicles(search: Search): Generator<void> {
  const { engine, day, budget, random } = search;
  while (mayDropInParts(search) && (yield* dropInParts(search)));
  for (let inVain = 0; inVain < MOST_TRIES_IN_VAIN && budget.spent < DROPPING_ENDS; ) {
    engine.restoreBest();
    const used = engine.standing.vehiclesUsed;
    if (used <= (day.pieces.all.every(({ order }) => hasPrice(order)) ? 0 : 1)) return;
    const routes = engine.routes();
    const lengths = routes.map(({ nodes }) => nodes.length * (1 + inVain * random.fraction()) || Infinity);
    const shortest = [...routes.keys()].sort((a, b) => lengths[a] - lengths[b]);
    const startOf = (thread: number): Route[] => withoutRoute(day, routes, shortest[thread % used]);
    const goal = { wantedWorth: engine.best.unassignedWorth, mostVehicles: used - 1 };
    const givesUpAt = Math.min(DROPPING_ENDS, budget.spent + SHARE_TO_GET_CLOSE * (1 + inVain));
    inVain = (yield* race(search, startOf, goal, givesUpAt, DROPPING_ENDS)) ? 0 : inVain + 1;
  }
}

/** An order with a price leaves whole. */
function withoutRoute({ offers }: WholeDay, routes: readonly Route[], vehicle: number): Route[] {
  const emptied = new Set(routes[vehicle].nodes.map(pieceOf));
  const leaving = new Set(offers.flatMap(({ pieces }) => (pieces.some((piece) => emptied.has(piece)) ? pieces : [])));
  return routes
    .map((route): Route => ({ ...route, nodes: route.nodes.filter((node) => !leaving.has(pieceOf(node))) }))
    .with(vehicle, plainRoute([]));
}

function mayDropInParts({ engine, day, budget }: Search): boolean {
  const { best, threadCount } = engine;
  const isLarge = best.vehiclesUsed >= LEAST_ROUTES_PER_THREAD * threadCount;
  // The pieces of an order may lie in several parts.
  const hasWholeOffers = day.offers.every(({ pieces }) => pieces.length === 1);
  return (
    threadCount > 1 &&
    day.isQueueless &&
    hasWholeOffers &&
    isLarge &&
    best.unassignedWorth === 0 &&
    budget.spent < DROPPING_ENDS
  );
}

/** For a while each thread empties routes in a part of its own. Returns whether any did. */
function* dropInParts({ engine, day, budget, random, nextRound }: Search): Generator<void, boolean> {
  engine.restoreBest();
  const best = engine.routes();
  const usedBefore = engine.standing.vehiclesUsed;
  const parts = partsOf(day.problem, best, engine.threadCount, random);
  // One long route can take up the share of a whole part.
  if (parts.some((part) => part.length === 0)) return false;
  const temperature = TEMPERATURE * engine.meanCosts.leg;
  const sizeOf = (vehicle: number): number => best[vehicle].nodes.length || Infinity;
  const withoutShortest = (part: number[]): Route[] =>
    best.with(
      part.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a)),
      plainRoute([]),
    );
  const starts: (Route[] | undefined)[] = parts.map(withoutShortest);
  const limits = parts.map(() => usedBefore - 1);
  let used = usedBefore;
  for (
    let [count, lastDropAt] = [0, budget.spent];
    budget.spent < Math.min(DROPPING_ENDS, lastDropAt + SHARE_IN_PARTS);
    count++
  ) {
    const full = nextRound(temperature);
    const work = full.work * Math.min(LONGEST_ROUND / 2, FIRST_ROUND * (1 + count));
    if (starts[0]) engine.setRoutes(starts[0]);
    const roundOf = (thread: number): Round => ({
      ...full,
      work,
      wantedWorth: 0,
      mostVehicles: limits[thread],
      excludedVehicles: parts.toSpliced(thread, 1).flat(),
    });
    const replies = engine.searchSideBySide(roundOf, (thread) => starts[thread] ?? []);
    for (const [thread, routes] of [engine.routes(), ...replies].entries()) {
      starts[thread] = undefined;
      if (unassignedWorthOf(day, routes) > 0) continue;
      for (const vehicle of parts[thread]) best[vehicle] = routes[vehicle];
      used = best.filter(({ nodes }) => nodes.length > 0).length;
      starts[thread] = withoutShortest(parts[thread]);
      limits[thread] = used - 1;
      lastDropAt = budget.spent;
    }
    yield;
  }
  engine.setRoutes(best);
  engine.keepIfBest();
  return used < usedBefore;
}

/** Returns whether a thread reached the goal by `givesUpAt`; or by `until`, if one came close to it. */
function* race(
  { engine, day, budget, nextRound }: Search,
  startOf: (thread: number) => readonly Route[],
  goal: { readonly wantedWorth: number; readonly mostVehicles?: number },
  givesUpAt: number,
  until: number,
): Generator<void, boolean> {
  engine.setRoutes(startOf(0));
  const temperature = TEMPERATURE * engine.meanCosts.leg;
  let isClose = false;
  for (let count = 0; engine.standing.unassignedWorth > goal.wantedWorth; count++) {
    if (budget.spent >= (isClose ? until : givesUpAt)) return false;
    const full = nextRound(temperature);
    const round = { ...full, ...goal, work: full.work * Math.min(LONGEST_ROUND, FIRST_ROUND * (1 + count)) };
    for (const theirs of engine.searchSideBySide(() => round, count === 0 ? startOf : () => [])) {
      const worth = unassignedWorthOf(day, theirs);
      const isAhead = worth <= goal.wantedWorth || worth < engine.best.unassignedWorth;
      if (isAhead && worth < engine.standing.unassignedWorth) engine.setRoutes(theirs);
      const planned = new Set(theirs.flatMap(({ nodes }) => nodes.map(pieceOf))).size;
      isClose ||= day.wantedPieces.length - planned <= engine.best.unassignedPieces + CLOSE_PIECES;
    }
    engine.keepIfBest();
    isClose ||= engine.standing.unassignedPieces <= engine.best.unassignedPieces + CLOSE_PIECES;
    yield;
  }
  engine.keepIfBest();
  return true;
}
