import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { capacityQuarters } from "../../dist/model/items.js";
import { reportData } from "../../dist/pages/report/html.js";
import { simulate } from "../../dist/simulate/simulate.js";
import { analyse } from "../../src/pages/parts/analysis/day.js";

export async function solve(instance, decide, settings = { policy: "external", parameters: {} }) {
  const day = await simulate(instance, { decide });
  const operator = { calls: 7, candidates: 4000, pruned: 3000, evaluations: 1000, improvements: 3, costGained: 12 };
  const profile = [{ name: "insertion", ...operator, seconds: 0.25 }];
  return solutionOf({ instance, settings, day, profile, epochsCutShort: 0, wallSeconds: 1 });
}

export function analysed(...solutions) {
  const { instance, runs } = reportData(solutions);
  return analyse(instance, runs);
}

/**
 * A plain policy that no tuning of the built-in ones can change: a vehicle with nothing to do takes up to
 * `ordersPerTrip` orders, loads them all and delivers them in reverse.
 */
export function inTurn(ordersPerTrip, notBefore = 0) {
  const trips = new Map();
  return ({ now, vehicles, openItems }) => {
    const open = new Set(openItems);
    const plan = vehicles.map(({ vehicle, carrying }) =>
      (trips.get(vehicle) ?? []).filter(({ load, unload }) =>
        [...load, ...unload].some((item) => open.has(item) || (unload.includes(item) && carrying.includes(item))),
      ),
    );
    const planned = new Set(plan.flat().flatMap(({ load }) => load));
    const waiting = [...new Set(openItems.filter((item) => !planned.has(item)).map(({ order }) => order))];
    for (const [index, { vehicle }] of vehicles.entries()) {
      if (plan[index].length > 0 || now < notBefore) continue;
      plan[index] = tripFor(vehicle, waiting, openItems, ordersPerTrip);
    }
    // An overdue order may not be left out of the plan.
    for (let turn = 0; waiting.some(({ dueAt }) => dueAt < now); turn = (turn + 1) % vehicles.length) {
      plan[turn].push(...tripFor(vehicles[turn].vehicle, waiting, openItems, ordersPerTrip));
    }
    for (const [index, { vehicle }] of vehicles.entries()) trips.set(vehicle, plan[index]);
    return plan;
  };
}

function tripFor(vehicle, waiting, openItems, mostOrders) {
  const pickups = [];
  const deliveries = [];
  let room = capacityQuarters(vehicle);
  while (waiting.length > 0 && pickups.length < mostOrders) {
    const load = openItems.filter(({ order }) => order === waiting[0]);
    room -= load.reduce((sum, { quarters }) => sum + quarters, 0);
    if (room < 0) break;
    const { pickup, delivery } = waiting.shift();
    pickups.push({ factory: pickup, unload: [], load });
    deliveries.unshift({ factory: delivery, unload: load.toReversed(), load: [] });
  }
  return [...pickups, ...deliveries];
}

/** A day with queues and late orders, and no order too large for one vehicle. */
export function crowdedDay(seed = 1, vehicles = 40) {
  const instance = generateInstance({ orders: 90, vehicles, factories: 8, ports: 1, seed });
  const orders = instance.orders.map((order, index) => ({
    ...order,
    createdAt: index * 200,
    dueAt: index * 200 + 3 * 3600,
    pallets: Math.min(order.pallets, 5),
    smallPallets: Math.min(order.smallPallets, 4),
    boxes: Math.min(order.boxes, 4),
  }));
  return { ...instance, orders };
}

/** Factories A, B and C, each `driveSeconds` and 10 km from the others. Orders go from A to B; vehicles start at A. */
export function smallDay({ ports = 1, vehicles = 1, driveSeconds = 600, orders }) {
  const between = (value) => Int32Array.from({ length: 9 }, (_, cell) => (cell % 4 === 0 ? 0 : value));
  return {
    name: "small",
    network: {
      factories: [..."ABC"].map((id) => ({ id, ports })),
      seconds: between(driveSeconds),
      metres: between(10_000),
    },
    vehicles: Array.from({ length: vehicles }, (_, index) => ({ id: `V${index + 1}`, capacity: 15, startFactory: 0 })),
    orders: orders.map((order, index) => ({
      ...{ id: `O${index + 1}`, pallets: 1, smallPallets: 0, boxes: 0, createdAt: 0, pickup: 0, delivery: 1 },
      ...order,
    })),
  };
}
