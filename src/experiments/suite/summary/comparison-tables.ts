import { rulesOf } from "../../../settings/settings.js";
import { counted, figure, layOut, NO_FIGURE } from "../../../text/cells.js";
import type { Table } from "../../../text/render.js";
import { takesSeed } from "../../jobs/job.js";
import type { Variant } from "../variants.js";
import { holmCorrected } from "./rank-test.js";
import type { Member, Sample } from "./sample.js";
import { scoresOf } from "./score-tables.js";
import { CONFIDENCE, comparePaired, type Estimate, type PairedComparison } from "./statistics.js";

const INTERVAL = `${CONFIDENCE * 100}% confidence interval`;
const LEAST_CHANCE_SHOWN = 0.0001;

/** Each variant against the first: by group, and in more detail over all instances. */
export function comparisonTables({ variants, groups, members }: Sample): Table[] {
  const [base, ...others] = variants;
  if (others.length === 0) return [];
  const series = others.map(({ label }, index) => ({
    label,
    cells: groups.map((group) => describeDifference(compare(group.members, variants, index + 1).difference)),
  }));
  const labels = groups.map(({ label }) => label);
  const byGroup = {
    title: `Paired difference from ${base.label}, with its ${INTERVAL}`,
    rows: layOut("group", labels, series),
    notes: [],
  };
  const comparisons = others.map(({ label }, index) => ({ label, ...compare(members, variants, index + 1) }));
  const overall = overallTable(base.label, comparisons, rulesNotes(variants));
  return groups.length > 1 ? [byGroup, overall] : [overall];
}

/** A row for each setting that was compared with `base`. */
export function overallTable(
  base: string,
  comparisons: readonly (PairedComparison & { readonly label: string })[],
  notes: readonly string[],
): Table {
  const corrected = holmCorrected(comparisons.map(({ pValue }) => pValue));
  const rows = comparisons.map(({ label, pairs, difference, logRatio, lower, equal, higher, pValue }, index) => [
    label,
    `${pairs}`,
    describeDifference(difference),
    describeRatio(logRatio),
    ...[lower, equal, higher].map(String),
    ...[pValue, corrected[index]].map(describeChance),
  ]);
  return {
    title: `Paired comparison with ${base} over all instances`,
    rows: [["setting", "pairs", "difference", "ratio", "better", "equal", "worse", "p", "Holm p"], ...rows],
    notes: [
      `A negative difference or a ratio below 1 is better. The ratio is a geometric mean. Both have a ${INTERVAL} ` +
        "(Student's t). A pair is an instance, averaged over its seeds; with a single instance, it is a seed.",
      "p is of Wilcoxon's two-sided signed-rank test on the ratios. Holm p is corrected for " +
        `${counted(rows.length, "comparison")}; the intervals are not.`,
      ...notes,
    ],
  };
}

/** Seeds of one instance are not independent evidence about other instances, so they do not count as more pairs. */
function compare(members: readonly Member[], variants: readonly Variant[], variant: number): PairedComparison {
  const areSeedsPairs = members.length === 1 && [0, variant].some((index) => takesSeed(variants[index].settings));
  const scores = (index: number): number[] =>
    areSeedsPairs ? members[0].outcomes[index].map(({ score }) => score) : scoresOf(members, index);
  return comparePaired(scores(0), scores(variant));
}

function rulesNotes(variants: readonly Variant[]): string[] {
  const rules = new Set(variants.map(({ settings }) => JSON.stringify(rulesOf(settings))));
  return rules.size > 1 ? ["The settings have different rules, so a lower score need not mean a better plan."] : [];
}

function describeDifference({ mean, margin }: Estimate): string {
  return margin === undefined ? figure(mean) : `${figure(mean)} ± ${figure(margin)}`;
}

function describeChance(chance: number): string {
  return chance < LEAST_CHANCE_SHOWN ? `<${LEAST_CHANCE_SHOWN}` : figure(chance, 4);
}

function describeRatio(logRatio: Estimate | undefined): string {
  if (!logRatio) return NO_FIGURE;
  const { mean, margin } = logRatio;
  const ratio = (offset: number): string => figure(Math.exp(mean + offset), 3);
  return margin === undefined ? ratio(0) : `${ratio(0)} (${ratio(-margin)} to ${ratio(margin)})`;
}
