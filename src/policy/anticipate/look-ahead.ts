// Rollouts. In a small fleet one vehicle's next stop matters more than any price can say, so plans made with other
// weights are played against the same sampled futures.
import type { Engine } from "../../engine/engine.js";
import type { Anticipation, Problem, Route } from "../../engine/problem.js";
import { firstStepsOf, playOut } from "../../engine/rollout.js";
import { K } from "../../engine/search.js";
import { Random } from "../../model/random.js";
import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";
import { drawFuture } from "./futures.js";
import { improve, type SearchTask } from "./improve.js";

/** Beyond these a rollout is slow, and no single step matters much. */
const MOST_VEHICLES = 10;
const MOST_PIECES = 60;
/** Fewer futures cannot tell a gain from chance. */
const LEAST_FUTURES = 4;
const MOST_EPOCHS = 36;

type Variant = (terms: Anticipation) => Partial<Anticipation>;

const VARIANTS: readonly Variant[] = [
  ({ softSecond }) => ({ softSecond: 8 * softSecond, ...(K.keep ? {} : { standby: undefined }) }),
  ({ softSecond, softSeconds }) => ({ softSecond, softSeconds: 2 * softSeconds }),
  ({ busySecond }) => ({ busySecond: 8 * busySecond, ...(K.keep ? {} : { standby: undefined }) }),
  ({ busySecond }) => ({ heldSecond: -0.5 * busySecond, softSecond: 0, ...(K.keep ? {} : { standby: undefined }) }),
  ({ standby }) => ({
    standby: standby && {
      ...standby,
      origins: standby.origins.map(({ factory, stepCosts }) => ({
        factory,
        stepCosts: stepCosts.map((cost) => 4 * cost),
      })),
    },
  }),
];

/** The engine's plan, or another that does clearly better. */
export function lookAhead(
  engine: Engine,
  epoch: Epoch,
  problem: Problem,
  demand: Demand,
  task: SearchTask,
  futureCount: number,
): Route[] {
  const plans = [engine.routes()];
  const { anticipation, vehicles, pieces, epochSeconds } = problem;
  const epochs = Math.min(MOST_EPOCHS, Math.ceil(((K.ahead ?? 0.75) * demand.leadSeconds) / epochSeconds));
  const expectedPieces = pieces.length + (demand.orders.length * epochs * epochSeconds) / demand.spanSeconds;
  const isSmall = vehicles.length <= MOST_VEHICLES && expectedPieces <= MOST_PIECES;
  if (!anticipation || !isSmall || futureCount < LEAST_FUTURES || demand.secondsLeft <= 0) return plans[0];

  for (const variant of VARIANTS) {
    const varied = { ...problem, anticipation: { ...anticipation, ...variant(anticipation) } };
    engine.load(varied, plans[0]);
    improve(engine, varied, { ...task, work: task.work * (K.variantWork ?? 0.1) });
    plans.push(engine.routes());
  }
  const random = new Random(task.seed >>> 0);
  const futures = Array.from({ length: futureCount }, () =>
    drawFuture(epoch, demand, epochs, task.capacityQuarters, random),
  );
  const sparePieces = futures.reduce((most, { arrivals }) => Math.max(most, arrivals.flat().length), 0);
  engine.load({ ...problem, sparePieces }, plans[0]);

  return engine.meter.measureWork("rollouts", () => {
    const firstSteps = plans.map((routes) => firstStepsOf(engine.kernel, problem, routes));
    const rivals = plans.filter((_, index) => firstSteps.indexOf(firstSteps[index]) === index);
    if (rivals.length === 1) return plans[0];
    const costs = rivals.map((): number[] => []);
    for (const future of futures) {
      if (engine.isTimeUp) return plans[0];
      for (const [index, routes] of rivals.entries())
        costs[index].push(playOut(engine.kernel, problem, routes, future, task.capacityQuarters));
    }
    const gains = costs.map((own) => sureGain(own.map((cost, future) => costs[0][future] - cost)));
    return rivals[gains.indexOf(Math.max(...gains))];
  });
}

/** The mean less one standard error. */
function sureGain(gains: readonly number[]): number {
  const mean = gains.reduce((sum, gain) => sum + gain) / gains.length;
  const variance = gains.reduce((sum, gain) => sum + (gain - mean) ** 2, 0) / (gains.length - 1);
  return mean - (K.sure ?? 1) * Math.sqrt(variance / gains.length);
}
