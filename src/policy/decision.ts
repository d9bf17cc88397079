import type { Engine } from "../engine/engine.js";
import type { Plan, State } from "../model/state.js";
import type { Memory } from "./memory.js";
import type { Settings } from "./settings.js";

export interface Decision {
  readonly plan: Plan;
  readonly memory: Memory;
}

/** A built-in policy keeps nothing but the memory it returns, so a day can be continued in another process. */
export type Method = (engine: Engine, state: State, memory: Memory, settings: Settings) => Decision;
