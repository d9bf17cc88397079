import { type Command, Option } from "commander";
import { readInstanceToSimulate } from "../formats/tables/read/read-instance.js";
import { InputError } from "../model/errors.js";
import { runDay } from "../planners/run-day.js";
import { settingsFor } from "../settings/declared.js";
import { rulesOf } from "../settings/settings.js";
import { recorded } from "../settings/stored-settings.js";
import { warnOfDay } from "./day-warnings.js";
import { addInputFlags, BUNDLED_DAY, type InputFlags, readOptionsFrom } from "./input-flags.js";
import { dependsOption, parsePolicy } from "./own-flags.js";
import type { DayRunner } from "./own-policies.js";
import { algorithmRunner, moduleRunner, openPolicies } from "./own-policies.js";
import { addPolicyFlags, checkTrainedUse, type PolicyFlags, settingOption, settingsFromFlags } from "./policy-flags.js";
import { withDayProgress } from "./progress.js";
import { describeRun, runAsJson } from "./summary.js";

interface RunFlags extends Omit<PolicyFlags, "policy">, InputFlags {
  readonly policy?: string;
  readonly depends?: readonly string[];
  readonly json?: boolean;
  readonly out?: string;
  readonly algorithm?: string;
  readonly io?: string;
}

/** It is only given a time limit. */
const NOT_FOR_AN_ALGORITHM = settingsFor("run").flatMap(([name]) => (name === "timeLimitSeconds" ? [] : name));

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("dispatch one day and print its score")
    .argument("[instance-dir]", "folder of the instance (default: the bundled day)")
    .option("--json", "print the result as one JSON object")
    .option("--out <dir>", "write the stops, the orders, a workbook, drivers' sheets, a report and the solution there")
    .addOption(
      new Option("--algorithm <command>", "let a program that speaks the competition's protocol dispatch").conflicts([
        ...NOT_FOR_AN_ALGORITHM,
        "trained",
        "depends",
      ]),
    )
    .option("--io <dir>", "folder through which that program's files pass");
  const about = "a module such as ./mine.mjs, or a built-in policy (default: anticipate)";
  // The choices are for the help; the parser that follows them decides.
  const policy = settingOption("policy", about).argParser(parsePolicy);
  addPolicyFlags(addInputFlags(command), { policy }).addOption(dependsOption()).action(run);
}

async function run(folder: string | undefined, flags: RunFlags): Promise<void> {
  const simulate = await runnerFor(flags);
  const reading = readOptionsFrom(flags, rulesOf({ parameters: flags.set ?? {} }));
  const instance = await readInstanceToSimulate(folder ?? BUNDLED_DAY, reading);
  if (flags.out !== undefined)
    (await import("../formats/solution/solution-folder.js")).prepareSolutionFolder(flags.out);
  const keepsPlans = flags.out !== undefined;
  const finished = await withDayProgress((onProgress) => simulate(instance, { onProgress, keepsPlans }));
  // Printed first, so that a disk that has filled up meanwhile does not lose the score too.
  console.log(flags.json ? runAsJson(finished) : describeRun(finished));
  warnOfDay(finished);
  if (flags.out === undefined) return;
  await (await import("./save-run.js")).saveRun(finished, flags.out);
  if (!flags.json) console.log(`saved in  ${flags.out}`);
}

async function runnerFor({ algorithm, io, ...flags }: RunFlags): Promise<DayRunner> {
  if (algorithm !== undefined && io !== undefined) return algorithmRunner(algorithm, io, flags);
  if (algorithm !== undefined || io !== undefined) throw new InputError("--algorithm and --io go together");
  const [policy] = await openPolicies({ ...flags, policy: flags.policy === undefined ? [] : [flags.policy] });
  if (typeof policy === "object") return moduleRunner(policy, { ...flags, policy: undefined });
  const settings = await settingsFromFlags({ ...flags, policy });
  return async (instance, options) => {
    checkTrainedUse(flags, [settings], [instance]);
    return { ...(await runDay(instance, settings, options)), settings: recorded(settings) };
  };
}
