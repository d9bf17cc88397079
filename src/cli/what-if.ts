import { type Command, InvalidArgumentError } from "commander";
import { addInputFlags } from "./input-flags.js";
import { addMethodFlags, parseNumber } from "./policy-flags.js";
import { queueOption } from "./queue-flags.js";
import { jobsOption, parseSeeds, rangesOf } from "./suite-flags.js";
import type { WhatIfFlags } from "./what-if-action.js";

type PortLists = ReadonlyMap<string, number[]>;

export function addWhatIfCommand(program: Command): void {
  const command = program
    .command("what-if")
    .description("find how many vehicles and ports are needed, by playing the days with each combination")
    .argument("<day...>", "folder or workbook of a day, or a folder of days")
    .option("--vehicles <list>", "fleet sizes, such as 4-10 or 4,6,8 (default: the table's)", rangesOf("fleet sizes"))
    .option("--ports <id=list>", "numbers of ports at a factory, such as Plant=1-3; may be repeated", addPorts)
    .option("--on-time <share>", "name the smallest scenarios with that share on time, such as 0.95", parseShare)
    .option("--out <path>", "folder for the page and the stored results, or an .html file", "what-if-results")
    .option("--json", "print the result as one JSON object")
    .option("--seed <list>", "random seeds (default: 1-5)", parseSeeds)
    .option("--effort <n>", "search work in each play (default: 0.1)", parseNumber)
    .addOption(jobsOption())
    .addOption(queueOption());
  addInputFlags(addMethodFlags(command)).action(async (paths: string[], flags: WhatIfFlags) =>
    (await import("./what-if-action.js")).whatIfAction(paths, flags),
  );
}

/** The list follows the last `=`, so an id may hold any character. */
export function addPorts(text: string, earlier: PortLists = new Map()): PortLists {
  const match = /^(.*\S.*)=([^=]*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Expected a factory's id, = and numbers of ports, such as Plant=1,2,3.");
  const id = match[1].trim();
  return new Map(earlier).set(id, rangesOf("numbers of ports")(match[2], earlier.get(id)));
}

export function parseShare(text: string): number {
  // The exponent keeps 99.9% the very number that 0.999 is, which a division would not.
  const share = Number(text.replace(/\s*%\s*$/, "e-2"));
  if (share > 0 && share <= 1) return share;
  throw new InvalidArgumentError("Expected a share above 0 and up to 1, such as 0.95 or 95%.");
}
