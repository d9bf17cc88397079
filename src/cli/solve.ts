import { type Command, Option } from "commander";
import { ENGINE_NAMES } from "../settings/settings.js";
import { addInputFlags } from "./input-flags.js";
import { addAssignment, parseNumber } from "./policy-flags.js";
import type { SolveFlags } from "./solve-action.js";

export function addSolveCommand(program: Command): void {
  const command = program
    .command("solve")
    .description("plan a day whose orders are all known in advance")
    .argument("<instance>", "folder of the instance, or a text file in Li and Lim's format")
    .option("--seconds <n>", "search for this long", parseNumber)
    .option("--effort <n>", "search for a repeatable amount of work; fractions allowed (default: 1)", parseNumber)
    .option("--hard", "keep due times, latest pickups and shift ends, and leave out the orders that do not fit")
    .option("--fewest-vehicles", "put the number of vehicles before the cost")
    .option("--json", "print the totals and the routes as one JSON object")
    .option("--out <dir>", "write the stops, the orders, a workbook, drivers' sheets, a report and the solution there")
    .option("--seed <n>", "random seed (default: 1)", parseNumber)
    .addOption(new Option("--engine <name>", "kernel build (default: wasm)").choices(ENGINE_NAMES))
    .option("--threads <n>", "search threads (default: the cores that may be used)", parseNumber)
    .option("--set <name=value>", "set a rule of the day, such as dockingSeconds; may be repeated", addAssignment);
  addInputFlags(command).action(async (path: string, flags: SolveFlags) =>
    (await import("./solve-action.js")).solveAction(path, flags),
  );
}
