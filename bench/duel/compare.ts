// Duels over several days and rounds, as tables.
import { basename } from "node:path";
import { mean } from "../../dist/experiments/suite/summary/statistics.js";
import { figure } from "../../dist/text/cells.js";
import type { Table } from "../../dist/text/render.js";
import { duel, meanRatio, type Outcome, type Side } from "./duel.js";

export interface NamedSide extends Side {
  readonly name: string;
}

type Pair = readonly Outcome[];

/** Says how many times as fast the second side is. */
export async function compare(
  sides: readonly NamedSide[],
  folders: readonly string[],
  rounds: number,
): Promise<Table[]> {
  const [first, second] = sides.map(({ name }) => name);
  const days = [["day", `${first}, s`, `${second}, s`, "times as fast", "score"]];
  const all: Pair[] = [];
  for (const folder of folders) {
    const pairs: Pair[] = [];
    while (pairs.length < rounds) pairs.push(await duel(sides, folder));
    days.push(dayRow(basename(folder), pairs));
    console.error(days.at(-1)?.join("  "));
    all.push(...pairs);
  }
  if (folders.length > 1) days.push(dayRow("all", all));
  const notes = ["Ratios are geometric means over days and rounds, with their 95% margins."];
  return [
    { title: `${second} against ${first}, whole days`, rows: days, notes: [] },
    {
      title: "Operators",
      rows: [["a call of", `${first}, µs`, `${second}, µs`, "times as fast"], ...operatorRows(all)],
      notes,
    },
  ];
}

function dayRow(name: string, pairs: readonly Pair[]): string[] {
  const means = (key: "seconds" | "score"): string[] =>
    [0, 1].map((side) => figure(mean(pairs.map((pair) => pair[side][key])), 2));
  const ratio = meanRatio(pairs.map(([a, b]) => a.seconds / b.seconds));
  const isSame = pairs.every(([a, b]) => a.score === b.score);
  return [name, ...means("seconds"), ratio, isSame ? "the same" : means("score").join(" and ")];
}

function operatorRows(pairs: readonly Pair[]): string[][] {
  const names = new Set(pairs.flatMap(([{ operators }]) => operators.map(({ name }) => name)));
  return [...names].flatMap((name) => {
    const timed = pairs.map((pair) => pair.map((outcome) => microsecondsOf(name, outcome)));
    const both = timed.filter((times) => times.every((time) => time > 0));
    if (both.length === 0) return [];
    const means = [0, 1].map((side) => figure(mean(both.map((times) => times[side]))));
    return [[name, ...means, meanRatio(both.map(([a, b]) => a / b))]];
  });
}

function microsecondsOf(operator: string, { operators }: Outcome): number {
  const found = operators.find(({ name }) => name === operator);
  return found?.calls ? (1e6 * found.seconds) / found.calls : 0;
}
