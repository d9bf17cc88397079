import {
  INSTANCE_METHODS,
  INSTANCE_SCORES,
  METHOD_SCORES,
  SOURCES,
} from "../../../dist/experiments/benchmark/published-scores.js";
import { percent, whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";
import { benchmarkSuite, GROUP_HEADS, groupMeans, scoreRow, scoresOf } from "../suite.js";
import { benchmark } from "./benchmark.js";

export const paper: Section<{ scores: number[]; instances: Record<number, number | undefined> }> = {
  name: "paper",
  title: "The paper's method",
  minutes: 4,

  async measure(context) {
    const jobs = await benchmarkSuite(context, { policy: "paper" });
    return { scores: groupMeans(jobs), instances: scoresOf(jobs, [...INSTANCE_SCORES.keys()]) };
  },

  render({ scores, instances }, figuresOf) {
    const published = METHOD_SCORES.get("CFA-VNS")?.groups ?? [];
    const gap = Math.max(...published.map((score, index) => Math.abs(scores[index] / score - 1)));
    const anticipate = figuresOf(benchmark)?.instances;
    return [
      `\`--policy paper\` is our implementation of CFA-VNS, and \`dockroute suite benchmark --preset comparison\` gives these
      means. Each is within ${percent(gap)} of [the published mean](#scores-on-the-benchmark). The paper finds its method best in
      group 1, where our implementation is a little behind VNSME and MOEA/D-ES.`,
      table([["Group", ...GROUP_HEADS], scoreRow("`paper`", scores)]),
      `The paper also gives the scores of nine single instances, which are the preset \`nine\`. Hierarchical is the method of
      ${SOURCES.Hierarchical}. The column of \`anticipate\` is from the runs of [the first section](#scores-on-the-benchmark).`,
      table([
        ["Instance", "`anticipate`", "`paper`", ...INSTANCE_METHODS],
        ...[...INSTANCE_SCORES].map(([number, others]) => [
          `${number}`,
          ...[anticipate?.[number], instances[number], ...others].map(whole),
        ]),
      ]),
    ];
  },
};
