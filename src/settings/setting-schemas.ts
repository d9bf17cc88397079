// The schemas that follow from the declarations of settings and parameters.

import {
  amount,
  anyNumber,
  count,
  numberIn,
  objectOf,
  oneOf,
  optional,
  recordOf,
  type Schema,
  type Shape,
  text,
  truthValue,
  wholeIn,
} from "../json/schemas.js";
import { FIRST_RULES, type Rules } from "../model/rules.js";
import { type Declared, type Setting, settingsFor, type Use } from "./declared.js";
import type { Range } from "./parameters.js";
import { isRule, PARAMETERS } from "./parameters.js";
import type { StoredSettings } from "./stored-settings.js";

function numberWithin({ least, most, whole }: Range): Schema<number> {
  return (whole ? wholeIn : numberIn)(least, most);
}

function optionalEach<Entry, Value>(
  entries: [string, Entry][],
  schemaOf: (entry: Entry) => Schema<unknown>,
): Shape<Value> {
  return Object.fromEntries(entries.map(([name, entry]) => [name, optional(schemaOf(entry))])) as Shape<Value>;
}

/** Each may be left out. */
export function parametersShape<Numbers>(ranges: [name: string, range: Range][]): Shape<Numbers> {
  return optionalEach(ranges, numberWithin);
}

/** As a caller gives them. */
export function settingsShape<For extends Use>(use: For): Shape<Partial<Declared<For>>> {
  return optionalEach(settingsFor(use), ({ range, choices, usual }: Setting) => {
    if (range) return numberWithin(range);
    return choices ? oneOf(choices) : typeof usual === "boolean" ? truthValue : text;
  });
}

/** Another version may have had other ranges and choices. */
function storedValue({ range, usual }: Setting): Schema<unknown> {
  if (range) return range.least < 0 ? anyNumber : range.whole ? count : amount;
  return typeof usual === "boolean" ? truthValue : text;
}

export const storedSettingsShape: Shape<StoredSettings> = {
  ...optionalEach<Setting, StoredSettings>(settingsFor("run", "solve"), storedValue),
  policy: text,
  parameters: recordOf(anyNumber),
  trained: optional(text),
  code: optional(text),
  algorithm: optional(text),
};

const ruleEntries = Object.entries(PARAMETERS).filter(([name]) => isRule(name));
export const rulesShape = parametersShape<Partial<Rules>>(ruleEntries);
const firstRulesShape = Object.fromEntries(FIRST_RULES.map((name) => [name, numberWithin(PARAMETERS[name])]));
export const storedRules = objectOf<Rules>({ ...rulesShape, ...firstRulesShape } as Shape<Rules>);
