// The figures as people read them, in the table and in the charts.
import { HOUR_SECONDS } from "../../model/limits.js";
import { figure } from "../../text/cells.js";
import type { Estimate } from "../suite/summary/statistics.js";
import type { FigureName, Figures } from "./figures.js";

export interface Measure {
  readonly name: FigureName;
  readonly heading: string;
  readonly title: string;
  /** From the figure's own unit to the one shown. */
  readonly factor: number;
  readonly decimals: number;
}

const HOURS = { factor: 1 / HOUR_SECONDS, decimals: 1 };

export const ON_TIME: Measure = {
  name: "onTimeShare",
  heading: "on time %",
  title: "Orders on time (%)",
  factor: 100,
  decimals: 1,
};

export const MEASURES: readonly Measure[] = [
  ON_TIME,
  { name: "score", heading: "cost", title: "Cost, with penalties", factor: 1, decimals: 1 },
  { name: "tardinessSeconds", heading: "late h", title: "Lateness (h)", ...HOURS },
  { name: "queuingSeconds", heading: "queuing h", title: "Queuing (h)", ...HOURS },
  { name: "overtimeSeconds", heading: "overtime h", title: "Overtime (h)", ...HOURS },
  { name: "distanceKm", heading: "km", title: "Distance (km)", factor: 1, decimals: 0 },
];

const LEAST_WITHOUT_DECIMALS = 1000;
/** Makes up for the rounding of a product such as 0.57 × 100. */
const TRACE = 1e-9;

export function inShownUnit({ name, factor }: Measure, figures: Figures): Estimate {
  const { mean, margin } = figures[name];
  return { mean: mean * factor, margin: margin === undefined ? undefined : margin * factor };
}

/** A share is rounded down, so that none seems to reach a target that it misses. */
export function shownValues(measure: Measure, figures: Figures): { value: string; error: string | undefined } {
  const { mean, margin } = inShownUnit(measure, figures);
  const decimals = mean < LEAST_WITHOUT_DECIMALS ? measure.decimals : 0;
  const shown = measure === ON_TIME ? Math.floor(mean * 10 ** decimals + TRACE) / 10 ** decimals : mean;
  return { value: figure(shown, decimals), error: margin === undefined ? undefined : figure(margin, decimals) };
}

/** Such as `96.2% ± 1.4%`. */
export function describeMeasure(measure: Measure, figures: Figures): string {
  const { value, error } = shownValues(measure, figures);
  const unit = measure === ON_TIME ? "%" : "";
  return error === undefined ? value + unit : `${value}${unit} ± ${error}${unit}`;
}
