// Hidden files that last for one write. Each names its process, so that what a killed one left can be told and removed.
import { createHash } from "node:crypto";
import { statSync, unlinkSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { namesIn } from "./path-kinds.js";

export type TemporaryEnding = "tmp" | "lock";

/** Earlier releases name no host. */
const TEMPORARY_NAME = /^\.dockroute-(\d+)-[a-z\d]*(?:-([a-f\d]{8}))?\.(?:tmp|lock)$/;
/** For a process on another machine, or one whose number has been given out again. */
const LONGEST_WRITE_MS = 3_600_000;

let hostSum: string | undefined;

/** Worked out when first needed, so that a command that writes nothing loads no hash. */
function thisHost(): string {
  hostSum ??= createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
  return hostSum;
}

export function temporaryIn(folder: string, ending: TemporaryEnding = "tmp"): string {
  return join(folder, `.dockroute-${process.pid}-${Math.random().toString(36).slice(2)}-${thisHost()}.${ending}`);
}

/** Removes the abandoned ones, and lists the others. */
export function sweepTemporaries(folder: string): { path: string; ageMs: number }[] {
  return namesIn(folder).flatMap((name) => {
    const [, processId, host = thisHost()] = TEMPORARY_NAME.exec(name) ?? [];
    if (processId === undefined) return [];
    const path = join(folder, name);
    const ageMs = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (ageMs < LONGEST_WRITE_MS && (host !== thisHost() || isRunning(Number(processId)))) return { path, ageMs };
    removeTemporary(path);
    return [];
  });
}

export function removeTemporary(path: string): void {
  try {
    unlinkSync(path);
  } catch {
    // It is gone already, or is left for a later sweep.
  }
}

/** A folder may take files and not list them. */
function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
