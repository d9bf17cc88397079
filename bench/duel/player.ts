// One side of a duel: a process that simulates a day, one epoch for each byte that it reads.
// It answers each with an empty line, and the last with its `Outcome`.
import { readdirSync, readSync, writeSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Library from "../../dist/index.js";
import type * as Days from "../../dist/planners/run-day.js";
import type * as Settings from "../../dist/settings/settings.js";
import type { Outcome, Side } from "./duel.js";

const { root, settings }: Side = JSON.parse(process.argv[2]);
const dist = join(root, "dist");

/** By its name and an export, as commits differ in their folders, and two folders may hold the same name. */
async function moduleNamed<Module>(name: string, exported: keyof Module & string): Promise<Module> {
  for (const path of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (basename(path) !== name) continue;
    const module = await import(pathToFileURL(join(dist, path)).href);
    if (exported in module) return module;
  }
  throw new Error(`${dist} has no ${name} that exports ${exported}`);
}

const counter = Object.assign(globalThis, { stepsTaken: 0 });
let waitedMilliseconds = 0;

function awaitTurn(): void {
  const startedAt = performance.now();
  writeSync(1, "\n");
  if (readSync(0, Buffer.alloc(1)) === 0) process.exit(1);
  waitedMilliseconds += performance.now() - startedAt;
}

const { readInstance }: typeof Library = await import(pathToFileURL(join(dist, "index.js")).href);
const { runDay } = await moduleNamed<typeof Days>("run-day.js", "runDay");
const { resolveSettings } = await moduleNamed<typeof Settings>("settings.js", "resolveSettings");
const instance = await readInstance(process.argv[3]);
awaitTurn();
waitedMilliseconds = 0;
const cpuBefore = process.cpuUsage();
const { day, profile, wallSeconds } = await runDay(instance, resolveSettings(settings), { onProgress: awaitTurn });
const { user, system } = process.cpuUsage(cpuBefore);
const outcome: Outcome = {
  score: day.score,
  seconds: wallSeconds - waitedMilliseconds / 1000,
  cpuSeconds: (user + system) / 1e6,
  steps: counter.stepsTaken,
  operators: profile,
};
writeSync(1, `${JSON.stringify(outcome)}\n`);
