// The rules of the day as a form asks for them: in plain words, and in minutes where the setup counts seconds.
import type { Setup, SolveSetup, TableSetup } from "../../../../formats/setup/setup.js";
import { checkOptions } from "../../../../formats/tables/read/open-tables.js";
import { trafficOf, trafficText } from "../../../../formats/tables/traffic-text.js";
import type { Traffic } from "../../../../model/instance.js";
import { DAY_SECONDS } from "../../../../model/limits.js";
import { COMPETITION_RULES, type Rules } from "../../../../model/rules.js";
import { PARAMETERS } from "../../../../settings/parameters.js";
import { type Options, typedNumber } from "../forms/field.js";
import { definedIn, withTables } from "./choices.js";

/** Its value is text, as in a form. A switch has "yes" or nothing. */
export interface RuleField {
  readonly label: string;
  readonly input: "text" | "switch" | Options;
  /** That of the commands, by which messages name it. */
  readonly flag?: string;
  readonly unit?: string;
  readonly hint?: string;
  readonly example?: string;
  readonly suggestions?: () => readonly string[];
  valueIn(setup: Setup): string;
  /** Throws `InputError` for a value that makes no sense. */
  set(setup: Setup, value: string): Setup;
}

export interface RuleGroup {
  readonly title: string;
  readonly fields: readonly RuleField[];
}

type Wording = Omit<RuleField, "valueIn" | "set" | "input">;

function withRules(setup: Setup, changes: Partial<Rules>): Setup {
  const changed = Object.entries({ ...setup.rules, ...changes }).filter(
    ([name, value]) => value !== undefined && value !== COMPETITION_RULES[name as keyof Rules],
  );
  return { ...setup, rules: Object.fromEntries(changed) };
}

function rule(name: keyof Rules, wording: Wording): RuleField {
  const factor = wording.unit === "minutes" ? 60 : 1;
  const { least, most, whole } = PARAMETERS[name];
  return {
    ...wording,
    input: "text",
    valueIn: ({ rules }) => String(Number(((rules[name] ?? COMPETITION_RULES[name]) / factor).toFixed(2))),
    set(setup, text) {
      const value =
        text === ""
          ? COMPETITION_RULES[name]
          : factor * typedNumber(wording.label, text, least / factor, most / factor);
      return withRules(setup, { [name]: whole ? Math.round(value) : value });
    },
  };
}

function option<Name extends keyof TableSetup>(
  name: Name,
  input: RuleField["input"],
  wording: Wording,
  read = (text: string): unknown => (input === "switch" ? true : text),
  write = (value: NonNullable<TableSetup[Name]>): string => (value === true ? "yes" : String(value)),
): RuleField {
  return {
    ...wording,
    input,
    flag: name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
    valueIn: ({ tables }) => (tables[name] ? write(tables[name]) : ""),
    set(setup, text) {
      const changed = withTables(setup, { [name]: text === "" ? undefined : read(text) });
      checkOptions(changed.tables);
      return changed;
    },
  };
}

function goal(name: keyof SolveSetup, wording: Wording): RuleField {
  return {
    ...wording,
    input: "switch",
    valueIn: ({ solve }) => (solve[name] ? "yes" : ""),
    set: (setup, text) => ({ ...setup, solve: definedIn({ ...setup.solve, [name]: text === "" ? undefined : true }) }),
  };
}

const partsOf = (text: string): string[] => text.split(";").flatMap((part) => part.trim() || []);

const ON_TIME: RuleField = {
  label: "A delivery counts when",
  input: [
    ["", "the truck has arrived"],
    ["docked", "the truck is at a door"],
    ["unloaded", "it is unloaded"],
  ],
  valueIn: ({ rules }) => (rules.lateUntilUnloaded ? "unloaded" : rules.lateUntilDocked ? "docked" : ""),
  set: (setup, text) =>
    withRules(setup, { lateUntilUnloaded: Number(text === "unloaded"), lateUntilDocked: Number(text === "docked") }),
};

const EMPTY_STOPS: RuleField = {
  label: "A truck needs a door even with nothing to load",
  hint: "Such as when it comes home for the night.",
  input: "switch",
  valueIn: ({ rules }) => ((rules.emptyStopsDock ?? COMPETITION_RULES.emptyStopsDock) ? "yes" : ""),
  set: (setup, text) => withRules(setup, { emptyStopsDock: Number(text !== "") }),
};

const SEARCH_TIME: RuleField = {
  label: "Search for",
  unit: "seconds",
  hint: "Left empty, it stops by itself. A longer search may find a cheaper plan.",
  input: "text",
  valueIn: ({ solve }) => String(solve.seconds ?? ""),
  set: (setup, text) => {
    const seconds = text === "" ? undefined : typedNumber("Search for", text, 1, DAY_SECONDS);
    return { ...setup, solve: definedIn({ ...setup.solve, seconds, effort: undefined }) };
  },
};

export const RULE_GROUPS: readonly RuleGroup[] = [
  {
    title: "At the door",
    fields: [
      rule("dockingSeconds", {
        label: "Each stop takes",
        unit: "minutes",
        hint: "Docking and papers, before any goods move.",
      }),
      rule("palletSeconds", { label: "Each pallet adds", unit: "minutes" }),
      rule("smallPalletSeconds", { label: "Each half pallet adds", unit: "minutes" }),
      rule("boxSeconds", { label: "Each quarter pallet adds", unit: "minutes" }),
      option(
        "loading",
        [
          ["", "by their body type"],
          ["lifo", "last in, first out"],
          ["any", "in any order"],
        ],
        { label: "Trucks unload" },
      ),
      EMPTY_STOPS,
    ],
  },
  {
    title: "On the road",
    fields: [
      option(
        "drivingRules",
        [
          ["", "as in the tables"],
          ["eu", "EU driving hours"],
        ],
        { label: "Driving rules", hint: "EU: a 45 minute break after 4.5 hours, 9 hours a day, 11 hours of rest." },
      ),
      option(
        "speed",
        "text",
        { label: "Average speed", unit: "km/h", hint: "Estimates the distances and times that no table gives." },
        (text) => typedNumber("Average speed", text, 1, 200),
      ),
      option(
        "traffic",
        "text",
        {
          label: "Rush hours",
          example: "07:00-09:00=1.4",
          hint: "1.4 is 40% longer. Separate several periods with ;",
        },
        (text) => partsOf(text).reduce<Traffic[]>((earlier, part) => trafficOf(part, earlier), []),
        (periods) => periods.map(trafficText).join("; "),
      ),
      option("returnHome", "switch", { label: "Trucks return to where they start" }),
    ],
  },
  {
    title: "Promises and cost",
    fields: [
      goal("hard", {
        label: "Times are hard limits",
        hint: "An order that would be late, or cause overtime, is left unplanned.",
      }),
      option("onTheDay", "switch", { label: "Never deliver before the delivery date" }),
      goal("fewestVehicles", { label: "Use the fewest trucks, even at a higher cost" }),
      ON_TIME,
      rule("latenessWeight", { label: "Penalty for a late order", unit: "an hour" }),
      rule("overtimeWeight", { label: "Penalty for overtime", unit: "an hour" }),
      option("start", "text", { label: "Plan nothing before", example: "06:00" }),
      SEARCH_TIME,
    ],
  },
  {
    title: "Reading the tables",
    fields: [
      option(
        "dateOrder",
        [
          ["", "as the tables show"],
          ["dmy", "day first (31/01)"],
          ["mdy", "month first (01/31)"],
        ],
        { label: "Order of dates" },
      ),
      option(
        "decimalMark",
        [
          ["", "as the tables show"],
          [".", "a point (1.5)"],
          [",", "a comma (1,5)"],
        ],
        { label: "Decimal mark" },
      ),
      option("timeZone", "text", {
        label: "Time zone",
        example: "Europe/Berlin",
        suggestions: () => Intl.supportedValuesOf("timeZone"),
      }),
      option(
        "where",
        "text",
        { label: "Only rows where", example: "Status=Released", hint: "Separate several conditions with ;" },
        partsOf,
        (all) => all.join("; "),
      ),
      option("encoding", "text", { label: "Character set", example: "windows-1250" }),
      option("mergeLines", "switch", { label: "Add up rows with the same order number" }),
      option("reversePriority", "switch", { label: "Priority 1 is the most urgent" }),
    ],
  },
];

export function fieldOfFlag(flag: string): RuleField | undefined {
  return RULE_GROUPS.flatMap(({ fields }) => fields).find((field) => field.flag === flag);
}
