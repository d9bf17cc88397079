// Loaded into a measured process with `--import`, because Node cannot tell the peak memory of a child.
import { existsSync, readFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

const STATUS = "/proc/self/status";

/** On Linux, `maxRSS` starts at the size of the parent that forked the process. */
function peakKilobytes() {
  return existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1] : process.resourceUsage().maxRSS;
}

if (isMainThread) process.on("exit", () => console.error(`peak kB ${peakKilobytes()}`));
