// Wilcoxon's signed-rank test, and Holm's correction for making several.

/** The exact distribution takes time in the cube of the pairs. */
const MOST_PAIRS_FOR_EXACT = 200;
/** So many standard deviations out, the normal tail is below rounding. */
const FAR_OUT = 8;

/** The two-sided p-value for differences that are symmetric about 0. Zeros are dropped, and ties share their mean rank. */
export function signedRankTest(differences: readonly number[]): number {
  const sorted = differences.filter((value) => value !== 0).sort((a, b) => Math.abs(a) - Math.abs(b));
  const sizes = sorted.map(Math.abs);
  // Twice the ranks, which are whole even in a tie.
  const ranks = sizes.map((size) => sizes.indexOf(size) + sizes.lastIndexOf(size) + 2);
  const all = sumOf(ranks);
  const positive = sumOf(ranks.filter((_, index) => sorted[index] > 0));
  const lesser = Math.min(positive, all - positive);
  if (ranks.length <= MOST_PAIRS_FOR_EXACT) return Math.min(1, 2 * chanceOfAtMost(lesser, ranks));
  const deviation = Math.sqrt(sumOf(ranks.map((rank) => rank ** 2))) / 2;
  return normalShareBeyond((all / 2 - lesser) / deviation);
}

/** Where no difference is real, the chance that any corrected value falls below a level is at most that level. */
export function holmCorrected(pValues: readonly number[]): number[] {
  const rising = [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]);
  const corrected = [...pValues];
  let highest = 0;
  for (const [place, index] of rising.entries()) {
    highest = Math.max(highest, (pValues.length - place) * pValues[index]);
    corrected[index] = Math.min(1, highest);
  }
  return corrected;
}

/** That the ranks which a fair coin picks add up to no more than `most`. */
function chanceOfAtMost(most: number, ranks: readonly number[]): number {
  const chances = new Float64Array(most + 1);
  chances[0] = 1;
  for (const rank of ranks) {
    for (let sum = most; sum >= 0; sum--) chances[sum] = (chances[sum] + (sum >= rank ? chances[sum - rank] : 0)) / 2;
  }
  return sumOf([...chances]);
}

/** Of both tails. The share within ±z is 2 φ(z) (z + z³/3 + z⁵/(3·5) + …). */
function normalShareBeyond(z: number): number {
  if (z > FAR_OUT) return 0;
  let sum = 0;
  for (let term = z, power = 3; sum + term > sum; term *= (z * z) / power, power += 2) sum += term;
  return Math.max(0, 1 - Math.sqrt(2 / Math.PI) * Math.exp((-z * z) / 2) * sum);
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
