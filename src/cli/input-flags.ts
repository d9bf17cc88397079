import { type Command, InvalidArgumentError, Option } from "commander";
import { DATE_ORDERS, type ReadOptions } from "../formats/tables/read/sheet.js";
import type { Rules } from "../model/rules.js";
import { LOADINGS } from "../model/vehicle.js";
import { packageFile } from "../package-files.js";
import { parseNumber, settingOption } from "./policy-flags.js";

export const BUNDLED_DAY = packageFile("instances/bottleneck");

export type InputFlags = Pick<
  ReadOptions,
  "dateOrder" | "decimalMark" | "encoding" | "loading" | "map" | "mergeLines" | "speed" | "timeZone"
>;

export function addInputFlags(command: Command): Command {
  return addColumnFlags(command)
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
}

/** Those that any single table may need. */
export function addColumnFlags(command: Command): Command {
  return command
    .option(
      "--map <ours=yours>",
      "name a column, as in order_id=Beleg, or fill one, as in port_num:=1; may be repeated",
      addMapping,
    )
    .option("--encoding <name>", "code page of tables that are not Unicode, such as gbk (default: a guess)");
}

/** One of our names may be given twice, as routes and vehicles both have a start. */
function addMapping(text: string, earlier: InputFlags["map"] = {}): InputFlags["map"] {
  const [, ours, yours] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (ours === undefined) throw new InvalidArgumentError("Expected our name=your name, as in order_id=Beleg.");
  return { ...earlier, [ours]: [Object.hasOwn(earlier, ours) ? earlier[ours] : [], yours].flat() };
}

/** The flags that are no single value, as they would be typed. */
export function inputArguments({ map = {}, mergeLines }: InputFlags): string[] {
  const mappings = Object.entries(map).flatMap(([ours, yours]) =>
    [yours].flat().map((name) => `--map=${ours}=${name}`),
  );
  return mergeLines ? [...mappings, "--merge-lines"] : mappings;
}

/** For the readers, with their warnings and notes on standard error. */
export function readOptionsFrom(
  { dateOrder, decimalMark, encoding, loading, map, mergeLines, speed, timeZone }: InputFlags,
  rules?: Rules,
): ReadOptions {
  // A suite's instances mostly share a network, and so its warnings. They also share their columns' names.
  const printed = new Set<string>();
  const printOnce = (line: string, key: string): void => {
    if (!printed.has(key)) console.error(line);
    printed.add(key);
  };
  const onWarning = (message: string): void => printOnce(`warning: ${message}`, message);
  const onNote = (message: string): void => printOnce(`note: ${message}`, message.replace(/^.*?: took /s, ""));
  return { dateOrder, decimalMark, encoding, loading, map, mergeLines, speed, timeZone, rules, onWarning, onNote };
}
