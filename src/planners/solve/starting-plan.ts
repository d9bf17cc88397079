// A caller's routes as a plan for the search to start from.

import type { Engine } from "../../engine/engine.js";
import { plainRoute, type Route } from "../../engine/problem.js";
import type { StartingRoute } from "../../formats/json/snapshot.js";
import { InputError } from "../../model/errors.js";
import { hasPrice } from "../../model/haulier.js";
import type { Item } from "../../model/items.js";
import type { Allowance } from "./budget.js";
import { nodeFinder } from "./routes-of-plan.js";
import type { WholeDay } from "./whole-day.js";

/** It tells whose route is at fault, so that the caller can name the place in its own input. */
export class StartError extends InputError {
  constructor(
    readonly vehicleId: string,
    fault: string,
  ) {
    super(`the route that vehicle ${vehicleId} is to start from ${fault}`);
  }
}

/** One for each vehicle. Each piece goes with its first item. The day must be loaded. */
export function startingRoutes(engine: Engine, day: WholeDay, given: readonly StartingRoute[]): Route[] {
  const { state, pieces, goals } = day;
  const items = new Map(state.openItems.map((item) => [item.id, item]));
  const nodesOfStops = nodeFinder(pieces);
  const routes = state.vehicles.map(() => plainRoute([]));
  const seen = new Set<number>();
  for (const { vehicleId, stops } of given) {
    const refuse = (fault: string): never => {
      throw new StartError(vehicleId, fault);
    };
    const itemsNamed = (ids: readonly string[]): Item[] =>
      ids.map((id) => items.get(id) ?? refuse(`has the item ${id}, which no vehicle can take`));
    const vehicle = state.vehicles.findIndex((status) => status.vehicle.id === vehicleId);
    if (vehicle < 0) refuse("names no vehicle of this day");
    const nodes = nodesOfStops(
      stops.map(({ unload, load }) => ({ unload: itemsNamed(unload), load: itemsNamed(load) })),
    );
    if (nodes.some((node) => seen.size === seen.add(node).size)) refuse("handles an item a second time");
    routes[vehicle] = plainRoute(nodes);
    if (!engine.allows(vehicle, routes[vehicle])) refuse("breaks a rule of its loads, equipment, limits or breaks");
    if (goals.hard && !engine.keepsHardTimes(vehicle, routes[vehicle])) refuse("misses a hard time");
  }
  return routes;
}

/** Adds what the routes leave out, as far as it fits. If that gives a valid plan, the search has it to beat. */
export function adoptRoutes(engine: Engine, day: WholeDay, routes: readonly Route[], budget: Allowance): void {
  engine.setRoutes(routes);
  if (day.mayLeaveOut) engine.keepIfBest();
  let isWhole = true;
  for (const piece of day.wantedPieces) {
    const { order, isWholeOrder } = day.pieces.all[piece];
    if (engine.isPlanned(piece) || hasPrice(order) || (day.mayLeaveOut && !isWholeOrder)) continue;
    if (budget.isCutShort || !engine.tryToInsert(piece, "by-estimate", true)) isWhole = false;
  }
  if (isWhole || day.mayLeaveOut) engine.keepIfBest();
}
