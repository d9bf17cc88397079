import type { Outcome } from "../../formats/finished-run.js";
import { sha256 } from "../../formats/json/fingerprint.js";
import { type FirstTotals, firstTotalsShape, totalsShape } from "../../formats/solution/stored-totals.js";
import { amount, count, objectOf, optional, text } from "../../json/schemas.js";
import type { Instance } from "../../model/instance.js";
import { isNoisy } from "../../model/rules.js";
import { defaultOf, settingsFor } from "../../settings/declared.js";
import { storedSettingsShape } from "../../settings/setting-schemas.js";
import type { Settings } from "../../settings/settings.js";
import { recorded, type StoredSettings } from "../../settings/stored-settings.js";
import type { Totals } from "../../simulate/score.js";
import type { OwnSettings } from "../own/own-settings.js";
import { isSolve, type SolveJobSettings } from "./solve-settings.js";

export type JobSettings = Settings | OwnSettings | SolveJobSettings;

/** All that it takes to simulate one day, on any machine that has the code. */
export interface Task {
  readonly build: string;
  readonly instance: Instance;
  readonly settings: JobSettings;
}

export interface Job extends Task {
  /** Equal for two jobs that must give the same result. */
  readonly key: string;
  readonly fingerprint: string;
}

/** As a stored result of version 1 has it. */
export type FirstOutcome = FirstTotals & Omit<Outcome, keyof Totals>;

const timing = { epochs: count, epochsCutShort: count, wallSeconds: amount, vehiclesUsed: optional(count) };
export const outcomeSchema = objectOf<Outcome>({ ...totalsShape(objectOf), ...timing });
export const firstOutcomeSchema = objectOf<FirstOutcome>({ ...firstTotalsShape, ...timing });

/** Every version has stored these. A job runs on one thread, so their number is left out. */
export interface AnySettings extends Omit<StoredSettings, "threads"> {
  readonly seed: number;
  readonly engine: string;
}

const { threads: _threads, ...optionalSettings } = storedSettingsShape;
export const settingsSchema = objectOf<AnySettings>({
  ...optionalSettings,
  seed: count,
  engine: text,
});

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

/** The seed also draws the noise. */
export function takesSeed({ policy, parameters }: Pick<StoredSettings, "policy" | "parameters">): boolean {
  return takesSeedAndEffort(policy) || isNoisy(parameters);
}

/** An algorithm is told the seed, but has no effort and no engine. */
export function isAlgorithm(policy: string): boolean {
  return policy === "external";
}

export function jobKey(build: string, fingerprint: string, settings: AnySettings | JobSettings): string {
  const stored: StoredSettings = recorded(settings);
  const { policy, code = methodOf(policy), trained } = stored;
  const ignored = [
    "policy",
    "threads",
    ...(takesSeedAndEffort(policy) ? [] : ["effort"]),
    ...(takesSeed(stored) ? [] : ["seed"]),
  ];
  // A setting that did not exist yet stands for its default.
  const values = settingsFor("run").map(
    ([name, setting]) => ignored.includes(name) || (Reflect.get(stored, name) ?? defaultOf(setting)),
  );
  const parameters = Object.entries(stored.parameters).sort(([a], [b]) => (a < b ? -1 : 1));
  // For `solve`, an effort or a time that is absent sets no limit.
  const goals = isSolve(stored) ? [stored.effort, stored.timeLimitSeconds, stored.hard, stored.fewestVehicles] : [];
  const search = [code, values, parameters, trained, ...goals];
  return sha256(JSON.stringify([build, fingerprint, search])).slice(0, 32);
}
