// Duels over several days and rounds, as tables.
import { basename } from "node:path";
import { mean } from "../../dist/experiments/suite/summary/statistics.js";
import { figure } from "../../dist/text/cells.js";
import type { Table } from "../../dist/text/render.js";
import { duel, meanRatio, type Outcome, type Side } from "./duel.js";

export interface NamedSide extends Side {
  readonly name: string;
}

export type Pair = readonly Outcome[];

export interface DayDuels {
  readonly name: string;
  /** One for each round. */
  readonly pairs: readonly Pair[];
}

export async function duelDays(
  sides: readonly Side[],
  folders: readonly string[],
  rounds: number,
): Promise<DayDuels[]> {
  const days: DayDuels[] = [];
  for (const folder of folders) {
    const [name, pairs] = [basename(folder), [] as Pair[]];
    while (pairs.length < rounds) pairs.push(await duel(sides, folder));
    console.error(dayRow(name, pairs).join("  "));
    days.push({ name, pairs });
  }
  return days;
}

/** Says how many times as fast the second side is. */
export function speedTables([first, second]: readonly string[], duels: readonly DayDuels[]): Table[] {
  const all = duels.flatMap(({ pairs }) => pairs);
  const days = [
    ["day", `${first}, s`, `${second}, s`, "times as fast", "score"],
    ...duels.map(({ name, pairs }) => dayRow(name, pairs)),
    ...(duels.length > 1 ? [dayRow("all", all)] : []),
  ];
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
