import { benchmarkGroupOf, GROUP_SIZE } from "../../benchmark/instances.js";
import type { Job, Outcome } from "../job.js";
import { jobOf, type SuiteInstance, type SuitePlan, settingsOf } from "../plan-suite.js";
import type { Variant } from "../variants.js";

export interface Member extends SuiteInstance {
  /** By variant of the sample, then by seed. */
  readonly outcomes: readonly (readonly Outcome[])[];
}

/** A row of the tables. */
export interface Group {
  readonly label: string;
  readonly members: readonly Member[];
  /** The benchmark's groups that it consists of; undefined unless it is exactly those, each of them whole. */
  readonly wholeGroups: readonly number[] | undefined;
}

/** The results that can be compared: only instances that have every seed of every variant. */
export interface Sample {
  readonly variants: readonly Variant[];
  readonly members: readonly Member[];
  /** With one more for all members, unless there is only one. */
  readonly groups: readonly Group[];
  /** Says what is partial or left out. */
  readonly notes: readonly string[];
}

export function sampleOf(plan: SuitePlan, outcomeOf: (job: Job) => Outcome | undefined): Sample {
  const found = plan.instances.map((instance) =>
    plan.variants.map((variant) => {
      const outcomes = settingsOf(plan, variant).map((settings) => outcomeOf(jobOf(plan, instance, settings)));
      return outcomes.every((outcome) => outcome !== undefined) ? outcomes : undefined;
    }),
  );
  const isKept = plan.variants.map((_, variant) => found.some((row) => row[variant]));
  const members: Member[] = [];
  const lacking = plan.unreadable.map(({ name }) => name);
  plan.instances.forEach((instance, index) => {
    const outcomes = found[index].filter((_, variant) => isKept[variant]);
    if (outcomes.length > 0 && outcomes.every((seeds) => seeds !== undefined)) members.push({ ...instance, outcomes });
    else lacking.push(instance.instance.name);
  });
  lacking.push(...plan.variants.filter((_, variant) => !isKept[variant]).map(({ label }) => label));

  const groups = groupsOf(plan.instances, members);
  const notes = lacking.length > 0 ? [`Left out for lack of results: ${lacking.join(", ")}.`] : [];
  const partial = groups.filter((group) => !group.wholeGroups && group.members[0].benchmarkNumber !== undefined);
  if (partial.length > 0) {
    const numbers = partial.flatMap((group) => group.members.map((member) => member.benchmarkNumber));
    notes.push(`Partial groups hold only instances ${numbers.join(", ")}; no published mean applies to them.`);
  }
  if (groups.length > 1) {
    const isWhole = groups.every((group) => group.wholeGroups);
    const wholeGroups = isWhole ? groups.flatMap((group) => group.wholeGroups ?? []) : undefined;
    groups.push({ label: `all ${members.length}`, members, wholeGroups });
  }
  return { variants: plan.variants.filter((_, variant) => isKept[variant]), members, groups, notes };
}

/** The benchmark has its own groups. Other instances are grouped as it is, by their size. */
function groupKeyOf({ benchmarkNumber, instance }: SuiteInstance): number | string {
  if (benchmarkNumber !== undefined) return benchmarkGroupOf(benchmarkNumber);
  return `${instance.orders.length} orders, ${instance.vehicles.length} vehicles`;
}

function groupsOf(planned: readonly SuiteInstance[], all: readonly Member[]): Group[] {
  return [...new Set(all.map(groupKeyOf))].map((key): Group => {
    const members = all.filter((member) => groupKeyOf(member) === key);
    if (typeof key === "number") {
      const distinct = new Set(members.map((member) => member.benchmarkNumber)).size;
      if (distinct === GROUP_SIZE && members.length === GROUP_SIZE)
        return { label: `${key}`, members, wholeGroups: [key] };
      const repeats = members.length > distinct ? ", with repeats" : "";
      return { label: `${key} (${distinct} of ${GROUP_SIZE}${repeats})`, members, wholeGroups: undefined };
    }
    const size = planned.filter((instance) => groupKeyOf(instance) === key).length;
    const count = members.length === size ? `${size}` : `${members.length} of ${size}`;
    return { label: size === 1 ? members[0].instance.name : `${key} (${count})`, members, wholeGroups: undefined };
  });
}
