// What passes between a command and the process in which a user's module runs.
import type { FinishedRun } from "../../formats/finished-run.js";
import type { Instance } from "../../model/instance.js";
import type { Progress } from "../../simulate/simulate.js";
import type { Numbers, OwnSettings } from "./own-settings.js";
import type { Sources } from "./sources.js";

export interface Request {
  readonly parentId: number;
  readonly path: string;
  readonly sources: Sources;
  /** Without it, the module is only loaded. */
  readonly task?: { readonly instance: Instance; readonly settings: OwnSettings; readonly keepsPlans: boolean };
}

/** Whose fault it is: that of what the user gave, of its syntax, of the machine's address space, or of the policy at work. */
export type Fault = "input" | "syntax" | "addressSpace" | "policy";

export type Report =
  | { readonly kind: "loaded"; readonly parameters: Numbers }
  | { readonly kind: "deciding"; readonly now: number }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "simulated"; readonly run: FinishedRun }
  | { readonly kind: "closed" }
  | { readonly kind: "failed"; readonly fault: Fault; readonly reason: string };
