import type { ReadOptions } from "../../formats/tables/read/sheet.js";
import { InputError } from "../../model/errors.js";
import type { Instance, Order } from "../../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../model/limits.js";
import { turnaroundSeconds } from "../../model/notice.js";
import { inRange } from "../../settings/parameters.js";
import { resolveSettings, type Settings } from "../../settings/settings.js";
import { buildVersion } from "../jobs/build-version.js";
import type { SuiteInstance } from "../suite/plan-suite.js";
import { describeOtherNetwork, readDistinctDays } from "../suite/read-days.js";
import { mean } from "../suite/summary/statistics.js";
import { type SearchSize, searchedWeights } from "./search-weights.js";

export interface TrainingRequest extends Partial<Pick<Settings, "seed" | "effort" | "parameters">> {
  /** Multiplies the number of runs. */
  readonly budget?: number;
}

/** What is to be simulated. It follows from the days' sizes and not from the clock, so a training can be repeated. */
export interface TrainingPlan {
  readonly build: string;
  /** Of the untrained policy. */
  readonly settings: Settings;
  /** The parameters that the request set. */
  readonly changed: Settings["parameters"];
  readonly days: readonly SuiteInstance[];
  /** Either list is empty if there are too few days for it. */
  readonly fitDays: readonly SuiteInstance[];
  readonly testDays: readonly SuiteInstance[];
  readonly search: SearchSize;
  /** Of each policy that is compared. */
  readonly testRuns: number;
  readonly plays: number;
}

/** At the three seconds that a slow run of this size takes, two cores need seven minutes. */
const USUAL = { orders: 500, effort: 0.1, plays: 290 };
/** An order with more time than this is searched for in more epochs, and counts for more. */
const USUAL_TURNAROUND_SECONDS = 6 * HOUR_SECONDS;
/** A larger day is simulated at less effort, down to this, and less often. */
const LEAST_EFFORT = 0.02;
const GROWTH_WITH_ORDERS = 0.5;
/** Fewer runs would find nothing but noise; and even the smallest day takes a moment. */
const RUNS = { least: 80, most: 1000 };
/** For each of three policies: untrained, with the demand, and with the weights too. */
const TEST_SHARE = 0.1;
const LEAST_TEST_RUNS = 4;
const LEAST_DAYS_TO_FIT = 3;

export function checkRequest({ budget = 1, ...given }: TrainingRequest): Settings {
  inRange("budget", budget, { least: 0.01, most: 1000 });
  return resolveSettings(given);
}

export function planTraining(days: readonly SuiteInstance[], request: TrainingRequest): TrainingPlan {
  const size = mean(days.map(({ instance }) => weighedOrders(instance))) / USUAL.orders;
  const usualEffort = Number(Math.max(LEAST_EFFORT, USUAL.effort / Math.max(1, size)).toPrecision(2));
  const settings = { ...checkRequest({ ...request, effort: request.effort ?? usualEffort }), threads: 1 };
  const usualRuns = Math.min(RUNS.most, Math.max(RUNS.least, USUAL.plays / size ** GROWTH_WITH_ORDERS));
  const wanted = usualRuns * (request.budget ?? 1);

  const fits = days.length >= LEAST_DAYS_TO_FIT && searchedWeights(settings.parameters).length > 0;
  const testDays = fits ? everyThird(days) : days.length > 1 ? days : [];
  const fitDays = fits ? days.filter((day) => !testDays.includes(day)) : [];
  const testRuns = testDays.length > 0 ? Math.max(LEAST_TEST_RUNS, Math.round(TEST_SHARE * wanted)) : 0;
  const pairs = fits ? Math.max(1, (wanted - 3 * testRuns) / 2) : 0;
  const generations = Math.round(Math.sqrt(pairs));
  const search = { generations, pairs: fits ? Math.round(pairs / generations) : 0 };
  const plays = (fits ? 3 : 2) * testRuns + 2 * generations * search.pairs;
  const changed = request.parameters ?? {};
  return { build: buildVersion(), settings, changed, days, fitDays, testDays, search, testRuns, plays };
}

function weighedOrders({ orders }: Instance): number {
  const weightOf = (order: Order): number => Math.min(turnaroundSeconds(order), DAY_SECONDS) / USUAL_TURNAROUND_SECONDS;
  return orders.reduce((sum, order) => sum + Math.max(1, weightOf(order)), 0);
}

/** Spread out, so that a trend over the days does not set the two lists apart. */
function everyThird<Day>(days: readonly Day[]): Day[] {
  const count = Math.round(days.length / 3);
  return Array.from({ length: count }, (_, index) => days[Math.round(((index + 1) * days.length) / count) - 1]);
}

/** The distinct days in `paths`, all of one network. */
export async function readDays(paths: readonly string[], reading: ReadOptions): Promise<SuiteInstance[]> {
  const days = await readDistinctDays(paths, reading);
  if (days.length === 0) throw new InputError("no day has an order, so there is nothing to learn");
  const otherNetwork = describeOtherNetwork(days);
  if (otherNetwork) throw new InputError(otherNetwork);
  return days;
}
