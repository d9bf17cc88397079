// The answer in sentences, the same in the terminal and on the page.

import { deliveryMoment } from "../../formats/solution/wording.js";
import { ALL_DAY, openingHours } from "../../model/hours.js";
import { headingOf } from "../../model/instance.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import { COMPETITION_RULES } from "../../model/rules.js";
import { rulesOf } from "../../settings/settings.js";
import { counted, figure } from "../../text/cells.js";
import { someOf } from "../../text/shown.js";
import { takesSeed } from "../jobs/job.js";
import { isSolve } from "../jobs/solve-settings.js";
import { describeOtherNetwork } from "../suite/read-days.js";
import { CONFIDENCE } from "../suite/summary/statistics.js";
import { trainedOnNotes } from "../suite/summary/suite-tables.js";
import { describeSettings } from "../suite/variants.js";
import type { Answer, ScenarioResult } from "./answer.js";
import { describeMeasure, ON_TIME } from "./measures.js";
import { describeScenario, leverName } from "./scenarios.js";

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
  const finders = [targetFinding, noticeFinding, haulierFinding, unassignedFinding, failedFinding];
  return finders.flatMap((find) => find(answer) ?? []);
}

export function percentOf(share: number): string {
  return `${Number((100 * share).toPrecision(12))}%`;
}

function targetFinding({ plan, results, target, smallest }: Answer): Finding | undefined {
  if (target === undefined) return undefined;
  const shareOf = ({ figures }: ScenarioResult): number => figures.onTimeShare.mean;
  const hasOvertime = results.some(({ figures }) => figures.overtimeSeconds.mean > 0);
  const item = ({ scenario, figures }: ScenarioResult): string => {
    const overtime = hasOvertime ? `, with ${describeOvertime(figures.overtimeSeconds.mean)}` : "";
    return `${describeScenario(plan.levers, scenario)}: ${describeMeasure(ON_TIME, figures)}${overtime}`;
  };
  const goal = `${percentOf(target)} on time`;
  if (smallest.length === 0) {
    const best = results.reduce((first, other) => (shareOf(other) > shareOf(first) ? other : first));
    return { sentence: `No scenario reaches ${goal}. The nearest is:`, items: [item(best)] };
  }
  const doubt = ({ figures: { onTimeShare } }: ScenarioResult): string =>
    onTimeShare.mean - (onTimeShare.margin ?? 0) < target ? ", so it may fall short" : "";
  const subject = smallest.length === 1 ? "scenario that reaches" : "scenarios that reach";
  const untried = ({ scenario }: ScenarioResult): string => {
    const atLeast = plan.levers.filter(
      ({ kind, values: [least] }, lever) => scenario[lever] === least && least > (kind === undefined ? 1 : 0),
    );
    return atLeast.length > 0 ? `. Fewer ${atLeast.map(leverName).join(" or ")} may do, as no fewer were tried` : "";
  };
  return {
    sentence: `The smallest ${subject} ${goal}:`,
    items: smallest.map((result) => item(result) + doubt(result) + untried(result)),
  };
}

function describeOvertime(seconds: number): string {
  if (seconds === 0) return "no overtime";
  const length = seconds < HOUR_SECONDS ? `${Math.ceil(seconds / 60)} min` : `${figure(seconds / HOUR_SECONDS, 1)} h`;
  return `${length} of overtime a day`;
}

/** An export seldom says when an order was placed, and a fleet that gets no notice is late whatever its size. */
function noticeFinding({ plan: { days, settings } }: Answer): Finding | undefined {
  const orders = days.flatMap(({ instance }) => instance.orders);
  const { length } = orders.filter(({ isCreationInferred }) => isCreationInferred);
  if (length === 0 || isSolve(settings)) return undefined;
  const { noticeSeconds = 0 } = rulesOf(settings);
  const which =
    length === orders.length
      ? "The orders have"
      : `${figure(length, 0)} of the orders ${length === 1 ? "has" : "have"}`;
  const when =
    noticeSeconds > 0
      ? `${figure(noticeSeconds / 60, 0)} min before it is ready`
      : "only when it is ready, with no notice";
  return {
    sentence: `${which} no creation time, so each is taken to become known ${when}.`,
    items: [
      "If you know the orders before the day starts, give --known-in-advance.",
      "For another notice, such as two hours, give --set noticeSeconds=7200.",
    ],
  };
}

function describeKnowing({ plan: { days, settings } }: Answer): string | undefined {
  if (isSolve(settings)) return "All orders are taken to be known before the day starts.";
  const dated = days.find(({ instance }) => instance.orders.some(({ isCreationInferred }) => !isCreationInferred));
  if (!dated) return undefined;
  const column = headingOf(dated.instance, "orders", "creation_time");
  return `An order becomes known at its ${column}; --known-in-advance plans each day with all its orders known.`;
}

/** With a haulier even the smallest fleet may be on time, and only the cost tells the scenarios apart. */
function haulierFinding({ plan, results }: Answer): Finding | undefined {
  if (results.every(({ subcontractedOrders }) => subcontractedOrders === 0)) return undefined;
  const { scenario, figures, subcontractedOrders } = results.toSorted(
    // A fleet that leaves orders unassigned only looks cheap.
    (a, b) => a.unassignedOrders - b.unassignedOrders || a.figures.score.mean - b.figures.score.mean,
  )[0];
  const costs = `${figure(figures.score.mean, 1)} a day, with ${figure(subcontractedOrders, 1)} orders handed over`;
  return {
    sentence:
      "Orders handed over count as on time, and their prices are in the cost. Of the scenarios that serve most, the cheapest is:",
    items: [`${describeScenario(plan.levers, scenario)}: ${costs}`],
  };
}

function unassignedFinding({ plan: { levers }, results }: Answer): Finding | undefined {
  const lacking = results.filter(({ unassigned }) => unassigned.length > 0);
  if (lacking.length === 0) return undefined;
  const orderIdsOf = ({ unassigned }: ScenarioResult): string => JSON.stringify(unassigned.map(({ id }) => id));
  const items = [...new Set(lacking.map(orderIdsOf))].map((ids) => {
    const alike = lacking.filter((result) => orderIdsOf(result) === ids);
    const [{ unassigned, vehicles: least }, { vehicles: most }] = [alike[0], alike[alike.length - 1]];
    const fleets = levers.some(({ kind }) => kind !== undefined)
      ? fewOf(
          alike.map(({ scenario }) => describeScenario(levers, scenario)),
          " or ",
        )
      : `${least < most ? `${least} to ` : ""}${counted(most, "vehicle")}`;
    const reasons = fewOf([...new Set(unassigned.map(({ reason }) => reason))], "; ");
    return `with ${fleets}, ${counted(unassigned.length, "order")}: ${reasons}`;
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
  const hasOwnFleets = levers.every(({ factory, kind }) => (factory ?? kind) !== undefined);
  const cutShort = results.reduce((sum, { runsCutShort }) => sum + runsCutShort, 0);
  const otherNetwork = describeOtherNetwork(days);
  const seedList = takesSeed(settings) ? `; ${seeds.length > 1 ? "seeds" : "seed"} ${seeds.join(", ")}` : "";
  return [
    describeErrors(answer),
    describeKnowing(answer),
    `Lower cost is better, and it includes the penalties for lateness and overtime. A delivery counts ${deliveryMoment(rulesOf(settings))}.`,
    describeClosingQueues(answer),
    ...describeCost(answer),
    describeAssumedDocking(answer),
    ...trainedOnNotes(settings, days),
    hasOwnFleets && fleetSizes.size > 1 && "Each day keeps its own fleet; the largest is shown.",
    otherNetwork && `The days may not be of one plant, as ${otherNetwork}.`,
    cutShort > 0 && `The time limit stopped the search in ${counted(cutShort, "play")}, which depend on the machine.`,
    `dockroute ${suite.build}; ${isSolve(settings) ? "" : "policy "}${describeSettings(settings)}${seedList}.`,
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
  if (takesSeed(settings)) return "One day and one seed give no error: give several of either.";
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
          "The cost divides kilometres by the fleet size, so even an idle vehicle lowers it: compare km and lateness too.",
        ]
      : []),
    ...(areFree ? ["A vehicle itself adds nothing to the cost, as none has a fixed_cost or cost_per_hour."] : []),
  ];
}

/** An export seldom says how long a stop takes, yet little else weighs as much on the answer. */
function describeClosingQueues({ plan: { days, settings } }: Answer): string | undefined {
  const closes = days.some(({ instance }) =>
    instance.network.factories.some((factory) => openingHours(factory) !== ALL_DAY),
  );
  const { lateUntilUnloaded, lateUntilDocked } = rulesOf(settings);
  if (!closes || lateUntilUnloaded || lateUntilDocked) return undefined;
  return "So one that queues until its site closes is on time; --set lateUntilUnloaded=1 counts that wait.";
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
