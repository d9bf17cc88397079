// One day on each engine and on two threads, each in a process of its own. Needs two idle cores.
// Usage: npx tsx bench/day.ts INSTANCE_DIR [--skip-ts] [flags of `dockroute run`]
import { execFileSync } from "node:child_process";
import { packageFile } from "../dist/package-files.js";

const SKIP_TS = "--skip-ts";
const given = process.argv.slice(2);

function secondsOf(label: string, ...flags: string[]): number {
  const command = [
    packageFile("dist/cli/main.js"),
    "run",
    ...given.filter((flag) => flag !== SKIP_TS),
    ...flags,
    "--json",
  ];
  const output = execFileSync(process.execPath, command, { encoding: "utf8" });
  const { score, wallSeconds } = JSON.parse(output) as { score: number; wallSeconds: number };
  console.log(`${label}: score ${score} in ${wallSeconds.toFixed(2)} s`);
  return wallSeconds;
}

const wasm = secondsOf("WebAssembly, one thread", "--threads", "1");
const twoThreads = secondsOf("WebAssembly, two threads", "--threads", "2");
console.log(`two threads are ${(wasm / twoThreads).toFixed(2)} times as fast`);
if (!given.includes(SKIP_TS)) {
  const ts = secondsOf("TypeScript, one thread", "--threads", "1", "--engine", "ts");
  console.log(`WebAssembly is ${(ts / wasm).toFixed(2)} times as fast as TypeScript`);
}
