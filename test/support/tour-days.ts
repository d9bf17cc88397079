import { happens, pick } from "../../dist/experiments/generator/draw.js";
import { isDeliveryJob, isPickupJob } from "../../dist/model/order.js";
import { Random } from "../../dist/model/random.js";
import { randomJobDay } from "./job-days.js";
import { type DayOptions, randomPlantDay } from "./plant-days.js";

function withTravelRules(vehicle, random: Random) {
  return {
    ...vehicle,
    costPerDrivingHour: pick(random, [0, 35]),
    costPerServiceHour: pick(random, [0, 20]),
    ...(vehicle.endFactoryId === undefined && happens(random, 0.5) && { maxTravelSeconds: 7200 + random.below(7200) }),
  };
}

/** A random plant day with limits on travel time, and costs for driving and for service. */
export function randomTravelDay(seed: number, options: DayOptions = {}) {
  const { instance, rules } = randomPlantDay(seed, options);
  const random = new Random(seed + 3_000_000);
  return { instance: { ...instance, vehicles: instance.vehicles.map((one) => withTravelRules(one, random)) }, rules };
}

/** A random day with jobs, on which most vehicles make a tour, some have a profile, and some orders have stops of their own. */
export function randomTourDay(seed: number, options: DayOptions = {}) {
  const { instance, rules } = randomJobDay(seed, options);
  const random = new Random(seed + 4_000_000);
  const vehicles = instance.vehicles.map((given) => {
    const vehicle = { ...withTravelRules(given, random), type: pick(random, ["van", "truck"]) };
    if (happens(random, 0.3)) return vehicle;
    const { shiftStart, shiftEnd, ...kept } = vehicle;
    const tourStartSeconds = random.below(30_000);
    const tour = {
      tourStartSeconds,
      tourEndSeconds: tourStartSeconds + random.below(80_000),
      tourStops: 2 + random.below(6),
    };
    return { ...kept, ...tour, ...(happens(random, 0.5) && { profile: "slow" }) };
  });
  const orders = instance.orders.map((order) => {
    const own = [
      {},
      { ownStops: true },
      isPickupJob(order) ? { pickupSetupSeconds: 500 } : { deliverySetupSeconds: 700 },
      {
        byType: {
          van: isDeliveryJob(order) ? { deliverySeconds: 90 } : { pickupSeconds: 2000, pickupSetupSeconds: 60 },
        },
      },
    ];
    return { ...order, ...pick(random, own) };
  });
  const { seconds, metres } = instance.network;
  const scaled = (table: Int32Array) => table.map((leg) => leg * (1 + random.fraction()));
  const slow = {
    seconds: scaled(seconds),
    metres: scaled(metres),
    prices: { units: scaled(metres), pointsPerUnit: 0.001 },
  };
  const network = { ...instance.network, profiles: new Map([["slow", slow]]), roundsUp: seed % 2 === 0 };
  return { instance: { ...instance, network, vehicles, orders }, rules };
}
