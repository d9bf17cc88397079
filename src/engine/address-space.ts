// What to do under a limit on address space (`ulimit -v`), of which Node reserves far more than it uses.
import { readFileSync } from "node:fs";
import { InputError } from "../model/errors.js";

const GB = 2 ** 30;
/** Node reserves up to 0.8 GB for a thread. The rest is for its heap. */
const BYTES_PER_THREAD = GB;
/** In Node from 20.15 and 22.2. Bounds are then checked by code in place of guard pages. */
const NO_GUARD_PAGES = "--disable-wasm-trap-handler";

/** The fault of a machine and not of a day: any other day would meet it too. */
export class AddressSpaceError extends InputError {}

/** Returns what `instantiate` does, or throws `AddressSpaceError` if it gets no WebAssembly memory. */
export function withWasmMemory<Instance>(instantiate: () => Instance): Instance {
  try {
    return instantiate();
  } catch (error) {
    if (!(error instanceof RangeError && /out of memory|allocate.* memory/i.test(error.message))) throw error;
    throw new AddressSpaceError(describeShortage(), { cause: error });
  }
}

/** How many more threads can start, or Infinity. Node aborts if one finds no room. */
export function roomForThreads(): number {
  const limit = limitBytes();
  if (limit === Infinity) return Infinity;
  const usedBytes = 1024 * (ownFigure("status", /^VmSize:\s+(\d+) kB/m) ?? 0);
  return Math.max(0, Math.floor((limit - usedBytes) / BYTES_PER_THREAD));
}

function describeShortage(): string {
  const limit = limitBytes();
  const allowed =
    limit === Infinity ? "the system refused it" : `ulimit -v allows ${(limit / GB).toFixed(1)} GB in all`;
  const remedies = "raise the limit, use fewer threads or jobs, or use the slower --engine ts";
  if ([...process.execArgv, process.env.NODE_OPTIONS].join(" ").includes(NO_GUARD_PAGES)) {
    return `no address space is left for the wasm engine's memory, and ${allowed}; ${remedies}`;
  }
  const newerNode = process.allowedNodeEnvironmentFlags.has(NO_GUARD_PAGES) ? "" : " on Node 20.15, 22.2 or later";
  return (
    `the wasm engine reserves about 10 GB of address space for each thread, and ${allowed}; ` +
    `set NODE_OPTIONS=${NO_GUARD_PAGES}${newerNode}, raise the limit, or use the slower --engine ts`
  );
}

function limitBytes(): number {
  return ownFigure("limits", /^Max address space\s+(\d+)/m) ?? Infinity;
}

/** Only Linux tells a process these. */
function ownFigure(file: string, pattern: RegExp): number | undefined {
  try {
    const match = pattern.exec(readFileSync(`/proc/self/${file}`, "utf8"));
    return match ? Number(match[1]) : undefined;
  } catch {
    return undefined;
  }
}
