import { isDeepStrictEqual } from "node:util";
import { COMPETITION_RULES } from "../../../model/rules.js";
import { resolveSettings, rulesOf } from "../../../settings/settings.js";
import { figure, layOut, type Series } from "../../../text/cells.js";
import type { Table } from "../../../text/render.js";
import {
  type GroupScores,
  INSTANCE_METHODS,
  INSTANCE_SCORES,
  METHOD_SCORES,
  type Method,
  PAPER,
  SOURCES,
  WEIGHT_SCORES,
} from "../../benchmark/published-scores.js";
import { methodOf } from "../../jobs/job.js";
import type { Preset } from "../presets.js";
import type { Variant } from "../variants.js";
import type { Group, Member, Sample } from "./sample.js";
import { mean } from "./statistics.js";

/** Each member's score for a variant, as the mean over the seeds. */
export function scoresOf(members: readonly Member[], variant: number): number[] {
  return members.map(({ outcomes }) => mean(outcomes[variant].map(({ score }) => score)));
}

export function groupMeansTable(sample: Sample, published: Preset["published"]): Table {
  const { variants, groups } = sample;
  const isComparable = groups.some((group) => group.wholeGroups) && !whyIncomparable(sample);
  const publishedSeries = (label: string, scores: GroupScores): Series => ({
    label,
    cells: groups.map((group) => figure(publishedMean(scores, group))),
  });
  const series = variants.flatMap((variant, index): Series[] => {
    const ours = { label: variant.label, cells: groups.map(({ members }) => figure(mean(scoresOf(members, index)))) };
    const theirs = isComparable && published === "weights" ? scoresForWeights(variant) : undefined;
    return theirs ? [ours, publishedSeries("published", theirs)] : [ours];
  });
  const notes = [...sample.notes];
  if (series.length > variants.length) notes.push(`Published: CFA-VNS with the weights just before it, from ${PAPER}.`);
  if (isComparable && published === "methods") {
    series.push(...[...METHOD_SCORES].map(([method, scores]) => publishedSeries(method, scores)));
    notes.push(sourcesNote([...METHOD_SCORES.keys()]));
  }
  if (groups.some((group) => group.wholeGroups) && !isComparable) {
    notes.push(`${whyIncomparable(sample)}, so no published score applies.`);
  }
  const labels = groups.map(({ label }) => label);
  return { title: "Mean score", rows: layOut("group", labels, series), notes };
}

/** Undefined if the sample has none of the instances whose own scores are published. */
export function instancesTable(sample: Sample): Table | undefined {
  const members = sample.members.filter(({ benchmarkNumber }) => INSTANCE_SCORES.has(benchmarkNumber ?? 0));
  if (members.length === 0 || whyIncomparable(sample)) return undefined;
  const ours = sample.variants.map(({ label }, index) => ({
    label,
    cells: scoresOf(members, index).map((score) => figure(score)),
  }));
  const theirs = INSTANCE_METHODS.map((method, index) => ({
    label: method,
    cells: members.map(({ benchmarkNumber }) => figure(INSTANCE_SCORES.get(benchmarkNumber ?? 0)?.[index])),
  }));
  const labels = members.map(({ benchmarkNumber }) => `${benchmarkNumber}`);
  return {
    title: `Score on ${members.length} of the ${INSTANCE_SCORES.size} instances with published scores`,
    rows: layOut("instance", labels, [...ours, ...theirs]),
    notes: [`${sourcesNote(INSTANCE_METHODS)} VNSME and MOEA/D-ES were published to three digits.`],
  };
}

function whyIncomparable({ variants }: Sample): string | undefined {
  if (variants.some(({ settings }) => settings.trained)) return "The published methods had no training on past days";
  const keepsRules = variants.every(({ settings }) => isDeepStrictEqual(rulesOf(settings), COMPETITION_RULES));
  return keepsRules ? undefined : "The rules differ from the competition's";
}

/** Groups are equally large, so the mean of their means is the mean of their instances. */
function publishedMean({ groups, all }: GroupScores, { wholeGroups }: Group): number | undefined {
  if (wholeGroups?.length === groups.length) return all;
  return wholeGroups && mean(wholeGroups.map((group) => groups[group - 1]));
}

function scoresForWeights({ settings }: Variant): GroupScores | undefined {
  if (methodOf(settings.policy) !== "paper") return undefined;
  const isPapers = (lambda3: number, lambda4: number): boolean =>
    isDeepStrictEqual(
      settings.parameters,
      resolveSettings({ policy: "paper", parameters: { lambda3, lambda4 } }).parameters,
    );
  return WEIGHT_SCORES.find(([lambda3, lambda4]) => isPapers(lambda3, lambda4))?.[2];
}

function sourcesNote(methods: readonly Method[]): string {
  return `Published scores are from ${PAPER}. ${methods.map((method) => `${method}: ${SOURCES[method]}.`).join(" ")}`;
}
