// Writes generated days of kinds and seeds that no tuning has used, for `dockroute suite`.
// Usage: npx tsx bench/unseen-days.ts OUT_DIR
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type GenerateOptions, generateInstance } from "../dist/generator/generate-instance.js";
import { writeInstance } from "../dist/tables/write-instance.js";

const DAYS_OF_A_KIND = 4;
const FIRST_SEED = 9001;

/** A suite groups days by their orders and vehicles, so those differ from kind to kind. */
const KINDS: readonly GenerateOptions[] = [
  { orders: 120, vehicles: 6, factories: 40, capacity: 15, ports: 6 },
  { orders: 400, vehicles: 15, factories: 30, capacity: 8, ports: 4 },
  { orders: 500, vehicles: 20, factories: 60, capacity: 30, ports: 1 },
  { orders: 700, vehicles: 25, factories: 80, capacity: 15, ports: 2 },
  { orders: 1200, vehicles: 60, factories: 300, capacity: 22, ports: 12 },
  { orders: 1600, vehicles: 45, factories: 150, capacity: 15, ports: 3 },
];

for (const [index, kind] of KINDS.entries()) {
  for (let day = 0; day < DAYS_OF_A_KIND; day++) {
    const folder = join(process.argv[2], `day_${index * DAYS_OF_A_KIND + day + 1}`);
    mkdirSync(folder, { recursive: true });
    writeInstance(folder, generateInstance({ ...kind, seed: FIRST_SEED + index * DAYS_OF_A_KIND + day }));
  }
}
