import { CLAUSE_PARAMETERS } from "../compile/clauses.js";
import { LIMITS } from "../model/limits.js";
import { COMPETITION_RULES, DAY_SECONDS, type Rules } from "../model/rules.js";
import { OUTLOOK_PARAMETERS } from "../planners/anticipate/parameters.js";
import type { Parameter } from "./parameter.js";

export { type Parameter, POLICY_NAMES, type PolicyName } from "./parameter.js";

function rule(name: keyof Rules, about: string, least: number, most: number): Parameter {
  const value = COMPETITION_RULES[name];
  const defaults = { anticipate: value, paper: value, myopic: value };
  return { about, defaults, least, most, whole: name.endsWith("Seconds") };
}

function switchedRule(name: keyof Rules, about: string): Parameter {
  return { ...rule(name, about, 0, 1), whole: true };
}

/** Those of a cost term or a rule are declared in its own file. */
const UNORDERED = {
  epochSeconds: rule("epochSeconds", "time between decisions", 1, DAY_SECONDS),
  dockingSeconds: rule("dockingSeconds", "port time of a stop before any handling", 0, DAY_SECONDS),
  palletSeconds: rule("palletSeconds", "time to load or unload a standard pallet", 0, 3600),
  smallPalletSeconds: rule("smallPalletSeconds", "time to load or unload a small pallet", 0, 3600),
  boxSeconds: rule("boxSeconds", "time to load or unload a box", 0, 3600),
  distanceWeight: rule("distanceWeight", "score of a kilometre, before dividing by the fleet size", 0, 1e6),
  latenessWeight: rule("latenessWeight", "score of an hour that one order is late", 0, 1e7),
  overtimeWeight: rule("overtimeWeight", "score of an hour that a vehicle works after its shift", 0, 1e7),
  lateUntilUnloaded: switchedRule(
    "lateUntilUnloaded",
    "1 counts a delivery when its unloading ends, 0 when it first may start",
  ),
  noticeSeconds: rule(
    "noticeSeconds",
    "how long before its ready time an order without a creation time is known",
    0,
    LIMITS.horizonSeconds,
  ),
  emptyStopsDock: switchedRule(
    "emptyStopsDock",
    "1 gives a stop that handles nothing a port and docking time, 0 neither",
  ),

  urgencySeconds: {
    about: "an order with at most this much slack is inserted first",
    defaults: { paper: 3600, myopic: 3600 },
    least: 0,
    most: 1e9,
  },
  iterations: {
    about: "most improving moves in an epoch",
    defaults: { paper: 1e9, myopic: 1e9 },
    least: 0,
    most: 1e9,
    whole: true,
  },

  ...OUTLOOK_PARAMETERS,
  ...CLAUSE_PARAMETERS,
} satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof UNORDERED;

/** A suite's CSV file has a column for each, and those must stay in place. Any other parameter follows them. */
const COLUMN_ORDER: readonly ParameterName[] = [
  "epochSeconds",
  "dockingSeconds",
  "palletSeconds",
  "smallPalletSeconds",
  "boxSeconds",
  "distanceWeight",
  "latenessWeight",
  "lambda3",
  "lambda4",
  "urgencySeconds",
  "iterations",
  "ordersEndSeconds",
  "loadThreshold",
  "portPrice",
  "softWindow",
  "softCost",
  "softCostRise",
  "vehicleCost",
  "standby",
  "evenSplit",
  "lateCommitment",
];

export const PARAMETERS: Readonly<Record<ParameterName, Parameter>> = {
  ...Object.fromEntries(COLUMN_ORDER.map((name) => [name, UNORDERED[name]])),
  ...UNORDERED,
};

export type Parameters = Readonly<Partial<Record<ParameterName, number>>>;
/** Resolved parameters, as a policy reads them: it asks only for those that it takes. */
export type AllParameters = Required<Parameters>;
