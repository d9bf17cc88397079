import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { onTestFinished, vi } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { scratchFolder } from "../support/cli.js";
import { packageWrapping } from "../support/wrapped-package.js";

export function writeDay(folder: string, orders: number, seed: number) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeInstance(folder, generateInstance({ orders, vehicles: 3, factories: 6, seed }));
}

/** A folder of small days, `day_1` the smallest. */
export function writeDays(count: number) {
  const folder = scratchFolder();
  for (let day = 1; day <= count; day++) writeDay(join(folder, `day_${day}`), 8 + day, day);
  return folder;
}

export const readRows = (out: string, name = "results.csv") =>
  Papa.parse<Record<string, string>>(readFileSync(join(out, name), "utf8"), { header: true, skipEmptyLines: true })
    .data;

/** What must not depend on where or when a job ran. */
export const readScores = (out: string) => readRows(out).map(({ wall_seconds, finished_at, version, ...rest }) => rest);

export const until = (isMet: () => boolean) => vi.waitUntil(isMet, { timeout: 60_000, interval: 20 });

// Blocks its thread as a long search does. BLOCK, THROW and CRASH name a day.
const WATCHED_RUN_DAY = `
import { appendFileSync } from "node:fs";
import { runDay as realRunDay } from "./real-run-day.js";
export * from "./real-run-day.js";
export async function runDay(instance, settings, options) {
  const { LOG, BLOCK, BLOCK_MS = Infinity, THROW, CRASH } = process.env;
  appendFileSync(LOG, instance.name + " " + settings.parameters.lambda4 + "\\n");
  if (instance.name === BLOCK) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(BLOCK_MS));
  if (instance.name === THROW) throw new Error("thrown on purpose");
  if (instance.name === CRASH) process.exit(7);
  return realRunDay(instance, settings, options);
}`;

/** A copy of the built package that logs each day it begins with its lambda4, and can be made to stop or fail in one. */
export function watchedPackage() {
  const root = packageWrapping("planners/run-day.js", WATCHED_RUN_DAY);
  const log = join(root, "begun.log");
  const begun = () => (existsSync(log) ? readFileSync(log, "utf8").split("\n").slice(0, -1) : []);

  const start = (args: string[], env: Record<string, string> = {}, node = [process.execPath]) =>
    startCommand([...node, join(root, "dist/cli/main.js"), ...args], { LOG: log, ...env });
  return { root, begun, start };
}

/** It is killed when the test ends. */
export function startCommand([program, ...args]: string[], env: Record<string, string> = {}, cwd?: string) {
  const child = spawn(program, args, { env: { ...process.env, ...env }, cwd });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].on("data", (text) => {
      output[name] += text;
    });
  }
  const ended = new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on("close", (status) => resolve({ status, ...output })),
  );
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  return { child, output, ended };
}
