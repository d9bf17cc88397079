import { usableCores } from "#cores";
import { Engine } from "../engine/engine.js";
import { type KernelBuild, loadKernel } from "../engine/kernel.js";
import type { OperatorProfile } from "../engine/profile.js";
import { EMPTY_MEMORY, type Memory } from "../model/memory.js";
import type { Plan, Policy, State } from "../model/state.js";
import type { EngineName } from "../settings/declared.js";
import type { PolicyName } from "../settings/parameters.js";
import type { Settings } from "../settings/settings.js";
import { taskOfAnticipation } from "./anticipate/anticipate.js";
import type { Method, Task } from "./decision.js";
import { decide } from "./decision.js";
import { taskOfPaper } from "./paper/paper.js";

const METHODS: Record<PolicyName, Method> = {
  anticipate: taskOfAnticipation,
  paper: taskOfPaper,
  myopic: taskOfPaper,
};

export function taskOf(state: State, memory: Memory, settings: Settings): Task {
  const { policy, parameters } = settings;
  const task = METHODS[policy](state, memory, settings);
  if (!parameters.travelMargin) return task;
  const withoutMargin = (): Task => taskOf(state, memory, { ...settings, parameters: { ...parameters, travelMargin: 0 } });
  return { ...task, withoutMargin };
}

export interface BuiltInPolicy extends Policy {
  decide(state: State): Plan;
  /** Handing this to a new policy with the same settings continues the day exactly. */
  readonly memory: Memory;
  readonly profile: readonly OperatorProfile[];
  /** In how many epochs the time limit stopped the search. */
  readonly epochsCutShort: number;
  /** Ends the worker threads. */
  close(): void;
}

export const BUILDS: Record<EngineName, KernelBuild> = { wasm: "simd", ts: "portable" };

/** Each thread of `anticipate` adds to its search. Those of the others only share it, which takes a core each. */
export function threadsOf({ policy, threads }: Settings): number {
  return policy === "anticipate" ? threads : Math.min(threads, usableCores());
}

export async function createEngine(
  name: EngineName,
  threads: number,
  build: KernelBuild = BUILDS[name],
): Promise<Engine> {
  return new Engine(await loadKernel(build), build, threads);
}

/** `settings` must be resolved. Tests and benchmarks name a `build` that no engine stands for. */
export async function createPolicy(
  settings: Settings,
  startMemory: Memory = EMPTY_MEMORY,
  build?: KernelBuild,
): Promise<BuiltInPolicy> {
  const engine = await createEngine(settings.engine, threadsOf(settings), build);
  const policy = {
    memory: startMemory,
    epochsCutShort: 0,
    get profile(): OperatorProfile[] {
      return engine.meter.profile;
    },
    decide(state: State): Plan {
      engine.setDeadline(performance.now() + settings.timeLimitSeconds * 1000);
      const { plan, memory } = decide(engine, taskOf(state, policy.memory, settings));
      policy.memory = memory;
      if (engine.isTimeUp) policy.epochsCutShort++;
      return plan;
    },
    close: (): void => engine.close(),
  };
  return policy;
}
