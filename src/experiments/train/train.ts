import { Random } from "../../model/random.js";
import type { Parameters } from "../../settings/parameters.js";
import { rulesOf } from "../../settings/settings.js";
import { sampleNetwork } from "../../settings/trained/network-sample.js";
import { TRAINED_FORMAT, TRAINED_VERSION, type Trained, type Verdict } from "../../settings/trained/trained.js";
import { checkTrained } from "../../settings/trained/trained-file.js";
import type { SuiteInstance } from "../suite/plan-suite.js";
import { clearSign, gainOf, logRatio } from "./gain.js";
import { learnDemand } from "./learn-demand.js";
import type { TrainingPlan } from "./plan-training.js";
import { searchWeights, TRAINED_WEIGHTS } from "./search-weights.js";
import { type Simulating, type Simulation, simulateAll } from "./simulate-all.js";

export type Stage = "testing the demand" | "fitting the weights" | "testing the weights";

export interface Training extends Simulating {
  onStage(stage: Stage): void;
}

/** What a day is simulated with. Undefined is the untrained policy. */
type Knowledge = (day: SuiteInstance) => Trained | undefined;

/** Each fold needs a demand of its own, and a year of days would not fit in memory. */
const MOST_FOLDS = 8;
const FINGERPRINT_DIGITS = 16;

/** Learns the demand, fits the weights, and keeps of each what the held-out days bear out. */
export async function train(plan: TrainingPlan, training: Training): Promise<Trained> {
  const { build, settings, days, fitDays, testDays, testRuns } = plan;
  // Checked first, so that no training ends in a file that cannot be read.
  const learnt = checkTrained("what these days teach", learn(plan, days));
  if (testDays.length === 0) return learnt;

  const random = new Random(settings.seed);
  const trials = Array.from({ length: testRuns }, (_, index) => ({
    day: testDays[index % testDays.length],
    seed: random.uint32(),
  }));
  const trialsWith = (knowledge: Knowledge, weights: Parameters = {}): Simulation[] =>
    trials.map(({ day, seed }) => simulationOf(plan, day, seed, knowledge(day), weights));
  const trialDays = trials.map(({ day }) => day);
  const ignorance: Knowledge = () => undefined;
  const otherDays = leavingOut(plan, days);

  training.onStage("testing the demand");
  const both = await simulateAll(build, [...trialsWith(ignorance), ...trialsWith(otherDays)], training);
  const [untrained, informed] = [both.slice(0, testRuns), both.slice(testRuns)];
  const demandGain = gainOf(untrained, informed, trialDays);
  const demand: Verdict = { ...demandGain, isKept: clearSign(demandGain) >= 0 };
  let kept = { weights: learnt.weights, scores: demand.isKept ? informed : untrained };

  let weights: Verdict | undefined;
  if (fitDays.length > 0) {
    training.onStage("fitting the weights");
    const fitted = await fitWeights(plan, demand.isKept ? leavingOut(plan, fitDays) : ignorance, random, training);
    training.onStage("testing the weights");
    const scores = await simulateAll(build, trialsWith(demand.isKept ? otherDays : ignorance, fitted), training);
    const gain = gainOf(kept.scores, scores, trialDays);
    weights = { ...gain, isKept: clearSign(gain) > 0 };
    if (weights.isKept) kept = { weights: { ...kept.weights, ...fitted }, scores };
  }

  const test = {
    days: [...new Set(trialDays)].map(({ instance }) => instance.name),
    plays: testRuns,
    effort: settings.effort,
    seed: settings.seed,
    demand,
    weights,
    total: gainOf(untrained, kept.scores, trialDays),
  };
  const { network, demand: cells, ...heading } = learnt;
  return { ...heading, weights: kept.weights, test, network, ...(demand.isKept && { demand: cells }) };
}

function fitWeights(
  plan: TrainingPlan,
  knowledge: Knowledge,
  random: Random,
  simulating: Simulating,
): Promise<Parameters> {
  const { build, settings, search, fitDays } = plan;
  let turn = 0;
  return searchWeights(settings.parameters, search, random, async (pairs) => {
    const plays = pairs.flatMap((pair) => {
      const [day, seed] = [fitDays[turn++ % fitDays.length], random.uint32()];
      return pair.map((weights) => simulationOf(plan, day, seed, knowledge(day), weights));
    });
    const scores = await simulateAll(build, plays, simulating);
    return pairs.map((_, pair) => logRatio(scores[2 * pair], scores[2 * pair + 1]));
  });
}

function simulationOf(
  { settings }: TrainingPlan,
  day: SuiteInstance,
  seed: number,
  trained: Trained | undefined,
  weights: Parameters,
): Simulation {
  return { day, settings: { ...settings, seed, trained, parameters: { ...settings.parameters, ...weights } } };
}

/** For each of `days`, what the others teach. A day that knew its own orders would gain what no later day can. */
function leavingOut(plan: TrainingPlan, days: readonly SuiteInstance[]): Knowledge {
  const foldOf = (day: SuiteInstance): number => days.indexOf(day) % MOST_FOLDS;
  const byFold: Trained[] = [];
  return (day) => {
    const others = days.filter((other) => foldOf(other) !== foldOf(day));
    byFold[foldOf(day)] ??= learn(plan, others);
    return byFold[foldOf(day)];
  };
}

/** All that takes no run. Its weights are those that were set, as the tests start from them. */
function learn({ settings, changed }: TrainingPlan, days: readonly SuiteInstance[]): Trained {
  const instances = days.map(({ instance }) => instance);
  const rules = rulesOf(settings);
  return {
    format: TRAINED_FORMAT,
    version: TRAINED_VERSION,
    days: days.map(({ instance, fingerprint }) => ({
      name: instance.name,
      fingerprint: fingerprint.slice(0, FINGERPRINT_DIGITS),
    })),
    rules: { ...rules },
    weights: Object.fromEntries(
      Object.entries(changed).filter(([name]) => TRAINED_WEIGHTS.some((own) => own === name)),
    ),
    network: sampleNetwork(instances[instances.length - 1]),
    demand: learnDemand(instances, rules),
  };
}
