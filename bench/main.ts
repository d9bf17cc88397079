// The entry of `npm run bench`.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, Option } from "commander";
import { addPolicyFlags, type PolicyFlags, parseNumber } from "../dist/cli/policy-flags.js";
import { generateInstance } from "../dist/experiments/generator/generate-instance.js";
import { writeInstance } from "../dist/formats/tables/write/write-instance.js";
import { packageFile } from "../dist/package-files.js";
import { renderTables } from "../dist/text/render.js";
import { timeBuilds } from "./builds.js";
import { builtCommit } from "./built-commit.js";
import { compare, type NamedSide } from "./duel/compare.js";

interface Flags extends PolicyFlags {
  readonly against?: string;
  readonly between?: "engines" | "threads";
  readonly rounds?: number;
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

async function withGeneratedDays(use: (folders: string[]) => Promise<void>): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), "dockroute-bench-"));
  const sizes = { quiet: { orders: 1000, vehicles: 50 }, busy: { orders: 2500, vehicles: 60 } };
  try {
    for (const [name, size] of Object.entries(sizes)) {
      writeInstance(join(scratch, name), generateInstance({ ...size, factories: 150 }));
    }
    await use(Object.keys(sizes).map((name) => join(scratch, name)));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function bench(folders: string[], flags: Flags): Promise<void> {
  const { rounds = 3 } = flags;
  if (flags.against === undefined && !flags.between) {
    if (folders.length <= 1 && Object.keys(flags).length === 0) return timeBuilds(folders[0]);
    throw new Error("flags, and more than one folder, need --against or --between");
  }
  if (!(rounds >= 1)) throw new Error("--rounds must be at least 1");
  const sides = sidesOf(flags);
  const report = async (days: string[]): Promise<void> =>
    console.log(renderTables(await compare(sides, days, rounds), "terminal"));
  await (folders.length > 0 ? report(folders) : withGeneratedDays(report));
}

const command = new Command("npm run bench --")
  .description(
    "Times the kernel's builds and the evaluator, or compares two sides over whole days, on one thread by default.",
  )
  .argument("[folders...]", "instances (default: generated days)")
  .option("--against <commit>", "compare this build with that commit")
  .addOption(
    new Option("--between <what>", "compare within this build").choices(["engines", "threads"]).conflicts("against"),
  )
  .option("--rounds <n>", "how often each day is played (default: 3)", parseNumber);
await addPolicyFlags(command)
  .action(bench)
  .parseAsync()
  .catch((error: Error) => command.error(`error: ${error.message}`));
