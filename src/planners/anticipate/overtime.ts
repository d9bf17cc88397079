// A guess never buys overtime. The terms that stand for the future can outweigh it, as a late hour costs ten times as
// much by default, so the routes with overtime are searched again without them.
import { noGuessCalls } from "../../compile/features/all.js";
import type { Situation } from "../../compile/features/feature.js";
import type { Engine } from "../../engine/engine.js";
import { isPickup, type Problem } from "../../engine/problem.js";
import { improve } from "./improve.js";

/** A search that starts from a finished plan needs less. */
const SECOND_SEARCH_EFFORT = 0.5;

/** The engine keeps the problem without guesses if the search finds less overtime under it. */
export function dropGuessedOvertime(
  engine: Engine,
  situation: Omit<Situation, "outlook">,
  effort: number,
  seed: number,
): void {
  const { state, pieces } = situation;
  if (state.rules.overtimeWeight === 0 || engine.isTimeUp) return;
  const overtime = engine.overtimeSeconds();
  if (sumOf(overtime) === 0) return;
  const routes = engine.routes();
  const movable = sumOf(
    routes.map(({ nodes }, vehicle) => (overtime[vehicle] > 0 ? nodes.filter(isPickup).length : 0)),
  );
  if (movable === 0) return;
  const problem = engine.problem as Problem;
  const settled = [...routes.keys()].filter((vehicle) => overtime[vehicle] === 0);
  engine.load({ ...problem, setup: problem.setup.concat(noGuessCalls(situation)) }, routes);
  improve(engine, situation, (SECOND_SEARCH_EFFORT * effort * movable) / pieces.openCount, seed, settled);
  if (sumOf(engine.overtimeSeconds()) >= sumOf(overtime)) engine.load(problem, routes);
}

function sumOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}
