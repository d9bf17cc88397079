import { estimateMean, mean } from "../../dist/experiments/suite/summary/statistics.js";
import type { Played } from "./play.js";
import type { Pair } from "./play-basket.js";

/** Among some thirty kinds, an interval of 95% would fail every other change that only reshuffles the search. */
export const CONFIDENCE = 0.99;
/** Sums in another order differ in their last digits. */
const ROUNDING = 1e-9;

export interface Comparison {
  readonly word: "worse" | "better" | "same";
  readonly plays: number;
  readonly baseScore: number;
  readonly judgedScore: number;
  /** The geometric mean of judged / base, and its interval. */
  readonly ratio: number;
  readonly least: number;
  readonly most: number;
  readonly timeRatio: number;
}

export type Verdict = Comparison | { readonly word: "skipped" | "failed"; readonly reason: string };

export function verdictOf(pairs: readonly Pair[], baseName: string, judgedName: string): Verdict {
  const [base, judged]: Played[][] = [[], []];
  for (const { judged: outcome } of pairs)
    if ("fault" in outcome) return { word: "failed", reason: `${judgedName}: ${outcome.fault}` };
  for (const pair of pairs) {
    for (const [name, outcome, played] of [
      [baseName, pair.base, base],
      [judgedName, pair.judged, judged],
    ] as const) {
      if ("score" in outcome) played.push(outcome);
      else return { word: "skipped", reason: `${name}: ${"fault" in outcome ? outcome.fault : outcome.cannotPlay}` };
    }
  }
  return compare(base, judged);
}

function compare(base: readonly Played[], judged: readonly Played[]): Comparison {
  const logRatios = judged.map(({ score }, index) => Math.log(score / base[index].score));
  const { mean: centre, margin = Infinity } = estimateMean(logRatios, CONFIDENCE);
  const meanOf = (side: readonly Played[], key: keyof Played): number => mean(side.map((played) => played[key]));
  return {
    word: Math.abs(centre) <= margin + ROUNDING ? "same" : centre < 0 ? "better" : "worse",
    plays: base.length,
    baseScore: meanOf(base, "score"),
    judgedScore: meanOf(judged, "score"),
    ratio: Math.exp(centre),
    least: Math.exp(centre - margin),
    most: Math.exp(centre + margin),
    timeRatio: meanOf(judged, "cpuSeconds") / meanOf(base, "cpuSeconds"),
  };
}

/** A gain on one kind does not excuse harm on another, and a gate that compared nothing has shown nothing. */
export function passes(verdicts: readonly Verdict[]): boolean {
  const words = verdicts.map(({ word }) => word);
  return !words.includes("worse") && !words.includes("failed") && words.some((word) => word !== "skipped");
}
