import { createHash } from "node:crypto";
import { z } from "zod";
import type { Instance } from "../model/instance.js";
import type { Settings } from "../policy/settings.js";

/** All that it takes to play one day, on any machine. */
export interface Task {
  readonly build: string;
  readonly instance: Instance;
  readonly settings: Settings;
}

export interface Job extends Task {
  /** Equal for two jobs that must give the same result. */
  readonly key: string;
  readonly fingerprint: string;
}

export const outcomeSchema = z.object({
  score: z.number().nonnegative(),
  distanceKm: z.number().nonnegative(),
  tardinessSeconds: z.number().nonnegative(),
  lateOrders: z.int().nonnegative(),
  queuingSeconds: z.number().nonnegative(),
  epochs: z.int().nonnegative(),
  epochsCutShort: z.int().nonnegative(),
  wallSeconds: z.number().nonnegative(),
});
export type Outcome = z.infer<typeof outcomeSchema>;

/** Wider than `Settings`, as other versions have other policies and parameters. */
export const settingsSchema = z.object({
  policy: z.string(),
  seed: z.number(),
  effort: z.number(),
  timeLimitSeconds: z.number(),
  engine: z.string(),
  parameters: z.record(z.string(), z.number()),
});
export type AnySettings = z.infer<typeof settingsSchema>;

export interface JobEvents {
  started(job: Job): void;
  finished(job: Job, outcome: Outcome): void;
  failed(job: Job, reason: string): void;
}

/** Runs the jobs, starting them in the order given, until each has finished or failed, or `signal` aborts. */
export type JobRunner = (jobs: readonly Job[], events: JobEvents, signal: AbortSignal) => Promise<void>;

/** `myopic` is `paper` with other defaults, so equal parameters give equal days. */
export function methodOf(policy: string): string {
  return policy === "myopic" ? "paper" : policy;
}

/** The paper's method draws no random numbers and has no effort. */
export function takesSeedAndEffort(policy: string): boolean {
  return methodOf(policy) !== "paper";
}

export function jobKey(build: string, fingerprint: string, settings: AnySettings): string {
  const { policy, seed, effort, timeLimitSeconds, engine } = settings;
  const parameters = Object.entries(settings.parameters).sort(([a], [b]) => (a < b ? -1 : 1));
  const dials = takesSeedAndEffort(policy) ? [seed, effort] : [];
  const search = [methodOf(policy), dials, timeLimitSeconds, engine, parameters];
  return createHash("sha256")
    .update(JSON.stringify([build, fingerprint, search]))
    .digest("hex")
    .slice(0, 32);
}
