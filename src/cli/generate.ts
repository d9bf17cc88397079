import type { Command } from "commander";
import type { GenerateOptions } from "../experiments/generator/generate-instance.js";
import { generateInstance } from "../experiments/generator/generate-instance.js";
import { expectReplaceable } from "../files/guard.js";
import { prepareOutputFolder } from "../files/output.js";
import { instanceOutputs, writeInstance } from "../formats/tables/write/write-instance.js";
import { parseNumber } from "./policy-flags.js";

interface GenerateFlags extends GenerateOptions {
  readonly out: string;
}

export function addGenerateCommand(program: Command): void {
  program
    .command("generate")
    .description("write the four tables of a seeded day shaped like the competition's")
    .requiredOption("--orders <n>", "number of orders", parseNumber)
    .requiredOption("--vehicles <n>", "number of vehicles", parseNumber)
    .requiredOption("--factories <n>", "number of factories; every 150 make a region with its own hubs", parseNumber)
    .requiredOption("--out <dir>", "folder to write to")
    .option("--seed <n>", "random seed (default: 1)", parseNumber)
    .option("--capacity <pallets>", "capacity of every vehicle (default: 15)", parseNumber)
    .option("--ports <n>", "ports at every factory (default: 6)", parseNumber)
    .option("--plant", "add shifts, opening hours, ready times, weights and the other rules of a plant")
    .option("--all-rules", "add drivers' hours, windows, longest rides and hauliers' prices to that plant")
    .action(generate);
}

async function generate({ out, ...options }: GenerateFlags): Promise<void> {
  expectReplaceable(instanceOutputs(out));
  const instance = generateInstance(options);
  prepareOutputFolder(out);
  writeInstance(out, instance);
  console.log(`wrote ${out}: orders ${options.orders}, vehicles ${options.vehicles}, factories ${options.factories}`);
}
