// A suite of benchmark files, each of which is planned by `solve`.
import { extname, parse } from "node:path";
import { isFolder } from "../../../files/path-kinds.js";
import { benchmarkFormatOf, isSurelyBenchmarkFile } from "../../../formats/benchmark-files/formats.js";
import { type BenchmarkFile, readBenchmarkFile } from "../../../formats/benchmark-files/read.js";
import { instanceFingerprint } from "../../../formats/json/fingerprint.js";
import { InputError } from "../../../model/errors.js";
import type { Instance } from "../../../model/instance.js";
import type { Loading } from "../../../model/vehicle.js";
import type { EngineName } from "../../../settings/declared.js";
import { buildVersion } from "../../jobs/build-version.js";
import { resolveSolveJob } from "../../jobs/solve-settings.js";
import { type InstancePath, numbered, pathsIn } from "../find-instances.js";
import { expectFewJobs, readEach, type SuiteInstance, type SuitePlan, seedsOf } from "../plan-suite.js";
import { selectInstances } from "../select-instances.js";
import { describeBudget, resolveOperatorSets, type Variant } from "../variants.js";

export interface FilesRequest {
  readonly instances?: readonly string[];
  readonly seeds?: readonly number[];
  readonly seconds?: readonly number[];
  readonly efforts?: readonly number[];
  readonly operators?: readonly string[];
  readonly engine?: EngineName;
  readonly loading?: Loading;
  /** Unless given, it holds if it is the usual goal of every file. */
  readonly fewestVehicles?: boolean;
}

export interface SuiteFile extends SuiteInstance, Omit<BenchmarkFile, "instance"> {}

export interface FilesPlan extends SuitePlan {
  readonly instances: readonly SuiteFile[];
  readonly fewestVehicles: boolean;
}

/** In natural order. A damaged file must fail aloud, so one counts that starts as a format does and is named like a sound one. */
export function findBenchmarkFiles(folder: string): InstancePath[] {
  const paths = isFolder(folder) ? pathsIn(folder) : [folder];
  const endings = new Set(paths.filter(isSurelyBenchmarkFile).map((path) => extname(path)));
  const files = paths.filter((path) => endings.has(extname(path)) && benchmarkFormatOf(path));
  return numbered(files.map((path) => ({ name: parse(path).name, path })));
}

export async function planFiles(found: readonly InstancePath[], request: FilesRequest): Promise<FilesPlan> {
  const seeds = seedsOf(request.seeds);
  const paths = selectInstances(found, request.instances ?? []);
  const fewestVehicles = request.fewestVehicles ?? paths.every(({ path }) => benchmarkFormatOf(path)?.fewestVehicles);
  const variants = variantsOf(request, fewestVehicles);
  expectFewJobs(paths.length * variants.length * seeds.length);
  const read = await readEach(paths, ({ path }) => suiteFileOf(path, request.loading));
  return { build: buildVersion(), sweep: {}, variants, seeds, fewestVehicles, ...read };
}

function variantsOf({ seconds, efforts, operators: sets, engine }: FilesRequest, fewestVehicles: boolean): Variant[] {
  const each = (list?: readonly number[]): (number | undefined)[] => (list ? [...new Set(list)] : [undefined]);
  return each(seconds).flatMap((timeLimitSeconds) =>
    each(efforts).flatMap((effort) =>
      resolveOperatorSets("solve", sets).map((operators) => {
        const settings = resolveSolveJob({
          timeLimitSeconds,
          effort,
          engine,
          operators,
          hard: true,
          fewestVehicles,
          parameters: {},
        });
        return { label: describeBudget(settings), settings };
      }),
    ),
  );
}

/** Each file has matrices of its own, and those of a whole set take gigabytes. So a job reads its network when it starts. */
function suiteFileOf(path: string, loading: Loading | undefined): SuiteFile {
  const read = (): BenchmarkFile => readBenchmarkFile(path, loading) ?? changed();
  const changed = (): never => {
    throw new InputError(`${path} has changed since the suite began`);
  };
  const { instance: first, ...file } = read();
  const fingerprint = instanceFingerprint(first);
  const instance: Instance = {
    name: first.name,
    vehicles: first.vehicles,
    orders: first.orders,
    get network() {
      const again = read().instance;
      return instanceFingerprint(again) === fingerprint ? again.network : changed();
    },
  };
  return { ...file, instance, fingerprint, benchmarkNumber: undefined };
}
