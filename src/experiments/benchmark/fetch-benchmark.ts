import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { download, PassingFailure, withRetries } from "../../files/download.js";
import { expectReplaceable, prepareOutputs } from "../../files/guard.js";
import { withLineEnds } from "../../files/line-ends.js";
import { prepareOutputFolder, writeFileAtomically } from "../../files/output.js";
import { sha256 } from "../../formats/json/fingerprint.js";
import { ExternalError, InputError } from "../../model/errors.js";
import { packageFile } from "../../package-files.js";

const FOLDER_IN_REPOSITORY = "simulator/dpdp_competition/benchmark";
export const BENCHMARK_URL = `https://raw.githubusercontent.com/huawei-noah/xingtian/e4ef3a1c92d19d1d08c3ef0e2156b6fecefdbe04/${FOLDER_IN_REPOSITORY}`;

const LONGEST_SILENCE_MS = 30_000;
/** Several times the largest file. */
const MOST_BYTES = 2 ** 24;

export type FileOutcome = "kept" | "fetched";

/**
 * Copies each file of `checksums` from a base URL or a folder, unless `folder` has it already, and yields what it did.
 * Only checked files are written, so a run that was broken off can simply be repeated.
 */
export async function* fetchFiles(
  source: string,
  folder: string,
  checksums: ReadonlyMap<string, string>,
): AsyncGenerator<[path: string, outcome: FileOutcome]> {
  const obtain = /^https?:\/\//i.test(source) ? serverAt(source) : folderAt(source);
  // In Huawei's repository, the licence stands at the root.
  const isInRepository = source.replaceAll("\\", "/").replace(/\/+$/, "").endsWith(FOLDER_IN_REPOSITORY);
  const isThere = (path: string): boolean => sha256(contentOf(join(folder, path)) ?? "") === checksums.get(path);
  // Whatever else has such a name was not fetched, or was changed since.
  expectReplaceable([...checksums.keys()].flatMap((path) => (isThere(path) ? [] : { path: join(folder, path) })));
  prepareOutputFolder(folder);
  for (const [path, sum] of checksums) {
    if (isThere(path)) {
      yield [path, "kept"];
      continue;
    }
    const content = await obtain(path === "LICENSE" && isInRepository ? "../../../LICENSE" : path, sum);
    const target = join(folder, path);
    // Another fetch may have been quicker.
    if (!isThere(path)) prepareOutputs([{ path: target }]);
    writeFileAtomically(target, content);
    yield [path, "fetched"];
  }
}

type Source = (path: string, sum: string) => Promise<Uint8Array>;

function contentOf(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** The file that has `sum`, if `content` is that file. Git's `autocrlf` may have changed its line ends either way. */
function originalOf(content: Uint8Array, sum: string): Uint8Array | undefined {
  if (sha256(content) === sum) return content;
  return [withLineEnds(content, "\n"), withLineEnds(content, "\r\n")].find((form) => sha256(form) === sum);
}

function folderAt(base: string): Source {
  if (!existsSync(base)) throw new InputError(`${base} is neither a folder nor an http or https URL`);
  return async (path, sum) => {
    const content = contentOf(join(base, path));
    if (!content) throw new ExternalError(`cannot read ${join(base, path)}`);
    const original = originalOf(content, sum);
    if (!original) throw new ExternalError(`${join(base, path)} has the wrong SHA-256 checksum`);
    return original;
  };
}

function serverAt(base: string): Source {
  if (!URL.canParse(base)) throw new InputError("the base URL is not valid");
  const root = new URL(base);
  if (root.username || root.password) throw new InputError("the base URL must not hold a user name or a password");
  root.pathname = root.pathname.replace(/\/*$/, "/");
  return (path, sum) => {
    const url = new URL(path, root);
    const options = { name: url.href, longestSilenceMs: LONGEST_SILENCE_MS, mostBytes: MOST_BYTES };
    return withRetries(
      async () => {
        const { status, content } = await download(url, options);
        if (status >= 300) throw new ExternalError(`cannot fetch ${url}: the server answers ${status}`);
        const original = originalOf(content, sum);
        if (!original) throw new PassingFailure("it has the wrong SHA-256 checksum");
        return original;
      },
      (reason, attempts) => `cannot fetch ${url} in ${attempts} attempts: ${reason}. Run the command again to resume`,
    );
  };
}

/** The SHA-256 sum of each file of the public benchmark, by its path there, such as `instance_1/50_1.csv`. */
export function benchmarkChecksums(): Map<string, string> {
  const lines = readFileSync(packageFile("instances/benchmark.sha256"), "utf8").trim().split(/\r?\n/);
  return new Map(lines.map((line) => line.split("  ").reverse() as [path: string, sum: string]));
}
