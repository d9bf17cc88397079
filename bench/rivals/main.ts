// The entry of `npm run rivals`.
import { Command, Option } from "commander";
import { parseNumber } from "../../dist/cli/policy-flags.js";
import { type BestKnown, readBestKnown } from "../../dist/experiments/suite/benchmark-files/best-known.js";
import { renderTables } from "../../dist/text/render.js";
import { withScratch } from "../folders.js";
import { figure, whole } from "../numbers.js";
import { MOST_STARTS_OF_NODE, startsOfNode, timeTinySolve } from "../solve-startup.js";
import { Arena } from "./arena.js";
import { addRivalFlags, problemsIn, type RivalFlags } from "./flags.js";
import { TARGETS, type Verdict } from "./targets.js";

interface Flags extends RivalFlags {
  readonly only: readonly string[];
  readonly seconds: number;
  readonly trial?: string;
  readonly bestKnown?: readonly string[];
  readonly unhurried?: boolean;
}

const WRONG_USE = 2;
const START_UP = "start-up";
const NAMES = [...Object.keys(TARGETS), START_UP];

async function startUpVerdict(): Promise<Verdict> {
  const times = await withScratch((scratch) => timeTinySolve(scratch, 21));
  const [node, tables, file] = [times.node, times.tables, times.file].map((seconds) => `${whole(1000 * seconds)} ms`);
  const ratio = `${figure(startsOfNode(times), 2)} times Node's ${node}, of at most ${MOST_STARTS_OF_NODE}`;
  const text = `A tiny solve takes ${tables} from tables and ${file} from a file: up to ${ratio}`;
  return { isMet: startsOfNode(times) <= MOST_STARTS_OF_NODE, text };
}

async function compare(flags: Flags): Promise<void> {
  const all = problemsIn(flags.files ?? []);
  const lists = (flags.bestKnown ?? []).map(readBestKnown);
  const bestKnown: BestKnown = (name, goal) => lists.map((list) => list(name, goal)).find(Boolean);
  const ground = { ...flags, arena: new Arena(flags), bestKnown };
  const verdicts: Verdict[] = [];
  for (const [name, { title, takes, measure }] of Object.entries(TARGETS)) {
    if (!flags.only.includes(name)) continue;
    const problems = all.filter(takes);
    if (problems.length === 0) {
      console.error(`note: no file suits the target ${name}`);
      continue;
    }
    const outcome = await measure(problems, ground);
    console.log(renderTables([{ title, rows: outcome.rows, notes: [] }], "terminal"));
    verdicts.push(...outcome.verdicts);
  }
  if (flags.only.includes(START_UP)) verdicts.push(await startUpVerdict());
  for (const { isMet, text } of verdicts) console.log(`${isMet ? "met   " : "MISSED"}  ${text}`);
  if (verdicts.some(({ isMet }) => !isMet)) process.exitCode = 1;
}

const command = addRivalFlags(new Command("npm run rivals --"))
  .description("Runs VROOM and PyVRP in turn with solve, checks every plan, and says which targets are met.")
  .addOption(new Option("--only <targets...>", "measure just these").choices(NAMES).default(NAMES, "all"))
  .option("--seconds <n>", "what a rival is given; the other times are in proportion", parseNumber, 5)
  .option(
    "--trial <program>",
    "called with a file and the seconds; prints a heading, then each route's nodes on a line",
  )
  .option("--best-known <files...>", "lists of the best known plans, as for suite")
  .option("--unhurried", "for the target jobs, give VROOM no time limit")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : WRONG_USE));
await command
  .action(compare)
  .parseAsync()
  .catch((error: Error) => command.error(`error: ${error.message}`));
