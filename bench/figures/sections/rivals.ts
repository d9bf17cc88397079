import { parse } from "node:path";
import { packageFile } from "../../../dist/package-files.js";
import { counted, mean, percent, sum, whole } from "../../numbers.js";
import type { Checked } from "../../rivals/check-routes.js";
import { filesIn, ourPlan, rivalPlan } from "../../rivals/plans.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Comparison {
  readonly rival: string;
  /** The files for which it has a plan. All else counts only those. */
  readonly planned: number;
  readonly ahead?: number;
  readonly ourVehicles: number;
  readonly theirVehicles: number;
  /** Ours over theirs, where we use no fewer vehicles. */
  readonly distanceRatio?: number;
}

function compare(
  rival: string,
  ourPlans: readonly Checked[],
  theirPlans: readonly (Checked | undefined)[],
): Comparison {
  const both = theirPlans.flatMap((theirs, index) => (theirs ? [{ ours: ourPlans[index], theirs }] : []));
  const noFewer = both.filter(({ ours, theirs }) => ours.vehicles >= theirs.vehicles);
  return {
    rival,
    planned: both.length,
    ahead: noFewer.filter(
      ({ ours, theirs }) => ours.vehicles > theirs.vehicles || ours.distance > theirs.distance + 0.01,
    ).length,
    ourVehicles: sum(both.map(({ ours }) => ours.vehicles)),
    theirVehicles: sum(both.map(({ theirs }) => theirs.vehicles)),
    distanceRatio: mean(noFewer.map(({ ours, theirs }) => ours.distance / theirs.distance)),
  };
}

export const rivals: Section<{ seconds: number; files: number; comparisons: Comparison[] }> = {
  name: "rivals",
  title: "Other solvers",
  minutes: 7,
  needs: {
    flags: "--li-lim DIR [--python PROGRAM] [--rival PROGRAM]",
    isGiven: ({ liLim, python, rival }) => liLim !== undefined && (python ?? rival) !== undefined,
  },

  async measure({ liLim = "", python, rival, quick }) {
    const seconds = quick ? 1 : 5;
    const commands = new Map<string, string[]>();
    if (python) commands.set("OR-Tools, with its LIFO policy", [python, packageFile("bench/rivals/or-tools.py")]);
    if (rival) commands.set(parse(rival).name, [rival]);
    const plans: { ours: Checked; theirs: (Checked | undefined)[] }[] = [];
    for (const file of filesIn(liLim, quick)) {
      const ours = await ourPlan(file, seconds);
      const theirs = [...commands.values()].map((command) => rivalPlan(command, file, seconds));
      const cells = [ours, ...theirs].map((plan) =>
        plan ? `${plan.vehicles} / ${plan.distance.toFixed(2)}` : "no plan",
      );
      console.error([parse(file).name, ...cells].join("\t"));
      plans.push({ ours, theirs });
    }
    const ourPlans = plans.map(({ ours }) => ours);
    const comparisons = [...commands.keys()].map((name, index) =>
      compare(
        name,
        ourPlans,
        plans.map(({ theirs }) => theirs[index]),
      ),
    );
    return { seconds, files: plans.length, comparisons };
  },

  render: ({ seconds, files, comparisons }) => [
    `\`solve\` and each rival take turns on ${counted(files, "file")} of Li and Lim's benchmark with LIFO loading added, and have ${seconds} s
    for each. Fewer vehicles come first, and then less distance. Every plan is checked in double precision. A row counts only
    the files for which the rival has a plan, and compares distance only on those where we use no fewer vehicles.`,
    table([
      ["Rival", "Files it plans", "Files it leads on", "Our vehicles", "Its vehicles", "Our distance against its"],
      ...comparisons.map(({ rival, planned, ahead, ourVehicles, theirVehicles, distanceRatio }) => [
        rival,
        ...[planned, ahead, ourVehicles, theirVehicles].map(whole),
        distanceRatio ? percent(distanceRatio - 1, 1) : "–",
      ]),
    ]),
  ],
};
