import { table } from "../markdown.js";
import type { Section } from "../section.js";
import { benchmarkSuite, GROUP_HEADS, groupMeans, scoreRow } from "../suite.js";

export const effort: Section<{ effort: number; scores: number[] }> = {
  name: "effort",
  title: "Score against effort",
  minutes: 1,

  async measure(context) {
    const effort = 0.1;
    return { effort, scores: groupMeans(await benchmarkSuite(context, { effort })) };
  },

  render: ({ effort, scores }) => [
    `These are the same instances with \`--effort ${effort}\`, to compare with [the scores at effort 1](#scores-on-the-benchmark).
    More search pays on the large days. On the small ones, chance decides.`,
    table([["Group", ...GROUP_HEADS], scoreRow(`Effort ${effort}`, scores)]),
  ],
};
