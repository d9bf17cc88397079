import { readFileSync } from "node:fs";
import { packageFile } from "../../package-files.js";

/** The SHA-256 sum of each file of the public benchmark, by its path there, such as `instance_1/50_1.csv`. */
export function benchmarkChecksums(): Map<string, string> {
  const lines = readFileSync(packageFile("instances/benchmark.sha256"), "utf8").trim().split(/\r?\n/);
  return new Map(lines.map((line) => line.split("  ").reverse() as [path: string, sum: string]));
}
