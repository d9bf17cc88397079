// The entry of `npm run bench`.
import { Command, Option } from "commander";
import { addPolicyFlags, type PolicyFlags, parseNumber } from "../dist/cli/policy-flags.js";
import { packageFile } from "../dist/package-files.js";
import { renderTables } from "../dist/text/render.js";
import { timeBuilds } from "./builds.js";
import { builtCommit } from "./built-commit.js";
import { duelDays, type NamedSide, speedTables } from "./duel/compare.js";
import { plainDays, targetDays, targetsAgainst } from "./duel/days.js";
import { countingSteps } from "./duel/steps.js";
import { missesTarget, workTable } from "./duel/work-table.js";
import { usualBenchmark, withScratch } from "./folders.js";

interface Flags extends PolicyFlags {
  readonly against?: string;
  readonly between?: "engines" | "threads";
  readonly benchmark?: string;
  readonly rounds?: number;
  readonly steps?: boolean;
}

function sidesOf({
  against,
  between,
  policy,
  seed,
  effort,
  timeLimitSeconds,
  engine,
  threads,
  set,
}: Flags): NamedSide[] {
  const settings = {
    policy,
    seed,
    effort,
    timeLimitSeconds,
    engine,
    threads: threads ?? 1,
    parameters: set,
  };
  const here = (name: string, changes: NamedSide["settings"] = {}): NamedSide => ({
    name,
    root: packageFile("."),
    settings: { ...settings, ...changes },
  });
  if (against !== undefined) return [{ name: against, root: builtCommit(against), settings }, here("this build")];
  if (between === "engines") return [here("ts", { engine: "ts" }), here("wasm", { engine: "wasm" })];
  // Threads make `anticipate` search more, not sooner.
  return [1, threads ?? 2].map((count) => here(`--threads ${count}`, { policy: policy ?? "paper", threads: count }));
}

async function compareSides(given: string[], flags: Flags, scratch: string): Promise<void> {
  const { against, benchmark = usualBenchmark(), rounds = against === undefined ? 3 : 1 } = flags;
  if (!(rounds >= 1)) throw new Error("--rounds must be at least 1");
  const sides = sidesOf(flags);
  const usualDays = (): Promise<string[]> =>
    against === undefined ? plainDays(scratch) : targetDays(benchmark, scratch);
  const folders = given.length > 0 ? given : await usualDays();
  const duels = await duelDays(sides, folders, rounds);
  const counters = flags.steps ? sides.map((side) => countingSteps(side, scratch)) : undefined;
  const counted = counters ? await duelDays(counters, folders, 1) : [];
  const names = sides.map(({ name }) => name);
  const targets = given.length === 0 ? targetsAgainst(sides[0]) : [];
  const work = against === undefined ? [] : [workTable(names, duels, targets, counted)];
  console.log(renderTables([...speedTables(names, duels), ...work], "terminal"));
  if (duels.some((day, index) => missesTarget(day, targets[index]))) process.exitCode = 1;
}

async function bench(folders: string[], flags: Flags): Promise<void> {
  if (flags.against !== undefined || flags.between)
    return withScratch((scratch) => compareSides(folders, flags, scratch));
  if (folders.length <= 1 && Object.keys(flags).length === 0) return timeBuilds(folders[0]);
  throw new Error("flags, and more than one folder, need --against or --between");
}

const command = new Command("npm run bench --")
  .description(
    "Times the kernel's builds and the evaluator, or compares two sides over whole days, on one thread by default.",
  )
  .argument("[folders...]", "instances (default: generated days, and with --against also benchmark instance 57)")
  .option("--against <commit>", "compare this build with that commit")
  .addOption(
    new Option("--between <what>", "compare within this build").choices(["engines", "threads"]).conflicts("against"),
  )
  .option("--steps", "with --against, simulate each day once more to count the steps of ruin and recreate")
  .option("--benchmark <dir>", "the 64 instances (default: benchmark, or else that of the reference folder)")
  .option("--rounds <n>", "how often each day is simulated (default: 1 with --against, otherwise 3)", parseNumber);
await addPolicyFlags(command)
  .action(bench)
  .parseAsync()
  .catch((error: Error) => command.error(`error: ${error.message}`));
