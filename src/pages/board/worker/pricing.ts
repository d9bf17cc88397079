// A document's plan, priced as `dockroute check` prices it.
import type { Engine } from "../../../engine/engine.js";
import { withEngine } from "../../../engine/kernel-pool.js";
import type { FinishedRun } from "../../../formats/finished-run.js";
import { GIVEN_PLAN, type Solution } from "../../../formats/solution/solution.js";
import { solutionOf } from "../../../formats/solution/solution-pack.js";
import type { Order } from "../../../model/order.js";
import { BUILDS } from "../../../planners/create-policy.js";
import { solvedOf } from "../../../planners/given/finished.js";
import { idFinder } from "../../../planners/given/frame.js";
import { priceGiven } from "../../../planners/given/given-plan.js";
import type { PricedPlan } from "../../../planners/given/priced-plan.js";
import { asRun } from "../../../planners/solve/solve-day.js";
import type { BoardDocument, BoardPlan } from "../document.js";
import { dayOf, type PosedDay } from "./day.js";

export interface Pricing extends PosedDay {
  readonly engine: Engine;
  readonly plan: BoardPlan;
  readonly priced: PricedPlan;
}

/** What the page draws. */
export type Picture = Pick<Solution, "instance" | "rules" | "totals" | "visits" | "breaches">;

let last: Omit<Pricing, "engine"> | undefined;

export function pricingOf(engine: Engine, { instance, settings }: PosedDay, plan: BoardPlan): Pricing {
  if (last?.instance !== instance || last.settings !== settings || last.plan !== plan)
    last = { instance, settings, plan, priced: priceGiven(engine, instance, settings, plan) };
  return { ...last, engine };
}

/** Throws `InputError` if the plan does not fit the day. The engine is free again when `work` returns. */
export async function withPricing<Result>(
  document: BoardDocument,
  work: (pricing: Pricing) => Result,
): Promise<Result> {
  const day = await dayOf(document);
  return withEngine(BUILDS.wasm, (engine) => work(pricingOf(engine, day, document.plan)));
}

export function ordersIn({ priced }: Pricing, ids: readonly string[]): Order[] {
  const { orders } = priced.frame.instance;
  const find = idFinder("order", orders);
  return ids.map((id) => orders[find(id, "the board")]);
}

/** For `handedOutOf`. */
export function runOf({ priced, settings, plan }: Pricing): FinishedRun {
  return asRun(solvedOf(priced, { settings, start: plan.start, wallSeconds: 0 }), GIVEN_PLAN);
}

export function pictureOf(pricing: Pricing): Picture {
  const { instance, rules, totals, visits } = solutionOf(runOf(pricing));
  return { instance, rules, totals, visits, breaches: pricing.priced.breaches };
}
