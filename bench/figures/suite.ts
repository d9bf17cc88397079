// Runs of `dockroute suite`, and their means by the benchmark's groups.
import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { dockroute, type Flags } from "../command.js";
import { mean, whole } from "../numbers.js";
import type { Context } from "./section.js";

export interface Job {
  /** The digits that end the instance's name. */
  readonly number: number;
  readonly score: number;
  readonly seconds: number;
}

export const GROUPS = [1, 2, 3, 4, 5, 6, 7, 8];
export const GROUP_HEADS = [...GROUPS.map(String), "All"];
export const groupOf = (instance: number): number => Math.ceil(instance / 8);

/** Every job is run anew, so that its time is of today. */
export async function suite(folder: string, scratch: string, flags: Flags): Promise<Job[]> {
  const out = mkdtempSync(join(scratch, "suite-"));
  await dockroute(["suite", folder], { ...flags, out });
  const text = readFileSync(join(out, "results.csv"), "utf8");
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data.map((row) => {
    if (Number(row.epochs_cut_short) > 0) throw new Error(`the time limit cut the search on ${row.instance} short`);
    return { number: Number(/\d+$/.exec(row.instance)), score: Number(row.score), seconds: Number(row.wall_seconds) };
  });
}

export function benchmarkSuite({ benchmark, scratch, quick }: Context, flags: Flags = {}): Promise<Job[]> {
  return suite(benchmark, scratch, { ...flags, instances: quick ? "1,2" : "1-64" });
}

/** The mean of each group, and then that of all. */
export function groupMeans(jobs: readonly Job[], key: "score" | "seconds" = "score"): number[] {
  const groups = GROUPS.map((group) => jobs.filter(({ number }) => groupOf(number) === group));
  return [...groups, jobs].map((some) => mean(some.map((job) => job[key])));
}

export function scoresOf(jobs: readonly Job[], instances: readonly number[]): Record<number, number | undefined> {
  return Object.fromEntries(
    jobs.filter(({ number }) => instances.includes(number)).map(({ number, score }) => [number, score]),
  );
}

export const scoreRow = (label: string, scores: readonly number[]): string[] => [label, ...scores.map(whole)];
