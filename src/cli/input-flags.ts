import { type Command, InvalidArgumentError, Option } from "commander";
import { DATE_ORDERS, type ReadOptions } from "../formats/tables/read/sheet.js";
import { trafficOf, trafficText } from "../formats/tables/traffic-text.js";
import { InputError } from "../model/errors.js";
import type { Rules } from "../model/rules.js";
import { LOADINGS } from "../model/vehicle.js";
import { packageFile } from "../package-files.js";
import { parseNumber, settingOption } from "./policy-flags.js";
import { addSetupFlags } from "./setup-flags.js";

export const BUNDLED_DAY = packageFile("instances/bottleneck");

export type InputFlags = Pick<
  ReadOptions,
  "dateOrder" | "decimalMark" | "encoding" | "loading" | "map" | "mergeLines" | "speed"
> &
  DayFlags;

/** Of the commands that also read VROOM's JSON. */
export type DayInputFlags = InputFlags & { readonly osrm?: string };

/** Those that add rules to what the tables say. */
type DayFlags = Pick<
  ReadOptions,
  "drivingRules" | "traffic" | "start" | "onTheDay" | "timeZone" | "where" | "reversePriority" | "returnHome"
>;

export function addInputFlags(command: Command): Command {
  addDayFlags(addNameFlags(command))
    .addOption(
      new Option("--date-order <order>", "whether 01/02/2024 has the day or the month first").choices(DATE_ORDERS),
    )
    .addOption(
      new Option("--decimal-mark <mark>", "for numbers such as 1,250 that have two readings").choices([".", ","]),
    )
    .addOption(
      new Option("--loading <order>", "how vehicles unload whose row does not say (default: lifo)").choices(LOADINGS),
    )
    .addOption(settingOption("timeZone"))
    .option("--merge-lines", "add up the rows that have one order's id")
    .option("--speed <kmh>", "estimate missing times from distances, and distances from coordinates", parseNumber);
  return addSetupFlags(command);
}

function addDayFlags(command: Command): Command {
  return command
    .addOption(settingOption("drivingRules"))
    .option(
      "--traffic <period=factor>",
      "travel takes so many times as long then, as in 07:00-09:00=1.4; may be repeated",
      addTraffic,
    )
    .option("--start <time>", 'plan nothing before this time, such as "2027-01-12 06:00"')
    .option("--on-the-day", "a delivery date without a time is the earliest day too")
    .option(
      "--where <column=values>",
      "read only the orders with these values, as in Status=Released or Plant!=P2; may be repeated",
      (text: string, earlier: readonly string[] = []) => [...earlier, text],
    )
    .option("--reverse-priority", "the lowest priority is the most urgent")
    .option("--return-home", "vehicles whose row gives no end return to where they start");
}

/** Those that any single table may need. */
export function addColumnFlags(command: Command): Command {
  return addSetupFlags(addNameFlags(command));
}

function addNameFlags(command: Command): Command {
  return command
    .option(
      "--map <ours=yours>",
      "name a column, as in order_id=Beleg, or fill one, as in port_num:=1; may be repeated",
      addMapping,
    )
    .option("--encoding <name>", "code page of tables that are not Unicode, such as gbk (default: a guess)");
}

function addTraffic(text: string, earlier: InputFlags["traffic"]): InputFlags["traffic"] {
  try {
    return trafficOf(text, earlier);
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
  }
}

/** One of our names may be given twice, as routes and vehicles both have a start. */
function addMapping(text: string, earlier: InputFlags["map"] = {}): InputFlags["map"] {
  const [, ours, yours] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (ours === undefined) throw new InvalidArgumentError("Expected our name=your name, as in order_id=Beleg.");
  return { ...earlier, [ours]: [Object.hasOwn(earlier, ours) ? earlier[ours] : [], yours].flat() };
}

/** The flags that are no single value, as they would be typed. */
export function inputArguments({ map = {}, mergeLines, traffic = [], where = [] }: InputFlags): string[] {
  const mappings = Object.entries(map).flatMap(([ours, yours]) =>
    [yours].flat().map((name) => `--map=${ours}=${name}`),
  );
  const periods = traffic.map((period) => `--traffic=${trafficText(period)}`);
  return [...mappings, ...periods, ...where.map((text) => `--where=${text}`), ...(mergeLines ? ["--merge-lines"] : [])];
}

/** For the readers, with their warnings and notes on standard error. */
export function readOptionsFrom(
  { dateOrder, decimalMark, encoding, loading, map, mergeLines, speed, ...flags }: InputFlags,
  rules?: Rules,
): ReadOptions {
  const { drivingRules, traffic, start, onTheDay, timeZone, where, reversePriority, returnHome } = flags;
  const day: DayFlags = { drivingRules, traffic, start, onTheDay, timeZone, where, reversePriority, returnHome };
  // A suite's instances mostly share a network, and so its warnings. They also share their columns' names.
  const printed = new Set<string>();
  const printOnce = (line: string, key: string): void => {
    if (!printed.has(key)) console.error(line);
    printed.add(key);
  };
  const onWarning = (message: string): void => printOnce(`warning: ${message}`, message);
  const onNote = (message: string): void => printOnce(`note: ${message}`, message.replace(/^.*?: took /s, ""));
  return { dateOrder, decimalMark, encoding, loading, map, mergeLines, speed, ...day, rules, onWarning, onNote };
}
