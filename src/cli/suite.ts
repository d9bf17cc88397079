import { join } from "node:path";
import { type Command, Option } from "commander";
import { isAlgorithm } from "../experiments/jobs/job.js";
import type { ResultStore } from "../experiments/jobs/result-store.js";
import { readBestKnown } from "../experiments/suite/benchmark-files/best-known.js";
import { fileTables } from "../experiments/suite/benchmark-files/file-tables.js";
import { findBenchmarkFiles, planFiles } from "../experiments/suite/benchmark-files/plan-files.js";
import type { InstancePath } from "../experiments/suite/find-instances.js";
import { jobsOf, planSuite, type SuitePlan, type SuiteRequest } from "../experiments/suite/plan-suite.js";
import { PRESETS, type Preset, type PresetName } from "../experiments/suite/presets.js";
import { suiteTables } from "../experiments/suite/summary/suite-tables.js";
import { codesOf, LEAVE_ONE_OUT } from "../experiments/suite/variants.js";
import { RESULT_KINDS } from "../files/output-kinds.js";
import type { OutputFile } from "../files/save.js";
import { InputError } from "../model/errors.js";
import { rulesOf } from "../settings/settings.js";
import { counted } from "../text/cells.js";
import type { TableFormat } from "../text/render.js";
import { printable, renderTables, type Table } from "../text/render.js";
import { addInputFlags, type InputFlags, readOptionsFrom } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { checkQueueUse, queueOption, type RunnerFlags } from "./job-runner.js";
import { openStore, reportFailures, runMissingJobs } from "./job-store.js";
import type { OwnFlags } from "./own-flags.js";
import { addAlgorithmFlags } from "./own-flags.js";
import { openPolicies, printSources, warnOfUncarriedRules } from "./own-policies.js";
import { addPolicyFlags, checkTrainedUse, givenSettings, type PolicyFlags } from "./policy-flags.js";
import { addAssignments, jobsOption, parseNames, parseNumbers, parsePolicies, parseSeeds } from "./suite-flags.js";

const FORMATS: readonly TableFormat[] = ["terminal", "markdown", "latex"];

interface SuiteFlags
  extends Omit<PolicyFlags, "policy" | "seed" | "effort" | "operators" | "set">,
    InputFlags,
    OwnFlags,
    RunnerFlags {
  readonly instances?: string[];
  readonly preset?: PresetName;
  readonly seed?: number[];
  readonly effort?: number[];
  readonly operators?: string[];
  readonly seconds?: number[];
  readonly fewestVehicles?: boolean;
  readonly bestKnown?: string;
  readonly set?: Record<string, number[]>;
  readonly out: string;
  readonly format: TableFormat;
  readonly tablesOnly?: boolean;
  readonly resultsOf?: string;
}

interface Suite {
  readonly plan: SuitePlan;
  /** From the results of that version. */
  tablesOf(build: string): Table[];
}

/** Flags, by the names of their values. Each kind of suite refuses those of the other. */
const ONLY_FOR_FILES = ["seconds", "fewestVehicles", "bestKnown"];
const ONLY_FOR_DAYS =
  "preset policy algorithm io depends timeLimitSeconds set trained drivingRules traffic start".split(" ");

export function addSuiteCommand(program: Command): void {
  const command = addInputFlags(program.command("suite"))
    .description("run instances × settings × seeds, resume after a stop, and print tables")
    .argument("<benchmark-dir>", "folder with a subfolder for each instance, or with benchmark files")
    .option("--instances <list>", "names, numbers, ranges, odd or even, such as 1-40,odd (default: all)", parseNames)
    .addOption(new Option("--preset <name>", "an experiment of the paper").choices(Object.keys(PRESETS)))
    .addHelpText("after", presetHelp);
  const lists = {
    policy: new Option(
      "--policy <list>",
      "built-in policies and modules, such as paper,./mine.mjs (default: anticipate)",
    ).argParser(parsePolicies),
    seed: new Option("--seed <list>", "random seeds, such as 1-3 (default: 1)").argParser(parseSeeds),
    effort: new Option("--effort <list>", "search work of policy anticipate, or of solve (default: 1)").argParser(
      parseNumbers,
    ),
    operators: new Option(
      "--operators <names>",
      `a set of operators, such as all or no-hold; repeat it for each set, or give ${LEAVE_ONE_OUT}`,
    ).argParser((set, earlier: string[] = []) => [...earlier, set]),
  };
  const set = new Option("--set <name=list>", "values of a parameter, such as lambda4=0,5; may be repeated");
  addAlgorithmFlags(addPolicyFlags(command, { ...lists, threads: false }, set.argParser(addAssignments)))
    .option("--seconds <list>", "for benchmark files: how long solve searches", parseNumbers)
    .option(
      "--fewest-vehicles",
      "for benchmark files: put vehicles before distance (default: as the files' format does)",
    )
    .option("--no-fewest-vehicles", "for benchmark files: seek the least distance")
    .option("--best-known <file>", "for benchmark files: a list of best known plans, to which the tables add the gaps")
    .addOption(jobsOption())
    .addOption(queueOption())
    .option("--out <dir>", "where results are stored and found again", "suite-results")
    .addOption(new Option("--format <name>", "of the printed tables").choices(FORMATS).default("terminal"))
    .option("--tables-only", "print tables from the stored results; run and write nothing")
    .addOption(
      new Option("--results-of <version>", "as --tables-only, from the results of that version").implies({
        tablesOnly: true,
      }),
    )

    .action(suite);
}

function presetHelp(): string {
  return `\nPresets:\n${Object.entries(PRESETS)
    .map(([name, { about }]) => `  ${name.padEnd(20)}${about}`)
    .join("\n")}`;
}

async function suite(folder: string, flags: SuiteFlags, command: Command): Promise<void> {
  checkQueueUse(flags, [folder, flags.out]);
  const files = findBenchmarkFiles(folder);
  const foreign = files.length > 0 ? ONLY_FOR_DAYS : ONLY_FOR_FILES;
  const refused = command.options.find(
    (option) => foreign.includes(option.attributeName()) && option.attributeName() in flags,
  );
  if (refused) {
    const fact = files.length > 0 ? "holds benchmark files, which solve plans" : "holds no benchmark files";
    throw new InputError(`${refused.long} does not apply, as ${folder} ${fact}`);
  }
  const store = openStore(flags.out);
  const chosen = await (files.length > 0 ? suiteOfFiles(files, flags, store) : suiteOfDays(folder, flags, store));
  for (const { name, reason } of chosen.plan.unreadable) console.error(`${printable(name)} failed: ${reason}`);
  if (flags.tablesOnly) printStored(chosen, store, flags);
  else await untilInterrupted((signal) => runAndPrint(chosen, store, flags, signal));
}

async function suiteOfFiles(files: readonly InstancePath[], flags: SuiteFlags, store: ResultStore): Promise<Suite> {
  const bestKnown = flags.bestKnown === undefined ? undefined : readBestKnown(flags.bestKnown);
  const plan = await planFiles(files, { ...flags, seeds: flags.seed, efforts: flags.effort });
  return { plan, tablesOf: (build) => fileTables(plan, build, (job) => store.find(job, build)?.outcome, bestKnown) };
}

async function suiteOfDays(folder: string, flags: SuiteFlags, store: ResultStore): Promise<Suite> {
  const plan = await planSuite(await requestOf(folder, flags));
  const settings = plan.variants.map((variant) => variant.settings);
  const days = plan.instances.map(({ instance }) => instance);
  checkTrainedUse(flags, settings, days);
  printSources(codesOf(plan.sweep));
  warnOfUncarriedRules(days, settings.filter(({ policy }) => isAlgorithm(policy)).map(rulesOf));
  return { plan, tablesOf: (build) => suiteTables(plan, build, (job) => store.find(job, build)?.outcome) };
}

async function requestOf(folder: string, flags: SuiteFlags): Promise<SuiteRequest> {
  const { policy: _policy, seed, effort, operators, set, ...single } = flags;
  const preset: Preset | undefined = flags.preset && PRESETS[flags.preset];
  const named = await openPolicies(flags);
  // Only --policy replaces a preset's policies: an algorithm stands beside them.
  const all = [...((flags.policy ? undefined : preset?.sweep.policies) ?? []), ...named];
  const policies = all.length > 0 ? all : undefined;
  const sweep = {
    ...(await givenSettings(single)),
    policies,
    efforts: effort,
    operatorSets: operators,
    parameters: set,
  };
  return { folder, instances: flags.instances, seeds: seed, sweep, preset, reading: readOptionsFrom(flags) };
}

async function runAndPrint(
  { plan, tablesOf }: Suite,
  store: ResultStore,
  flags: SuiteFlags,
  signal: AbortSignal,
): Promise<void> {
  const { out, format } = flags;
  const markdown = { path: join(out, "tables.md"), kind: RESULT_KINDS.markdown };
  const latex = { path: join(out, "tables.tex"), kind: RESULT_KINDS.latex };
  function conclude(failures: number): OutputFile[] {
    const tables = tablesOf(plan.build);
    process.stdout.write(renderTables(tables, format));
    reportFailures(failures + plan.unreadable.length * plan.variants.length * plan.seeds.length, out);
    return [
      [markdown, renderTables(tables, "markdown")],
      [latex, renderTables(tables, "latex")],
    ];
  }
  await runMissingJobs(plan, store, flags, { outputs: [markdown, latex], conclude }, signal);
}

function printStored({ plan, tablesOf }: Suite, store: ResultStore, { out, format, resultsOf }: SuiteFlags): void {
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
  const tables = tablesOf(chosen.build);
  if (tables.length === 0) throw new InputError(`no instance has a result for every setting and seed; ${stored}`);
  if (versions.length > 1 || chosen.count < jobs.length || chosen.build !== plan.build) {
    console.error(`note: ${stored}; showing ${chosen.build}`);
  }
  process.stdout.write(renderTables(tables, format));
}
