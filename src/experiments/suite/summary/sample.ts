import type { Outcome } from "../../../formats/finished-run.js";
import { decidingValues, sha256 } from "../../../formats/json/fingerprint.js";
import type { Instance } from "../../../model/instance.js";
import { benchmarkGroupOf, GROUP_SIZE } from "../../benchmark/instances.js";
import type { Job } from "../../jobs/job.js";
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
  /** With one more for all members, unless there is only one or their networks differ. */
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
  const networks = new Set(members.map(({ instance }) => instance.network.seconds)).size;
  if (networks > 1) notes.push(`The instances have ${networks} different networks, which no row averages.`);
  else if (groups.length > 1) {
    const isWhole = groups.every((group) => group.wholeGroups);
    const wholeGroups = isWhole ? groups.flatMap((group) => group.wholeGroups ?? []) : undefined;
    groups.push({ label: `all ${members.length}`, members, wholeGroups });
  }
  return { variants: plan.variants.filter((_, variant) => isKept[variant]), members, groups, notes };
}

/** The benchmark has its own groups. Other instances share one if they differ only in what their orders are. */
function groupKeysOf(planned: readonly SuiteInstance[]): Map<Instance, number | string> {
  // `readInstances` gives equal networks the same matrices.
  const networks = [...new Set(planned.map(({ instance }) => instance.network.seconds))];
  const keyOf = ({ benchmarkNumber, instance }: SuiteInstance): number | string =>
    benchmarkNumber === undefined
      ? `${networks.indexOf(instance.network.seconds)} ${instance.orders.length} ${fleetKeyOf(instance)}`
      : benchmarkGroupOf(benchmarkNumber);
  return new Map(planned.map((each) => [each.instance, keyOf(each)]));
}

/** A fleet stays the same from day to day, whatever its vehicles are called and wherever they start. */
function fleetKeyOf({ vehicles }: Instance): string {
  const unnamed = vehicles.map((vehicle) => ({ ...vehicle, id: "", startFactory: 0 }));
  return sha256(
    decidingValues("vehicles", unnamed)
      .map((values) => JSON.stringify(values))
      .sort()
      .join(),
  );
}

function groupsOf(planned: readonly SuiteInstance[], all: readonly Member[]): Group[] {
  const keys = groupKeysOf(planned);
  const groups = [...new Set(all.map(({ instance }) => keys.get(instance)))].map((key): Group => {
    const members = all.filter(({ instance }) => keys.get(instance) === key);
    if (typeof key === "number") return benchmarkGroup(key, members);
    const size = planned.filter(({ instance }) => keys.get(instance) === key).length;
    const count = members.length === size ? `${size}` : `${members.length} of ${size}`;
    const { name, orders, vehicles } = members[0].instance;
    const label = size === 1 ? name : `${orders.length} orders, ${vehicles.length} vehicles (${count})`;
    return { label, members, wholeGroups: undefined };
  });
  const labels = groups.map(({ label }) => label);
  return groups.map((group) => {
    const isUnique = labels.indexOf(group.label) === labels.lastIndexOf(group.label);
    return isUnique ? group : { ...group, label: `${group.label} like ${group.members[0].instance.name}` };
  });
}

function benchmarkGroup(number: number, members: readonly Member[]): Group {
  const distinct = new Set(members.map((member) => member.benchmarkNumber)).size;
  if (distinct === GROUP_SIZE && members.length === GROUP_SIZE)
    return { label: `${number}`, members, wholeGroups: [number] };
  const repeats = members.length > distinct ? ", with repeats" : "";
  return { label: `${number} (${distinct} of ${GROUP_SIZE}${repeats})`, members, wholeGroups: undefined };
}
