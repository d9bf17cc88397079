// A setup as JSON. A page loads and saves it too, so nothing here may need Node.
import { checkFormat, checkShape } from "../../json/json-shape.js";
import { parseJsonText } from "../../json/json-syntax.js";
import {
  anyNumber,
  listOf,
  oneOf,
  optional,
  orElse,
  recordOf,
  type Shape,
  satisfying,
  strictObjectOf,
  text,
  truthValue,
} from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import { DRIVING_LAWS } from "../../model/legal-hours.js";
import { LOADINGS } from "../../model/vehicle.js";
import { resolveDeclared } from "../../settings/declared.js";
import { resolveRules } from "../../settings/settings.js";
import { trafficSchema } from "../json/traffic-schema.js";
import { checkOptions } from "../tables/read/open-tables.js";
import { DATE_ORDERS } from "../tables/read/sheet.js";
import { parseStamp } from "../tables/read/times.js";
import type { Setup, SolveSetup, TableSetup } from "./setup.js";

const FORMAT = "dockroute-setup";
const VERSION = 1;
export const SETUP_STAMP = { format: FORMAT, version: VERSION };
export const MOST_SETUP_BYTES = 2 ** 20;

const [flag, number] = [optional(truthValue), optional(anyNumber)];
const headings = satisfying<string | readonly string[]>("a heading, or a list of them", (value) =>
  [value].flat().every((heading) => typeof heading === "string"),
);

const TABLES: Shape<TableSetup> = {
  map: optional(recordOf(headings)),
  where: optional(listOf(text)),
  encoding: optional(text),
  dateOrder: optional(oneOf(DATE_ORDERS)),
  decimalMark: optional(oneOf([".", ","])),
  timeZone: optional(text),
  mergeLines: flag,
  loading: optional(oneOf(LOADINGS)),
  drivingRules: optional(oneOf(DRIVING_LAWS)),
  traffic: optional(trafficSchema),
  start: optional(text),
  onTheDay: flag,
  speed: number,
  reversePriority: flag,
  returnHome: flag,
};
const SOLVE: Shape<SolveSetup> = { hard: flag, fewestVehicles: flag, seconds: number, effort: number, seed: number };

/** The keys of a setup's parts, which are also the names of their flags. */
export const SETUP_KEYS = { tables: Object.keys(TABLES), solve: Object.keys(SOLVE) };

const fileSchema = strictObjectOf<Setup & { format: string; version: number }>({
  format: text,
  version: anyNumber,
  tables: orElse(strictObjectOf<TableSetup>(TABLES), {}),
  rules: orElse(recordOf(anyNumber), {}),
  solve: orElse(strictObjectOf<SolveSetup>(SOLVE), {}),
});

/** Throws `InputError`, naming `source`, for a text that is damaged, of a later version or no setup. */
export function parseSetup(source: string, json: string): Setup {
  if (json.length > MOST_SETUP_BYTES)
    throw new InputError(`${source} has ${json.length} characters; the limit is ${MOST_SETUP_BYTES}`);
  return setupIn(source, parseJsonText(source, json.replace(/^\ufeff/, "")));
}

/** The same for JSON that is already parsed. */
export function setupIn(source: string, content: unknown): Setup {
  checkFormat(source, content, FORMAT, VERSION);
  const { tables, rules, solve } = checkShape(source, content, fileSchema);
  try {
    checkOptions(tables);
    resolveRules(rules);
    resolveDeclared("solve", solve);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
  }
  return { tables, rules, solve };
}

/** A start with a date holds for one day only. */
export function hasDatedStart({ tables: { start = "" } }: Setup): boolean {
  return parseStamp(start.trim())?.date !== undefined;
}

export function setupText(setup: Setup): string {
  const { map, start, ...others } = setup.tables;
  const plain = Object.entries(map ?? {}).map(([ours, yours]) => [ours, yours.length === 1 ? yours[0] : yours]);
  const tables = { map: map && Object.fromEntries(plain), ...others, start: hasDatedStart(setup) ? undefined : start };
  const { rules, solve } = setup;
  return `${JSON.stringify({ ...SETUP_STAMP, tables, rules, solve }, undefined, 2)}\n`;
}
