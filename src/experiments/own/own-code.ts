// A user's policy as the command line names it: a module, or a program that speaks the competition's protocol.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { isFile, isFolder } from "../../files/path-kinds.js";
import { runAlgorithm } from "../../formats/competition/run-algorithm.js";
import { expectCommand } from "../../formats/competition/run-program.js";
import type { FinishedRun } from "../../formats/finished-run.js";
import { ExternalError, InputError } from "../../model/errors.js";
import { expectDispatchable } from "../../model/foresight.js";
import type { Instance } from "../../model/instance.js";
import { expectBoundedWork } from "../../planners/run-day.js";
import { rulesOf } from "../../settings/settings.js";
import { declaredParameters, type ModuleOptions, simulateInProcess } from "./module-process.js";
import type { OwnAlgorithm, OwnCode, OwnModule, OwnSettings } from "./own-settings.js";
import { commandSources, type Dependencies, expectUnchanged, moduleSources } from "./sources.js";

export const NO_DEPENDENCIES: Dependencies = { paths: [], written: [] };

/** Loads the module once, so that one that cannot be used is refused before any day is simulated. */
export async function openModule(name: string, dependencies: Dependencies = NO_DEPENDENCIES): Promise<OwnModule> {
  if (!isFile(name)) throw new InputError(`policy ${name}: ${isFolder(name) ? "it is a folder" : "no such file"}`);
  const path = resolve(name);
  const module = { kind: "module", name, path, sources: moduleSources(path, dependencies) } as const;
  return { ...module, parameters: await declaredParameters(module) };
}

export function openAlgorithm(
  command: string,
  io?: string,
  dependencies: Dependencies = NO_DEPENDENCIES,
): OwnAlgorithm {
  expectCommand(command);
  return { kind: "algorithm", name: command, io, sources: commandSources(command, dependencies) };
}

/** Simulates a day with a user's code. Throws `ChangedCodeError` rather than give a result of other code than `settings` name. */
export async function simulateOwn(
  code: OwnCode,
  instance: Instance,
  settings: OwnSettings,
  options: ModuleOptions = {},
): Promise<FinishedRun> {
  options.signal?.throwIfAborted();
  expectDispatchable(instance.name, instance);
  expectBoundedWork(instance, rulesOf(settings));
  expectUnchanged(code.sources, "start");
  try {
    const finished = await (code.kind === "module"
      ? simulateInProcess(code, instance, settings, options)
      : simulateAlgorithm(code, instance, settings, options));
    expectUnchanged(code.sources, "end");
    return finished;
  } catch (error) {
    // A file that is half edited fails in any way.
    if (!options.signal?.aborted) expectUnchanged(code.sources, "start");
    throw error;
  }
}

async function simulateAlgorithm(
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
