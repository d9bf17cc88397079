import type { Command } from "commander";
import { withEngine } from "../engine/kernel-pool.js";
import type { Finding } from "../formats/solution/check-solution.js";
import { checkSolution } from "../formats/solution/check-solution.js";
import { GIVEN_PLAN } from "../formats/solution/solution.js";
import { prepareSolutionFolder } from "../formats/solution/solution-folder.js";
import { readSolution } from "../formats/solution/solution-read.js";
import { describePolicy } from "../formats/solution/wording.js";
import { describeViolation, InputError } from "../model/errors.js";
import { COMPETITION_RULES, isNoisy, type Rules } from "../model/rules.js";
import { BUILDS } from "../planners/create-policy.js";
import { missedRealTimes } from "../planners/given/events.js";
import { solvedOf } from "../planners/given/finished.js";
import { type GivenPlan, priceGiven } from "../planners/given/given-plan.js";
import type { PricedPlan } from "../planners/given/priced-plan.js";
import { resolveSolveSettings, rulesOfSolve, type SolveSettings } from "../planners/solve/settings.js";
import { asRun } from "../planners/solve/solve-day.js";
import { declaredIn } from "../settings/declared.js";
import { inRange } from "../settings/parameters.js";
import { moneyOfDay } from "../simulate/money/money.js";
import { SAMPLES, type Samples, samplesOf } from "../simulate/samples.js";
import { counted } from "../text/cells.js";
import { printable } from "../text/render.js";
import { OSRM_FLAG, readDay } from "./day-input.js";
import { addPlanFlags, isSolution, readPlanInput, warnOfEditedPlans } from "./plan-input.js";
import { describeLateOrders, describeSamples } from "./plan-summary.js";
import { parseNumber } from "./policy-flags.js";
import { type SolveFlags, withGoalsOf } from "./solve-parts.js";
import { describeTotals } from "./summary.js";

interface CheckFlags extends SolveFlags {
  readonly samples?: number;
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("price a plan that is given as a table, or replay a stored solution; name the rules that it breaks")
    .argument("<instance-dir>", "folder of the instance, or the file that solve was given")
    .argument("<plan>", "a table such as plan.csv, or solution.json or the folder that holds it")
    .option(...OSRM_FLAG)
    .option("--json", "print the verdict as one JSON object")
    .option(
      "--samples <n>",
      "play the plan so often under the noise that --set gives, for each order's chance",
      parseNumber,
    )
    .option("--out <dir>", "for a table, write its sheets, its workbook and its report there");
  addPlanFlags(command, "seed of the samples").action((folder: string, path: string, flags: CheckFlags) =>
    (isSolution(path) ? checkStored : checkTable)(folder, path, flags),
  );
}

async function pricedFrom(
  folder: string,
  path: string,
  flags: CheckFlags,
  given: SolveSettings,
): Promise<{ priced: PricedPlan; plan: GivenPlan; settings: SolveSettings }> {
  const { instance, file, plan } = await readPlanInput(folder, path, flags, rulesOfSolve(given));
  const settings = withGoalsOf(file, folder, given, flags);
  const priced = await withEngine(BUILDS[settings.engine], (engine) => priceGiven(engine, instance, settings, plan));
  return { priced, plan, settings };
}

/** Noise that is set asks for samples by itself. */
function sampleCountOf({ samples, set = {} }: CheckFlags, rules: Rules): number | undefined {
  if (samples === undefined) return isNoisy(set) ? SAMPLES.usual : undefined;
  if (!isNoisy(rules)) throw new InputError("--samples needs noise, as in --set travelNoise=0.2");
  return inRange("--samples", samples, SAMPLES);
}

function sampled({ frame, plan }: PricedPlan, count: number, { seed }: SolveSettings): Samples {
  return samplesOf(frame.instance, frame.state, plan, count, seed);
}

async function checkTable(folder: string, path: string, flags: CheckFlags): Promise<void> {
  const given = resolveSolveSettings({ ...declaredIn("solve", flags), parameters: flags.set });
  const rules = rulesOfSolve(given);
  const count = sampleCountOf(flags, rules);
  const { priced, plan, settings } = await pricedFrom(folder, path, flags, given);
  if (flags.out !== undefined) prepareSolutionFolder(flags.out);
  const samples = count === undefined ? undefined : sampled(priced, count, settings);
  const run = asRun(solvedOf(priced, { settings, start: plan.start, wallSeconds: 0 }), GIVEN_PLAN);
  const { totals, breaches, visits } = priced;
  const valid = breaches.length === 0;
  if (!valid) process.exitCode = 1;
  for (const warning of missedRealTimes(priced)) console.error(`warning: ${printable(warning)}`);
  if (!plan.rows.some(({ orderId }) => orderId !== undefined)) console.error(`warning: ${path} names no order`);
  else if (plan.rows.every(({ action }) => action !== "load"))
    console.error("note: where the list has no pickup, the cheapest is guessed, so cost and lateness are estimates");
  const money = moneyOfDay(run.instance, rules, totals, visits);
  if (flags.json)
    console.log(
      JSON.stringify({ valid, ...totals, rules, violations: breaches, settings: run.settings, money, samples }),
    );
  else {
    for (const breach of breaches) console.log(printable(describeViolation(breach)));
    console.log(valid ? "The plan keeps every rule." : `The plan breaks ${counted(breaches.length, "rule")}.`);
    console.log([describeTotals(totals, rules, money), ...describeLateOrders(priced)].join("\n"));
    if (samples) console.log(describeSamples(samples).join("\n"));
  }
  if (flags.out === undefined) return;
  await (await import("./save-run.js")).saveRun(run, flags.out);
  if (!flags.json) console.log(`saved in  ${flags.out}`);
}

async function checkStored(folder: string, path: string, flags: CheckFlags): Promise<void> {
  const solution = readSolution(path);
  if ((flags.out ?? flags.events) !== undefined)
    throw new InputError(`--out and --events need a plan's table, such as plan.csv, and ${path} is a solution`);
  const {
    travelNoise = solution.rules.travelNoise,
    handlingNoise = solution.rules.handlingNoise,
    ...others
  } = flags.set ?? {};
  const noisy = resolveSolveSettings({
    seed: flags.seed,
    ...solution.goals,
    parameters: { ...solution.rules, travelNoise, handlingNoise },
  });
  const count = sampleCountOf(flags, rulesOfSolve(noisy));
  if (
    Object.entries(others).some(([name, value]) => solution.rules[name as keyof Rules] !== value) ||
    (flags.hard && !solution.goals?.hard)
  )
    console.error(
      "warning: a solution is replayed under its own rules, so --set and --hard have no effect; they do for its plan.csv",
    );
  warnOfEditedPlans(path);
  // The start of a plan that went on from another is not that of its day.
  const wentOn = solution.notices !== undefined || solution.settings.policy === GIVEN_PLAN;
  const { instance } = await readDay(folder, wentOn ? { ...flags, start: undefined } : flags, solution.rules);
  const { findings, totals, isSameInstance } = checkSolution(instance, solution);
  const valid = findings.length === 0;
  if (!valid) process.exitCode = 1;
  if (!isSameInstance) console.error(`warning: ${folder} has changed since this solution was made`);
  const { rules, settings } = solution;
  const samples =
    count &&
    totals &&
    sampled((await pricedFrom(folder, path, { ...flags, start: undefined }, noisy)).priced, count, noisy);
  if (flags.json)
    return console.log(JSON.stringify({ valid, ...totals, rules, violations: findings, settings, samples }));

  for (const finding of findings) console.log(describeFinding(finding));
  console.log(valid ? "The solution is valid." : `The solution is invalid: ${counted(findings.length, "violation")}.`);
  console.log(
    totals ? describeTotals(totals, rules) : "Its plans cannot be played to the end of the day, so it has no score.",
  );
  if (samples) console.log(describeSamples(samples).join("\n"));
  console.log(`policy    ${printable(describePolicy(settings))}`);
  const changes = Object.entries(rules).filter(([name, value]) => value !== COMPETITION_RULES[name as keyof Rules]);
  if (changes.length > 0)
    console.log(`Not the competition's rules: ${changes.map((rule) => rule.join("=")).join(", ")}`);
}

function describeFinding(finding: Finding): string {
  return `${finding.now === undefined ? "" : `epoch at ${finding.now} s: `}${describeViolation(finding)}`;
}
