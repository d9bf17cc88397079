import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { scratchFolder } from "./cli.js";

const crowded = generateInstance({ orders: 700, vehicles: 25, factories: 30, ports: 3, seed: 2 });

/** Enough orders at once that every policy shares its search among threads. */
export const rushHour = {
  ...crowded,
  orders: crowded.orders.slice(0, 150).map((one) => ({ ...one, createdAt: one.createdAt % 3000 })),
};

export function rushHourFolder() {
  const folder = scratchFolder();
  writeInstance(folder, rushHour);
  return folder;
}
