// Plays the tiny day by the protocol, and in the second epoch commits the fault named by its second argument.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [folder, faultName] = process.argv.slice(2);
const read = (name) => JSON.parse(readFileSync(join(folder, `${name}.json`), "utf8"));
const stop = (factory_id, unload, load, arrive_time = 0) => ({
  factory_id,
  lng: 0,
  lat: 0,
  delivery_item_list: unload,
  pickup_item_list: load,
  arrive_time,
  leave_time: 0,
});
const open = read("unallocated_order_items");
const destinations = {};
const routes = {};
for (const [index, { id, destination, carrying_items }] of read("vehicle_info").entries()) {
  const load = open.filter((item) => item.order_id === "AB"[index]).map((item) => item.id);
  const delivery = stop(
    ["Depot", "Harbour"][index],
    [...carrying_items, ...load].reverse(),
    [],
    destination?.arrive_time,
  );
  [destinations[id], ...routes[id]] = load.length > 0 ? [stop("Mill", [], load), delivery] : [delivery];
}

let word = "SUCCESS";
const faults = {
  crash() {
    throw new Error("out of ideas");
  },
  hang() {
    writeFileSync(join(folder, "pid"), String(process.pid));
    return new Promise((resolve) => setTimeout(resolve, 60_000));
  },
  stale() {
    console.log(word);
    process.exit();
  },
  talk() {
    console.log(word);
    console.error("y".repeat(3e6));
    word = "x".repeat(3e6);
  },
  fail: () => (word = "FAIL"),
  lifo: () => destinations.V_2.delivery_item_list.reverse(),
  arrival: () => (destinations.V_1.arrive_time = 0),
  factory: () => routes.V_1.push(stop("Moon", [], [])),
  item: () => destinations.V_1.pickup_item_list.push("Z-1"),
  vehicle: () => delete routes.V_2,
  key: () => (destinations.V_1.note = "hello"),
  headless: () => ([destinations.V_1, routes.V_1] = [null, [destinations.V_1]]),
};
if (open.length === 0) await faults[faultName]?.();
writeFileSync(join(folder, "output_destination.json"), JSON.stringify(destinations));
writeFileSync(join(folder, "output_route.json"), JSON.stringify(routes));
console.log(word);
