// The raw figures, as they are committed.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { packageFile } from "../../dist/package-files.js";

export const STORE = "bench/figures/figures.json";

export interface Origin {
  readonly date: string;
  readonly commit: string;
  /** The measured code differed from that commit. */
  readonly isChanged?: boolean;
  readonly machine: string;
}

/** By the name of the section. */
export type Store = Record<string, (Origin & { readonly figures: unknown }) | undefined>;

export function readStore(): Store {
  return JSON.parse(readFileSync(packageFile(STORE), "utf8"));
}

export function writeStore(store: Store): void {
  writeFileSync(packageFile(STORE), `${JSON.stringify(store)}\n`);
}

/** As they would come back from the file, and without the digits that are only noise. */
export function asStored(figures: unknown): unknown {
  const rounded = (value: number): number => Number(Math.abs(value) < 100 ? value.toPrecision(4) : value.toFixed(2));
  return JSON.parse(JSON.stringify(figures, (_, value) => (typeof value === "number" ? rounded(value) : value)));
}

export function presentOrigin(): Origin {
  const git = (...words: string[]): string =>
    execFileSync("git", words, { cwd: packageFile("."), encoding: "utf8" }).trim();
  const isChanged = git("status", "--porcelain", "--", "src", "assembly") !== "";
  return {
    date: new Date().toISOString().slice(0, 10),
    commit: git("rev-parse", "--short=7", "HEAD"),
    ...(isChanged && { isChanged }),
    machine: `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? "an unknown processor"} with Node ${process.versions.node}`,
  };
}
