import { roomForThreads } from "../engine/address-space.js";
import { counted } from "./summary.js";

/** As many of `wanted` jobs at once as the address space has room for. `say` is told if that is fewer. */
export function fittingJobs(wanted: number, say: (text: string) => void): number {
  const jobs = Math.min(wanted, Math.max(1, roomForThreads()));
  if (jobs < wanted) say(`note: ulimit -v leaves address space for ${counted(jobs, "job")} at once, not ${wanted}`);
  return jobs;
}
