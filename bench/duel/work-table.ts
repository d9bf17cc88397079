// Whether a build's speed comes from quicker steps or from fewer of them.
import type { Table } from "../../dist/text/render.js";
import { figure, sum } from "../numbers.js";
import type { DayDuels } from "./compare.js";
import type { Outcome } from "./duel.js";

type Measure = (outcome: Outcome) => number;

const cpuSeconds: Measure = (outcome) => outcome.cpuSeconds;
const steps: Measure = (outcome) => outcome.steps;
const candidates: Measure = ({ operators }) => sum(operators.map((operator) => operator.candidates));
const evaluations: Measure = ({ operators }) => sum(operators.map((operator) => operator.evaluations));

const totalOf = ({ pairs }: DayDuels, side: number, measure: Measure): number =>
  sum(pairs.map((pair) => measure(pair[side])));
const ratioOf = (day: DayDuels, measure: Measure): number => totalOf(day, 1, measure) / totalOf(day, 0, measure);

export function missesTarget(day: DayDuels, target = Infinity): boolean {
  return ratioOf(day, cpuSeconds) > target;
}

/** `targets` has the highest ratio of CPU time for each day, and `counted` the same days with their steps. Either may be empty. */
export function workTable(
  [first, second]: readonly string[],
  days: readonly DayDuels[],
  targets: readonly number[],
  counted: readonly DayDuels[],
): Table {
  const header = ["day", "CPU time", "candidates", "exact evaluations"];
  if (counted.length > 0) header.push("steps", "CPU time a step");
  if (targets.length > 0) header.push("target for CPU time");
  const rows = days.map((day, index) => {
    const ratios = [cpuSeconds, candidates, evaluations].map((measure) => ratioOf(day, measure));
    if (counted.length > 0) ratios.push(ratioOf(counted[index], steps), ratios[0] / ratioOf(counted[index], steps));
    const target = targets[index];
    const verdict = target === undefined ? [] : [`at most ${target}: ${missesTarget(day, target) ? "MISSED" : "met"}`];
    return [day.name, ...ratios.map((ratio) => figure(ratio, 3)), ...verdict];
  });
  return {
    title: `Work of ${second}, as a share of that of ${first}`,
    rows: [header, ...rows],
    notes: ["A step that is given up early makes no exact evaluation, so only --steps tells whether steps are fewer."],
  };
}
