// What `dockroute solve` takes for a tiny day with no flag, from the start of its process to the end.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "../dist/package-files.js";
import { generate } from "./command.js";
import { median } from "./numbers.js";

/** Medians, in seconds. */
export interface SolveStartup {
  readonly orders: number;
  readonly node: number;
  readonly tables: number;
  readonly file: number;
}

export const MOST_STARTS_OF_NODE = 3;
const ORDERS = 3;

/** How many times as long as Node's own start the slower of the two takes. */
export function startsOfNode({ node, tables, file }: SolveStartup): number {
  return Math.max(tables, file) / node;
}

function liLimText(): string {
  const pairs = Array.from({ length: ORDERS }, (_, pair) => 2 * pair + 1).flatMap((node) => [
    `${node} ${3 * node} 4 5 0 900 1 0 ${node + 1}`,
    `${node + 1} 6 ${2 * node} -5 0 900 1 ${node} 0`,
  ]);
  return ["2 10 1", "0 0 0 0 0 900 0 0 0", ...pairs, ""].join("\n");
}

export async function timeTinySolve(scratch: string, calls: number): Promise<SolveStartup> {
  const [day, text] = [
    await generate(scratch, { orders: ORDERS, vehicles: 2, factories: 4 }),
    join(scratch, "tiny.txt"),
  ];
  writeFileSync(text, liLimText());
  const solve = [packageFile("bin/dockroute.js"), "solve"];
  const commands = [
    ["-e", "0"],
    [...solve, day],
    [...solve, text],
  ];
  // They take turns, as the machine's speed drifts.
  const rounds = Array.from({ length: calls }, () => commands.map(secondsOf));
  const [node, tables, file] = commands.map((_, command) => median(rounds.map((round) => round[command])));
  return { orders: ORDERS, node, tables, file };
}

function secondsOf(words: readonly string[]): number {
  const startedAt = performance.now();
  execFileSync(process.execPath, words);
  return (performance.now() - startedAt) / 1000;
}
