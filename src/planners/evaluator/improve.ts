// The built-in operators, on a caller's plan.
import { offeredPiecesOf, offersOf } from "../../compile/features/haulier.js";
import { planOf } from "../../compile/stops.js";
import { type Engine, ROUNDING } from "../../engine/engine.js";
import { deliveryOf, type Problem, pieceOf, plainRoute } from "../../engine/problem.js";
import { NEIGHBOURHOODS } from "../../engine/scan.js";
import { SEARCH_OPERATORS } from "../../engine/search.js";
import type { Item } from "../../model/items.js";
import type { Plan } from "../../model/state.js";
import { chosenOperators } from "../../settings/operators.js";
import { searchSetupOf } from "../anticipate/anticipate.js";
import { improve } from "../anticipate/improve.js";
import { routesWithTrips } from "../fallback.js";
import { placeOffersAtOnce } from "../offers.js";
import { byUrgency } from "../paper/urgency.js";
import type { ImproveOptions } from "./evaluator.js";
import type { Layout, Layouts } from "./layout.js";
import { nodesOf } from "./nodes.js";
import type { PosedPlan } from "./posed-plan.js";

export const OPERATOR_NAMES = [...NEIGHBOURHOODS, ...SEARCH_OPERATORS].map(({ name }) => name);

export interface SearchOptions extends ImproveOptions {
  readonly effort: number;
  readonly seed: number;
}

/** Under the terms of `anticipate` costs are not whole, and a smaller gain may be rounding. */
export function isGain(before: number, after: number): boolean {
  return after < before * (1 - ROUNDING);
}

/** Insertion, then the scans until none finds a move, then the random operators. */
export function improvedPlan(
  engine: Engine,
  layouts: Layouts,
  held: PosedPlan,
  { operators: given, effort, seed }: SearchOptions,
): Plan {
  const { policy, parameters, timeLimitSeconds } = layouts.settings;
  const named = given ?? chosenOperators(policy, layouts.settings.operators);
  engine.setDeadline(performance.now() + timeLimitSeconds * 1000);
  const start = startOf(held);
  const layout = layouts.of(start);
  const { epoch } = layout;
  // Under the competition's rules no plan can tell of a hold.
  const holdCalls = epoch.facts.followsCompetition ? [["allowHolds", false] as const] : [];
  const forScans: Problem = { ...layout.problem, setup: layout.problem.setup.concat(holdCalls) };
  const search = searchSetupOf(epoch, named);
  // The policy does without light routes where they gain little, but a caller who names their operator gets it.
  const hasLightRoutes = named ? named.includes("light-strings") : search.hasLightRoutes;
  // The paper's guard of destinations would bar the way back to the best plan.
  const setup = forScans.setup.concat([["guardDestinations", false]]);
  const forSearch: Problem = { ...forScans, setup, search: { ...search, hasLightRoutes } };
  const operators = named ?? OPERATOR_NAMES;

  const estimates = layouts.task.problem.search !== undefined;
  const offered = offeredPiecesOf(epoch.pieces);
  const unplanned = loadStart(engine, layout, estimates ? forSearch : forScans, start).filter(
    (piece) => !offered.has(piece),
  );
  const queue = estimates ? unplanned : byUrgency(epoch, unplanned, parameters.urgencySeconds ?? 0);
  const left = queue.filter(
    (piece) => engine.isTimeUp || !(estimates ? engine.insertByEstimate(piece) : engine.insertBest(piece)),
  );
  if (offered.size > 0 && !estimates) engine.load(forSearch, engine.routes());
  placeOffersAtOnce(engine, offersOf(epoch.pieces));

  if (NEIGHBOURHOODS.some(({ name }) => operators.includes(name))) {
    engine.load(forScans, engine.routes());
    descend(engine, operators, parameters.iterations ?? Infinity);
  }
  if (SEARCH_OPERATORS.some(({ name }) => operators.includes(name))) {
    engine.load(forSearch, engine.routes());
    improve(engine, epoch, effort, seed);
  }
  return planOf(engine, epoch, routesWithTrips(engine, epoch, left));
}

/** Without the stops that handle nothing, and the orders whose pieces must stay together: no operator knows of those. */
function startOf({ plan, layout }: PosedPlan): Plan {
  const stays = ({ order }: Item): boolean => !layout.dividedOrders.has(order);
  return plan.map((route) =>
    route
      .map(({ factory, unload, load }) => ({ factory, unload: unload.filter(stays), load: load.filter(stays) }))
      .filter(({ unload, load }) => unload.length + load.length > 0),
  );
}

/** Returns the open pieces that the loaded plan lacks. */
function loadStart(engine: Engine, layout: Layout, problem: Problem, start: Plan): number[] {
  const { stacks, openCount } = layout.epoch.pieces;
  const routes = start.map((route, vehicle) =>
    plainRoute(route.length > 0 ? nodesOf(layout, vehicle, route) : stacks[vehicle].toReversed().map(deliveryOf)),
  );
  engine.load(problem, routes);
  const planned = new Set(engine.routes().flatMap(({ nodes }) => nodes.map(pieceOf)));
  return Array.from({ length: openCount }, (_, piece) => piece).filter((piece) => !planned.has(piece));
}

function descend(engine: Engine, operators: readonly string[], mostMoves: number): void {
  for (let moves = 0; moves < mostMoves && !engine.isTimeUp; moves++) {
    const before = engine.cost;
    if (!engine.descend(operators) || !isGain(before, engine.cost)) return;
  }
}
