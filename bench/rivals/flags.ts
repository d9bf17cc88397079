// The flags that `npm run rivals` and `npm run figures` share.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import type { ArenaFlags } from "./arena.js";
import { type Problem, readProblem } from "./problem.js";

export interface RivalFlags extends ArenaFlags {
  readonly files?: readonly string[];
}

export function addRivalFlags(command: Command): Command {
  return command
    .option("--files <paths...>", "files of Li and Lim, Sartori and Buriol, Solomon or Homberger, or folders of them")
    .option("--vroom <program>", "VROOM's command")
    .option("--python <program>", "a Python that has PyVRP 0.14 or later")
    .option("--cache <file>", "keeps every plan, so that the rivals need not run again; put it outside the repository")
    .option("--reuse-ours", "take our own plans from the cache too, if this build made them");
}

/** A folder stands for its `.txt` files. */
export function problemsIn(paths: readonly string[]): Problem[] {
  const filesIn = (folder: string): string[] => {
    const names = readdirSync(folder).filter((name) => name.endsWith(".txt"));
    if (names.length === 0) throw new Error(`${folder} has no .txt file`);
    return names.sort().map((name) => join(folder, name));
  };
  return paths.flatMap((path) => (statSync(path).isDirectory() ? filesIn(path) : path)).map(readProblem);
}
