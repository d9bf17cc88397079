// The search holds a vehicle back by whole epochs, and keeps a hold that no longer gains anything.
import type { Engine } from "../../engine/engine.js";
import type { Allowance } from "./budget.js";

/** No driver is told to wait for a second. */
const STEP_SECONDS = 60;

/** Ends each hold as early as it can at no cost, as far as bisection finds that. */
export function* shortenHolds(engine: Engine, budget: Allowance): Generator<void> {
  for (const [vehicle, route] of engine.routes().entries()) {
    const mayEndAt = (step: number): boolean =>
      engine.tryRoute(vehicle, { ...route, heldUntil: step * STEP_SECONDS }, 0);
    if (route.heldUntil === 0 || budget.isCutShort || mayEndAt(0)) continue;
    for (let [tooEarly, enough] = [0, Math.ceil(route.heldUntil / STEP_SECONDS)]; enough - tooEarly > 1; ) {
      const middle = Math.floor((tooEarly + enough) / 2);
      if (mayEndAt(middle)) enough = middle;
      else tooEarly = middle;
    }
    yield;
  }
  engine.keepIfBest();
}
