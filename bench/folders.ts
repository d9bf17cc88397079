// Where the measurements find their days, and where they put their own files.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../dist/package-files.js";

/** Where `dockroute fetch` puts it, or else that of the reference folder. */
export function usualBenchmark(): string {
  const fetched = packageFile("benchmark");
  return existsSync(fetched) ? fetched : join(process.env.DOCKROUTE_SHARED ?? packageFile("../shared"), "benchmark");
}

export function benchmarkDay(benchmark: string, number: number): string {
  const folder = join(benchmark, `instance_${number}`);
  if (!existsSync(folder)) throw new Error(`${folder} is missing; run \`dockroute fetch\`, or give --benchmark`);
  return folder;
}

export async function withScratch<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "dockroute-bench-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
