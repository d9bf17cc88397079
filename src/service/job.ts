// What passes between the server's thread and its workers. Bodies cross as bytes, which only a worker reads or writes.

import type { Network } from "../model/instance.js";
import type { DispatcherMemory } from "../planners/live/dispatcher-memory.js";
import type { DispatcherSettings } from "../planners/live/live-settings.js";
import type { ServiceLimits } from "./limits.js";
import type { RefusalBody } from "./refusal.js";

export const JOB_KINDS = ["dispatch", "quote", "solve", "vroom"] as const;
export type JobKind = (typeof JOB_KINDS)[number];

export interface WorkerSetup {
  readonly network: Network;
  /** Of a request that has none. `parameters` holds only those that were set, as a request may name another policy. */
  readonly defaults: DispatcherSettings;
  readonly limits: ServiceLimits;
  /** For a request that brings none. */
  readonly memory?: DispatcherMemory;
}

export interface Job {
  readonly kind: JobKind;
  readonly body: Uint8Array;
}

/** An error would lose its class on the way out of the thread, so a refusal travels as a value. */
export type JobReply = Uint8Array | RefusalBody;
