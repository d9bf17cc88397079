// The answer in sentences, the same in the terminal and on the page.

import { deliveryMoment } from "../../formats/solution/wording.js";
import { ALL_DAY, openingHours } from "../../model/hours.js";
import { COMPETITION_RULES } from "../../model/rules.js";
import { rulesOf } from "../../settings/settings.js";
import { counted, figure } from "../../text/cells.js";
import { someOf } from "../../text/shown.js";
import { takesSeedAndEffort } from "../jobs/job.js";
import { describeOtherNetwork } from "../suite/read-days.js";
import { CONFIDENCE } from "../suite/summary/statistics.js";
import { trainedOnNotes } from "../suite/summary/suite-tables.js";
import { describeSettings } from "../suite/variants.js";
import type { Answer, ScenarioResult } from "./answer.js";
import { describeMeasure, ON_TIME } from "./measures.js";
import { describeScenario } from "./scenarios.js";

export interface Finding {
  readonly sentence: string;
  readonly items: readonly string[];
}

const MOST_NAMED = 3;
/** Student's t is 12.7 for two days, and below 3 from five on. */
const ENOUGH_DAYS = 5;

export function describeDays({ plan: { days } }: Answer): string {
  const orders = days.reduce((sum, { instance }) => sum + instance.orders.length, 0);
  const names = days.map(({ instance }) => instance.name);
  return `${fewOf(names, ", ")} (${counted(orders, "order")})`;
}

/** What a planner must not miss. */
export function findingsOf(answer: Answer): Finding[] {
  return [targetFinding(answer), haulierFinding(answer), unassignedFinding(answer), failedFinding(answer)].filter(
    (found) => found !== undefined,
  );
}

export function percentOf(share: number): string {
  return `${Number((100 * share).toPrecision(12))}%`;
}

function targetFinding({ plan, results, target, smallest }: Answer): Finding | undefined {
  if (target === undefined) return undefined;
  const shareOf = ({ figures }: ScenarioResult): number => figures.onTimeShare.mean;
  const item = ({ scenario, figures }: ScenarioResult): string =>
    `${describeScenario(plan.levers, scenario)}: ${describeMeasure(ON_TIME, figures)}`;
  const goal = `${percentOf(target)} on time`;
  if (smallest.length === 0) {
    const best = results.reduce((first, other) => (shareOf(other) > shareOf(first) ? other : first));
    return { sentence: `No scenario reaches ${goal}. The nearest is:`, items: [item(best)] };
  }
  const doubt = ({ figures: { onTimeShare } }: ScenarioResult): string =>
    onTimeShare.mean - (onTimeShare.margin ?? 0) < target ? ", so it may fall short" : "";
  const subject = smallest.length === 1 ? "scenario that reaches" : "scenarios that reach";
  return {
    sentence: `The smallest ${subject} ${goal}:`,
    items: smallest.map((result) => item(result) + doubt(result)),
  };
}

/** With a haulier even the smallest fleet may be on time, and only the cost tells the scenarios apart. */
function haulierFinding({ plan, results }: Answer): Finding | undefined {
  if (results.every(({ subcontractedOrders }) => subcontractedOrders === 0)) return undefined;
  const { scenario, figures, subcontractedOrders } = results.toSorted(
    // A fleet that leaves orders unassigned only looks cheap.
    (a, b) => a.unassignedOrders - b.unassignedOrders || a.figures.score.mean - b.figures.score.mean,
  )[0];
  const costs = `${figure(figures.score.mean, 1)} points a day, with ${figure(subcontractedOrders, 1)} orders handed over`;
  return {
    sentence:
      "Orders handed over count as on time, and their prices are in the cost. Of the scenarios that serve most, the cheapest is:",
    items: [`${describeScenario(plan.levers, scenario)}: ${costs}`],
  };
}

function unassignedFinding({ results }: Answer): Finding | undefined {
  const lacking = results.filter(({ unassigned }) => unassigned.length > 0);
  if (lacking.length === 0) return undefined;
  // A larger fleet holds every smaller one, so fleets that leave out as many orders leave out the same.
  const items = [...new Set(lacking.map(({ unassigned }) => unassigned.length))].map((count) => {
    const alike = lacking.filter(({ unassigned }) => unassigned.length === count);
    const [least, most] = [alike[0].vehicles, alike[alike.length - 1].vehicles];
    const reasons = fewOf([...new Set(alike[0].unassigned.map(({ reason }) => reason))], "; ");
    return `with ${least < most ? `${least} to ` : ""}${counted(most, "vehicle")}, ${counted(count, "order")}: ${reasons}`;
  });
  return {
    sentence: "Orders that no vehicle can take count as not on time, but add no cost, distance or lateness:",
    items,
  };
}

function failedFinding({ plan, failed }: Answer): Finding | undefined {
  if (failed.length === 0) return undefined;
  const items = failed.map(({ scenario }) => describeScenario(plan.levers, scenario));
  return { sentence: "These scenarios are left out, as a play of each failed:", items };
}

/** How to read the figures. */
export function notesOn(answer: Answer): string[] {
  const { plan, results } = answer;
  const { days, levers, seeds, settings, suite } = plan;
  const fleetSizes = new Set(days.map(({ instance }) => instance.vehicles.length));
  const hasOwnFleets = levers.every(({ factory }) => factory !== undefined);
  const cutShort = results.reduce((sum, { runsCutShort }) => sum + runsCutShort, 0);
  const otherNetwork = describeOtherNetwork(days);
  const seedList = takesSeedAndEffort(settings.policy)
    ? `; ${seeds.length > 1 ? "seeds" : "seed"} ${seeds.join(", ")}`
    : "";
  return [
    describeErrors(answer),
    `Lower cost is better. A delivery counts ${deliveryMoment(rulesOf(settings))}.`,
    describeClosingQueues(answer),
    ...describeCost(answer),
    describeAssumedDocking(answer),
    ...trainedOnNotes(settings, days),
    hasOwnFleets && fleetSizes.size > 1 && "Each day keeps its own fleet; the largest is shown.",
    otherNetwork && `The days may not be of one plant, as ${otherNetwork}.`,
    cutShort > 0 && `The time limit stopped the search in ${counted(cutShort, "play")}, which depend on the machine.`,
    `dockroute ${suite.build}; policy ${describeSettings(settings)}${seedList}.`,
  ].filter((note) => typeof note === "string");
}

function describeErrors({ plan: { days, seeds, settings } }: Answer): string {
  const interval = `± is a ${percentOf(CONFIDENCE)} confidence interval`;
  const ofSeeds = counted(seeds.length, "seed");
  if (days.length > 1) {
    const sample = `${counted(days.length, "day")}${seeds.length > 1 ? ` and ${ofSeeds}` : ""}`;
    const advice = days.length < ENOUGH_DAYS ? " So few days leave it wide; more would narrow it." : "";
    return `Figures are for a mean day. ${interval} over ${sample}.${advice}`;
  }
  const oneDay = "Other days will differ: give several to see by how much.";
  if (seeds.length > 1) return `${interval} over ${ofSeeds}, for this one day. ${oneDay}`;
  if (takesSeedAndEffort(settings.policy)) return "One day and one seed give no error: give several of either.";
  return `Policy ${settings.policy} always plays a day alike, so the error is 0. ${oneDay}`;
}

/** Two ways in which the score flatters a larger fleet. */
function describeCost({ plan: { days, settings }, results }: Answer): string[] {
  if (new Set(results.map(({ vehicles }) => vehicles)).size === 1) return [];
  const rows = days.flatMap(({ instance }) => instance.vehicles);
  const isDivided = rulesOf(settings).distanceWeight > 0 && rows.some(({ costPerKm }) => costPerKm === undefined);
  const areFree = rows.every(({ fixedCost, costPerHour }) => !fixedCost && !costPerHour);
  return [
    ...(isDivided
      ? [
          "The score divides kilometres by the fleet size, so even an idle vehicle lowers it: compare km and lateness too.",
        ]
      : []),
    ...(areFree ? ["A vehicle itself adds nothing to the score, as none has a fixed_cost or cost_per_hour."] : []),
  ];
}

/** An export seldom says how long a stop takes, yet little else weighs as much on the answer. */
function describeClosingQueues({ plan: { days, settings } }: Answer): string | undefined {
  const closes = days.some(({ instance }) =>
    instance.network.factories.some((factory) => openingHours(factory) !== ALL_DAY),
  );
  const { lateUntilUnloaded, lateUntilDocked } = rulesOf(settings);
  if (!closes || lateUntilUnloaded || lateUntilDocked) return undefined;
  return "So one that queues until its factory closes is on time; --set lateUntilUnloaded=1 counts that wait.";
}

function describeAssumedDocking({ plan: { days, settings } }: Answer): string | undefined {
  const { dockingSeconds } = rulesOf(settings);
  const isStated = days.some(({ instance }) =>
    instance.network.factories.some((factory) => factory.dockingSeconds !== undefined),
  );
  if (isStated || dockingSeconds !== COMPETITION_RULES.dockingSeconds) return undefined;
  return `Docking is taken to last ${dockingSeconds / 60} minutes at each stop; give your own with --set dockingSeconds=N.`;
}

function fewOf(names: readonly string[], separator: string): string {
  return someOf(names, names.length > MOST_NAMED + 1 ? MOST_NAMED : Infinity, separator);
}
