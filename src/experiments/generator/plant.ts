// Lays a plant's rules over a plain day, whose places, lanes and order sizes stay as they are.
import type { Period } from "../../model/field-kinds.js";
import type { Factory, Instance, Vehicle } from "../../model/instance.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import type { Random } from "../../model/random.js";
import { happens, pick } from "./draw.js";
import type { Geography } from "./geography.js";
import { COLD, HEAVIEST_PALLET_KG, plantOrders } from "./plant-orders.js";

const hours = (from: number, to: number): Period => [from * HOUR_SECONDS, to * HOUR_SECONDS];

/** Two crews to a vehicle, so that two thirds of the fleet are on shift at any time. */
const SHIFTS = [hours(6, 22), hours(14, 6), hours(22, 14)];
const LONG_DAYS = [hours(5, 23), hours(6, 22), hours(6, 2)];
const SHORT_DAYS = [hours(6, 18), hours(7, 16), hours(8, 17), hours(10, 20)];
const LUNCHES = [hours(11.5, 12), hours(12, 12.75), hours(12.5, 13)];
const NIGHT_BREAK = hours(3, 3.25);
/** Of a region's live sites, busiest first. */
const HUB_SHARE = 0.25;
const LONG_DAY_SHARE = 0.25;
/** Quick docks at the hubs make up for the vehicles that are off shift. */
const HUB_DOCKING_SECONDS = [600, 900];
const OTHER_DOCKING_SECONDS = [900, 1200, 2100];
/** The busiest sites lie in the central cluster. */
const HOMES_PER_REGION = 2;
const COLD_EVERY = 3;
const HIRED_EVERY = 7;
const PAYLOAD_KG_PER_PALLET = [500, 600, 800];

export function asPlant(random: Random, day: Instance, regions: Geography["regions"]): Instance {
  const factories = [...day.network.factories];
  for (const sites of regions) {
    for (const [rank, { factory }] of sites.entries()) {
      factories[factory] = { ...factories[factory], ...drawDock(random, rank, sites.length) };
    }
  }
  const network = { ...day.network, factories };
  const vehicles = day.vehicles.map((vehicle, index) => {
    const home = pick(random, regions[index % regions.length].slice(0, HOMES_PER_REGION)).factory;
    return plantVehicle(random, vehicle, Math.floor(index / regions.length), home);
  });
  const plant = { ...day, name: `${day.name}-plant`, network, vehicles };
  return { ...plant, orders: plantOrders(random, plant) };
}

function drawDock(random: Random, rank: number, siteCount: number): Partial<Factory> {
  if (rank < HUB_SHARE * siteCount) {
    return { dockingSeconds: pick(random, HUB_DOCKING_SECONDS), ...(rank % 2 === 1 && { closed: [NIGHT_BREAK] }) };
  }
  const [opens, closes] = pick(random, rank < (HUB_SHARE + LONG_DAY_SHARE) * siteCount ? LONG_DAYS : SHORT_DAYS);
  return {
    opens,
    closes,
    ...(happens(random, 0.6) && { closed: [pick(random, LUNCHES)] }),
    ...(happens(random, 0.5) && { dockingSeconds: pick(random, OTHER_DOCKING_SECONDS) }),
  };
}

/** Shifts and equipment are dealt out by the place in the region, so that each shift has a cold vehicle. */
function plantVehicle(random: Random, vehicle: Vehicle, place: number, home: number): Vehicle {
  const [shiftStart, shiftEnd] = SHIFTS[place % SHIFTS.length];
  const isCold = Math.floor(place / SHIFTS.length) % COLD_EVERY === 0;
  const isHired = (place + 1) % HIRED_EVERY === 0;
  return {
    ...vehicle,
    startFactory: home,
    shiftStart,
    shiftEnd,
    maxWeightKg: Math.max(HEAVIEST_PALLET_KG, Math.round(vehicle.capacity * pick(random, PAYLOAD_KG_PER_PALLET))),
    ...(isCold && { equipment: [COLD] }),
    ...(isHired ? { fixedCost: 5, costPerKm: 0.05, costPerHour: 1 } : { endFactoryId: home, fixedCost: 1 }),
  };
}
