import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { prepareOutputFolder, writeFileAtomically } from "../../files/output.js";
import type { Outcome } from "../../formats/finished-run.js";
import { fromFirstTotals } from "../../formats/solution/stored-totals.js";
import { readJsonFile } from "../../json/json-file.js";
import { checkFormat, checkShape } from "../../json/json-shape.js";
import { count, objectOf, oneOf, parse, text, wholeIn } from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import { COMPETITION_RULES } from "../../model/rules.js";
import { resolveSettings, rulesOf } from "../../settings/settings.js";
import { recorded } from "../../settings/stored-settings.js";
import { isOwn } from "../own/own-settings.js";
import {
  type AnySettings,
  type FirstOutcome,
  firstOutcomeSchema,
  type Job,
  type JobSettings,
  jobKey,
  outcomeSchema,
  settingsSchema,
} from "./job.js";
import { isSolve } from "./solve-settings.js";

const FORMAT = "dockroute-job";
/** Version 2 lacks only the orders that were handed over and their part of the score, which the schema fills in. */
const VERSION = 3;
const JOB_FILE = /^[0-9a-f]{32}\.json$/;

export interface Result {
  readonly build: string;
  readonly instance: {
    readonly name: string;
    readonly fingerprint: string;
    readonly orders: number;
    readonly vehicles: number;
  };
  readonly settings: AnySettings;
  readonly outcome: Outcome;
  readonly finishedAt: string;
}

interface FirstResult extends Omit<Result, "outcome"> {
  readonly outcome: FirstOutcome;
}

const jobShape = {
  build: text,
  instance: objectOf<Result["instance"]>({ name: text, fingerprint: text, orders: count, vehicles: count }),
  settings: settingsSchema,
};
const resultSchema = objectOf<Result>({ ...jobShape, outcome: outcomeSchema, finishedAt: text });
const firstResultSchema = objectOf<FirstResult>({ ...jobShape, outcome: firstOutcomeSchema, finishedAt: text });

const newerFileSchema = objectOf({ format: oneOf([FORMAT]), version: wholeIn(VERSION + 1, Infinity) });

/** One file for each finished job, written whole or not at all, so that any number of suites may share a folder. */
export class ResultStore {
  /** What is wrong with each file that could not be used. */
  readonly damaged: string[] = [];
  private readonly folder: string;
  private readonly seenFiles = new Set<string>();
  /** By key without the parameters, whose names differ between versions. */
  private readonly results = new Map<string, Result[]>();

  constructor(outFolder: string) {
    this.folder = join(outFolder, "jobs");
  }

  prepareForWriting(): void {
    prepareOutputFolder(this.folder);
  }

  /** Reads the files that have appeared since the last call. */
  refresh(): void {
    for (const name of this.fileNames()) {
      if (!JOB_FILE.test(name) || this.seenFiles.has(name)) continue;
      this.seenFiles.add(name);
      this.load(join(this.folder, name));
    }
  }

  all(): Result[] {
    return [...this.results.values()].flat();
  }

  /** The result that version `build` gave for `job`. */
  find(job: Job, build: string = job.build): Result | undefined {
    const candidates = this.results.get(familyKey(build, job.fingerprint, recorded(job.settings))) ?? [];
    const matches = candidates.filter(({ settings }) => hasParametersOf(job.settings, settings.parameters));
    // Several match only if they differ in a parameter that has since been removed.
    return matches.length === 1 ? matches[0] : undefined;
  }

  save({ key, build, instance, fingerprint, settings }: Job, outcome: Outcome): void {
    const given: Result = {
      build,
      instance: {
        name: instance.name,
        fingerprint,
        orders: instance.orders.length,
        vehicles: instance.vehicles.length,
      },
      settings: recorded(settings),
      outcome,
      finishedAt: new Date().toISOString(),
    };
    // The schema drops what does not bear on a result, such as the number of threads.
    const result = checkShape(`the result of job ${key}`, given, resultSchema);
    const json = JSON.stringify({ format: FORMAT, version: VERSION, ...result }, null, 2);
    writeFileAtomically(join(this.folder, `${key}.json`), `${json}\n`);
    this.seenFiles.add(`${key}.json`);
    this.add(result);
  }

  private fileNames(): string[] {
    try {
      return existsSync(this.folder) ? readdirSync(this.folder) : [];
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw new InputError(`cannot read ${this.folder}: ${code === "ENOTDIR" ? "it is not a folder" : message}`);
    }
  }

  private load(path: string): void {
    let isNewer = false;
    try {
      const content = readJsonFile(path);
      isNewer = parse(newerFileSchema, content).isValid;
      checkFormat(path, content, FORMAT, VERSION);
      const isFirstVersion = (content as { version: number }).version === 1;
      this.add(
        isFirstVersion
          ? fromFirstVersion(checkShape(path, content, firstResultSchema))
          : checkShape(path, content, resultSchema),
      );
    } catch (error) {
      // A power cut can leave a file empty. That costs one job, not the suite.
      if (isNewer || !(error instanceof InputError)) throw error;
      this.damaged.push(error.message);
    }
  }

  private add(result: Result): void {
    const family = familyKey(result.build, result.instance.fingerprint, result.settings);
    const others = this.results
      .get(family)
      ?.filter(({ settings }) => !isDeepStrictEqual(settings.parameters, result.settings.parameters));
    this.results.set(family, [...(others ?? []), result]);
  }
}

/** A parameter that did not exist yet stands for its default. */
function hasParametersOf(wanted: JobSettings, stored: AnySettings["parameters"]): boolean {
  // A module has a built-in policy's parameter only if it was set, so one that is not wanted makes a difference.
  if (isOwn(wanted)) return isDeepStrictEqual({ ...COMPETITION_RULES, ...stored }, wanted.parameters);
  if (isSolve(wanted)) return isDeepStrictEqual(stored, wanted.parameters);
  const defaults: AnySettings["parameters"] = resolveSettings({ policy: wanted.policy }).parameters;
  return Object.entries(wanted.parameters).every(([name, value]) => value === (stored[name] ?? defaults[name]));
}

function familyKey(build: string, fingerprint: string, settings: AnySettings): string {
  // Noise decides whether the seed is part of a key.
  const { travelNoise = 0, handlingNoise = 0 } = settings.parameters;
  return jobKey(build, fingerprint, { ...settings, parameters: { travelNoise, handlingNoise } });
}

function fromFirstVersion(result: FirstResult): Result {
  const { outcome, settings, instance } = result;
  return { ...result, outcome: { ...outcome, ...fromFirstTotals(outcome, rulesOf(settings), instance.vehicles) } };
}
