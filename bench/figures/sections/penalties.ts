import { WEIGHT_SCORES } from "../../../dist/experiments/benchmark/published-scores.js";
import { whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";
import { benchmarkSuite, GROUP_HEADS, groupMeans, scoreRow } from "../suite.js";

interface Pair {
  readonly lambda3: number;
  readonly lambda4: number;
  readonly scores: number[];
}

/** The default pair is the section `paper`. */
const PAIRS = [0, 0.25, 0.5, 0.75]
  .flatMap((lambda3) => [0, 5, 10].map((lambda4) => ({ lambda3, lambda4 })))
  .filter(({ lambda3, lambda4 }) => lambda3 !== 0.5 || lambda4 !== 5);

function rowsOf({ lambda3, lambda4, scores }: Pair): string[][] {
  const published = WEIGHT_SCORES.find(([three, four]) => three === lambda3 && four === lambda4)?.[2];
  const ours = scoreRow(`${lambda3}, ${lambda4}`, scores);
  if (!published) return [ours];
  return [ours, ["published", ...[...published.groups, published.all].map(whole)].map((cell) => `_${cell}_`)];
}

export const penalties: Section<Pair[]> = {
  name: "penalties",
  title: "The paper's two penalties",
  minutes: 60,
  // `paper` draws no random numbers and keeps its scores from release to release, so these do not go stale.
  isByNameOnly: true,

  async measure(context) {
    const pairs: Pair[] = [];
    for (const { lambda3, lambda4 } of context.quick ? PAIRS.slice(0, 1) : PAIRS) {
      const jobs = await benchmarkSuite(context, {
        policy: "paper",
        set: [`lambda3=${lambda3}`, `lambda4=${lambda4}`],
      });
      pairs.push({ lambda3, lambda4, scores: groupMeans(jobs) });
    }
    return pairs;
  },

  render: (pairs) => [
    `The paper varies its penalties for queuing (λ3, as a multiple of the cost of lateness) and for an idle vehicle (λ4).
    \`dockroute suite benchmark --preset grid\` runs all 64 instances at each pair. The default pair, 0.5 and 5, is in
    [the section above](#the-papers-method). Where the paper gives scores for a pair, they stand below ours.`,
    table([["λ3, λ4", ...GROUP_HEADS], ...pairs.flatMap(rowsOf)]),
    `Most of the paper's findings hold here too. At λ4 = 0, λ3 has no effect in groups 1 and 2 and little in groups 3 to 6.
    It is decisive in group 8, and it lowers the mean of group 7 too, although eight days cannot tell that gain from chance.
    λ4 = 5 helps groups 5 and 6 greatly, but without λ3 it hurts groups 7 and 8. The default pair has the lowest overall mean,
    although its lead over most other pairs with λ3 above 0 is within chance.`,
    `One finding does not clearly hold, which is that λ4 helps groups 1 and 2. At 5 the gains are within chance, and at 10
    group 2 gets worse, where the paper finds a large gain.`,
  ],
};
