import { join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { isSolve } from "../experiments/jobs/solve-settings.js";
import { readDistinctDays } from "../experiments/suite/read-days.js";
import { type Answer, answerOf } from "../experiments/what-if/answer.js";
import { answerAsJson, scenariosCsv } from "../experiments/what-if/data-output.js";
import { checkRequest, planWhatIf } from "../experiments/what-if/plan-what-if.js";
import { scenarioTable } from "../experiments/what-if/table.js";
import { findingsOf } from "../experiments/what-if/wording.js";
import { RESULT_KINDS } from "../files/output-kinds.js";
import type { OutputFile } from "../files/save.js";
import { whatIfHtml } from "../pages/what-if/page.js";
import { rulesOf } from "../settings/settings.js";
import { printable, renderTables } from "../text/render.js";
import { addInputFlags, type InputFlags, readOptionsFrom } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { checkQueueUse, queueOption, type RunnerFlags } from "./job-runner.js";
import { openStore, reportFailures, runMissingJobs } from "./job-store.js";
import type { PolicyFlags } from "./policy-flags.js";
import { addPolicyFlags, checkTrainedUse, givenSettings } from "./policy-flags.js";
import { jobsOption, parseSeeds, rangesOf } from "./suite-flags.js";

type NamedLists = ReadonlyMap<string, number[]>;

const PAGE_ENDING = /\.html?$/i;

interface WhatIfFlags extends Omit<PolicyFlags, "seed" | "threads">, InputFlags, RunnerFlags {
  readonly vehicles?: number[];
  readonly kind?: NamedLists;
  readonly ports?: NamedLists;
  readonly knownInAdvance?: boolean;
  readonly onTime?: number;
  readonly seed?: number[];
  readonly out: string;
  readonly json?: boolean;
}

export function addWhatIfCommand(program: Command): void {
  const command = program
    .command("what-if")
    .description("find how many vehicles and doors are needed, by playing the days with each combination")
    .argument("<day...>", "folder or workbook of a day, or a folder of days")
    .option("--vehicles <list>", "fleet sizes, such as 4-10 or 4,6,8 (default: the table's)", rangesOf("fleet sizes"))
    .option(
      "--kind <name=list>",
      "instead, numbers of one kind of vehicle, such as Artic=2-5; may be repeated",
      addKind,
    )
    .option("--ports <id=list>", "numbers of doors at a site, such as Plant=1-3; may be repeated", addPorts)
    .addOption(
      new Option(
        "--known-in-advance",
        "plan each day as solve does, with all its orders known before it starts",
      ).conflicts(["policy", "trained", "timeLimitSeconds"]),
    )
    .option("--on-time <share>", "name the smallest scenarios with that share on time, such as 0.95", parseShare)
    .option("--out <path>", "folder for the page and the stored results, or an .html file", "what-if-results")
    .option("--json", "print the result as one JSON object")
    .addOption(jobsOption())
    .addOption(queueOption());
  addPolicyFlags(command, {
    seed: new Option("--seed <list>", "random seeds (default: 1-5)").argParser(parseSeeds),
    effort: "search work in each play (default: 0.1)",
    threads: false,
  });
  addInputFlags(command).action(whatIfAction);
}

export function addPorts(text: string, earlier?: NamedLists): NamedLists {
  return addNamedList(text, "numbers of doors", "a site's id, = and numbers of doors, such as Plant=1,2,3", earlier);
}

function addKind(text: string, earlier?: NamedLists): NamedLists {
  return addNamedList(text, "numbers of vehicles", "a kind of vehicle, = and its numbers, such as Artic=2-5", earlier);
}

/** The list follows the last `=`, so a name may hold any character. */
function addNamedList(text: string, noun: string, expected: string, earlier: NamedLists = new Map()): NamedLists {
  const match = /^(.*\S.*)=([^=]*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError(`Expected ${expected}.`);
  const name = match[1].trim();
  return new Map(earlier).set(name, rangesOf(noun)(match[2], earlier.get(name)));
}

export function parseShare(text: string): number {
  // The exponent keeps 99.9% the very number that 0.999 is, which a division would not.
  const share = Number(text.replace(/\s*%\s*$/, "e-2"));
  if (share > 0 && share <= 1) return share;
  throw new InvalidArgumentError("Expected a share above 0 and up to 1, such as 0.95 or 95%.");
}

export async function whatIfAction(paths: readonly string[], flags: WhatIfFlags): Promise<void> {
  const { vehicles, kind: kinds, ports, knownInAdvance, seed: seeds, ...single } = flags;
  checkQueueUse(flags, [...paths, flags.out]);
  const request = checkRequest({
    vehicles,
    kinds,
    ports,
    seeds,
    knownInAdvance,
    settings: await givenSettings(single),
  });
  const reading = readOptionsFrom(flags, rulesOf(request.settings));
  const plan = planWhatIf(await readDistinctDays(paths, reading), request);
  checkTrainedUse(
    flags,
    isSolve(request.settings) ? [] : [request.settings],
    plan.days.map(({ instance }) => instance),
  );
  const { page, out } = placesOf(flags.out);
  const store = openStore(out);
  const html = { path: page, kind: RESULT_KINDS.whatIf };
  const scenarios = { path: join(out, "scenarios.csv"), kind: RESULT_KINDS.scenarios };
  let isAnswered = false;
  function conclude(failures: number): OutputFile[] {
    reportFailures(failures, out);
    const answer = answerOf(plan, (job) => store.find(job)?.outcome, flags.onTime);
    isAnswered = answer.results.length > 0;
    if (!isAnswered) return [];
    console.log(flags.json ? answerAsJson(answer, page) : describeAnswer(answer));
    return [
      [html, whatIfHtml(answer)],
      [scenarios, scenariosCsv(answer)],
    ];
  }
  const conclusion = { outputs: [html, scenarios], conclude };
  await untilInterrupted((signal) => runMissingJobs(plan.suite, store, { ...flags, out }, conclusion, signal));
  if (isAnswered && !flags.json) console.log(`saved ${page}`);
}

function describeAnswer(answer: Answer): string {
  const findings = findingsOf(answer).flatMap(({ sentence, items }) => [sentence, ...items.map((item) => `  ${item}`)]);
  return [renderTables([scenarioTable(answer)], "terminal"), ...findings.map(printable)].join("\n");
}

/** The page, and the folder for everything else. */
function placesOf(path: string): { page: string; out: string } {
  if (PAGE_ENDING.test(path)) return { page: path, out: path.replace(PAGE_ENDING, "-results") };
  return { page: join(path, "what-if.html"), out: path };
}
