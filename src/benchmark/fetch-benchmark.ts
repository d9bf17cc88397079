import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { prepareOutputFolder, writeFileAtomically } from "../files/output.js";
import { sha256 } from "../instance/fingerprint.js";
import { ExternalError, InputError } from "../model/errors.js";

const FOLDER_IN_REPOSITORY = "simulator/dpdp_competition/benchmark";
export const BENCHMARK_URL = `https://raw.githubusercontent.com/huawei-noah/xingtian/e4ef3a1c92d19d1d08c3ef0e2156b6fecefdbe04/${FOLDER_IN_REPOSITORY}`;

const ATTEMPTS = 5;
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 60_000;
const LONGEST_SILENCE_MS = 30_000;
/** Several times the largest file, so that a wrong server cannot fill the memory. */
const MOST_BYTES = 2 ** 24;

export type FileOutcome = "kept" | "fetched" | "replaced";

/** A failure that another attempt may not have. */
class PassingFailure extends Error {
  readonly pauseMs: number;

  constructor(message: string, pauseMs = 0) {
    super(message);
    this.pauseMs = pauseMs;
  }
}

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
  prepareOutputFolder(folder);
  for (const [path, sum] of checksums) {
    const target = join(folder, path);
    const present = contentOf(target);
    if (present && sha256(present) === sum) {
      yield [path, "kept"];
      continue;
    }
    const content = await obtain(path === "LICENSE" && isInRepository ? "../../../LICENSE" : path, sum);
    prepareOutputFolder(dirname(target));
    writeFileAtomically(target, content);
    yield [path, present ? "replaced" : "fetched"];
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

function folderAt(base: string): Source {
  if (!existsSync(base)) throw new InputError(`${base} is neither a folder nor an http or https URL`);
  return async (path, sum) => {
    const content = contentOf(join(base, path));
    if (!content) throw new ExternalError(`cannot read ${join(base, path)}`);
    if (sha256(content) !== sum) throw new ExternalError(`${join(base, path)} has the wrong SHA-256 checksum`);
    return content;
  };
}

function serverAt(base: string): Source {
  if (!URL.canParse(base)) throw new InputError("the base URL is not valid");
  const root = new URL(base);
  if (root.username || root.password) throw new InputError("the base URL must not hold a user name or a password");
  root.pathname = root.pathname.replace(/\/*$/, "/");
  return async (path, sum) => {
    const url = new URL(path, root);
    for (let attempt = 1; ; attempt++) {
      try {
        const content = await download(url);
        if (sha256(content) === sum) return content;
        throw new PassingFailure("it has the wrong SHA-256 checksum");
      } catch (error) {
        if (!(error instanceof PassingFailure)) throw error;
        if (attempt === ATTEMPTS) {
          throw new ExternalError(
            `cannot fetch ${url} in ${ATTEMPTS} attempts: ${error.message}. Run the command again to resume`,
          );
        }
        await setTimeout(Math.min(Math.max(error.pauseMs, FIRST_PAUSE_MS * 2 ** (attempt - 1)), LONGEST_PAUSE_MS));
      }
    }
  };
}

async function download(url: URL): Promise<Uint8Array> {
  const controller = new AbortController();
  const silence = globalThis.setTimeout(() => controller.abort(new Error("the server is silent")), LONGEST_SILENCE_MS);
  try {
    const { ok, status, headers, body } = await fetch(url, { signal: controller.signal });
    if (status === 408 || status === 429 || status >= 500) {
      throw new PassingFailure(`the server answers ${status}`, 1000 * Number(headers.get("retry-after")) || 0);
    }
    if (!ok || !body) throw new ExternalError(`cannot fetch ${url}: the server answers ${status}`);
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of body) {
      silence.refresh();
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes > MOST_BYTES) throw new ExternalError(`cannot fetch ${url}: it has over ${MOST_BYTES} bytes`);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof PassingFailure || error instanceof ExternalError) throw error;
    const { message, cause } = error as Error;
    throw new PassingFailure((cause instanceof Error && cause.message) || message);
  } finally {
    clearTimeout(silence);
    controller.abort();
  }
}
