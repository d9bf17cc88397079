// A process that plays what it is sent. Node counts CPU time by process, so a thread would not do.
import { type Play, play } from "./play.js";

process.on("message", async ([root, given]: [string, Play]) => process.send?.(await play(root, given)));
