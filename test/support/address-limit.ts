import { spawnSync } from "node:child_process";

/** The words that start Node under a limit too low for one WebAssembly memory with its guard pages. */
export const LIMITED_NODE = ["sh", "-c", 'ulimit -v 8000000 && exec "$@"', "sh", process.execPath];

export const canLimit = process.platform === "linux";

/** Later versions of Node notice the limit and do without guard pages. */
export const limitRefusesWasm =
  canLimit &&
  spawnSync("sh", [...LIMITED_NODE.slice(1), "-e", "new WebAssembly.Memory({ initial: 1 })"]).stderr.includes(
    "RangeError",
  );

export const SHORTAGE =
  /^error: .*10 GB of address space.*ulimit -v allows 7\.6 GB.*--disable-wasm-trap-handler.*--engine ts$/;
