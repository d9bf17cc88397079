// What one call of `dockroute dispatch` takes besides the search, at a day's first epoch and at its fullest.
// Usage: npx tsx bench/dispatch-startup.ts benchmark/instance_57
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Bench } from "tinybench";
import { prepareOutputFolder } from "../dist/files/output.js";
import { readAnswer } from "../dist/formats/competition/files/read-answer.js";
import { midnightBefore } from "../dist/formats/competition/files/records.js";
import { EpochWriter } from "../dist/formats/competition/files/write-epoch.js";
import { readNetworkCached } from "../dist/formats/competition/network-cache.js";
import { readInstance } from "../dist/formats/tables/read/read-instance.js";
import type { Plan, State } from "../dist/model/state.js";
import { packageFile } from "../dist/package-files.js";
import { answerEpoch } from "../dist/planners/answer-epoch.js";
import { resolveSettings } from "../dist/settings/settings.js";
import { simulate } from "../dist/simulate/simulate.js";

const instance = await readInstance(process.argv[2]);
const networkFolder = join(process.argv[2], "..");
const scratch = mkdtempSync(join(tmpdir(), "dockroute-bench-"));
const [io, first, fullest] = ["io", "first", "fullest"].map((name) => join(scratch, name));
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
await readNetworkCached(networkFolder, fullest, {});

const node = (...args: string[]): void => void execFileSync(process.execPath, args, { stdio: "ignore" });
const dispatch = (): void =>
  node(packageFile("dist/cli/main.js"), "dispatch", "--network", networkFolder, "--io", io, "--time-limit", "0");
function restore(folder: string): void {
  rmSync(io, { recursive: true });
  cpSync(folder, io, { recursive: true });
}
const bench = new Bench({ iterations: 15, time: 0, warmup: false, throws: true })
  .add("Node alone", () => node("-e", "0"))
  .add("first epoch, reading the tables", dispatch, { beforeEach: () => restore(first) })
  .add(`fullest epoch, ${mostItems} items`, dispatch, { beforeEach: () => restore(fullest) });
for (const { name, result } of await bench.run()) {
  if (result.state !== "completed") continue;
  console.log(`${name}: median ${result.latency.p50.toFixed(0)} ms, least ${result.latency.min.toFixed(0)} ms`);
}
rmSync(scratch, { recursive: true });
