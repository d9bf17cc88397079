// A thread of a module's process. It ends that process, with all that it started, once the command is gone:
// a command that is killed cannot do so, and a policy that is busy would not notice.
import { workerData } from "node:worker_threads";
import { killTree } from "../../formats/competition/kill-tree.js";

const LOOK_EVERY_MS = 200;

setInterval(() => {
  if (process.ppid !== workerData) killTree(process.pid);
}, LOOK_EVERY_MS);
