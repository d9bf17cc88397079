import { instanceFaults } from "../../model/check-instance.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import { competitionStartFactories, Random } from "../../model/random.js";
import { withFurtherRules } from "./further-rules.js";
import { drawGeography } from "./geography.js";
import { drawLanes } from "./lanes.js";
import { drawHours, drawOrders } from "./orders.js";
import { asPlant } from "./plant.js";

export interface GenerateOptions {
  readonly orders: number;
  readonly vehicles: number;
  readonly factories: number;
  /** Default 1. */
  readonly seed?: number;
  /** Of every vehicle, in standard pallets. Default 15. */
  readonly capacity?: number;
  /** Of every factory. Default 6. */
  readonly ports?: number;
  /** The same places and orders, with shifts, opening hours ready times, weights and costs. */
  readonly plant?: boolean;
  /** That plant, with drivers' hours, windows, longest rides, hauliers' prices and orders without a deadline. */
  readonly allRules?: boolean;
}

/** A seeded day shaped like the competition's. Throws `InputError` for a size outside the limits. */
export function generateInstance(options: GenerateOptions): Instance {
  const { orders, vehicles, factories, seed = 1, capacity = 15, ports = 6 } = options;
  expectWhole("orders", orders, 0, LIMITS.orders);
  expectWhole("vehicles", vehicles, 1, LIMITS.vehicles);
  expectWhole("factories", factories, 1, LIMITS.writtenFactories);
  expectWhole("ports", ports, 1, LIMITS.portsPerFactory);
  expectWhole("seed", seed, 0, 2 ** 32 - 1);
  if (!(capacity >= 1 && capacity <= LIMITS.capacityPallets)) {
    throw new InputError(`capacity is ${capacity}; expected a number from 1 to ${LIMITS.capacityPallets}`);
  }

  const random = new Random(seed);
  // Drawn first, so that days of one seed have the same rush hours at any size.
  const hours = drawHours(random);
  const { network, regions } = drawGeography(random, factories, ports);
  const lanes = regions.flatMap((sites) => drawLanes(random, sites));
  const plain: Instance = {
    name: `generated-${orders}-${vehicles}-${factories}-seed-${seed}`,
    network,
    vehicles: competitionStartFactories(vehicles, factories).map((startFactory, index) => ({
      id: `V_${index + 1}`,
      capacity,
      startFactory,
      operationHours: 24,
      gpsId: `G_${index + 1}`,
    })),
    orders: drawOrders(random, orders, hours, lanes),
  };
  const day = options.plant || options.allRules ? asPlant(random, plain, regions) : plain;
  const instance = options.allRules ? withFurtherRules(random, day) : day;
  const [fault] = instanceFaults(instance);
  if (fault) throw new InputError(`the day is past the limits: ${fault.expected}`);
  return instance;
}

function expectWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(`${name} is ${value}; expected a whole number from ${least} to ${most}`);
}
