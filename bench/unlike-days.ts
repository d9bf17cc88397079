// Writes days that are unlike the benchmark's, for `dockroute suite` and `dockroute train`, and prints their flags.
// Usage: npx tsx bench/unlike-days.ts KIND NETWORK_SEED DAYS OUT_DIR
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { writeInstance } from "../dist/formats/tables/write/write-instance.js";
import { drawDay } from "./days/draw-day.js";
import { DAY_KINDS, type DayKind } from "./days/kinds.js";

const [name, networkSeed, days, folder] = process.argv.slice(2);
const kind = new Map<string, DayKind>(Object.entries(DAY_KINDS)).get(name);
if (!kind || !folder) throw new Error(`expected one of ${Object.keys(DAY_KINDS)}, a seed, a count and a folder`);

for (let day = 1; day <= Number(days); day++) {
  const path = join(folder, `${name}_${networkSeed}_${day}`);
  mkdirSync(path, { recursive: true });
  writeInstance(path, drawDay(kind, Number(networkSeed), day));
}
const flags = Object.entries(kind.rules ?? {}).map(([rule, value]) => `--set ${rule}=${value}`);
console.log(flags.join(" "));
