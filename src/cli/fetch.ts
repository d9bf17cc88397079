import { join } from "node:path";
import type { Command } from "commander";
import { BENCHMARK_URL, benchmarkChecksums, fetchFiles } from "../experiments/benchmark/fetch-benchmark.js";
import { counted } from "../text/cells.js";

interface FetchFlags {
  readonly out: string;
  readonly from?: string;
}

export function addFetchCommand(program: Command): void {
  program
    .command("fetch")
    .description("download the 64 public benchmark instances")
    .option("--out <dir>", "where to put them", "benchmark")
    .option("--from <url-or-dir>", "base URL or folder that holds factory_info.csv (default: Huawei's repository)")
    .action(fetchBenchmark);
}

async function fetchBenchmark({ out, from }: FetchFlags): Promise<void> {
  const checksums = benchmarkChecksums();
  let done = 0;
  let kept = 0;
  for await (const [path, outcome] of fetchFiles(from ?? BENCHMARK_URL, out, checksums)) {
    done++;
    if (outcome === "kept") kept++;
    else if (process.stderr.isTTY) console.error(`${done}/${checksums.size} ${path}`);
  }
  console.log(`Fetched ${counted(done - kept, "file")} into ${out}; ${kept} were there already. All checksums match.`);
  console.log(`The instances are Huawei's, under the MIT licence in ${join(out, "LICENSE")}.`);
}
