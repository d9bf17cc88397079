import { type Command, Option } from "commander";
import { PRESETS } from "../experiments/suite/presets.js";
import { ENGINE_NAMES } from "../settings/settings.js";
import type { TableFormat } from "../text/render.js";
import { addInputFlags } from "./input-flags.js";
import { addAlgorithmFlags } from "./own-flags.js";
import { parameterHelp, parseNumber } from "./policy-flags.js";
import { queueOption } from "./queue-flags.js";
import type { SuiteFlags } from "./suite-action.js";
import { addAssignments, jobsOption, parseNames, parseNumbers, parsePolicies, parseSeeds } from "./suite-flags.js";
import { trainedOption } from "./trained-flag.js";

const FORMATS: readonly TableFormat[] = ["terminal", "markdown", "latex"];

export function addSuiteCommand(program: Command): void {
  const command = addInputFlags(program.command("suite"))
    .description("run instances × settings × seeds, resume after a stop, and print tables")
    .argument("<benchmark-dir>", "folder with a subfolder for each instance")
    .option("--instances <list>", "names, numbers, ranges, odd or even, such as 1-40,odd (default: all)", parseNames)
    .addOption(new Option("--preset <name>", "an experiment of the paper").choices(Object.keys(PRESETS)))
    .option(
      "--policy <list>",
      "built-in policies and modules, such as paper,./mine.mjs (default: anticipate)",
      parsePolicies,
    );
  addAlgorithmFlags(command)
    .option("--seed <list>", "random seeds, such as 1-3 (default: 1)", parseSeeds)
    .option("--effort <list>", "search work of policy anticipate (default: 1)", parseNumbers)
    .option("--set <name=list>", "values of a parameter, such as lambda4=0,5; may be repeated", addAssignments)
    .addOption(trainedOption())
    .option("--time-limit <seconds>", "most search time in an epoch (default: 540)", parseNumber)
    .addOption(new Option("--engine <name>", "kernel build (default: wasm)").choices(ENGINE_NAMES))
    .addOption(jobsOption())
    .addOption(queueOption())
    .option("--out <dir>", "where results are stored and found again", "suite-results")
    .addOption(new Option("--format <name>", "of the printed tables").choices(FORMATS).default("terminal"))
    .option("--tables-only", "print tables from the stored results; run and write nothing")
    .addOption(
      new Option("--results-of <version>", "as --tables-only, from the results of that version").implies({
        tablesOnly: true,
      }),
    )
    .addHelpText("after", () => `${presetHelp()}\n${parameterHelp()}`)
    .action(async (folder: string, flags: SuiteFlags): Promise<void> => {
      const { suite } = await import("./suite-action.js");
      await suite(folder, flags);
    });
}

function presetHelp(): string {
  return `\nPresets:\n${Object.entries(PRESETS)
    .map(([name, { about }]) => `  ${name.padEnd(20)}${about}`)
    .join("\n")}`;
}
