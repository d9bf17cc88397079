// An evolution strategy with mirrored samples, on the logarithms of the weights. A score's noise is as large as most
// gains, so no candidate is trusted or kept: each pair only nudges the centre towards its better side.
import type { Random } from "../../model/random.js";
import { PARAMETERS, type ParameterName, type Parameters } from "../../settings/parameters.js";
import { mean } from "../suite/summary/statistics.js";

/** The parameters that `dockroute train` fits. Each is a positive scale, so it is searched by factors. */
export const TRAINED_WEIGHTS: readonly ParameterName[] = [
  "shortageWeight",
  "vehicleCost",
  "portPrice",
  "lambda3",
  "softCost",
  "softWindow",
  "standby",
];

export interface SearchSize {
  readonly generations: number;
  /** In each generation. */
  readonly pairs: number;
}

/** For each pair, how much worse its first weights are than its second, on one day and seed. */
export type Judge = (pairs: readonly (readonly [Parameters, Parameters])[]) => Promise<number[]>;

/** A candidate has each weight at twice or half the centre's. Closer ones would differ by little but noise. */
const SPREAD = Math.log(2);
/** Of the centre in a generation, if all pairs agree. */
const STRIDE = 0.8;
const FARTHEST = Math.log(30);
/** The result is the mean of this last share of the centres, which evens out their wandering. */
const AVERAGED_SHARE = 0.5;

/** No factor changes a weight of 0, and so whoever switched a term off keeps it off. */
export function searchedWeights(start: Parameters): ParameterName[] {
  return TRAINED_WEIGHTS.filter((name) => start[name]);
}

export async function searchWeights(
  start: Parameters,
  { generations, pairs }: SearchSize,
  random: Random,
  judge: Judge,
): Promise<Parameters> {
  const names = searchedWeights(start);
  const origin = names.map((name) => Math.log(start[name] as number));
  const weightsAt = (point: readonly number[]): Parameters =>
    Object.fromEntries(names.map((name, axis) => [name, inItsRange(name, Math.exp(point[axis]))]));
  const centres = [origin];
  for (let generation = 0; generation < generations; generation++) {
    const centre = centres[generation];
    const directions = Array.from({ length: pairs }, () => names.map(() => 2 * random.below(2) - 1));
    const along = (direction: readonly number[], length: number): Parameters =>
      weightsAt(centre.map((value, axis) => value + length * direction[axis]));
    const votes = signedRanks(await judge(directions.map((way) => [along(way, SPREAD), along(way, -SPREAD)])));
    centres.push(
      names.map((name, axis) => {
        const moved = centre[axis] - STRIDE * mean(votes.map((vote, pair) => vote * directions[pair][axis]));
        const near = Math.max(origin[axis] - FARTHEST, Math.min(origin[axis] + FARTHEST, moved));
        return Math.max(Math.log(PARAMETERS[name].least), Math.min(Math.log(PARAMETERS[name].most), near));
      }),
    );
  }
  const last = centres.slice(-Math.ceil(AVERAGED_SHARE * generations));
  return weightsAt(names.map((_, axis) => mean(last.map((centre) => centre[axis]))));
}

/** Their sizes average 1. Ranks keep one very late order from deciding a generation. */
function signedRanks(differences: readonly number[]): number[] {
  const sizes = differences.map(Math.abs).sort((a, b) => a - b);
  return differences.map((value) => (Math.sign(value) * 2 * (sizes.indexOf(Math.abs(value)) + 1)) / (sizes.length + 1));
}

function inItsRange(name: ParameterName, value: number): number {
  const { least, most, whole } = PARAMETERS[name];
  return Math.max(least, Math.min(most, whole ? Math.round(value) : Number(value.toPrecision(3))));
}
