// The oracles are `checkPlan` for the rules, the simulator for the cost of `myopic`, and `setPlan` for every cost.
import { describe, expect, test } from "vitest";
import { checkPlan, InvalidPlanError } from "../../dist/index.js";
import { Random } from "../../dist/model/random.js";
import { openEvaluator } from "../../dist/planners/evaluator/create-evaluator.js";
import { randomChanges, randomFlatMove } from "./random-changes.js";
import { DAYS, flatMove, planWith, scoreOf, statesOf } from "./support.js";

const SEEDS = Number(process.env.EVALUATOR_SEEDS ?? 4);
const MOVES = 25;

function expectClose(cost: number, wanted: number, label: string, share = 1e-11) {
  if (cost !== wanted && !(Math.abs(cost - wanted) <= share * (1 + Math.min(cost, wanted))))
    expect(cost, label).toBe(wanted);
}

/** An evaluator on each engine, and one that tests every array access, all holding one plan. */
async function* casesOf(kind: string) {
  for (let seed = 1; seed <= SEEDS; seed++) {
    for (const { state, plan } of statesOf(DAYS[kind](seed), seed)) {
      for (const policy of ["myopic", seed % 3 ? "anticipate" : "paper"]) {
        const all = await Promise.all(
          ["simd", "portable", "checked"].map((build) => openEvaluator(state, { policy }, build)),
        );
        all[0].setPlan(plan);
        const start = seed % 2 ? plan : all[0].improve({ effort: 0.01 });
        for (const evaluator of all) evaluator.setPlan(start);
        const label = `${policy} on day ${seed} at ${state.now}`;
        yield { state, start, policy, all, label, random: new Random(seed + state.now) };
        for (const evaluator of all) evaluator.close();
      }
    }
  }
}

describe.each(Object.keys(DAYS))("on %s days", (kind) => {
  test("costWith is setPlan of the changed plan, or Infinity for one that breaks a rule", async () => {
    const counts = { priced: 0, broken: 0 };
    for await (const { state, start, policy, all, label, random } of casesOf(kind)) {
      const [wasm, ts, whole] = all;
      let held = start;
      for (let move = 0; move < MOVES; move++) {
        const changes = randomChanges(random, state, held);
        const plan = planWith(held, changes);
        const [cost, ...others] = all.map((evaluator) => evaluator.costWith(changes));
        expect(others, label).toEqual([cost, cost]);
        if (checkPlan(state, plan).length > 0) {
          expect(cost, label).toBe(Infinity);
          expect(() => wasm.setPlan(plan)).toThrow(InvalidPlanError);
          counts.broken++;
        } else {
          expectClose(cost, whole.setPlan(plan), label);
          if (policy === "myopic") expectClose(cost, scoreOf(state, plan), `${label}, move ${move}`, 1e-7);
          if (random.below(3) === 0) held = plan;
          for (const evaluator of held === plan ? [wasm, ts] : [whole]) evaluator.setPlan(held);
          counts.priced++;
        }
      }
    }
    expect(Math.min(counts.priced, counts.broken)).toBeGreaterThan(SEEDS * MOVES * 0.5);
  });

  test("the batch form gives what costWith does for the same stops", async () => {
    const counts = { priced: 0, broken: 0 };
    for await (const { state, start, all, label, random } of casesOf(kind)) {
      const [wasm] = all;
      const flat = wasm.flatPlan();
      const moves = Array.from({ length: MOVES }, () => randomFlatMove(random, flat));
      const [costs, ...others] = all.map((evaluator) => evaluator.costsWith(Int32Array.from(moves.flatMap(flatMove))));
      expect(others, label).toEqual([costs, costs]);
      for (const [index, routes] of moves.entries()) {
        counts[costs[index] < Infinity ? "priced" : "broken"]++;
        if (routes.some(([, nodes]) => new Set(nodes).size < nodes.length)) {
          expect(costs[index], label).toBe(Infinity);
          continue;
        }
        const changes = routes.map(([vehicle, nodes]) => ({ vehicle, route: wasm.routeOf(vehicle, nodes) }));
        expect(costs[index] < Infinity, label).toBe(checkPlan(state, planWith(start, changes)).length === 0);
        expectClose(costs[index], wasm.costWith(changes), label);
      }
    }
    expect(Math.min(counts.priced, counts.broken)).toBeGreaterThan(SEEDS * MOVES * 0.5);
  });
});
