import { join } from "node:path";
import { isAlgorithm } from "../experiments/jobs/job.js";
import type { ResultStore } from "../experiments/jobs/result-store.js";
import { jobsOf, planSuite, type SuitePlan, type SuiteRequest } from "../experiments/suite/plan-suite.js";
import { PRESETS, type Preset, type PresetName } from "../experiments/suite/presets.js";
import { suiteTables } from "../experiments/suite/summary/suite-tables.js";
import { codesOf } from "../experiments/suite/variants.js";
import { RESULT_KINDS } from "../files/output-kinds.js";
import type { OutputFile } from "../files/save.js";
import { InputError } from "../model/errors.js";
import { type EngineName, rulesOf } from "../settings/settings.js";
import { counted } from "../text/cells.js";
import { printable, renderTables, type Table, type TableFormat } from "../text/render.js";
import { warnOfUncarriedRules } from "./algorithm-player.js";
import { type InputFlags, readOptionsFrom } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { checkQueueUse, type RunnerFlags } from "./job-runner.js";
import { openStore, reportFailures, runMissingJobs } from "./job-store.js";
import type { OwnFlags } from "./own-flags.js";
import { openPolicies, printSources } from "./own-policies.js";
import { checkTrainedUse, type TrainedFlag, trainedFrom } from "./trained-flag.js";

export interface SuiteFlags extends InputFlags, OwnFlags, RunnerFlags, TrainedFlag {
  readonly instances?: string[];
  readonly preset?: PresetName;
  readonly seed?: number[];
  readonly effort?: number[];
  readonly set?: Record<string, number[]>;
  readonly timeLimit?: number;
  readonly engine?: EngineName;
  readonly out: string;
  readonly format: TableFormat;
  readonly tablesOnly?: boolean;
  readonly resultsOf?: string;
}

export async function suite(folder: string, flags: SuiteFlags): Promise<void> {
  checkQueueUse(flags, [folder, flags.out]);
  const store = openStore(flags.out);
  const plan = await planSuite(await requestOf(folder, flags));
  const settings = plan.variants.map((variant) => variant.settings);
  const days = plan.instances.map(({ instance }) => instance);
  checkTrainedUse(flags, settings, days);
  printSources(codesOf(plan.sweep));
  warnOfUncarriedRules(days, settings.filter(({ policy }) => isAlgorithm(policy)).map(rulesOf));
  for (const { name, reason } of plan.unreadable) console.error(`${printable(name)} failed: ${reason}`);
  if (flags.tablesOnly) printStored(plan, store, flags);
  else await untilInterrupted((signal) => runAndPrint(plan, store, flags, signal));
}

async function requestOf(folder: string, flags: SuiteFlags): Promise<SuiteRequest> {
  const { instances, seed, effort, set, timeLimit, engine } = flags;
  const preset: Preset | undefined = flags.preset && PRESETS[flags.preset];
  const named = await openPolicies(flags);
  // Only --policy replaces a preset's policies: an algorithm stands beside them.
  const all = [...((flags.policy ? undefined : preset?.sweep.policies) ?? []), ...named];
  const policies = all.length > 0 ? all : undefined;
  const trained = await trainedFrom(flags);
  const sweep = { policies, efforts: effort, parameters: set, timeLimitSeconds: timeLimit, engine, trained };
  return { folder, instances, seeds: seed, sweep, preset, reading: readOptionsFrom(flags) };
}

async function runAndPrint(plan: SuitePlan, store: ResultStore, flags: SuiteFlags, signal: AbortSignal): Promise<void> {
  const { out, format } = flags;
  const markdown = { path: join(out, "tables.md"), kind: RESULT_KINDS.markdown };
  const latex = { path: join(out, "tables.tex"), kind: RESULT_KINDS.latex };
  function conclude(failures: number): OutputFile[] {
    const tables = tablesOf(plan, store, plan.build);
    process.stdout.write(renderTables(tables, format));
    reportFailures(failures + plan.unreadable.length * plan.variants.length * plan.seeds.length, out);
    return [
      [markdown, renderTables(tables, "markdown")],
      [latex, renderTables(tables, "latex")],
    ];
  }
  await runMissingJobs(plan, store, flags, { outputs: [markdown, latex], conclude }, signal);
}

function printStored(plan: SuitePlan, store: ResultStore, { out, format, resultsOf }: SuiteFlags): void {
  const jobs = jobsOf(plan);
  const newestFirst = store.all().sort((a, b) => b.finishedAt.localeCompare(a.finishedAt));
  const versions = [...new Set([plan.build, ...newestFirst.map(({ build }) => build)])]
    .map((build) => ({ build, count: jobs.filter((job) => store.find(job, build)).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  if (versions.length === 0) throw new InputError(`${out} holds no results for these instances and settings`);
  const listing = versions.map(({ build, count }) => `${count} from version ${build}`).join(", ");
  const stored = `of ${counted(jobs.length, "result")}, ${out} holds ${listing}`;
  const chosen = versions.find(({ build }) => resultsOf === undefined || build === resultsOf);
  if (!chosen) throw new InputError(`no results of version ${resultsOf}; ${stored}`);
  const tables = tablesOf(plan, store, chosen.build);
  if (tables.length === 0) throw new InputError(`no instance has a result for every setting and seed; ${stored}`);
  if (versions.length > 1 || chosen.count < jobs.length || chosen.build !== plan.build) {
    console.error(`note: ${stored}; showing ${chosen.build}`);
  }
  process.stdout.write(renderTables(tables, format));
}

function tablesOf(plan: SuitePlan, store: ResultStore, build: string): Table[] {
  return suiteTables(plan, build, (job) => store.find(job, build)?.outcome);
}
