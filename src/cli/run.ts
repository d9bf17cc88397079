import type { Command } from "commander";
import { packageFile } from "../package-files.js";
import { addPolicyFlags, type PolicyFlags, settingsFromFlags } from "./policy-flags.js";

interface RunFlags extends PolicyFlags {
  readonly json?: boolean;
}

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("dispatch one day and print its score")
    .argument("[instance-dir]", "folder of the instance (default: the bundled day)")
    .option("--json", "print the result as one JSON object");
  addPolicyFlags(command).action(run);
}

async function run(folder: string | undefined, flags: RunFlags): Promise<void> {
  const settings = settingsFromFlags(flags);
  const { readInstance } = await import("../formats/read-instance.js");
  const { runDay } = await import("../experiment/run-day.js");
  const instance = await readInstance(folder ?? packageFile("instances/bottleneck"));
  const { day, wallSeconds } = await runDay(instance, settings);
  const { visits: _visits, epochs: _epochs, ...totals } = day;
  console.log(flags.json ? JSON.stringify({ ...totals, settings, wallSeconds }) : `score ${day.score}`);
}
