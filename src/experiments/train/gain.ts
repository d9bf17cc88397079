import type { Gain } from "../../settings/trained/trained.js";
import { mean, standardDeviation } from "../suite/summary/statistics.js";

/** Noise alone goes so many standard errors one way in about one training of twenty. */
const CLEAR_ERRORS = 1.5;
/** Days without chance in them have no error, yet other days will differ. */
const LEAST_CLEAR_GAIN = 0.01;
/** Gives a score of 0 a logarithm. */
const LEAST_SCORE = 0.01;

/** Ratios give each day the same say, where differences would be ruled by the worst runs. */
export function logRatio(score: number, base: number): number {
  return Math.log(Math.max(LEAST_SCORE, score) / Math.max(LEAST_SCORE, base));
}

/** Of `scores` over `base`, run by run. `days` tells which runs share a day. */
export function gainOf(base: readonly number[], scores: readonly number[], days: readonly unknown[]): Gain {
  const ratios = scores.map((score, run) => logRatio(score, base[run]));
  const dayMeans = [...new Set(days)].map((day) => mean(ratios.filter((_, run) => days[run] === day)));
  // Seeds say nothing of how days differ, and two days may agree by chance, so the larger error holds.
  const error = Math.max(standardError(ratios), standardError(dayMeans));
  const ratio = Math.exp(mean(ratios));
  return { gain: rounded(1 - ratio), standardError: rounded(ratio * error) };
}

/** 1 for a gain that is clearly no noise, -1 for such a loss, or else 0. */
export function clearSign({ gain, standardError }: Gain): number {
  const [size, error] = [Math.abs(Math.log(1 - gain)), standardError / (1 - gain)];
  return size >= Math.max(LEAST_CLEAR_GAIN, CLEAR_ERRORS * error) ? Math.sign(gain) : 0;
}

function standardError(values: readonly number[]): number {
  return values.length > 1 ? standardDeviation(values) / Math.sqrt(values.length) : 0;
}

function rounded(share: number): number {
  return Number(share.toPrecision(6));
}
