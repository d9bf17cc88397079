import { statSync, utimesSync } from "node:fs";
import { join, resolve } from "node:path";
import { prepareOutputFolder } from "../../files/output.js";
import { ExternalError, InputError, InvalidPlanError } from "../../model/errors.js";
import { expectDispatchable } from "../../model/foresight.js";
import type { Instance } from "../../model/instance.js";
import type { Rules } from "../../model/rules.js";
import type { Plan, State } from "../../model/state.js";
import { type SimulateOptions, simulate } from "../../simulate/simulate.js";
import type { FinishedRun } from "../finished-run.js";
import { readAnswer } from "./files/read-answer.js";
import { DESTINATIONS_FILE, midnightBefore, ROUTES_FILE, VEHICLES_FILE } from "./files/records.js";
import { EpochWriter } from "./files/write-epoch.js";
import { type ProgramOutcome, runProgram } from "./run-program.js";

export interface Algorithm {
  /** For the shell. It is run once an epoch. */
  readonly command: string;
  /** Where the protocol's files pass. */
  readonly folder: string;
  readonly timeLimitSeconds: number;
  readonly rules: Rules;
  /** The program is only told of it. */
  readonly seed?: number;
}

export interface AlgorithmOptions extends Pick<SimulateOptions, "onProgress" | "keepsPlans" | "signal"> {
  /** Gets the end of what the program wrote to standard error in an epoch that it answered. */
  readonly onErrorOutput?: (text: string) => void;
}

const NETWORK_FOLDER = "dockroute_network";
const ANSWER_FILES = [DESTINATIONS_FILE, ROUTES_FILE];
/** More than the coarsest file system's tick. */
const BACKDATING_SECONDS = 10;

/** Simulates a day with a program that speaks the competition's protocol. Throws `ExternalError` if the program fails. */
export async function runAlgorithm(
  instance: Instance,
  algorithm: Algorithm,
  options: AlgorithmOptions = {},
): Promise<FinishedRun> {
  const { command, folder, timeLimitSeconds, rules, seed = 1 } = algorithm;
  const { signal } = options;
  expectDispatchable(instance.name, instance);
  const startedAt = performance.now();
  prepareOutputFolder(folder);
  const networkFolder = resolve(folder, NETWORK_FOLDER);
  prepareOutputFolder(networkFolder);
  // Every `run` loads this module, and few need the writers.
  const { writeNetwork } = await import("../tables/write/write-instance.js");
  writeNetwork(networkFolder, instance.network);
  // Not put into the command, where a shell would read a folder's name as code.
  const environment = { DOCKROUTE_IO: resolve(folder), DOCKROUTE_NETWORK: networkFolder, DOCKROUTE_SEED: `${seed}` };
  const timeZero = midnightBefore(Date.now() / 1000);
  const writer = new EpochWriter(folder, instance, timeZero);
  const failure = (message: string): ExternalError =>
    new ExternalError(`${message}\nThat epoch's files are in ${folder}`);

  async function decide(state: State): Promise<Plan> {
    writer.write(state);
    const staleFiles = watchAnswerFiles(folder);
    const outcome = await runProgram(command, { timeLimitSeconds, environment, signal });
    signal?.throwIfAborted();
    const stale = staleFiles();
    const fault = outcome.failure ?? (stale.length > 0 ? `did not write ${stale.join(" and ")} anew` : undefined);
    if (fault) throw failure(`in the epoch at ${state.now} s, the algorithm ${fault}${lastWords(outcome)}`);
    if (outcome.errorOutput !== "") options.onErrorOutput?.(outcome.errorOutput);
    try {
      return readAnswer(folder, state, timeZero);
    } catch (error) {
      throw error instanceof InputError
        ? failure(`malformed answer in the epoch at ${state.now} s: ${error.message}`)
        : error;
    }
  }

  try {
    const day = await simulate(instance, { decide }, { ...options, rules, seed });
    const settings = { policy: "external", algorithm: command, timeLimitSeconds, parameters: { ...rules } };
    return {
      instance,
      settings,
      day,
      profile: [],
      epochsCutShort: 0,
      wallSeconds: (performance.now() - startedAt) / 1000,
    };
  } catch (error) {
    throw error instanceof InvalidPlanError ? failure(error.message) : error;
  }
}

/**
 * Returns a function that lists the answer files not written since. The old ones stay, as an algorithm may read its
 * last answer. They are backdated, because a quick program can answer twice within one tick of the file clock.
 */
function watchAnswerFiles(folder: string): () => string[] {
  const modifiedAt = (name: string): number | undefined =>
    statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs;
  const askedAtMs = modifiedAt(VEHICLES_FILE) ?? 0;
  const earlier = askedAtMs / 1000 - BACKDATING_SECONDS;
  for (const name of ANSWER_FILES) {
    try {
      if (modifiedAt(name) !== undefined) utimesSync(join(folder, name), earlier, earlier);
    } catch {
      // Another user's file, as from a container: its own time has to do.
    }
  }
  return () => ANSWER_FILES.filter((name) => (modifiedAt(name) ?? -1) < askedAtMs);
}

function lastWords({ output, errorOutput }: ProgramOutcome): string {
  const quoted = (stream: string, text: string): string =>
    text.trim() === "" ? "" : `\nIts ${stream} ends:\n${text.trimEnd().replace(/^/gm, "  ")}`;
  return quoted("standard output", output) + quoted("standard error", errorOutput);
}
