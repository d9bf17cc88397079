// The readers' messages name flags and our own columns. On the board they name what is on the page, and offer to do it.
import { changedSetup, EMPTY_SETUP, type Setup } from "../../../../formats/setup/setup.js";
import { checkOptions } from "../../../../formats/tables/read/open-tables.js";
import { InputError } from "../../../../model/errors.js";
import { describeEntry, type Entry, entriesOf, withoutEntry } from "./choices.js";
import { columnWords, isColumn } from "./column-words.js";
import { fieldOfFlag, type RuleField } from "./rule-fields.js";

export interface Cure {
  readonly label: string;
  apply(setup: Setup): Setup;
}

export interface PlainMessage {
  readonly text: string;
  readonly cures: readonly Cure[];
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** A user's own text stands in quotes, and is passed over whole. */
const PARTS = new RegExp(
  [
    String.raw`(?<heading>${QUOTED}) \([a-z]\w*\)`,
    QUOTED,
    String.raw`(?<=^|\s)--map(?: (?<entry>${QUOTED}|[\w.]+:?=(?:${QUOTED}|[^\s,;]*)))?`,
    String.raw`(?<=^|\s)--where (?<condition>${QUOTED})`,
    String.raw`(?<=^|\s)--(?<flag>[a-z-]+)(?: (?<value>dmy or mdy|eu\b|lifo\b|KMH|[.,](?= )|[A-Z]\w+/\w+))?`,
    String.raw`(?<![\w.\-/])(?<column>[a-z]+(?:_[a-z0-9]+)+)(?![\w-]|\.\w)`,
  ].join("|"),
  "g",
);
const USUAL_KMH = "60";
/** Values that a message gives only as an example. */
const EXAMPLES = ["NAME", "Your name", "Depot"];

const CLAUSE = new RegExp(`(?:${QUOTED}|[^;]|;(?! ))+`, "g");
/** What only a command line can do, and what the lists of columns show. */
const NEEDLESS = / and "dockroute routes" fetches them| or name it \w+|name it \w+ or |^columns that are not read: .*/g;

/** `headings` are those of the user's tables: one of our names that is among them is their name too. */
export function plainMessage(message: string, setup: Setup, headings: readonly string[] = []): PlainMessage {
  const cures: Cure[] = [];
  const inWords = (whole: string, ...found: unknown[]): string => {
    const { heading, entry, condition, flag, value, column } = found.at(-1) as Partial<Record<string, string>>;
    if (heading) return heading;
    if (column) return isColumn(column) && !headings.includes(column) ? `“${columnWords(column)}”` : whole;
    if (entry) return mapWords(unquoted(entry), cures);
    if (condition) return whereWords(unquoted(condition), setup, cures);
    if (flag) return flagWords(flag, value, cures) ?? whole;
    return whole === "--map" ? "your choice of columns" : whole;
  };
  const clauses = (message.match(CLAUSE) ?? []).map((given, place) => {
    const [clause, known] = [given.trim(), cures.length];
    const words = clause
      .replace(NEEDLESS, "")
      .replace(/as in (?=--)/g, "with ")
      .replace(/^put "km", .*/, "say which in its list below")
      .replace(PARTS, inWords);
    const isOnlyCure = place > 0 && cures.length > known && /^--|^give --\S+( \S+)?$/.test(clause);
    return isOnlyCure ? "" : words;
  });
  const text = clauses.filter(Boolean).join("; ");
  for (const entry of message.startsWith("--map gives") ? entriesOf(setup) : [])
    if (message.startsWith(`--map gives ${JSON.stringify(entry[1])} `))
      cures.push({ label: "Forget that choice", apply: (old) => withoutEntry(old, entry) });
  return { text, cures: [...new Map(cures.map((cure) => [cure.label, cure])).values()] };
}

function unquoted(text: string): string {
  return /^".*"$/s.test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, "$1") : text;
}

function mapWords(text: string, cures: Cure[]): string {
  const mark = text.indexOf("=");
  const entry: Entry = [text.slice(0, mark), unquoted(text.slice(mark + 1))];
  const tables = { map: Object.fromEntries([entry]) };
  try {
    checkOptions(tables);
  } catch (error) {
    if (error instanceof InputError) return "the lists of columns";
    throw error;
  }
  if (EXAMPLES.includes(entry[1])) return entry[0].endsWith(":") ? "a value for all rows" : "the lists of columns";
  const label = describeEntry(entry);
  cures.push({ label, apply: (setup) => changedSetup(setup, { ...EMPTY_SETUP, tables }) });
  return `the choice “${label.replace(/[“”]/g, "")}”`;
}

function whereWords(condition: string, { tables }: Setup, cures: Cure[]): string {
  const change = { ...EMPTY_SETUP, tables: { where: [condition] } };
  if (!tables.where?.includes(condition))
    cures.push({ label: `Only rows where ${condition}`, apply: (setup) => changedSetup(setup, change) });
  return `the rule “Only rows where ${condition}”`;
}

function flagWords(flag: string, value: string | undefined, cures: Cure[]): string | undefined {
  const field = fieldOfFlag(flag);
  if (!field) return undefined;
  const settings = settingsOf(field, value);
  cures.push(...settings.map(([text, label]) => ({ label, apply: (setup: Setup) => field.set(setup, text) })));
  return `the rule “${settings.length === 1 && value !== "KMH" ? settings[0][1] : field.label}”`;
}

/** The values that a message means, each with its words. */
function settingsOf({ input, label, unit }: RuleField, value = ""): [string, string][] {
  if (input === "switch") return [["yes", label]];
  if (input === "text") return value === "KMH" ? [[USUAL_KMH, `${label}: ${USUAL_KMH} ${unit}`]] : [];
  const meant = input.filter(([one]) => one !== "" && (value === "" || value.split(" or ").includes(one)));
  return meant.map(([one, words]) => [one, `${label}: ${words}`]);
}
