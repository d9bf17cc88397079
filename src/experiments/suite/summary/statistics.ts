import { signedRankTest } from "./rank-test.js";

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
  /** Of the signed-rank test on the ratios. */
  readonly pValue: number;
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
    // These rank as the logarithms of the ratios do, and allow a score of 0.
    pValue: signedRankTest(
      differences.map((value, index) => value && value / (Math.abs(other[index]) + Math.abs(base[index]))),
    ),
  };
}

/** The t for which Student's distribution puts the share `confidence` between -t and t. `degrees` is whole. */
export function studentBound(confidence: number, degrees: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let angle = high / 2; angle > low && angle < high; angle = (low + high) / 2) {
    if (shareWithin(angle, degrees) < confidence) low = angle;
    else high = angle;
  }
  return Math.sqrt(degrees) * Math.tan(high);
}

/** The share within ±√degrees · tan(angle). For whole degrees it is a finite sum of powers of the cosine. */
function shareWithin(angle: number, degrees: number): number {
  const cosine = Math.cos(angle);
  const isOdd = degrees % 2 === 1;
  let sum = 0;
  let term = isOdd ? cosine : 1;
  for (let power = degrees % 2; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}
