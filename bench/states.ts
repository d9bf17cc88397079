// Planning problems to time the kernel on, taken from days as they are simulated.

import { setupOf } from "../dist/compile/features/all.js";
import { Engine } from "../dist/engine/engine.js";
import { loadKernel } from "../dist/engine/kernel.js";
import type { Problem, Route } from "../dist/engine/problem.js";
import { generateInstance } from "../dist/experiments/generator/generate-instance.js";
import { readInstance } from "../dist/formats/tables/read/read-instance.js";
import type { Instance } from "../dist/model/instance.js";
import { EMPTY_MEMORY } from "../dist/model/memory.js";
import type { Plan, State } from "../dist/model/state.js";
import { taskOf } from "../dist/planners/create-policy.js";
import { decide } from "../dist/planners/decision.js";
import { resolveSettings } from "../dist/settings/settings.js";
import { simulate } from "../dist/simulate/simulate.js";

export interface Snapshot {
  readonly state: State;
  readonly problem: Problem;
  /** The same facts, with the costs and rules of `paper`. */
  readonly paperProblem: Problem;
  readonly routes: readonly Route[];
  readonly openPieces: number;
}

/** Every epoch with open pieces, fewest first. */
async function snapshotsOf(instance: Instance): Promise<Snapshot[]> {
  const engine = new Engine(await loadKernel("simd"), "simd", 1);
  const settings = resolveSettings({ effort: 0.02 });
  const paperParameters = resolveSettings({ policy: "paper" }).parameters;
  const snapshots: Snapshot[] = [];
  let memory = EMPTY_MEMORY;
  function decideAndKeep(state: State): Plan {
    engine.setDeadline(Infinity);
    const task = taskOf(state, memory, settings);
    const decision = decide(engine, task);
    const openPieces = engine.kernel.listOpenPieces();
    const { problem } = engine;
    if (problem && openPieces > 0) {
      const setup = setupOf({ ...task.epoch, policy: "paper" }, paperParameters);
      const paperProblem = { ...problem, setup, search: undefined };
      snapshots.push({ state, problem, paperProblem, routes: engine.routes(), openPieces });
    }
    memory = decision.memory;
    return decision.plan;
  }
  await simulate(instance, { decide: decideAndKeep });
  return snapshots.sort((a, b) => a.openPieces - b.openPieces);
}

/** From the instance if one is given, or else from three generated days. */
export async function benchmarkStates(folder: string | undefined): Promise<Record<string, Snapshot>> {
  const given = folder === undefined ? undefined : await snapshotsOf(await readInstance(folder));
  async function state(orders: number, vehicles: number, quantile: number): Promise<Snapshot> {
    const snapshots = given ?? (await snapshotsOf(generateInstance({ orders, vehicles, factories: 150 })));
    return snapshots[Math.floor(quantile * (snapshots.length - 1))];
  }
  return {
    small: await state(300, 20, 0.2),
    medium: await state(2000, 50, 0.5),
    congested: await state(4000, 100, 0.9),
  };
}
