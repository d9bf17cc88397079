import type { Command } from "commander";
import { withEngine } from "../engine/kernel-pool.js";
import type { Finding } from "../formats/solution/check-solution.js";
import { checkSolution } from "../formats/solution/check-solution.js";
import { GIVEN_PLAN } from "../formats/solution/solution.js";
import { prepareSolutionFolder } from "../formats/solution/solution-folder.js";
import { readSolution } from "../formats/solution/solution-read.js";
import { describePolicy } from "../formats/solution/wording.js";
import { describeViolation, InputError } from "../model/errors.js";
import { COMPETITION_RULES, type Rules } from "../model/rules.js";
import { BUILDS } from "../planners/create-policy.js";
import { missedRealTimes } from "../planners/given/events.js";
import { solvedOf } from "../planners/given/finished.js";
import { priceGiven } from "../planners/given/given-plan.js";
import { resolveSolveSettings, rulesOfSolve } from "../planners/solve/settings.js";
import { asRun } from "../planners/solve/solve-day.js";
import { declaredIn } from "../settings/declared.js";
import { moneyOfDay } from "../simulate/money/money.js";
import { counted } from "../text/cells.js";
import { printable } from "../text/render.js";
import { OSRM_FLAG, readDay } from "./day-input.js";
import { addPlanFlags, isSolution, readPlanInput, warnOfEditedPlans } from "./plan-input.js";
import { type SolveFlags, withGoalsOf } from "./solve-parts.js";
import { describeTotals } from "./summary.js";

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("price a plan that is given as a table, or replay a stored solution; name the rules that it breaks")
    .argument("<instance-dir>", "folder of the instance, or the file that solve was given")
    .argument("<plan>", "a table such as plan.csv, or solution.json or the folder that holds it")
    .option(...OSRM_FLAG)
    .option("--json", "print the verdict as one JSON object")
    .option("--out <dir>", "for a table, write its sheets, its workbook and its report there");
  addPlanFlags(command).action((folder: string, path: string, flags: SolveFlags) =>
    (isSolution(path) ? checkStored : checkTable)(folder, path, flags),
  );
}

async function checkTable(folder: string, path: string, flags: SolveFlags): Promise<void> {
  const given = resolveSolveSettings({ ...declaredIn("solve", flags), parameters: flags.set });
  const rules = rulesOfSolve(given);
  const { instance, file, plan } = await readPlanInput(folder, path, flags, rules);
  const settings = withGoalsOf(file, folder, given, flags);
  if (flags.out !== undefined) prepareSolutionFolder(flags.out);
  const priced = await withEngine(BUILDS[settings.engine], (engine) => priceGiven(engine, instance, settings, plan));
  const run = asRun(solvedOf(priced, { settings, start: plan.start, wallSeconds: 0 }), GIVEN_PLAN);
  const { totals, breaches, visits } = priced;
  const valid = breaches.length === 0;
  if (!valid) process.exitCode = 1;
  for (const warning of missedRealTimes(priced)) console.error(`warning: ${printable(warning)}`);
  const money = moneyOfDay(run.instance, rules, totals, visits);
  if (flags.json)
    console.log(JSON.stringify({ valid, ...totals, rules, violations: breaches, settings: run.settings, money }));
  else {
    for (const breach of breaches) console.log(printable(describeViolation(breach)));
    console.log(valid ? "The plan keeps every rule." : `The plan breaks ${counted(breaches.length, "rule")}.`);
    console.log(describeTotals(totals, rules, money));
  }
  if (flags.out === undefined) return;
  await (await import("./save-run.js")).saveRun(run, flags.out);
  if (!flags.json) console.log(`saved in  ${flags.out}`);
}

async function checkStored(folder: string, path: string, flags: SolveFlags): Promise<void> {
  const solution = readSolution(path);
  if ((flags.out ?? flags.events) !== undefined)
    throw new InputError(`--out and --events need a plan's table, such as plan.csv, and ${path} is a solution`);
  if (
    Object.entries(flags.set ?? {}).some(([name, value]) => solution.rules[name as keyof Rules] !== value) ||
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
  if (flags.json) return console.log(JSON.stringify({ valid, ...totals, rules, violations: findings, settings }));

  for (const finding of findings) console.log(describeFinding(finding));
  console.log(valid ? "The solution is valid." : `The solution is invalid: ${counted(findings.length, "violation")}.`);
  console.log(
    totals ? describeTotals(totals, rules) : "Its plans cannot be played to the end of the day, so it has no score.",
  );
  console.log(`policy    ${printable(describePolicy(settings))}`);
  const changes = Object.entries(rules).filter(([name, value]) => value !== COMPETITION_RULES[name as keyof Rules]);
  if (changes.length > 0)
    console.log(`Not the competition's rules: ${changes.map((rule) => rule.join("=")).join(", ")}`);
}

function describeFinding(finding: Finding): string {
  return `${finding.now === undefined ? "" : `epoch at ${finding.now} s: `}${describeViolation(finding)}`;
}
