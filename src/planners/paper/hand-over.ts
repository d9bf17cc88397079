// The paper knows no haulier. So its plan serves every order, and then loses those that cost more than their price.
import { noGuessCalls } from "../../compile/features/all.js";
import type { Situation } from "../../compile/features/feature.js";
import type { Engine } from "../../engine/engine.js";
import type { Problem } from "../../engine/problem.js";
import { searchSetupOf } from "../anticipate/anticipate.js";

/** Leaves the engine with the problem that it had. Returns whether the plan has changed. */
export function handOverAfterScans(engine: Engine, epoch: Situation, usesAllThreads: boolean): boolean {
  const problem = engine.problem as Problem;
  const nodeCount = (): number => engine.routes().reduce((sum, { nodes }) => sum + nodes.length, 0);
  const before = nodeCount();
  // A guess must not buy a haulier, and the guard would keep whatever has just been inserted at a destination.
  const setup = problem.setup.concat(noGuessCalls(epoch), [["guardDestinations", false]]);
  engine.load({ ...problem, setup, search: { ...searchSetupOf(epoch), hasLightRoutes: false } }, engine.routes());
  engine.handOverWhatPays();
  const hasChanged = nodeCount() < before;
  engine.load(problem, engine.routes(), usesAllThreads && hasChanged);
  return hasChanged;
}
