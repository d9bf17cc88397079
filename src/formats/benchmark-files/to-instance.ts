// A benchmark problem as an instance. Times become whole seconds, each rounded so that what is on time here is so in the file.
import type { Factory, Instance, Order, Vehicle } from "../../model/instance.js";
import { DAY_SECONDS, LIMITS } from "../../model/limits.js";
import { NO_DEADLINE, NO_FACTORY } from "../../model/order.js";
import { ampleFleet } from "./ample-fleet.js";
import type { NodeProblem, ProblemNode } from "./node-problem.js";

/** The file's horizon becomes at most this long, so that a second is a millionth of it or less. */
const HORIZON_SECONDS = 2 ** 22;
/** A unit is a kilometre while the longest leg lies between these. Beyond, metres would be too coarse, or overflow. */
const LEAST_LONGEST_KM = 1;
const MOST_LONGEST_KM = 250_000;
const MOST_CAPACITY_KG = 1e6;

export interface ScaledInstance {
  readonly instance: Instance;
  /** A time is the depot's earliest, plus the seconds divided by this. */
  readonly secondsPerUnit: number;
  readonly kmPerUnit: number;
}

export function instanceOf(name: string, problem: NodeProblem): ScaledInstance {
  const { nodes, capacity, legsFrom } = problem;
  const longest = nodes.reduce((most, _, from) => Math.max(most, longestOf(legsFrom(from))), 0);
  const secondsPerUnit = timeScale(problem, longest);
  const isInRange = longest === 0 || (longest >= LEAST_LONGEST_KM && longest <= MOST_LONGEST_KM);
  const kmPerUnit = isInRange ? 1 : 10 ** Math.floor(Math.log10(MOST_LONGEST_KM / longest));
  const seconds = new Int32Array(nodes.length ** 2);
  const metres = new Int32Array(nodes.length ** 2);
  for (const [from, { service }] of nodes.entries()) {
    // The kernel needs every service to take a second, so one of no length borrows it from the next leg.
    const borrowed = from > 0 && service === 0 ? 1 : 0;
    const start = from * nodes.length;
    scaleRow(legsFrom(from), seconds.subarray(start), metres.subarray(start), secondsPerUnit, kmPerUnit, borrowed);
  }
  const kgPerUnit = capacity >= 1 && capacity <= MOST_CAPACITY_KG ? 1 : powerOfTwoUpTo(MOST_CAPACITY_KG / capacity);
  const instance = {
    name,
    network: { factories: factoriesOf(problem), seconds, metres },
    vehicles: vehiclesOf(problem, kgPerUnit),
    orders: ordersOf(problem, secondsPerUnit, kgPerUnit, seconds),
  };
  return { instance, secondsPerUnit, kmPerUnit };
}

function longestOf(legs: Float64Array): number {
  let longest = 0;
  for (let to = 0; to < legs.length; to++) if (legs[to] > longest) longest = legs[to];
  return longest;
}

function scaleRow(
  legs: Float64Array,
  seconds: Int32Array,
  metres: Int32Array,
  secondsPerUnit: number,
  kmPerUnit: number,
  borrowed: number,
): void {
  for (let to = 0; to < legs.length; to++) {
    seconds[to] = Math.max(0, Math.ceil(legs[to] * secondsPerUnit) - borrowed);
    metres[to] = Math.floor(legs[to] * kmPerUnit * 1000 + 0.5);
  }
}

/** Multiplying by one is exact. */
function powerOfTwoUpTo(value: number): number {
  return Number.isFinite(value) ? 2 ** Math.floor(Math.log2(value)) : 1;
}

function timeScale({ nodes, stepsPerUnit = 1 }: NodeProblem, longest: number): number {
  const [depot] = nodes;
  const lastRelease = Math.max(...nodes.map(({ earliest }) => earliest - depot.earliest));
  const longestRoute = nodes.reduce((sum, { service }) => sum + service + longest, lastRelease);
  const horizon = Math.min(depot.latest - depot.earliest, 2 * longestRoute);
  const longestService = Math.max(...nodes.map(({ service }) => service));
  const most = Math.min(HORIZON_SECONDS / horizon, LIMITS.travelSeconds / longest, (DAY_SECONDS - 1) / longestService);
  return stepsPerUnit * powerOfTwoUpTo(most / stepsPerUnit);
}

/**
 * The seconds by which every window may close later. Between nodes at one place, a service of no length has no leg to
 * borrow from, and so a plan falls behind the file by a second. If all times are whole steps, less than a step does no harm.
 */
function graceSeconds({ nodes, legsFrom, stepsPerUnit = 1 }: NodeProblem, secondsPerUnit: number): number {
  const hasTwin = (legs: Float64Array): boolean => legs.indexOf(0) !== legs.lastIndexOf(0);
  const isWhole = (time: number): boolean => Number.isInteger(time * stepsPerUnit);
  const isDue =
    nodes[0].latest < Infinity &&
    nodes.some(({ service }, from) => from > 0 && service === 0 && hasTwin(legsFrom(from))) &&
    nodes.every(
      ({ earliest, latest, service }, from) =>
        [earliest, latest, service].every(isWhole) && legsFrom(from).every(isWhole),
    );
  return isDue ? Math.max(0, secondsPerUnit / stepsPerUnit - 1) : 0;
}

/** The coordinates only serve the report's map. Each node is visited once, so its one port never has a queue. */
function factoriesOf({ nodes, surface }: NodeProblem): Factory[] {
  const [depot] = nodes;
  const width = Math.max(...nodes.map(({ x, y }) => Math.hypot(x - depot.x, y - depot.y))) || 1;
  return nodes.map(({ number, x, y }) => ({
    id: String(number),
    ports: 1,
    ...(surface === "globe" && { longitude: x, latitude: y }),
    ...(surface === "plane" && { longitude: (x - depot.x) / width, latitude: (y - depot.y) / width }),
    dockingSeconds: 0,
  }));
}

function vehiclesOf(problem: NodeProblem, kgPerUnit: number): Vehicle[] {
  const { vehicles = ampleFleet(problem), capacity, requests } = problem;
  const kind = { capacity: Math.max(1, requests.length), maxWeightKg: Math.floor(1000 * capacity * kgPerUnit) / 1000 };
  return Array.from({ length: Math.min(vehicles, LIMITS.vehicles) }, (_, index) => ({
    id: String(index + 1),
    ...kind,
    startFactory: 0,
    endFactoryId: 0,
    costPerKm: 1,
  }));
}

/** Each is one pallet that weighs its demand, so that it cannot be split. */
function ordersOf(problem: NodeProblem, secondsPerUnit: number, kgPerUnit: number, legs: Int32Array): Order[] {
  const { nodes, requests } = problem;
  const grace = graceSeconds(problem, secondsPerUnit);
  const secondsAt = (time: number, later = 0): number =>
    Math.min(LIMITS.horizonSeconds, Math.max(-1, (time - nodes[0].earliest) * secondsPerUnit + later));
  const dueOf = ({ latest }: ProblemNode): number => Math.floor(secondsAt(latest, grace));
  const windowOf = (node: ProblemNode): [release: number, due: number, handling: number] => {
    const [release, due] = [Math.max(0, Math.ceil(secondsAt(node.earliest))), dueOf(node)];
    const handling = Math.max(1, Math.ceil(node.service * secondsPerUnit));
    // A window that holds no whole second starts a little early, and its service takes that much longer.
    return release > due && due >= 0 ? [due, due, handling + 1] : [release, due, handling];
  };
  return requests.map(([pickup, delivery]): Order => {
    const { number, demand } = nodes[pickup === NO_FACTORY ? delivery : pickup];
    const [readyTime, latestPickupTime, pickupSeconds] = pickup === NO_FACTORY ? [] : windowOf(nodes[pickup]);
    const [earliestDeliveryTime, due, deliverySeconds] = windowOf(nodes[delivery]);
    // Any delivery may be a route's last, and no later node is a short cut to the depot.
    const backInTime = dueOf(nodes[0]) - legs[delivery * nodes.length] - deliverySeconds;
    return {
      id: String(number),
      pallets: 1,
      smallPallets: 0,
      boxes: 0,
      createdAt: 0,
      dueAt: nodes[0].latest === Infinity ? NO_DEADLINE : Math.min(due, backInTime),
      pickup,
      delivery,
      ...(pickup !== NO_FACTORY && { readyTime, latestPickupTime, pickupSeconds }),
      earliestDeliveryTime,
      deliverySeconds,
      weightKg: Math.min(LIMITS.weightKg, Math.ceil(1000 * demand * kgPerUnit - 1e-6) / 1000),
    };
  });
}
