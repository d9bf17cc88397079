// One side of a duel: a process that plays a day, one epoch for each byte that it reads.
// It answers each with an empty line, and the last with its `Outcome`.
import { readdirSync, readSync, writeSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Days from "../../dist/day/run-day.js";
import type * as Library from "../../dist/index.js";
import type * as Settings from "../../dist/policy/settings.js";
import type { Outcome, Side } from "./duel.js";

const { root, settings }: Side = JSON.parse(process.argv[2]);
const dist = join(root, "dist");

/** By its name alone, as commits differ in their folders. */
async function moduleNamed<Module>(name: string): Promise<Module> {
  const path = readdirSync(dist, { recursive: true, encoding: "utf8" }).find((file) => basename(file) === name);
  if (!path) throw new Error(`${dist} has no ${name}`);
  return import(pathToFileURL(join(dist, path)).href);
}

let waitedMilliseconds = 0;

function awaitTurn(): void {
  const startedAt = performance.now();
  writeSync(1, "\n");
  if (readSync(0, Buffer.alloc(1)) === 0) process.exit(1);
  waitedMilliseconds += performance.now() - startedAt;
}

const { readInstance }: typeof Library = await import(pathToFileURL(join(dist, "index.js")).href);
const { runDay } = await moduleNamed<typeof Days>("run-day.js");
const { resolveSettings } = await moduleNamed<typeof Settings>("settings.js");
const instance = await readInstance(process.argv[3]);
awaitTurn();
waitedMilliseconds = 0;
const { day, profile, wallSeconds } = await runDay(instance, resolveSettings(settings), { onProgress: awaitTurn });
const outcome: Outcome = { score: day.score, seconds: wallSeconds - waitedMilliseconds / 1000, operators: profile };
writeSync(1, `${JSON.stringify(outcome)}\n`);
