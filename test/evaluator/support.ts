import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { workDayStart } from "../../dist/model/hours.js";
import { distanceMetres, travelSeconds } from "../../dist/model/instance.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { isService } from "../../dist/model/state.js";
import { makesTour } from "../../dist/model/tours.js";
import { lateSeconds, orderOutcomes, workOf } from "../../dist/simulate/outcomes.js";
import { scheduleLastPlan } from "../../dist/simulate/schedule.js";
import { World } from "../../dist/simulate/world.js";
import { AimlessPolicy } from "../support/aimless-policy.js";
import { randomPlantDay } from "../support/plant-days.js";
import { randomDay } from "../support/small-days.js";

export const emptyStop = (factory: number) => ({ factory, unload: [], load: [] });

export const DAYS = {
  small: (seed: number) => ({ instance: randomDay(seed), rules: COMPETITION_RULES }),
  crowded: (seed: number) => ({
    instance: generateInstance({ orders: 60, vehicles: 7, factories: 9, ports: 1, seed }),
    rules: COMPETITION_RULES,
  }),
  plant: (seed: number) => randomPlantDay(seed, { mixedLoads: true }),
};

/** A few states of the day, each with the odd but valid plan that a policy without sense made for it. */
export function* statesOf({ instance, rules }, seed: number, most = 2) {
  const world = new World(instance, rules);
  const policy = new AimlessPolicy(seed);
  for (let epoch = 0, count = 0; count < most && epoch < 150 && !world.isLastEpoch; epoch++) {
    const { state } = world;
    const plan = policy.decide(state);
    if (state.openItems.length > 0 && epoch > 15 && (epoch + seed) % 23 === 0) {
      count++;
      yield { state, plan };
    }
    world.advance(plan);
  }
}

/** What the plan adds to the score from here on, by the simulator. */
export function scoreOf(state, plan) {
  const { network, vehicles, now } = state;
  const rules = { ...COMPETITION_RULES, ...state.rules };
  const visits = scheduleLastPlan(state, plan);
  let [points, weightedSeconds] = [0, 0];
  for (const [order, outcome] of orderOutcomes(network.factories, rules, visits))
    weightedSeconds += (order.priority ?? 1) * lateSeconds(order, outcome);
  for (const [index, { vehicle, at, destination, workedAt }] of vehicles.entries()) {
    const route = visits[index].map((visit) => ({ ...visit, arrivesAt: Math.max(now, visit.arrivesAt) }));
    if (destination) route[0] = { ...route[0], drivingSeconds: undefined, pauses: undefined };
    const own = { ...network, ...network.profiles?.get(vehicle.profile) };
    const leg = (measure, stop: number, legs = network) =>
      measure(legs, route[stop - 1]?.factory ?? destination?.factory ?? at, route[stop].factory);
    const total = (table) =>
      route.reduce((sum, _, stop) => sum + leg(distanceMetres, stop, { ...own, metres: table }), 0);
    const km = total(own.metres) / 1000;
    const { seconds, overtimeSeconds } = workOf(vehicle, route, (stop) => leg(travelSeconds, stop));
    const days = new Set(route.filter(isService).map(({ startsAt }) => workDayStart(vehicle, startsAt)));
    if (workedAt !== undefined) days.delete(workDayStart(vehicle, workedAt));
    const { costPerKm = rules.distanceWeight / vehicles.length, costPerHour = 0, fixedCost = 0 } = vehicle;
    points += costPerKm * km + fixedCost * (makesTour(vehicle) ? Math.min(1, days.size) : days.size);
    const { costPerDrivingHour = 0, costPerServiceHour = 0, speedFactor = 1 } = vehicle;
    const atPorts = route.reduce((sum, { startsAt, leavesAt }) => sum + leavesAt - startsAt, 0);
    points += ((costPerDrivingHour * total(own.seconds)) / speedFactor + costPerServiceHour * atPorts) / 3600;
    if (own.prices) points += own.prices.pointsPerUnit * total(own.prices.units);
    points += (costPerHour * seconds + rules.overtimeWeight * overtimeSeconds) / 3600;
  }
  return points + (rules.latenessWeight * weightedSeconds) / 3600;
}

export const planWith = (plan, changes) =>
  plan.map((route, index) => changes.find(({ vehicle }) => vehicle === index)?.route ?? route);

export const flatMove = (routes) => [
  routes.length,
  ...routes.flatMap(([vehicle, nodes]) => [vehicle, nodes.length, ...nodes]),
];
