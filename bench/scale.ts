// A generated day of 40,000 orders against one of 4,000, each in a process of its own on one thread.
// Usage: npx tsx bench/scale.ts [EFFORT]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateInstance } from "../dist/experiments/generator/generate-instance.js";
import type { DayProfile } from "../dist/experiments/runs/profile-day.js";
import { writeInstance } from "../dist/formats/tables/write/write-instance.js";
import { packageFile } from "../dist/package-files.js";

const MOST_RATIOS = { seconds: 15, megabytes: 10, lateSecondsPerOrder: 2 };
type Figures = typeof MOST_RATIOS;

function measure(scale: number, effort: string): Figures {
  const folder = mkdtempSync(join(tmpdir(), "dockroute-bench-"));
  const orders = 4000 * scale;
  writeInstance(folder, generateInstance({ orders, vehicles: 100 * scale, factories: 150 * scale }));
  const command = [packageFile("dist/cli/main.js"), "profile", folder, "--effort", effort, "--threads", "1", "--json"];
  const startedAt = performance.now();
  const profile = JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" })) as DayProfile;
  const seconds = (performance.now() - startedAt) / 1000;
  rmSync(folder, { recursive: true });
  return { seconds, megabytes: profile.peakMemoryBytes / 1e6, lateSecondsPerOrder: profile.tardinessSeconds / orders };
}

const [small, large] = [1, 10].map((scale) => measure(scale, process.argv[2] ?? "1"));
for (const [name, most] of Object.entries(MOST_RATIOS) as [keyof Figures, number][]) {
  const ratio = large[name] / small[name];
  console.log(
    `${name}: ${small[name].toFixed(1)} and ${large[name].toFixed(1)}, ratio ${ratio.toFixed(2)} (at most ${most})`,
  );
  if (ratio > most) process.exitCode = 1;
}
