// The option `map`: which of a user's columns is which of ours.

import type { ListName } from "../../../model/check-instance.js";
import { InputError } from "../../../model/errors.js";
import { COLUMNS, type Column, columnKeyed, isMoment, kindOf, namedColumn, TABLE_NAMES, unitOf } from "../columns.js";
import { type Name, nameOf } from "../guess/names.js";
import { USUAL_NAMES } from "../guess/usual-names.js";
import { TABLE_PREFIX } from "./chosen-tables.js";
import { costScale } from "./cost-units.js";
import type { Constant, Mapping } from "./mapping.js";
import { type Cell, meansNoValue, quoted, type ReadOptions, type Sheet, tidyText } from "./sheet.js";
import { describeScales, scaleNamed } from "./units.js";

/** As in `port_num:=1`, whose = parts the key from the value. */
const CONSTANT_MARK = /:\s*$/;

/** These stand in files of their own, and their columns are mapped as in `plan.stop`. */
export const OWN_TABLES = ["plan", "events"] as const;

const KINDS = Object.keys(COLUMNS) as ListName[];

/** Throws `InputError` for a map that no table could satisfy. */
export function mappingsOf({ map = {} }: ReadOptions): Mapping[] {
  const isText = (headings: unknown): boolean => [headings].flat().every((heading) => typeof heading === "string");
  if (Object.prototype.toString.call(map) !== "[object Object]" || !Object.values(map).every(isText)) {
    throw new InputError('expected a map from our columns to yours, such as { order_id: "Beleg" }');
  }
  const mappings = Object.entries(map)
    .filter(([ours]) => !CONSTANT_MARK.test(ours) && !ours.startsWith(TABLE_PREFIX))
    .filter(([ours]) => !OWN_TABLES.some((name) => ours.startsWith(`${name}.`)))
    .flatMap(([ours, headings]) =>
      [headings].flat().map((heading) => ({ ...ourColumn(nameOf(ours)), heading: heading.trim() })),
    );
  for (const { column, heading, kinds } of mappings) {
    const rival = mappings.find(
      (other) => other.heading === heading && other.column !== column && other.kinds.some((of) => kinds.includes(of)),
    );
    if (!rival || heading === "") continue;
    const isDepot = [column, rival.column].every((each) => each.endsWith("_factory_id"));
    const cure = isDepot ? ", and --return-home if vehicles end where they start" : "";
    throw new InputError(`--map gives ${quoted(heading)} for both ${column} and ${rival.column}; expected one${cure}`);
  }
  return mappings;
}

/** Throws `InputError` for one that no table could take. */
export function constantsOf({ map = {} }: ReadOptions): Constant[] {
  const entries = Object.entries(map).filter(([ours]) => CONSTANT_MARK.test(ours));
  return entries.map(([ours, given]) => {
    const { column, scale, kinds } = ourColumn(nameOf(ours.replace(CONSTANT_MARK, "")));
    const [value = "", other] = new Set([given].flat().map((text) => text.trim()));
    const lists = kinds.filter((kind) => kind !== "routes");
    if (lists.length === 0)
      throw new InputError(`--map gives one ${column} for all routes; --speed KMH estimates them`);
    if (value === "" || other !== undefined) throw new InputError(`--map ${column}:= needs one value after the =`);
    if (scale && isMoment(column)) throw new InputError(`--map ${column}:= needs a time such as 06:00, and no unit`);
    return { column, scale, kinds: lists, value };
  });
}

const CONSTANT_CURES: Partial<Record<Column, string>> = {
  creation_time: "if the goods are ready at one time of day, give it as in --map ready_time:=06:00",
  ready_time: "--map ready_time:=06:00 gives that time to all orders without one",
  committed_completion_time: "--map committed_completion_time:=none says that no order has a deadline",
  pickup_id: "if orders leave from one site, give its id as in --map pickup_id:=Depot",
  delivery_id: "if orders go to one site, give its id as in --map delivery_id:=Depot",
  port_num: "--map port_num:=1 gives one door to all sites without a number",
};

/** To end a message about a column that is missing or a cell that is empty. */
export function constantCure(column: Column): string {
  return column in CONSTANT_CURES ? `; ${CONSTANT_CURES[column]}` : "";
}

function ourColumn(name: Name): Omit<Mapping, "heading"> {
  const { text, key, remark } = name;
  const properIn = (kind: ListName): Column | undefined => columnKeyed(kind, key) ?? namedColumn(kind, name);
  // The manual's pages for planners call our columns by their usual names.
  const usualIn = (kind: ListName): Column | undefined =>
    USUAL_NAMES[kind].find(
      ({ pattern, isVague, scale, needsUnit }) => !(isVague ?? scale ?? needsUnit) && pattern.test(key),
    )?.column;
  const columnIn = KINDS.some(properIn) ? properIn : usualIn;
  const kinds = KINDS.filter(columnIn);
  const column = new Set(kinds.map(columnIn)).size === 1 || columnIn === properIn ? kinds.map(columnIn)[0] : undefined;
  if (!column) {
    const lists = KINDS.map((kind) => `${TABLE_NAMES[kind]}: ${[...new Set(COLUMNS[kind].names.values())].join(", ")}`);
    throw new InputError(
      [`--map names ${quoted(text)}; expected one of our columns before the =`, ...lists].join("\n  "),
    );
  }
  if (!remark) return { column, kinds };
  const unit = unitOf(column);
  const scale = unit ? scaleNamed(unit, remark) : costScale(column, remark);
  if (scale) return { column, kinds, scale };
  const expected = unit ? `in ${describeScales(unit)}` : "without a unit";
  throw new InputError(`--map names ${quoted(text)}; expected ${column} ${expected}`);
}

/** The constant that takes the place of this cell, if any. "NA" could be an id. */
export function constantFor({ constants }: Sheet, column: Column, cell: Cell): Constant | undefined {
  const constant = constants?.get(column);
  if (!constant) return undefined;
  const text = tidyText(cell);
  const isId = kindOf(column) === "factory" || kindOf(column) === "id";
  return text === "" || (!isId && meansNoValue(text)) ? constant : undefined;
}
