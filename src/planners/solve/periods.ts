// The days of a week hardly touch each other, and a step on a day's short routes is quicker and likelier to gain. So
// orders that fall into periods with a pause between them are first planned period by period.

import type { Engine } from "../../engine/engine.js";
import { type ProblemPiece, pieceOf, plainRoute, type Route } from "../../engine/problem.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import { type Allowance, allowanceUntil, isWorthSharing } from "./budget.js";
import { firstPlan } from "./first-plan.js";
import { Solver } from "./solver.js";
import { adoptRoutes } from "./starting-plan.js";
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

/**
 * It takes the whole allowance, and the `helper`'s problem. After each period, the `engine` is offered the routes so far,
 * followed by what its best plan did in the later ones.
 */
export function* planByPeriods(
  engine: Engine,
  helper: Engine,
  whole: WholeDay,
  budget: Allowance,
  seed: number,
): Generator<void> {
  const periods = periodsOf(whole);
  const noRoutes = whole.facts.vehicles.map(() => plainRoute([]));
  const later = new Set(periods.flatMap(({ pieces }) => pieces));
  const allPieces = later.size;
  engine.restoreBest();
  const before = engine.routes();
  let joined = noRoutes;
  for (const { startsAt, pieces } of periods) {
    if (budget.isCutShort) return;
    for (const piece of pieces) later.delete(piece);
    const day = withOnly(whole, pieces, startsAt);
    const allowance = allowanceUntil(budget, 1 - later.size / allPieces);
    helper.load(day.problem, noRoutes, isWorthSharing(allowance));
    yield* firstPlan(helper, day, allowance);
    yield* new Solver(helper, day, allowance, seed).improve();
    joined = followedBy(joined, helper.routes());
    const rest = before.map(({ nodes }) => plainRoute(nodes.filter((node) => later.has(pieceOf(node)))));
    adoptRoutes(engine, whole, followedBy(joined, rest), budget);
  }
}

function followedBy(first: readonly Route[], second: readonly Route[]): Route[] {
  return first.map(({ nodes }, vehicle) => plainRoute(nodes.concat(second[vehicle].nodes)));
}
