// A planner's choices in the lists, as changes to the setup's `map`. The commands read the same entries.
import type { Setup, TableSetup } from "../../../../formats/setup/setup.js";
import {
  type Column,
  isForPeople,
  isNeeded,
  MEASURES,
  type Measure,
  UNITS,
} from "../../../../formats/tables/columns.js";
import {
  choiceFor,
  chosenTablesOf,
  namesOfTable,
  TABLE_PREFIX,
  type TableChoice,
  tableKey,
} from "../../../../formats/tables/read/chosen-tables.js";
import { constantsOf, mappingsOf } from "../../../../formats/tables/read/column-map.js";
import type { TableFound } from "../../../../formats/tables/read/tables-found.js";
import { columnWords, TABLE_WORDS } from "./column-words.js";

/** One `--map ours=yours`. */
export type Entry = readonly [ours: string, yours: string];

export function entriesOf({ tables: { map = {} } }: Setup): Entry[] {
  return Object.entries(map).flatMap(([ours, all]) => [all].flat().map((yours): Entry => [ours, yours]));
}

/** A key whose value is undefined is taken out, so that equal setups are written alike. */
export function withTables(setup: Setup, changes: TableSetup): Setup {
  return { ...setup, tables: definedIn({ ...setup.tables, ...changes }) };
}

export function definedIn<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
}

function withEntries(setup: Setup, isGone: (entry: Entry) => boolean, added: readonly Entry[] = []): Setup {
  const map = new Map<string, string[]>();
  for (const [ours, yours] of [...entriesOf(setup).filter((entry) => !isGone(entry)), ...added])
    map.set(ours, [...new Set([...(map.get(ours) ?? []), yours])]);
  return withTables(setup, { map: map.size > 0 ? Object.fromEntries(map) : undefined });
}

export function withoutEntry(setup: Setup, [ours, yours]: Entry): Setup {
  return withEntries(setup, (entry) => entry[0] === ours && entry[1] === yours);
}

const optionsOf = ([ours, yours]: Entry): TableSetup => ({ map: { [ours]: yours } });
const mappedBy = (entry: Entry): Column | undefined => mappingsOf(optionsOf(entry))[0]?.column;
const filledBy = (entry: Entry): Column | undefined => constantsOf(optionsOf(entry))[0]?.column;

/** Without a column, the heading is not read. A unit is one of the column's scales, by name. */
export function withHeading(setup: Setup, table: TableFound, heading: string, column?: Column, unit?: string): Setup {
  const former = table.columns.find((found) => found.heading === heading)?.column;
  // Text for people may come from several headings, and naming one of them ends the guessing of the others.
  const fellows = table.columns
    .filter((found) => found.heading !== heading && isForPeople(found.column))
    .filter((found) => found.column === column || found.column === former)
    .map((found): Entry => [found.column, found.heading]);
  const off: Entry[] = former && table.kind && !isNeeded(table.kind, former) ? [[former, ""]] : [];
  const own: Entry[] = column ? [[unit ? `${column} (${unit})` : column, heading]] : off;
  const isGone = (entry: Entry): boolean => {
    const mapped = mappedBy(entry);
    const isOfThisTable = entry[1] === "" || table.headings.includes(entry[1]);
    return mapped !== undefined && (entry[1] === heading || (mapped === column && isOfThisTable));
  };
  return withEntries(setup, isGone, [...fellows, ...own]);
}

/** A duration is in minutes. */
export function withValueFor(setup: Setup, column: Column, value: string): Setup {
  const key = `${column}${UNITS[column] === "seconds" ? " (minutes)" : ""}:`;
  return withEntries(setup, (entry) => filledBy(entry) === column, [[key, value]]);
}

/** A worksheet goes by its own name where that is clear, as tomorrow's workbook may be called otherwise. */
function lastingName(name: string, all: readonly string[]): string {
  const [exact, sheet = exact] = namesOfTable(name);
  return all.some((other) => other !== name && namesOfTable(other).includes(sheet)) ? exact : sheet;
}

export function tableChoiceIn({ tables }: Setup, name: string): TableChoice | undefined {
  return choiceFor(name, chosenTablesOf(tables));
}

/** What a matrix was said to hold. The readers tell that only once the routes are complete. */
export function measureChosen({ tables }: Setup, name: string): { column: Column; unit: string } | undefined {
  const { column, scale } =
    mappingsOf(tables).find(
      (one) => MEASURES.some((measure) => measure === one.column) && namesOfTable(name).includes(one.heading),
    ) ?? {};
  return column && scale && { column, unit: scale.name };
}

/** `all` are the names of the tables that were found. A matrix also says what it holds. */
export function withTableChoice(
  setup: Setup,
  name: string,
  all: readonly string[],
  choice: TableChoice,
  matrix?: { readonly measure: Measure; readonly unit: string },
): Setup {
  const names = namesOfTable(name).slice(0, 2);
  const isGone = (entry: Entry): boolean => {
    const isOfIt = names.includes(entry[1]);
    if (!entry[0].startsWith(TABLE_PREFIX)) return isOfIt && MEASURES.some((measure) => measure === mappedBy(entry));
    return isOfIt || (choice !== "none" && choice !== "routes" && entry[0] === tableKey(choice));
  };
  const entry: Entry = matrix
    ? [`${matrix.measure} (${matrix.unit})`, names.at(-1) ?? name]
    : [tableKey(choice), lastingName(name, all)];
  return withEntries(setup, isGone, [entry]);
}

export function describeEntry(entry: Entry): string {
  const [table] = chosenTablesOf(optionsOf(entry));
  if (table)
    return `“${table.name}” ${table.choice === "none" ? "is not read" : `holds: ${TABLE_WORDS[table.choice]}`}`;
  const [constant] = constantsOf(optionsOf(entry));
  if (constant)
    return `${columnWords(constant.column)}: ${constant.value}${constant.scale ? ` ${constant.scale.name}` : ""} where a row has none`;
  const [mapping] = mappingsOf(optionsOf(entry));
  if (!mapping) return `“${entry[1]}” is ${entry[0].replace(".", ": ")}`;
  const { column, heading, scale } = mapping;
  if (heading === "") return `No column is read as ${columnWords(column)}`;
  return `“${heading}” is ${columnWords(column)}${scale ? `, in ${scale.name}` : ""}`;
}

/** An empty heading takes the choice back. */
export function withPlanHeading(setup: Setup, column: string, heading: string): Setup {
  const key = `plan.${column}`;
  return withEntries(setup, ([ours]) => ours === key, heading === "" ? [] : [[key, heading]]);
}
