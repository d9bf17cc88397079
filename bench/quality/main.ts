// The entry of `npm run quality`.
import { join } from "node:path";
import { Command } from "commander";
import { parseNumber } from "../../dist/cli/policy-flags.js";
import { parseNames } from "../../dist/cli/suite-flags.js";
import { usableCores } from "../../dist/engine/cores.js";
import { packageFile } from "../../dist/package-files.js";
import { renderTables } from "../../dist/text/render.js";
import { builtCommit } from "../built-commit.js";
import { usualBenchmark } from "../folders.js";
import { type BasketKind, basketOf } from "./basket.js";
import { type Build, playBasket } from "./play-basket.js";
import { passes, type Verdict, verdictOf } from "./verdict.js";
import { verdictTable } from "./verdict-table.js";

interface Flags {
  readonly against: string;
  readonly of?: string;
  readonly quick?: boolean;
  readonly only?: string[];
  readonly fresh?: boolean;
  readonly benchmark?: string;
  readonly jobs: number;
}

/** The full form has this many times the plays of the quick one. */
const FULL_SCALE = 4;
const WRONG_USE = 2;

function buildOf(commit: string): Build {
  const root = builtCommit(commit);
  return { name: commit, root, resultsFolder: join(root, "quality-results") };
}

function kindsOf({ only, benchmark = usualBenchmark() }: Flags): BasketKind[] {
  const basket = basketOf(benchmark);
  const names = basket.map(({ name }) => name);
  const unknown = only?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is no kind; the kinds are ${names.join(", ")}`);
  return basket.filter(({ name }) => only?.includes(name) ?? true);
}

async function judge(flags: Flags): Promise<void> {
  if (!(Number.isInteger(flags.jobs) && flags.jobs >= 1)) throw new Error("--jobs must be a whole number from 1");
  const kinds = kindsOf(flags);
  const base = buildOf(flags.against);
  const judged = flags.of === undefined ? { name: "this tree", root: packageFile(".") } : buildOf(flags.of);
  const pairs = await playBasket(kinds, base, judged, {
    scale: flags.quick ? 1 : FULL_SCALE,
    jobs: flags.jobs,
    usesKept: !flags.fresh,
    onKindDone: ({ name }) => console.error(`played ${name}`),
  });
  const verdicts = new Map(
    kinds.map(({ name, absence }, kind): [string, Verdict] => [
      name,
      absence ? { word: "skipped", reason: absence } : verdictOf(pairs[kind], base.name, judged.name),
    ]),
  );
  console.log(renderTables([verdictTable(verdicts, base.name, judged.name)], "terminal"));
  if (pairs.flat().some(({ isKept }) => isKept))
    console.log("Some results were kept from an earlier run, so the times compare only roughly. See --fresh.");
  const hasPassed = passes([...verdicts.values()]);
  console.log(hasPassed ? "The gate passes." : "The gate fails.");
  process.exitCode = hasPassed ? 0 : 1;
}

const command = new Command("npm run quality --")
  .description("Plays one basket of days on two builds, and exits 1 if any kind of day has become worse.")
  .requiredOption("--against <commit>", "the commit to compare with")
  .option("--of <commit>", "judge that commit, and not the working tree")
  .option("--quick", "play a quarter of the days")
  .option("--only <kinds>", "play just these kinds, with commas between", parseNames)
  .option("--fresh", "play a commit's days again, though their results are kept")
  .option("--benchmark <dir>", "the 64 instances (default: benchmark, or else that of the reference folder)")
  .option("--jobs <n>", "days at a time", parseNumber, usableCores())
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : WRONG_USE));
await command
  .action(judge)
  .parseAsync()
  .catch((error: Error) => command.error(`error: ${error.message}`));
