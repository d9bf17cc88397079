import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { drawDay } from "./draw-day.js";
import type { DayKind } from "./kinds.js";

/** Writes days of one network as tables. Returns their folders, and their rules as values for `--set`. */
export function writeDays(
  kind: DayKind,
  name: string,
  networkSeed: number,
  count: number,
  folder: string,
): { days: string[]; set: string[] } {
  const days = Array.from({ length: count }, (_, index) => join(folder, `${name}_${networkSeed}_${index + 1}`));
  for (const [index, path] of days.entries()) {
    mkdirSync(path, { recursive: true });
    writeInstance(path, drawDay(kind, networkSeed, index + 1));
  }
  return { days, set: Object.entries(kind.rules ?? {}).map(([rule, value]) => `${rule}=${value}`) };
}
