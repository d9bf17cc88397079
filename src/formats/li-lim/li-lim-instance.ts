// A file of Li and Lim as an instance. Times become whole seconds, each rounded so that what is on time here is so in the file.
import { parse } from "node:path";
import type { Factory, Instance, Order, Vehicle } from "../../model/instance.js";
import { DAY_SECONDS, LIMITS } from "../../model/limits.js";
import { type LiLimFile, type LiLimNode, readLiLimFile } from "./li-lim-file.js";

/** The file's horizon becomes at most this long, so that a second is a millionth of it or less. */
const HORIZON_SECONDS = 2 ** 22;
/** A unit is a kilometre while the longest leg lies between these. Beyond, metres would be too coarse, or overflow. */
const LEAST_LONGEST_KM = 1;
const MOST_LONGEST_KM = 250_000;
const MOST_CAPACITY_KG = 1e6;

export interface LiLimInstance {
  readonly instance: Instance;
  /** A time is the depot's earliest, plus the seconds divided by this. */
  readonly secondsPerUnit: number;
  readonly kmPerUnit: number;
}

export function readLiLim(path: string): LiLimInstance {
  const file = readLiLimFile(path);
  const { nodes } = file;
  const units = new Float64Array(nodes.length ** 2);
  let longest = 0;
  for (let from = 0, leg = 0; from < nodes.length; from++) {
    for (const { x, y } of nodes) {
      units[leg] = Math.sqrt((x - nodes[from].x) ** 2 + (y - nodes[from].y) ** 2);
      longest = Math.max(longest, units[leg++]);
    }
  }
  const secondsPerUnit = timeScale(nodes, longest);
  const isInRange = longest === 0 || (longest >= LEAST_LONGEST_KM && longest <= MOST_LONGEST_KM);
  const kmPerUnit = isInRange ? 1 : 10 ** Math.floor(Math.log10(MOST_LONGEST_KM / longest));
  const seconds = new Int32Array(units.length);
  const metres = new Int32Array(units.length);
  for (let from = 0, leg = 0; from < nodes.length; from++) {
    // The kernel needs every service to take a second, so one of no length borrows it from the next leg.
    const borrowed = from > 0 && nodes[from].service === 0 ? 1 : 0;
    for (const end = leg + nodes.length; leg < end; leg++) {
      seconds[leg] = Math.max(0, Math.ceil(units[leg] * secondsPerUnit) - borrowed);
      metres[leg] = Math.round(units[leg] * kmPerUnit * 1000);
    }
  }
  const kgPerUnit =
    file.capacity >= 1 && file.capacity <= MOST_CAPACITY_KG ? 1 : powerOfTwoUpTo(MOST_CAPACITY_KG / file.capacity);
  const instance = {
    name: parse(path).name,
    network: { factories: factoriesOf(nodes, longest), seconds, metres },
    vehicles: vehiclesOf(file, kgPerUnit),
    orders: ordersOf(file, secondsPerUnit, kgPerUnit, seconds),
  };
  return { instance, secondsPerUnit, kmPerUnit };
}

/** Multiplying by one is exact. */
function powerOfTwoUpTo(value: number): number {
  return Number.isFinite(value) ? 2 ** Math.floor(Math.log2(value)) : 1;
}

function timeScale(nodes: readonly LiLimNode[], longest: number): number {
  const [depot] = nodes;
  const lastRelease = Math.max(...nodes.map(({ earliest }) => earliest - depot.earliest));
  const longestRoute = nodes.reduce((sum, { service }) => sum + service + longest, lastRelease);
  const horizon = Math.min(depot.latest - depot.earliest, 2 * longestRoute);
  const longestService = Math.max(...nodes.map(({ service }) => service));
  return powerOfTwoUpTo(
    Math.min(HORIZON_SECONDS / horizon, LIMITS.travelSeconds / longest, (DAY_SECONDS - 1) / longestService),
  );
}

/** The coordinates only serve the report's map. Each node is visited once, so its one port never has a queue. */
function factoriesOf(nodes: readonly LiLimNode[], longest: number): Factory[] {
  const [depot] = nodes;
  return nodes.map(({ number, x, y }) => ({
    id: String(number),
    ports: 1,
    longitude: (x - depot.x) / (longest || 1),
    latitude: (y - depot.y) / (longest || 1),
    dockingSeconds: 0,
  }));
}

function vehiclesOf({ vehicles, capacity, pairs }: LiLimFile, kgPerUnit: number): Vehicle[] {
  const kind = { capacity: Math.max(1, pairs.length), maxWeightKg: Math.floor(1000 * capacity * kgPerUnit) / 1000 };
  return Array.from({ length: Math.min(vehicles, LIMITS.vehicles) }, (_, index) => ({
    id: String(index + 1),
    ...kind,
    startFactory: 0,
    endFactoryId: 0,
    costPerKm: 1,
  }));
}

/** Each is one pallet that weighs its demand, so that it cannot be split. */
function ordersOf({ nodes, pairs }: LiLimFile, secondsPerUnit: number, kgPerUnit: number, legs: Int32Array): Order[] {
  const secondsAt = (time: number): number =>
    Math.min(LIMITS.horizonSeconds, Math.max(-1, (time - nodes[0].earliest) * secondsPerUnit));
  const windowOf = ({ earliest, latest, service }: LiLimNode): [release: number, due: number, handling: number] => {
    const [release, due] = [Math.max(0, Math.ceil(secondsAt(earliest))), Math.floor(secondsAt(latest))];
    const handling = Math.max(1, Math.ceil(service * secondsPerUnit));
    // A window that holds no whole second starts a little early, and its service takes that much longer.
    return release > due && due >= 0 ? [due, due, handling + 1] : [release, due, handling];
  };
  return pairs.map(([pickup, delivery]): Order => {
    const [readyTime, latestPickupTime, pickupSeconds] = windowOf(nodes[pickup]);
    const [earliestDeliveryTime, due, deliverySeconds] = windowOf(nodes[delivery]);
    // Any delivery may be a route's last, and no later node is a short cut to the depot.
    const backInTime = Math.floor(secondsAt(nodes[0].latest)) - legs[delivery * nodes.length] - deliverySeconds;
    return {
      id: String(nodes[pickup].number),
      pallets: 1,
      smallPallets: 0,
      boxes: 0,
      createdAt: 0,
      dueAt: Math.min(due, backInTime),
      pickup,
      delivery,
      readyTime,
      latestPickupTime,
      earliestDeliveryTime,
      pickupSeconds,
      deliverySeconds,
      weightKg: Math.min(LIMITS.weightKg, Math.ceil(1000 * nodes[pickup].demand * kgPerUnit - 1e-6) / 1000),
    };
  });
}
