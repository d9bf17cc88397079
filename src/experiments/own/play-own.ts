import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runAlgorithm } from "../../formats/competition/run-algorithm.js";
import type { FinishedRun } from "../../formats/solution/solution-pack.js";
import { ExternalError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { expectBoundedWork } from "../../planners/run-day.js";
import { rulesOf } from "../../settings/settings.js";
import { recorded } from "../../settings/stored-settings.js";
import { type ModuleOptions, playInProcess } from "./module-process.js";
import type { OwnAlgorithm, OwnCode, OwnModule, OwnSettings } from "./own-settings.js";
import { expectUnchanged } from "./sources.js";

/** Plays a day with a user's code. Throws `ChangedCodeError` rather than give a result of other code than `settings` name. */
export async function playOwn(
  code: OwnCode,
  instance: Instance,
  settings: OwnSettings,
  options: ModuleOptions = {},
): Promise<FinishedRun> {
  options.signal?.throwIfAborted();
  expectBoundedWork(instance, rulesOf(settings));
  expectUnchanged(code.sources, "start");
  try {
    const finished = await (code.kind === "module"
      ? playModule(code, instance, settings, options)
      : playAlgorithm(code, instance, settings, options));
    expectUnchanged(code.sources, "end");
    return finished;
  } catch (error) {
    // A file that is half edited fails in any way.
    if (!options.signal?.aborted) expectUnchanged(code.sources, "start");
    throw error;
  }
}

async function playModule(
  module: OwnModule,
  given: Instance,
  settings: OwnSettings,
  options: ModuleOptions,
): Promise<FinishedRun> {
  const { instance, day, wallSeconds } = await playInProcess(module, given, settings, options);
  const epochsCutShort = day.epochs.filter(
    ({ decisionSeconds }) => decisionSeconds >= settings.timeLimitSeconds,
  ).length;
  return { instance, settings: recorded(settings), day, profile: [], epochsCutShort, wallSeconds };
}

async function playAlgorithm(
  { name: command, io }: OwnAlgorithm,
  instance: Instance,
  settings: OwnSettings,
  options: ModuleOptions,
): Promise<FinishedRun> {
  const { timeLimitSeconds, seed } = settings;
  const folder = io ?? mkdtempSync(join(tmpdir(), "dockroute-io-"));
  let isKept = io !== undefined;
  try {
    return await runAlgorithm(instance, { command, folder, timeLimitSeconds, seed, rules: rulesOf(settings) }, options);
  } catch (error) {
    // Its message points to the folder.
    isKept ||= error instanceof ExternalError;
    throw error;
  } finally {
    if (!isKept) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
