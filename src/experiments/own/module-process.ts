// A user's module runs in a new process for each day. So no day sees what another left in the module, whatever it
// prints goes to standard error, and one that hangs, exits or crashes fails only its own day.

import { fork, spawnSync } from "node:child_process";
import { AddressSpaceError } from "../../engine/address-space.js";
import { afterSeconds, killTree, OWN_GROUP } from "../../formats/competition/kill-tree.js";
import type { FinishedRun } from "../../formats/finished-run.js";
import { ExternalError, InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { packageFile } from "../../package-files.js";
import type { SimulateOptions } from "../../simulate/simulate.js";
import type { Fault, Report, Request } from "./module-messages.js";
import type { Numbers, OwnModule, OwnSettings } from "./own-settings.js";

type Module = Omit<OwnModule, "parameters">;

export interface ModuleOptions extends Omit<SimulateOptions, "rules"> {
  readonly onWarning?: (message: string) => void;
  /** What a decision may take beyond twice the time limit. */
  readonly graceSeconds?: number;
}

const START_SECONDS = 600;
const GRACE_SECONDS = 10;

const ERRORS: Record<Fault, new (message: string) => Error> = {
  input: InputError,
  syntax: InputError,
  addressSpace: AddressSpaceError,
  policy: ExternalError,
};

export async function declaredParameters(module: Module): Promise<Numbers> {
  let declared: Numbers = {};
  await host(module, undefined, {}, (report) => {
    if (report.kind === "loaded") declared = report.parameters;
  });
  return declared;
}

export async function simulateInProcess(
  module: Module,
  instance: Instance,
  settings: OwnSettings,
  options: ModuleOptions,
): Promise<FinishedRun> {
  const { onProgress, onWarning, signal, keepsPlans = true } = options;
  let finished: FinishedRun | undefined;
  try {
    await host(module, { instance, settings, keepsPlans }, options, (report) => {
      if (report.kind === "progress") onProgress?.(report.progress);
      if (report.kind === "simulated") finished = report.run;
    });
  } catch (error) {
    if (!finished || signal?.aborted) throw error;
    // Only closing went wrong, which is not worth the day.
    onWarning?.((error as Error).message);
  }
  return finished as FinishedRun;
}

/** Settles when the process is gone. */
function host(
  module: Module,
  task: Request["task"],
  { signal, graceSeconds = GRACE_SECONDS }: ModuleOptions,
  listen: (report: Report) => void,
): Promise<void> {
  signal?.throwIfAborted();
  const child = fork(packageFile("dist/experiments/own/module-host.js"), {
    ...OWN_GROUP,
    serialization: "advanced",
    stdio: ["ignore", 2, 2, "ipc"],
  });
  let failure: unknown;
  let isClosed = false;
  let step = "";
  let timer: NodeJS.Timeout | undefined;
  const errorOf = (fault: Fault, reason: string): Error => {
    const place = fault === "syntax" ? placeOfSyntaxError(module) : "";
    return new ERRORS[fault](`policy ${module.name} failed ${step}: ${reason}${place}`);
  };
  const stop = (reason: unknown): void => {
    failure ??= reason;
    killTree(child.pid);
  };
  const abort = (): void => stop(signal?.reason);
  function begin(name: string, seconds: number): void {
    step = name;
    clearTimeout(timer);
    timer = afterSeconds(seconds, () => stop(errorOf("policy", `it did not answer within ${seconds} s`)));
  }
  function follow(report: Report): void {
    const decisionSeconds = 2 * (task?.settings.timeLimitSeconds ?? 0) + graceSeconds;
    if (report.kind === "loaded") begin("to start", Math.max(START_SECONDS, decisionSeconds));
    if (report.kind === "deciding") begin(`in the epoch at ${report.now} s`, decisionSeconds);
    if (report.kind === "failed") failure ??= errorOf(report.fault, report.reason);
    if (report.kind === "simulated" || report.kind === "failed") begin("to close", decisionSeconds);
    isClosed ||= report.kind === "closed";
    listen(report);
  }

  begin("to load", START_SECONDS);
  signal?.addEventListener("abort", abort);
  child.on("message", follow);
  child.on("error", (error) => stop(errorOf("policy", error.message)));
  // If the process is gone already, its end says why.
  if (child.connected)
    child.send({ parentId: process.pid, path: module.path, sources: module.sources, task } satisfies Request, () => {});
  return new Promise((resolve, reject) => {
    child.on("close", (status, killedBy) => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      if (!isClosed)
        failure ??= errorOf("policy", killedBy ? `it was ended by ${killedBy}` : `it exited with status ${status}`);
      // For whatever it has left running. Windows may have given its id to another process by now.
      if (OWN_GROUP.detached) killTree(child.pid);
      if (failure === undefined) resolve();
      else reject(failure);
    });
  });
}

/** The error of an import does not say where, but Node's own check does, in its first three lines. */
function placeOfSyntaxError({ sources }: Module): string {
  for (const { path } of sources.files.filter((file) => /\.[cm]?js$/.test(file.path))) {
    const { status, stderr } = spawnSync(process.execPath, ["--check", path], { encoding: "utf8" });
    if (status === 1) return `\n${stderr.split("\n", 3).join("\n").trimEnd()}`;
  }
  return "";
}
