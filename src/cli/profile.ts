import type { Command } from "commander";
import { profileDay } from "../experiments/runs/profile-day.js";
import { profileTables } from "../experiments/runs/profile-tables.js";
import { prepareOutputs } from "../files/guard.js";
import { solutionOf } from "../formats/solution/solution-pack.js";
import { readInstance } from "../formats/tables/read/read-instance.js";
import { ENGINE_NAMES, type EngineName } from "../settings/declared.js";
import { rulesOf } from "../settings/settings.js";
import { renderTables } from "../text/render.js";
import { addInputFlags, BUNDLED_DAY, type InputFlags, readOptionsFrom } from "./input-flags.js";
import { addPolicyFlags, checkTrainedUse, type PolicyFlags, settingOption, settingsFromFlags } from "./policy-flags.js";
import { withDayProgress } from "./progress.js";
import { reportOutput, writeReport } from "./report.js";

interface ProfileFlags extends Omit<PolicyFlags, "engine">, InputFlags {
  readonly engine?: EngineName | "both";
  readonly json?: boolean;
  readonly out?: string;
}

export function addProfileCommand(program: Command): void {
  const command = program
    .command("profile")
    .description("dispatch one day and show what each operator did and cost")
    .argument("[instance-dir]", "folder of the instance (default: the bundled day)")
    .option("--json", "print the profile as one JSON object")
    .option("--out <path>", "write a report with plots through the day: an .html file, or a folder for report.html");
  addPolicyFlags(addInputFlags(command), { engine: settingOption("engine").choices([...ENGINE_NAMES, "both"]) }).action(
    profile,
  );
}

async function profile(folder: string | undefined, { engine, ...flags }: ProfileFlags): Promise<void> {
  const settings = await settingsFromFlags({ ...flags, engine: engine === "both" ? undefined : engine });
  const instance = await readInstance(folder ?? BUNDLED_DAY, readOptionsFrom(flags, rulesOf(settings)));
  checkTrainedUse(flags, [settings], [instance]);
  const engines = engine === "both" ? ENGINE_NAMES : [settings.engine];
  if (flags.out !== undefined) prepareOutputs([reportOutput(flags.out)]);
  const { profile: result, runs } = await withDayProgress((onProgress) =>
    profileDay(instance, settings, engines, { onProgress }),
  );
  console.log(flags.json ? JSON.stringify(result) : renderTables(profileTables(result), "terminal").trimEnd());
  if (flags.out === undefined) return;
  const path = writeReport(flags.out, runs.map(solutionOf));
  if (!flags.json) console.log(`\nsaved ${path}`);
}
