import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { simulate } from "../../dist/simulate/simulate.js";
import { folderWith, textOf } from "./tables.js";

const PLACES = ["Yard", "Press", "Depot"];
const LEGS = PLACES.flatMap((from) => PLACES.filter((to) => to !== from).map((to) => [from, to, "10", "1800"]));

/**
 * A folder with a day that can go only one way. Five pallets are loaded from 09:00 to 09:50, and unloaded from 12:00,
 * when the depot opens, an hour late. The truck is home at 13:20, 20 minutes after its shift. No vehicle has a crane.
 */
export const shiftDayFolder = () =>
  folderWith({
    "factories.csv": "factory_id,port_num,opens\nYard,1,\nPress,1,\nDepot,1,12:00\n",
    "routes.csv": textOf([["start_factory_id", "end_factory_id", "distance", "time"], ...LEGS]),
    "vehicles.csv": `car_num,capacity,start_factory_id,end_factory_id,shift_start,shift_end,fixed_cost
Truck,15,Yard,Yard,06:00,13:00,100
`,
    "orders.csv": `order_id,q_standard,q_small,q_box,creation_time,ready_time,committed_completion_time,pickup_id,delivery_id,needs
A,5,0,0,05:00,09:00,11:00,Press,Depot,
B,1,0,0,05:00,,18:00,Press,Depot,crane
`,
  });

/** It sets out as its shift starts, and so waits at both gates. */
const eagerPolicy = {
  decide: ({ vehicles: [{ carrying }], openItems }) => {
    const pickup = { factory: 1, unload: [], load: openItems };
    const delivery = { factory: 2, unload: [...carrying, ...openItems].reverse(), load: [] };
    return [[pickup, delivery].filter(({ unload, load }) => unload.length + load.length > 0)];
  },
};

/** That day, played by that policy. */
export async function shiftDaySolution() {
  const instance = await readInstance(shiftDayFolder(), { onWarning: () => {} });
  const day = await simulate(instance, eagerPolicy);
  const settings = { policy: "eager", parameters: {} };
  return solutionOf({ instance, settings, day, profile: [], epochsCutShort: 0, wallSeconds: 0 });
}
