import { type Command, Option } from "commander";
import type { Rules } from "../model/rules.js";
import { packageFile } from "../package-files.js";
import { DATE_ORDERS, type ReadOptions } from "../tables/sheet.js";

export const BUNDLED_DAY = packageFile("instances/bottleneck");

export type InputFlags = Pick<ReadOptions, "dateOrder" | "encoding">;

export function addInputFlags(command: Command): Command {
  return command
    .addOption(
      new Option("--date-order <order>", "whether 01/02/2024 has the day or the month first").choices(DATE_ORDERS),
    )
    .option("--encoding <name>", "code page of tables that are not Unicode, such as gbk (default: a guess)");
}

/** For the readers, with their warnings on standard error. */
export function readOptionsFrom({ dateOrder, encoding }: InputFlags, rules?: Rules): ReadOptions {
  // A suite's instances mostly share a network, and so its warnings.
  const printed = new Set<string>();
  const onWarning = (message: string): void => {
    if (!printed.has(message)) console.error(`warning: ${message}`);
    printed.add(message);
  };
  return { dateOrder, encoding, rules, onWarning };
}
