// The entries of `map` that say which file or worksheet is which table, as in `table.orders=export.csv`.
import type { ListName } from "../../../model/check-instance.js";
import { InputError } from "../../../model/errors.js";
import { TABLE_NAMES } from "../columns.js";
import { quoted, type ReadOptions } from "./sheet.js";

export const TABLE_PREFIX = "table.";

/** "none" is a file that is not read. */
export type TableChoice = ListName | "none";

export interface ChosenTable {
  readonly choice: TableChoice;
  readonly name: string;
}

const CHOICES = [...Object.keys(TABLE_NAMES), "none"] as TableChoice[];

export function tableKey(choice: TableChoice): string {
  return TABLE_PREFIX + (choice === "none" ? choice : TABLE_NAMES[choice]);
}

/** Throws `InputError` for a table that we do not have. */
export function chosenTablesOf({ map = {} }: ReadOptions): ChosenTable[] {
  return Object.entries(map).flatMap(([key, names]) => {
    if (!key.startsWith(TABLE_PREFIX)) return [];
    const choice = CHOICES.find((one) => tableKey(one) === key);
    if (!choice) throw new InputError(`--map names ${quoted(key)}; expected ${CHOICES.map(tableKey).join(", ")}`);
    return [names].flat().map((name) => ({ choice, name }));
  });
}

/** What a table may be called, the most exact first: with its workbook, as a worksheet, and as a file. */
export function namesOfTable(fullName: string): string[] {
  const [, path = fullName, sheet] = /^(.*) \(sheet ("(?:[^"\\]|\\["\\])*")\)$/.exec(fullName) ?? [];
  const file = path.replace(/^.*[\\/]/, "");
  return sheet === undefined ? [file] : [`${file} (sheet ${sheet})`, sheet.slice(1, -1).replace(/\\(.)/g, "$1"), file];
}

export function choiceFor(fullName: string, chosen: readonly ChosenTable[]): TableChoice | undefined {
  return namesOfTable(fullName).flatMap((name) => chosen.filter((one) => one.name === name))[0]?.choice;
}
