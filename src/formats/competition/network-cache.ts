// Reading the routes table would be the largest part of each `dispatch`, so a day reads it once.

import { readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { writeFileAtomically } from "../../files/output.js";
import { readJsonFile } from "../../json/json-file.js";
import { checkFormat, checkShape } from "../../json/json-shape.js";
import { objectOf, text } from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import type { Network } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import { packageVersion } from "../../package-files.js";
import { sha256 } from "../json/fingerprint.js";
import { withTraffic } from "../json/traffic-schema.js";
import type { ReadOptions } from "../tables/read/sheet.js";

export const CACHE_FILE = "dockroute_network_cache.json";
const FORMAT = "dockroute-network-cache";
const VERSION = 1;

interface Cache {
  /** Covers the other fields and the source's stamp, so it fails both for a damaged cache and for a stale one. */
  readonly checksum: string;
  readonly factories: string;
  readonly seconds: string;
  readonly metres: string;
}

const cacheSchema = objectOf<Cache>({ checksum: text, factories: text, seconds: text, metres: text });

/** `readNetwork`, through a cache in `cacheFolder`. A cache that cannot be read or written costs only time. */
export async function readNetworkCached(source: string, cacheFolder: string, options: ReadOptions): Promise<Network> {
  const path = join(cacheFolder, CACHE_FILE);
  const stamp = stampOf(source, options);
  const cached = stamp && unlessBadInput(() => readCache(path, stamp));
  if (cached) return withTraffic(cached, options.traffic, "options");
  const { readNetwork } = await import("../tables/read/read-instance.js");
  const network = await readNetwork(source, options);
  if (stamp && network.factories.length <= LIMITS.writtenFactories)
    unlessBadInput(() => writeCache(path, stamp, network));
  return network;
}

/** Changes whenever reading `source` might give another network. Absent if the reader will have a fault to report. */
function stampOf(source: string, { encoding, map, speed, timeZone }: ReadOptions): string | undefined {
  try {
    const folder = statSync(source).isDirectory() ? source : dirname(source);
    const files = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const { name } = entry;
      if (entry.isDirectory()) return [];
      const stats = statSync(join(folder, name), { throwIfNoEntry: false });
      return stats?.isFile() ? [[name, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs]] : [];
    });
    return JSON.stringify([packageVersion(), resolve(source), encoding, map, speed, timeZone, files]);
  } catch {
    return undefined;
  }
}

function checksumOf(stamp: string, { factories, seconds, metres }: Omit<Cache, "checksum">): string {
  return sha256([stamp, factories, seconds, metres].join("\n"));
}

function readCache(path: string, stamp: string): Network | undefined {
  const content = readJsonFile(path);
  checkFormat(path, content, FORMAT, VERSION);
  const cache = checkShape(path, content, cacheSchema);
  if (cache.checksum !== checksumOf(stamp, cache)) return undefined;
  const matrix = (base64: string): Int32Array => new Int32Array(new Uint8Array(Buffer.from(base64, "base64")).buffer);
  return { factories: JSON.parse(cache.factories), seconds: matrix(cache.seconds), metres: matrix(cache.metres) };
}

function writeCache(path: string, stamp: string, { factories, seconds, metres }: Network): void {
  const base64 = ({ buffer, byteOffset, byteLength }: Int32Array): string =>
    Buffer.from(buffer, byteOffset, byteLength).toString("base64");
  const fields = { factories: JSON.stringify(factories), seconds: base64(seconds), metres: base64(metres) };
  writeFileAtomically(
    path,
    JSON.stringify({ format: FORMAT, version: VERSION, checksum: checksumOf(stamp, fields), ...fields }),
  );
}

function unlessBadInput<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
