// What one call of `dockroute dispatch` takes besides the search, at a day's first epoch and at its fullest.
import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { prepareOutputFolder } from "../dist/files/output.js";
import { readAnswer } from "../dist/formats/competition/files/read-answer.js";
import { midnightBefore } from "../dist/formats/competition/files/records.js";
import { EpochWriter } from "../dist/formats/competition/files/write-epoch.js";
import { readNetworkCached } from "../dist/formats/competition/network-cache.js";
import { readInstance } from "../dist/index.js";
import type { Plan, State } from "../dist/model/state.js";
import { answerEpoch } from "../dist/planners/answer-epoch.js";
import { resolveSettings } from "../dist/settings/settings.js";
import { simulate } from "../dist/simulate/simulate.js";
import { CLI } from "./command.js";
import { median } from "./numbers.js";

/** Medians, in seconds. */
export interface Startup {
  readonly node: number;
  readonly first: number;
  readonly fullest: number;
}

/** Simulates the day through `io`, and copies the files of its first and its fullest epoch. */
async function recordEpochs(day: string, io: string, first: string, fullest: string): Promise<void> {
  const instance = await readInstance(day);
  prepareOutputFolder(io);
  const timeZero = midnightBefore(Date.now() / 1000);
  const writer = new EpochWriter(io, instance, timeZero);
  let mostItems = -1;
  async function decide(state: State): Promise<Plan> {
    writer.write(state);
    if (mostItems < 0) cpSync(io, first, { recursive: true });
    const items = state.vehicles.reduce((sum, { carrying }) => sum + carrying.length, state.openItems.length);
    if (items > mostItems) cpSync(io, fullest, { recursive: true });
    mostItems = Math.max(mostItems, items);
    await answerEpoch(io, instance.network, resolveSettings({ effort: 0.02, threads: 1 }), () => {});
    return readAnswer(io, state, timeZero);
  }
  await simulate(instance, { decide });
}

/** `day` is an instance of the benchmark, whose network is in the folder above. */
export async function timeStartup(day: string, scratch: string, calls: number): Promise<Startup> {
  const network = join(day, "..");
  const [io, first, fullest] = ["io", "first", "fullest"].map((name) => join(scratch, name));
  await recordEpochs(day, io, first, fullest);
  // Only the first call of a day reads the tables.
  await readNetworkCached(network, fullest, {});
  function secondsOf(words: readonly string[], epoch: string): number {
    rmSync(io, { recursive: true });
    cpSync(epoch, io, { recursive: true });
    const startedAt = performance.now();
    execFileSync(process.execPath, words, { stdio: "ignore" });
    return (performance.now() - startedAt) / 1000;
  }
  const medianOf = (words: readonly string[], epoch: string): number =>
    median(Array.from({ length: calls }, () => secondsOf(words, epoch)));
  const dispatch = [CLI, "dispatch", "--network", network, "--io", io, "--time-limit", "0"];
  return { node: medianOf(["-e", "0"], first), first: medianOf(dispatch, first), fullest: medianOf(dispatch, fullest) };
}
