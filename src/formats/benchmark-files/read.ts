import { readFileSync, statSync } from "node:fs";
import { parse } from "node:path";
import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { withLoading } from "../../model/loads.js";
import type { Loading } from "../../model/vehicle.js";
import { markedEncoding } from "../tables/read/text-file.js";
import { benchmarkFormatOf } from "./formats.js";
import { Scanner } from "./scanner.js";
import { instanceOf, type ScaledInstance } from "./to-instance.js";

const UTF8_MARK_BYTES = 3;

export interface BenchmarkFile extends ScaledInstance {
  /** None of these problems has LIFO of its own. */
  readonly loading: Loading;
  /** Whether its best known plans count vehicles before distance. */
  readonly fewestVehicles: boolean;
}

/** Undefined if the path is no file in a benchmark format. */
export function readBenchmarkFile(path: string, givenLoading?: Loading): BenchmarkFile | undefined {
  const format = benchmarkFormatOf(path);
  if (!format) return undefined;
  const { instance, ...scales } = instanceOf(parse(path).name, format.parse(new Scanner(path, utf8Of(path))));
  const loading = givenLoading ?? format.loading;
  const vehicles = withLoading(instance.vehicles, loading === "lifo" ? givenLoading : loading);
  return { instance: { ...instance, vehicles }, ...scales, loading, fewestVehicles: format.fewestVehicles };
}

function utf8Of(path: string): Buffer {
  const { size } = statSync(path);
  if (size > LIMITS.fileBytes) throw new InputError(`${path} has ${size} bytes; expected at most ${LIMITS.fileBytes}`);
  const bytes = readFileSync(path);
  const encoding = markedEncoding(bytes);
  if (encoding === undefined) return bytes;
  return encoding === "utf-8" ? bytes.subarray(UTF8_MARK_BYTES) : Buffer.from(new TextDecoder(encoding).decode(bytes));
}
