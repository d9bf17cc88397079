// From a scenario's runs to its figures, each with an error.
import type { Outcome } from "../../formats/finished-run.js";
import { type Estimate, estimateMean, mean } from "../suite/summary/statistics.js";

export interface SimulatedDay {
  readonly orders: number;
  /** One for each seed. */
  readonly outcomes: readonly Outcome[];
}

const TOTALS = ["score", "distanceKm", "tardinessSeconds", "lateOrders", "queuingSeconds", "overtimeSeconds"] as const;

export type FigureName = "onTimeShare" | (typeof TOTALS)[number];
export const FIGURE_NAMES: readonly FigureName[] = ["onTimeShare", ...TOTALS];

/** The share is of all days' orders; the others are means for a day. */
export type Figures = Readonly<Record<FigureName, Estimate>>;

export function figuresOf(days: readonly SimulatedDay[], hasChance: boolean): Figures {
  const totals = TOTALS.map((name) => {
    const values = days.map(({ outcomes }) => outcomes.map((outcome) => outcome[name]));
    return [name, { mean: mean(values.flat()), margin: marginOf(values, hasChance) }];
  });
  return { onTimeShare: onTimeShareOf(days, hasChance), ...Object.fromEntries(totals) };
}

/** An order that no vehicle can take is not on time. */
function onTimeShareOf(days: readonly SimulatedDay[], hasChance: boolean): Estimate {
  const runs = days.map(({ orders, outcomes }) =>
    outcomes.map(({ lateOrders, unassigned }) => ({ orders, onTime: orders - lateOrders - unassigned.length })),
  );
  const sum = (key: "orders" | "onTime"): number => runs.flat().reduce((total, run) => total + run[key], 0);
  // One division of whole numbers, so that 76 of 80 is no less than 0.95.
  const share = sum("onTime") / sum("orders");
  // The error of a ratio of sums is that of what each run adds to it.
  const meanOrders = mean(days.map(({ orders }) => orders));
  const residuals = runs.map((day) => day.map(({ orders, onTime }) => (onTime - share * orders) / meanOrders));
  const margin = marginOf(residuals, hasChance);
  // Cut only where it already covers every share that there can be.
  return { mean: share, margin: margin && Math.min(margin, Math.max(share, 1 - share)) };
}

/**
 * `values` are by day, then by seed. Seeds say nothing of how days differ, and a few days may agree by luck, so the
 * wider interval holds. A single run has an unknown error, unless the policy would always repeat it.
 */
function marginOf(values: readonly (readonly number[])[], hasChance: boolean): number | undefined {
  const runs = values.flat();
  if (runs.length === 1 && hasChance) return undefined;
  // Rounding would give equal runs a trace of an error.
  if (runs.every((value) => value === runs[0])) return 0;
  return Math.max(estimateMean(runs).margin ?? 0, estimateMean(values.map(mean)).margin ?? 0);
}
