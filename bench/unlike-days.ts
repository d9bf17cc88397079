// Writes days that are unlike the benchmark's, for `dockroute suite` and `dockroute train`, and prints their flags.
// Usage: npx tsx bench/unlike-days.ts KIND NETWORK_SEED DAYS OUT_DIR
import { DAY_KINDS, type DayKind } from "./days/kinds.js";
import { writeDays } from "./days/write-days.js";

const [name, networkSeed, days, folder] = process.argv.slice(2);
const kind = new Map<string, DayKind>(Object.entries(DAY_KINDS)).get(name);
if (!kind || !folder) throw new Error(`expected one of ${Object.keys(DAY_KINDS)}, a seed, a count and a folder`);

const { set } = writeDays(kind, name, Number(networkSeed), Number(days), folder);
console.log(set.map((rule) => `--set ${rule}`).join(" "));
