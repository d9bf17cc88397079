import { mean } from "../../dist/experiments/suite/summary/statistics.js";
import { figure } from "../../dist/text/cells.js";
import type { Table } from "../../dist/text/render.js";
import { CONFIDENCE, type Verdict } from "./verdict.js";

export function verdictTable(verdicts: ReadonlyMap<string, Verdict>, baseName: string, judgedName: string): Table {
  const rows = [["kind", "plays", baseName, judgedName, "ratio", "interval", "CPU time", "verdict"]];
  const notes = [
    `Scores are means. A ratio is the geometric mean over paired plays, with its ${100 * CONFIDENCE}% interval.`,
  ];
  const logRatios: number[] = [];
  for (const [name, verdict] of verdicts) {
    if ("reason" in verdict) {
      rows.push([name, "", "", "", "", "", "", verdict.word.toUpperCase()]);
      notes.push(`${name} ${verdict.word}: ${verdict.reason}`);
      continue;
    }
    const { word, plays, baseScore, judgedScore, ratio, least, most, timeRatio } = verdict;
    logRatios.push(Math.log(ratio));
    rows.push([
      name,
      ...[plays, baseScore, judgedScore].map((value) => figure(value, 0)),
      figure(ratio, 3),
      `${figure(least, 3)} to ${figure(most, 3)}`,
      figure(timeRatio, 2),
      word === "worse" ? "WORSE" : word,
    ]);
  }
  if (logRatios.length > 1) rows.push(["all", "", "", "", figure(Math.exp(mean(logRatios)), 3), "", "", ""]);
  return { title: `${judgedName} against ${baseName}; below 1 is better`, rows, notes };
}
