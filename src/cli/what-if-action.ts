import { join } from "node:path";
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
import { type InputFlags, readOptionsFrom } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { checkQueueUse, type RunnerFlags } from "./job-runner.js";
import { openStore, reportFailures, runMissingJobs } from "./job-store.js";
import type { PolicyFlags } from "./policy-flags.js";
import { checkTrainedUse, trainedFrom } from "./trained-flag.js";

export interface WhatIfFlags extends Omit<PolicyFlags, "seed" | "threads">, InputFlags, RunnerFlags {
  readonly vehicles?: number[];
  readonly ports?: ReadonlyMap<string, number[]>;
  readonly onTime?: number;
  readonly seed?: number[];
  readonly out: string;
  readonly json?: boolean;
}

const PAGE_ENDING = /\.html?$/i;

export async function whatIfAction(paths: readonly string[], flags: WhatIfFlags): Promise<void> {
  const { vehicles, ports, seed: seeds, policy, effort, timeLimit: timeLimitSeconds, engine, set: parameters } = flags;
  checkQueueUse(flags, [...paths, flags.out]);
  const given = { policy, effort, timeLimitSeconds, engine, parameters, trained: await trainedFrom(flags) };
  const request = checkRequest({ vehicles, ports, seeds, settings: given });
  const reading = readOptionsFrom(flags, rulesOf(request.settings));
  const plan = planWhatIf(await readDistinctDays(paths, reading), request);
  checkTrainedUse(
    flags,
    [request.settings],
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
