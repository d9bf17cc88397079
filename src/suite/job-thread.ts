import { runDay } from "../day/run-day.js";
import { AddressSpaceError } from "../engine/address-space.js";
import type { EngineName } from "../policy/settings.js";
import { buildVersion } from "./build-version.js";
import type { Outcome, Task } from "./job.js";

/** An error would lose its class on the way out of the thread, so this one travels as a value. */
export type Reply = Outcome | { readonly addressSpaceFault: string };

const loadedBuild = buildVersion();
const loadedEngines = new Set<EngineName>();

/** The entry of a pool thread. */
export default async function reply(task: Task): Promise<Reply> {
  try {
    return await play(task);
  } catch (error) {
    if (error instanceof AddressSpaceError) return { addressSpaceFault: error.message };
    throw error;
  }
}

async function play({ build, instance, settings }: Task): Promise<Outcome> {
  expectBuild(build, loadedBuild);
  // A kernel is loaded only when first needed, and by then it may be of a later build.
  if (!loadedEngines.has(settings.engine)) expectBuild(build, buildVersion());
  const { day, epochsCutShort, wallSeconds } = await runDay(
    instance,
    { ...settings, threads: 1 },
    { keepsPlans: false },
  );
  loadedEngines.add(settings.engine);
  const { visits: _visits, epochs, ...totals } = day;
  return { ...totals, epochs: epochs.length, epochsCutShort, wallSeconds };
}

function expectBuild(wanted: string, installed: string): void {
  if (wanted !== installed) throw new Error(`the job is for version ${wanted}, but ${installed} is installed now`);
}
