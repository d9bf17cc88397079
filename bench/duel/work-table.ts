// Whether a build's speed comes from quicker steps or from fewer of them.
import type { Table } from "../../dist/text/render.js";
import { figure, sum } from "../numbers.js";
import type { DayDuels } from "./compare.js";
import type { Outcome } from "./duel.js";

type Measure = (outcome: Outcome) => number;

const cpuSeconds: Measure = (outcome) => outcome.cpuSeconds;
const candidates: Measure = ({ operators }) => sum(operators.map((operator) => operator.candidates));
const evaluations: Measure = ({ operators }) => sum(operators.map((operator) => operator.evaluations));

const totalOf = ({ pairs }: DayDuels, side: number, measure: Measure): number =>
  sum(pairs.map((pair) => measure(pair[side])));
const ratioOf = (day: DayDuels, measure: Measure): number => totalOf(day, 1, measure) / totalOf(day, 0, measure);

export function missesTarget(day: DayDuels, target = Infinity): boolean {
  return ratioOf(day, cpuSeconds) > target;
}

/** `targets` has the highest ratio of CPU time for each day, or is empty. */
export function workTable(
  [first, second]: readonly string[],
  days: readonly DayDuels[],
  targets: readonly number[],
): Table {
  const header = ["day", "CPU time", "candidates", "exact evaluations", "CPU µs an evaluation", "its ratio"];
  const rows = days.map((day, index) => {
    const [before, now] = [0, 1].map(
      (side) => (1e6 * totalOf(day, side, cpuSeconds)) / totalOf(day, side, evaluations),
    );
    const target = targets[index];
    return [
      day.name,
      ...[cpuSeconds, candidates, evaluations].map((measure) => figure(ratioOf(day, measure), 3)),
      `${figure(before, 2)} to ${figure(now, 2)}`,
      figure(now / before, 3),
      ...(target === undefined ? [] : [`at most ${target}: ${missesTarget(day, target) ? "MISSED" : "met"}`]),
    ];
  });
  return {
    title: `Work of ${second}, as a share of that of ${first}`,
    rows: [targets.length > 0 ? [...header, "target for CPU time"] : header, ...rows],
    notes: [
      "Steps are quicker, and not fewer, if the CPU time falls while candidates and evaluations stay near 1 or above.",
    ],
  };
}
