import { studentBound } from "./student.js";

export const CONFIDENCE = 0.95;

export interface Estimate {
  readonly mean: number;
  /** Half the width of the confidence interval; undefined for a single value. */
  readonly margin: number | undefined;
}

export interface PairedComparison {
  readonly pairs: number;
  /** Other minus base. */
  readonly difference: Estimate;
  /** Of the logarithm of other / base; undefined if a score is 0. */
  readonly logRatio: Estimate | undefined;
  readonly lower: number;
  readonly equal: number;
  readonly higher: number;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Of a sample. */
export function standardDeviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (values.length - 1));
}

/** Student's t interval. */
export function estimateMean(values: readonly number[], confidence = CONFIDENCE): Estimate {
  const count = values.length;
  if (count < 2) return { mean: mean(values), margin: undefined };
  const quantile = studentBound(confidence, count - 1);
  return { mean: mean(values), margin: (quantile * standardDeviation(values)) / Math.sqrt(count) };
}

/** The ratio weighs small and large instances alike, where the difference is ruled by the largest. */
export function comparePaired(base: readonly number[], other: readonly number[]): PairedComparison {
  const differences = other.map((value, index) => value - base[index]);
  const logRatios = other.map((value, index) => Math.log(value / base[index]));
  const countSign = (sign: number): number => differences.filter((value) => Math.sign(value) === sign).length;
  return {
    pairs: differences.length,
    difference: estimateMean(differences),
    logRatio: logRatios.every(Number.isFinite) ? estimateMean(logRatios) : undefined,
    lower: countSign(-1),
    equal: countSign(0),
    higher: countSign(1),
  };
}
