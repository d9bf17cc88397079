import type { Outcome } from "../../../formats/finished-run.js";
import { figure, layOut } from "../../../text/cells.js";
import type { Table } from "../../../text/render.js";
import type { Job } from "../../jobs/job.js";
import type { SuiteInstance, SuitePlan } from "../plan-suite.js";
import { describeFixed, type Sweep } from "../variants.js";
import { comparisonTables } from "./comparison-tables.js";
import { type Member, type Sample, sampleOf } from "./sample.js";
import { groupMeansTable, instancesTable } from "./score-tables.js";
import { mean, standardDeviation } from "./statistics.js";

/** None, if no instance has all its results. `build` is the version that gave the outcomes. */
export function suiteTables(plan: SuitePlan, build: string, outcomeOf: (job: Job) => Outcome | undefined): Table[] {
  const sample = sampleOf(plan, outcomeOf);
  if (sample.members.length === 0) return [];
  const [first, ...others] = scoreTables(plan, sample);
  const { seeds, sweep } = plan;
  const settings = [...describeFixed(sweep), `${seeds.length > 1 ? "seeds" : "seed"} ${seeds.join(", ")}`];
  const notes = [
    `dockroute ${build}; ${settings.join("; ")}.`,
    ...cutShortNotes(sample),
    ...unassignedNotes(sample),
    ...trainedOnNotes(sweep, sample.members),
    ...first.notes,
  ];
  return [
    { ...first, notes },
    ...others,
    ...(seeds.length > 1 ? [byGroup(sample, SPREAD_TITLE, describeSpread)] : []),
    ...comparisonTables(sample),
    byGroup(sample, "Mean time for a day on one thread, in seconds", describeTime),
  ];
}

function scoreTables({ preset }: SuitePlan, sample: Sample): Table[] {
  const byInstance = instancesTable(sample);
  if (byInstance && preset?.published === "instances") {
    return [{ ...byInstance, notes: [...sample.notes, ...byInstance.notes] }];
  }
  const means = groupMeansTable(sample, preset?.published ?? "methods");
  return byInstance && !preset ? [means, byInstance] : [means];
}

function cutShortNotes({ members }: Sample): string[] {
  const days = members.flatMap(({ outcomes }) => outcomes.flat());
  const cutShort = days.filter(({ epochsCutShort }) => epochsCutShort > 0).length;
  if (cutShort === 0) return [];
  return [
    `The time limit stopped the search on ${cutShort} of ${days.length} days, whose scores depend on the machine.`,
  ];
}

function unassignedNotes({ members }: Sample): string[] {
  const { length } = members.filter(({ outcomes }) => outcomes[0][0].unassigned.length > 0);
  if (length === 0) return [];
  return [`In ${length} of ${members.length} instances, no vehicle can take some orders. The scores leave those out.`];
}

export function trainedOnNotes({ trained }: Pick<Sweep, "trained">, members: readonly SuiteInstance[]): string[] {
  const { length } = members.filter(({ fingerprint }) =>
    trained?.days.some((day) => fingerprint.startsWith(day.fingerprint)),
  );
  if (length === 0) return [];
  return [`The training saw ${length} of these ${members.length} instances, so their trained scores flatter it.`];
}

function byGroup(
  { variants, groups }: Sample,
  title: string,
  describe: (members: readonly Member[], variant: number) => string,
): Table {
  const series = variants.map(({ label }, index) => ({
    label,
    cells: groups.map(({ members }) => describe(members, index)),
  }));
  const labels = groups.map(({ label }) => label);
  return { title, rows: layOut("group", labels, series), notes: [] };
}

const SPREAD_TITLE = "Spread of the mean score over seeds: standard deviation (least to greatest)";

function describeSpread(members: readonly Member[], variant: number): string {
  const bySeed = members[0].outcomes[variant].map((_, seed) =>
    mean(members.map(({ outcomes }) => outcomes[variant][seed].score)),
  );
  return `${figure(standardDeviation(bySeed))} (${figure(Math.min(...bySeed))} to ${figure(Math.max(...bySeed))})`;
}

function describeTime(members: readonly Member[], variant: number): string {
  return figure(mean(members.flatMap(({ outcomes }) => outcomes[variant].map(({ wallSeconds }) => wallSeconds))), 2);
}
