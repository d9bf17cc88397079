// The commands that must start quickly. Each is built as one script, because loading its modules one by one would
// take longer than all else that it does on a small day.
import { createRequire } from "node:module";
import type { Script } from "node:vm";

// An import would load every part of these that Node otherwise loads on first use.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync } = require("node:fs") as typeof import("node:fs");
const { fileURLToPath } = require("node:url") as typeof import("node:url");
const vm = require("node:vm") as typeof import("node:vm");

/** By command, the function of its module that adds it to the program. */
export const BUNDLED = new Map([
  ["solve", "addSolveCommand"],
  ["dispatch", "addDispatchCommand"],
]);

/** Each takes milliseconds to load, and most calls use none of them. */
const LOADED_ON_USE = new Set(["node:child_process", "node:crypto", "node:v8", "node:worker_threads"]);

export interface Bundle {
  readonly script: Script;
  run(argv: readonly string[]): Promise<void>;
}

/** It lies beside `package-files.js`, whose copy in it finds the package from there. */
export function bundleUrl(command: string): URL {
  return new URL(`../${command}-bundle.js`, import.meta.url);
}

/** The script as V8 has compiled it, which only the Node that built it can use. */
export function cacheUrl(command: string): URL {
  return new URL(`../${command}-bundle.${process.version}-${process.platform}-${process.arch}.cache`, import.meta.url);
}

export function loadBundle(command: string): Bundle {
  const [url, cache] = [bundleUrl(command), cacheUrl(command)];
  const script = new vm.Script(readFileSync(url, "utf8"), {
    filename: fileURLToPath(url),
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  return { script, run: script.runInThisContext()(requireOnUse, url.href).run };
}

function requireOnUse(name: string): unknown {
  return LOADED_ON_USE.has(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}
