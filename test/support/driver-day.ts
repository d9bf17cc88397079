import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { buildInstance, buildNetwork } from "../../dist/index.js";
import { knownInAdvance } from "../../dist/model/foresight.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { totalsOf } from "../../dist/simulate/score.js";
import { World } from "../../dist/simulate/world.js";

export const at = (hours: number, minutes = 0) => 3600 * hours + 60 * minutes;

export const EU_DRIVER = { breakAfterSeconds: at(4, 30), maxDrivingSeconds: at(9), nightsAway: true };

/** A pallet for a shop six hours from the yard, and another that may go by haulier. */
export function driverDay(driver: object = EU_DRIVER, order = {}, traffic = undefined) {
  const way = { distanceKm: 400, seconds: at(6) };
  const network = buildNetwork({
    factories: ["Yard", "Shop"].map((id) => ({ id, ports: 1 })),
    routes: [
      { from: "Yard", to: "Shop", ...way },
      { from: "Shop", to: "Yard", ...way },
    ],
    traffic,
  });
  const job = { pickup: "Yard", delivery: "Shop", pallets: 1, createdAt: 0, dueAt: at(18) };
  const truck = { capacity: 15, startFactory: "Yard", endFactoryId: "Yard", shiftStart: at(6), shiftEnd: at(22) };
  const windows = [
    [at(8), at(9)],
    [at(13), at(14)],
  ] as const;
  return buildInstance({
    name: "driver",
    network,
    vehicles: [{ id: "Truck", ...truck, ...driver }],
    orders: [
      { id: "A", ...job, deliveryWindows: windows, ...order },
      { id: "B", ...job, haulierPrice: 250 },
    ],
  });
}

/**
 * The truck loads from 06:00 to 06:34, breaks from 11:04 to 11:49 and is at the shop at 13:19. It parks at the gate for
 * 45 minutes, and so unloads 4 minutes after the last window. Its nine hours are up at 17:38, and it is home at 09:00.
 */
export function driverDaySolution(given = driverDay()) {
  const instance = knownInAdvance(given);
  const world = new World(instance, COMPETITION_RULES, true);
  const pallet = world.state.openItems.filter(({ order }) => order.id === "A");
  const route = [
    { factory: 0, unload: [], load: pallet },
    { factory: 1, unload: [], load: [], parksUntil: at(14, 4) },
    { factory: 1, unload: pallet, load: [] },
  ];
  world.finish([route]);
  const epoch = {
    now: 0,
    plan: [route],
    decisionSeconds: 0,
    openItems: 2,
    waitingVehicles: 0,
    meanCommittedSeconds: 0,
  };
  const day = { ...totalsOf(instance, COMPETITION_RULES, world.visits), visits: world.visits, epochs: [epoch] };
  const [settings, goals] = [
    { policy: "by hand", parameters: {} },
    { hard: false, fewestVehicles: false },
  ];
  return solutionOf({ instance, settings, goals, day, profile: [], epochsCutShort: 0, wallSeconds: 0 });
}
