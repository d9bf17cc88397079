import { instanceFingerprint, networkFingerprint } from "../../formats/json/fingerprint.js";
import { instanceReader, type ReadOptions } from "../../formats/tables/read/read-instance.js";
import { InputError } from "../../model/errors.js";
import { calendarOf, type Instance, type Network } from "../../model/instance.js";
import { resolveSettings, rulesOf } from "../../settings/settings.js";
import { benchmarkNumberOf } from "../benchmark/instances.js";
import { INSTANCE_SCORES } from "../benchmark/published-scores.js";
import { buildVersion } from "../jobs/build-version.js";
import { type Job, type JobSettings, jobKey } from "../jobs/job.js";
import { findInstances, type InstancePath } from "./find-instances.js";
import type { Preset } from "./presets.js";
import { selectInstances } from "./select-instances.js";
import { type Sweep, type Variant, variantsOf } from "./variants.js";

export interface SuiteRequest {
  readonly folder: string;
  readonly instances?: readonly string[];
  readonly seeds?: readonly number[];
  /** Each of its lists replaces the preset's. */
  readonly sweep: Sweep;
  readonly preset?: Preset;
  readonly reading?: ReadOptions;
}

export interface SuiteInstance {
  readonly instance: Instance;
  readonly fingerprint: string;
  /** From 1 to 64, if it is an instance of the public benchmark. */
  readonly benchmarkNumber: number | undefined;
}

export interface SuitePlan {
  readonly build: string;
  readonly preset?: Preset;
  readonly sweep: Sweep;
  readonly variants: readonly Variant[];
  readonly seeds: readonly number[];
  readonly instances: readonly SuiteInstance[];
  readonly unreadable: readonly { readonly name: string; readonly reason: string }[];
}

const MOST_JOBS = 100_000;

/** Checks the request and reads its instances. One that cannot be read does not stop the others. */
export async function planSuite(request: SuiteRequest): Promise<SuitePlan> {
  const { preset } = request;
  const sweep = {
    ...request.sweep,
    policies: request.sweep.policies ?? preset?.sweep.policies,
    parameters: { ...preset?.sweep.parameters, ...request.sweep.parameters },
  };
  const variants = variantsOf(sweep);
  if (new Set(sweep.parameters.noticeSeconds).size > 1) {
    throw new InputError("noticeSeconds takes one value in a suite, as it changes the instances; run a suite for each");
  }
  const seeds = seedsOf(request.seeds);
  const paths = await pathsOf(request);
  expectFewJobs(paths.length * variants.length * seeds.length);
  const reading = { ...request.reading, rules: rulesOf(variants[0].settings) };
  return { build: buildVersion(), preset, sweep, variants, seeds, ...(await readInstances(paths, reading)) };
}

export function seedsOf(given: readonly number[] | undefined): number[] {
  return [...new Set(given ?? [undefined])].map((seed) => resolveSettings({ seed }).seed);
}

export function expectFewJobs(count: number): void {
  if (count > MOST_JOBS) throw new InputError(`the suite has ${count} jobs; the limit is ${MOST_JOBS}`);
}

export function jobOf(
  { build }: Pick<SuitePlan, "build">,
  { instance, fingerprint }: SuiteInstance,
  settings: JobSettings,
): Job {
  return { key: jobKey(build, fingerprint, settings), build, instance, fingerprint, settings };
}

export function settingsOf({ seeds }: SuitePlan, variant: Variant): JobSettings[] {
  return seeds.map((seed) => ({ ...variant.settings, seed }));
}

/** By instance, then variant, then seed. Several may have the same key. */
export function jobsOf(plan: SuitePlan): Job[] {
  const everySetting = plan.variants.flatMap((variant) => settingsOf(plan, variant));
  return plan.instances.flatMap((instance) => everySetting.map((settings) => jobOf(plan, instance, settings)));
}

async function pathsOf({ folder, instances = [], preset, reading }: SuiteRequest): Promise<InstancePath[]> {
  const selected = selectInstances(await findInstances(folder, reading), instances);
  if (preset?.published !== "instances") return selected;
  const kept = selected.filter(({ number }) => number !== undefined && INSTANCE_SCORES.has(number));
  if (kept.length > 0) return kept;
  throw new InputError(`the preset needs one of the instances ${[...INSTANCE_SCORES.keys()].join(", ")}`);
}

export function readInstances(
  paths: readonly Omit<InstancePath, "number">[],
  reading: ReadOptions,
): Promise<Pick<SuitePlan, "instances" | "unreadable">> {
  // Instances mostly share a network, and a large one takes tens of megabytes.
  const networks = new Map<string, Network>();
  const readInstance = instanceReader(reading);
  return readEach(paths, async ({ name, path }) => {
    const read = await readInstance(path);
    const key = networkFingerprint(read.network);
    const shared = networks.get(key) ?? read.network;
    networks.set(key, shared);
    // Factories may carry their day's calendar.
    const isDated = calendarOf(shared) ?? calendarOf(read.network);
    const network = isDated ? { ...shared, factories: read.network.factories } : shared;
    const fingerprint = instanceFingerprint(read);
    return { instance: { ...read, name, network }, fingerprint, benchmarkNumber: benchmarkNumberOf(fingerprint) };
  });
}

/** Throws only if none can be read. */
export async function readEach<Read>(
  paths: readonly Omit<InstancePath, "number">[],
  read: (path: Omit<InstancePath, "number">) => Read | Promise<Read>,
): Promise<{ instances: Read[] } & Pick<SuitePlan, "unreadable">> {
  const instances: Read[] = [];
  const unreadable: { name: string; reason: string }[] = [];
  for (const path of paths) {
    try {
      instances.push(await read(path));
    } catch (error) {
      unreadable.push({ name: path.name, reason: (error as Error).message });
    }
  }
  if (instances.length === 0)
    throw new InputError(`no instance can be read; ${unreadable[0].name}: ${unreadable[0].reason}`);
  return { instances, unreadable };
}
