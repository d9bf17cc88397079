// A guess never buys overtime. The terms that stand for the future can outweigh it, as a late hour costs ten times as
// much by default, so a plan with overtime is searched again without them.
import type { Epoch } from "../../compile/epoch.js";
import { planOf } from "../../compile/stops.js";
import type { Engine } from "../../engine/engine.js";
import type { KernelCall, Problem } from "../../engine/problem.js";
import { ALL_DAY, shiftOf } from "../../model/hours.js";
import { travelSeconds } from "../../model/instance.js";
import { workOf } from "../../simulate/outcomes.js";
import { schedule } from "../../simulate/schedule.js";

/** `noGuesses` switches those terms off. The engine keeps that problem if `search` finds less overtime under it. */
export function dropGuessedOvertime(
  engine: Engine,
  epoch: Epoch,
  noGuesses: () => readonly KernelCall[],
  search: () => void,
): void {
  const overtime = overtimeSecondsOf(engine, epoch);
  if (overtime === 0 || engine.isTimeUp) return;
  const problem = engine.problem as Problem;
  const routes = engine.routes();
  engine.load({ ...problem, setup: problem.setup.concat(noGuesses()) }, routes);
  search();
  if (overtimeSecondsOf(engine, epoch) >= overtime) engine.load(problem, routes);
}

function overtimeSecondsOf(engine: Engine, epoch: Epoch): number {
  const { state } = epoch;
  const { network, vehicles, rules } = state;
  if (rules.overtimeWeight === 0 || vehicles.every(({ vehicle }) => shiftOf(vehicle) === ALL_DAY)) return 0;
  const plan = planOf(engine, epoch, engine.routes());
  return schedule(state, plan).reduce((sum, visits, index) => {
    const { vehicle, at } = vehicles[index];
    const drivingTo = (stop: number): number => {
      const from = visits[stop - 1]?.factory ?? at;
      return from === null ? visits[stop].arrivesAt - state.now : travelSeconds(network, from, visits[stop].factory);
    };
    return sum + workOf(vehicle, visits, drivingTo).overtimeSeconds;
  }, 0);
}
