import { join } from "node:path";
import { namesIn } from "../../files/path-kinds.js";
import { InputError } from "../../model/errors.js";
import { isSurelyBenchmarkFile, NAMED_AS_TABLE } from "./formats.js";

/** For a path at which no tables were found: advice on columns would mislead whoever gave benchmark files. */
export function refuseBenchmarkFiles(path: string): void {
  const cure = 'give one such file to "dockroute solve", or a folder of them to "dockroute suite"';
  if (isSurelyBenchmarkFile(path))
    throw new InputError(`${path} is a benchmark file, and tables are needed here; ${cure}`);
  const names = namesIn(path);
  if (!names.some((name) => NAMED_AS_TABLE.test(name)) && names.some((name) => isSurelyBenchmarkFile(join(path, name))))
    throw new InputError(`${path} holds benchmark files, and no tables; ${cure}`);
}
