// The days of a week hardly touch each other, and a step on a day's short routes is quicker and likelier to gain. So
// orders that fall into periods with a pause between them are first planned period by period.

import type { Engine } from "../../engine/engine.js";
import { type ProblemPiece, plainRoute, type Route } from "../../engine/problem.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import { type Allowance, allowanceUntil, isWorthSharing } from "./budget.js";
import { firstPlan } from "./first-plan.js";
import { Solver } from "./solver.js";
import { type WholeDay, withOnly } from "./whole-day.js";

/** No delivery can be made on time for this long between two periods. */
const LEAST_PAUSE_SECONDS = 4 * HOUR_SECONDS;
/** An order that may be delivered for longer belongs to no period, and is inserted afterwards. */
const LONGEST_WINDOW_SECONDS = 20 * HOUR_SECONDS;
const MOST_SHARE_IN_NO_PERIOD = 0.25;
/** With fewer, the whole is soon searched. */
const LEAST_PIECES = 40;

export interface Period {
  /** Nothing of it is loaded earlier, as the period before may need the vehicles until then. */
  readonly startsAt: number;
  readonly pieces: number[];
}

/** In the order of time. There are none unless there are several. */
export function periodsOf({ facts, wantedPieces, isQueueless }: WholeDay): Period[] {
  if (isQueueless || wantedPieces.length < LEAST_PIECES || facts.pieces.some(({ ends }) => ends)) return [];
  const opensAt = ({ readyAt = 0, deliverFrom = 0 }: ProblemPiece): number => Math.max(readyAt, deliverFrom);
  const dated = wantedPieces
    .filter((piece) => facts.pieces[piece].dueAt - opensAt(facts.pieces[piece]) <= LONGEST_WINDOW_SECONDS)
    .sort((a, b) => opensAt(facts.pieces[a]) - opensAt(facts.pieces[b]));
  if (dated.length < (1 - MOST_SHARE_IN_NO_PERIOD) * wantedPieces.length) return [];
  const periods: Period[] = [];
  let lastDue = -Infinity;
  for (const piece of dated) {
    const opening = opensAt(facts.pieces[piece]);
    if (opening - lastDue >= LEAST_PAUSE_SECONDS)
      periods.push({ startsAt: Math.max(0, Math.ceil((lastDue + opening) / 2)), pieces: [] });
    periods[periods.length - 1].pieces.push(piece);
    lastDue = Math.max(lastDue, opening, facts.pieces[piece].dueAt);
  }
  for (const period of periods) period.pieces.sort((a, b) => a - b);
  return periods.length > 1 ? periods : [];
}

/** Each vehicle's routes of all periods, one after the other. It takes the whole allowance, and the engine's problem. */
export function* routesByPeriod(
  engine: Engine,
  whole: WholeDay,
  periods: readonly Period[],
  budget: Allowance,
  seed: number,
): Generator<void, Route[]> {
  const noRoutes = whole.facts.vehicles.map(() => plainRoute([]));
  const allPieces = periods.reduce((sum, { pieces }) => sum + pieces.length, 0);
  let joined = noRoutes;
  let donePieces = 0;
  for (const { startsAt, pieces } of periods) {
    if (budget.isCutShort) break;
    donePieces += pieces.length;
    const day = withOnly(whole, pieces, startsAt);
    const allowance = allowanceUntil(budget, donePieces / allPieces);
    engine.load(day.problem, noRoutes, isWorthSharing(allowance));
    yield* firstPlan(engine, day, allowance);
    yield* new Solver(engine, day, allowance, seed).improve();
    const routes = engine.routes();
    joined = joined.map((route, vehicle) => plainRoute(route.nodes.concat(routes[vehicle].nodes)));
  }
  return joined;
}
