import { setImmediate } from "node:timers/promises";
import { Engine } from "../engine/engine.js";
import { loadKernel } from "../engine/kernel.js";
import { plainRoute } from "../engine/problem.js";
import { knownInAdvance } from "../model/foresight.js";
import type { Instance } from "../model/instance.js";
import { routesWithTrips } from "../policy/fallback.js";
import { stopsOf } from "../policy/stops.js";
import { totalsOf } from "../simulation/score.js";
import { World } from "../simulation/world.js";
import { Budget } from "./budget.js";
import { rulesOfSolve, type SolveSettings } from "./settings.js";
import { Solver } from "./solver.js";
import { wholeDayOf } from "./whole-day.js";

export async function solveDay(given: Instance, settings: SolveSettings) {
  const startedAt = performance.now();
  const instance = knownInAdvance(given);
  const rules = rulesOfSolve(settings);
  const world = new World(instance, rules, true);
  const day = wholeDayOf(world.state, settings);
  const engine = new Engine(await loadKernel("simd"), "simd", settings.threads);
  const budget = new Budget(engine, settings, day.pieces.all.length, startedAt);
  engine.setDeadline(budget.deadline);
  engine.load(day.problem, instance.vehicles.map(() => plainRoute([])));
  const solver = new Solver(engine, day, settings, budget);
  for (const _ of solver.search()) await setImmediate();
  const plan = routesWithTrips(engine, day, solver.unplanned).map((route, vehicle) => stopsOf(engine, day, vehicle, route));
  world.finish(plan);
  engine.close();
  return { ...totalsOf(instance, rules, world.visits), plan, visits: world.visits, profile: engine.meter.profile, work: engine.kernel.workDone(), wall: performance.now() - startedAt };
}
