import { join } from "node:path";
import { writeFileAtomically } from "../files/output.js";
import { InputError } from "../model/errors.js";
import { jobsOf, planSuite, type SuitePlan, type SuiteRequest } from "../suite/plan-suite.js";
import { PRESETS } from "../suite/presets.js";
import { ResultStore } from "../suite/result-store.js";
import { SuiteRun } from "../suite/suite-run.js";
import { suiteTables } from "../suite/summary/suite-tables.js";
import { printable, renderTables, type Table } from "../text/render.js";
import { readOptionsFrom } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { checkQueueUse, withRunner } from "./job-runner.js";
import type { SuiteFlags } from "./suite.js";
import { SuiteProgress } from "./suite-progress.js";
import { counted } from "./summary.js";
import { checkTrainedUse, trainedFrom } from "./trained-flag.js";

const EXIT_JOB_FAILED = 1;

export async function suite(folder: string, flags: SuiteFlags): Promise<void> {
  checkQueueUse(flags, [folder, flags.out]);
  const store = new ResultStore(flags.out);
  store.refresh();
  for (const fault of store.damaged) console.error(`warning: ignoring a stored result: ${fault}`);
  const plan = await planSuite(await requestOf(folder, flags));
  const settings = plan.variants.map((variant) => variant.settings);
  const days = plan.instances.map(({ instance }) => instance);
  checkTrainedUse(flags, settings, days);
  for (const { name, reason } of plan.unreadable) console.error(`${printable(name)} failed: ${reason}`);
  if (flags.tablesOnly) printStored(plan, store, flags);
  else await untilInterrupted((signal) => runAndPrint(plan, store, flags, signal));
}

async function requestOf(folder: string, flags: SuiteFlags): Promise<SuiteRequest> {
  const { instances, seed, preset, policy, effort, set, timeLimit, engine } = flags;
  const trained = await trainedFrom(flags);
  const sweep = { policies: policy, efforts: effort, parameters: set, timeLimitSeconds: timeLimit, engine, trained };
  return { folder, instances, seeds: seed, sweep, preset: preset && PRESETS[preset], reading: readOptionsFrom(flags) };
}

async function runAndPrint(plan: SuitePlan, store: ResultStore, flags: SuiteFlags, signal: AbortSignal): Promise<void> {
  const { out, format } = flags;
  store.prepareForWriting();
  const run = new SuiteRun(plan, store, out);
  console.error(`${counted(run.toRun, "job")} to run, ${run.storedBefore} already stored; version ${plan.build}`);
  const progress = new SuiteProgress(run);
  try {
    const say = (text: string): void => progress.say(text);
    await withRunner(flags, say, (runner) => run.run(runner, progress, signal));
  } finally {
    progress.stop();
  }
  if (signal.aborted) {
    console.error(`Stopped after ${run.ended} of ${counted(run.toRun, "job")}. The same command goes on from there.`);
    return;
  }
  const tables = tablesOf(plan, store, plan.build);
  process.stdout.write(renderTables(tables, format));
  writeFileAtomically(join(out, "tables.md"), renderTables(tables, "markdown"));
  writeFileAtomically(join(out, "tables.tex"), renderTables(tables, "latex"));
  const failed = run.failures.size + plan.unreadable.length * plan.variants.length * plan.seeds.length;
  if (failed === 0) return;
  console.error(
    `error: ${counted(failed, "job")} failed; see ${join(out, "results.csv")}. The same command tries again.`,
  );
  process.exitCode = EXIT_JOB_FAILED;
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
