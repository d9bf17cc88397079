import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { scratchFolder } from "../support/cli.js";

const { network, vehicles } = generateInstance({ orders: 1, vehicles: 3, factories: 6, seed: 1 });

/** Days of one network. Day `n` has `n` orders more than `orders`. */
export const daysOf = (count: number, orders = 6) =>
  Array.from({ length: count }, (_, index) => ({
    ...generateInstance({ orders: orders + index + 1, vehicles: 3, factories: 6, seed: index }),
    ...{ name: `day_${index + 1}`, network, vehicles },
  }));

export function writeTrainingDays(count: number) {
  const folder = scratchFolder();
  for (const day of daysOf(count)) {
    mkdirSync(join(folder, day.name));
    writeInstance(join(folder, day.name), day);
  }
  return folder;
}

export const QUICK = ["--budget=0.02", "--effort=0.002", "--set=epochSeconds=3600"];
