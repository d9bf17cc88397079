import type { Command } from "commander";
import type { Finding } from "../formats/solution/check-solution.js";
import { checkSolution } from "../formats/solution/check-solution.js";
import { readSolution } from "../formats/solution/solution-read.js";
import { describePolicy } from "../formats/solution/wording.js";
import { describeViolation } from "../model/errors.js";
import { COMPETITION_RULES, type Rules } from "../model/rules.js";
import { counted } from "../text/cells.js";
import { printable } from "../text/render.js";
import { OSRM_FLAG, readDay } from "./day-input.js";
import { addInputFlags, type DayInputFlags } from "./input-flags.js";
import { describeTotals } from "./summary.js";

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("replay a stored solution, name its violations and recompute its score")
    .argument("<instance-dir>", "folder of the instance, or the file that solve was given")
    .argument("<solution>", "solution.json, or the folder that holds it")
    .option(...OSRM_FLAG)
    .option("--json", "print the verdict as one JSON object");
  addInputFlags(command).action(check);
}

async function check(folder: string, path: string, flags: DayInputFlags & { readonly json?: boolean }): Promise<void> {
  const solution = readSolution(path);
  const { instance } = await readDay(folder, flags, solution.rules);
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
