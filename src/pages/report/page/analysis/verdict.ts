// Which of two plans is better, and by how much.
import { GIVEN_PLAN } from "../../../../formats/solution/solution.js";
import { COMPETITION_RULES } from "../../../../model/rules.js";
import type { Run } from "../../../parts/analysis/day.js";
import { count, duration, money, number, percent } from "../../../parts/format.js";

export interface Difference {
  readonly name: string;
  /** Of the baseline, of the other plan, and the change in words. */
  readonly cells: readonly [string, string, string];
}

export interface Verdict {
  readonly finding: string;
  /** The other plan's distance, lateness and overtime against the baseline's, as a sentence. */
  readonly evidence: string;
  /** Why the two are not like for like. */
  readonly warnings: readonly string[];
  readonly differences: readonly Difference[];
}

interface Measure {
  readonly name: string;
  readonly of: (run: Run) => number;
  readonly show: (value: number) => string;
  /** Its word for a fall, if that is not "less". */
  readonly less?: string;
}

const time = (seconds: number): string => (seconds === 0 ? "none" : duration(seconds));
const counting = (name: string, of: Measure["of"]): Measure => ({ name, of, show: number, less: "fewer" });

const COST: Measure = { name: "Cost", of: (run) => run.money.cost, show: money };
const DISTANCE: Measure = {
  name: "Distance",
  of: ({ totals }) => totals.distanceKm,
  show: (km) => `${number(km, 1)} km`,
};
const LATENESS: Measure = { name: "Lateness", of: ({ totals }) => totals.tardinessSeconds, show: time };
const OVERTIME: Measure = { name: "Overtime", of: ({ totals }) => totals.overtimeSeconds, show: time };
const SCORE: Measure = { name: "Cost with penalties", of: ({ totals }) => totals.score, show: money };

const ALWAYS_SHOWN = [DISTANCE, LATENESS, OVERTIME];
const MEASURES: readonly Measure[] = [
  COST,
  DISTANCE,
  LATENESS,
  counting("Late orders", ({ totals }) => totals.lateOrders),
  OVERTIME,
  { name: "Queuing", of: ({ totals }) => totals.queuingSeconds, show: time },
  counting("Vehicles used", ({ routes }) => routes.filter((route) => route.length > 0).length),
  counting("Orders handed over", ({ totals }) => totals.subcontracted.length),
  counting("Orders not served", ({ totals }) => totals.unassigned.length),
  counting("Breaches", ({ breaches = [] }) => breaches.length),
  SCORE,
];

/** Less than shows in a figure. */
const NO_CHANGE = 0.005;

function changeIn({ of }: Measure, baseline: Run, other: Run): number {
  const change = of(other) - of(baseline);
  return Math.abs(change) < NO_CHANGE ? 0 : change;
}

function describeChange(measure: Measure, baseline: Run, other: Run): string {
  const change = changeIn(measure, baseline, other);
  return change === 0
    ? "the same"
    : `${measure.show(Math.abs(change))} ${change > 0 ? "more" : (measure.less ?? "less")}`;
}

export function verdictOf(baseline: Run, other: Run): Verdict {
  const isUsed = ({ of }: Measure): boolean => of(baseline) > 0 || of(other) > 0;
  const warnings = warningsOf(baseline, other);
  const changes = ALWAYS_SHOWN.filter(isUsed).map((measure) => {
    const [change, noun] = [describeChange(measure, baseline, other), measure.name.toLowerCase()];
    return `${change} ${noun}`;
  });
  const evidence = changes.length > 0 && `${other.label} has ${new Intl.ListFormat("en-GB").format(changes)}.`;
  const caveats = [baseline, other].map(
    ({ label, settings }) =>
      settings?.policy === GIVEN_PLAN && `Any pickups and times that the table of ${label} left out are a guess.`,
  );
  return {
    finding: `${findingOf(baseline, other, warnings.length === 0)}.`,
    evidence: [evidence, ...caveats].filter(Boolean).join(" "),
    warnings,
    differences: MEASURES.filter((measure) => ALWAYS_SHOWN.includes(measure) || isUsed(measure)).map((measure) => ({
      name: measure === SCORE && !isUsed(COST) ? "Score" : measure.name,
      cells: [
        measure.show(measure.of(baseline)),
        measure.show(measure.of(other)),
        describeChange(measure, baseline, other),
      ],
    })),
  };
}

/** Money comes first. Only plans that are like for like have a better one, and the score decides that. */
function findingOf(baseline: Run, other: Run, isLikeForLike: boolean): string {
  const amount = (measure: Measure): string => {
    const change = Math.abs(changeIn(measure, baseline, other));
    return `${money(change)}${measure.of(baseline) > 0 ? ` (${percent(change, measure.of(baseline), 1)})` : ""}`;
  };
  const [cost, score] = [COST, SCORE].map((measure) => changeIn(measure, baseline, other));
  const hasMoney = baseline.money.cost > 0 || other.money.cost > 0;
  const scores = score === 0 ? "scores the same as" : `scores ${amount(SCORE)} ${score < 0 ? "lower" : "higher"} than`;
  const costs =
    cost === 0 ? "costs the same as" : cost < 0 ? `saves ${amount(COST)} against` : `costs ${amount(COST)} more than`;
  const comparison = `${hasMoney ? costs : scores} ${baseline.label}`;
  if (!isLikeForLike) return `${other.label} ${comparison}, but the two are not like for like`;
  if (score === 0) return `Neither is better${cost === 0 ? "" : " once penalties count"}: ${other.label} ${comparison}`;
  const proviso = hasMoney && Math.sign(cost) !== Math.sign(score) ? " once penalties count" : "";
  return score < 0
    ? `${other.label} is better${proviso}: it ${comparison}`
    : `${baseline.label} is better${proviso}: ${other.label} ${comparison}`;
}

function warningsOf(baseline: Run, other: Run): string[] {
  // An older file lacks the rules that came later, and was played under their defaults.
  const [rules, otherRules] = [baseline, other].map((run) => JSON.stringify({ ...COMPETITION_RULES, ...run.rules }));
  const isDivided = [baseline, other].some(({ vehicles }) => vehicles.some(({ costPerKm }) => costPerKm === undefined));
  return [
    ...shortcomingsOf(baseline, other),
    ...shortcomingsOf(other, baseline),
    rules !== otherRules && "They were planned under different rules, such as the time that a stop takes.",
    isDivided &&
      baseline.vehicles.length !== other.vehicles.length &&
      "Their fleets differ in size, and the score divides kilometres by that. Compare distance and lateness instead.",
  ].filter((warning) => warning !== false);
}

/** What makes a plan seem cheaper than it is. */
function shortcomingsOf({ label, totals, breaches = [] }: Run, rival: Run): (string | false)[] {
  const missed = totals.unassigned.filter(({ id }) => rival.orders.get(id)?.status !== "unassigned").length;
  return [
    missed > 0 &&
      `${label} leaves out ${count(missed, "order")} that ${rival.label} serves, and pays nothing for ${missed === 1 ? "it" : "them"}.`,
    breaches.length > 0 &&
      `${label} has ${count(breaches.length, "breach", "breaches")} of the rules, and keeping them may cost more.`,
  ];
}
