import type { Memory } from "../model/memory.js";
import type { State } from "../model/state.js";
import type { PolicyName } from "../settings/parameters.js";
import type { Settings } from "../settings/settings.js";
import { taskOfAnticipation } from "./anticipate/anticipate.js";
import type { Method, Task } from "./decision.js";
import { taskOfPaper } from "./paper/paper.js";

const METHODS: Record<PolicyName, Method> = {
  anticipate: taskOfAnticipation,
  paper: taskOfPaper,
  myopic: taskOfPaper,
};

export function taskOf(state: State, memory: Memory, settings: Settings): Task {
  return METHODS[settings.policy](state, memory, settings);
}
