import { runDay } from "../day/run-day.js";
import { loadKernel } from "../engine/kernel.js";
import { buildVersion } from "./build-version.js";
import type { Outcome, Task } from "./job.js";

// A kernel that was loaded only when first needed might be of a later build than the checksum.
await Promise.all([loadKernel("simd"), loadKernel("portable")]);
const loadedBuild = buildVersion();

/** The entry of a pool thread. */
export default async function play({ build, instance, settings }: Task): Promise<Outcome> {
  if (build !== loadedBuild) throw new Error(`the job is for version ${build}, but ${loadedBuild} is installed now`);
  const { day, epochsCutShort, wallSeconds } = await runDay(
    instance,
    { ...settings, threads: 1 },
    { keepsPlans: false },
  );
  const { score, distanceKm, tardinessSeconds, lateOrders, queuingSeconds } = day;
  const epochs = day.epochs.length;
  return { score, distanceKm, tardinessSeconds, lateOrders, queuingSeconds, epochs, epochsCutShort, wallSeconds };
}
