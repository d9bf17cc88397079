import type { Command } from "commander";
import { addInputFlags } from "./input-flags.js";
import { addAssignment, parameterHelp, parseNumber } from "./policy-flags.js";
import { queueOption } from "./queue-flags.js";
import { jobsOption } from "./suite-flags.js";
import type { TrainFlags } from "./train-action.js";

export function addTrainCommand(program: Command): void {
  const command = program
    .command("train")
    .description("learn a network's demand and the policy's weights from its past days")
    .argument("<day...>", "folder or workbook of a day, or a folder of days")
    .requiredOption("--out <file>", "where to write the result, for --trained")
    .option("--budget <factor>", "multiplies the number of plays, and so the time (default: 1)", parseNumber)
    .option("--effort <n>", "search work in each play (default: 0.1, and less above 500 orders a day)", parseNumber)
    .option("--seed <n>", "random seed (default: 1)", parseNumber)
    .option("--set <name=value>", "set a rule, or the value that a weight starts from; may be repeated", addAssignment)
    .addOption(jobsOption())
    .addOption(queueOption())
    .option("--json", "print the result as one JSON object")
    .addHelpText("after", parameterHelp);
  addInputFlags(command).action(async (paths: string[], flags: TrainFlags) =>
    (await import("./train-action.js")).trainAction(paths, flags),
  );
}
