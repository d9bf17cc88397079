// The numbers that `--set` can change: the rules of the day, and the weights of the policies.
import { InputError } from "../model/errors.js";
import { DAY_SECONDS, LIMITS } from "../model/limits.js";
import { COMPETITION_RULES, type Rules } from "../model/rules.js";

export const POLICY_NAMES = ["anticipate", "paper", "myopic"] as const;
export type PolicyName = (typeof POLICY_NAMES)[number];

export interface Range {
  readonly least: number;
  readonly most: number;
  readonly whole?: boolean;
}

export interface Parameter extends Range {
  readonly about: string;
  /** A policy that is not named here does not take the parameter. */
  readonly defaults: Partial<Record<PolicyName, number>>;
}

function weight(defaults: Parameter["defaults"], about: string, most = 100): Parameter {
  return { about, defaults, least: 0, most };
}

function whole(parameter: Parameter): Parameter {
  return { ...parameter, whole: true };
}

function rule(name: keyof Rules, about: string, least: number, most: number): Parameter {
  const value = COMPETITION_RULES[name];
  const defaults = { anticipate: value, paper: value, myopic: value };
  return { about, defaults, least, most, whole: name.endsWith("Seconds") };
}

/** Add to the end: a suite's CSV file has a column for each, and those must stay in place. */
export const PARAMETERS = {
  epochSeconds: rule("epochSeconds", "time between decisions", 1, DAY_SECONDS),
  dockingSeconds: rule("dockingSeconds", "port time of a stop before any handling", 0, DAY_SECONDS),
  palletSeconds: rule("palletSeconds", "time to load or unload a standard pallet", 0, 3600),
  smallPalletSeconds: rule("smallPalletSeconds", "time to load or unload a small pallet", 0, 3600),
  boxSeconds: rule("boxSeconds", "time to load or unload a box", 0, 3600),
  distanceWeight: rule("distanceWeight", "score of a kilometre, before dividing by the fleet size", 0, 1e6),
  latenessWeight: rule("latenessWeight", "score of an hour that one order is late", 0, 1e7),
  lambda3: weight(
    { anticipate: 0.5, paper: 0.5, myopic: 0 },
    "cost of a second in a dock queue, as a multiple of a second of lateness",
  ),
  lambda4: weight({ paper: 5, myopic: 0 }, "cost of an idle vehicle", 1e6),
  urgencySeconds: weight({ paper: 3600, myopic: 3600 }, "an order with at most this much slack is inserted first", 1e9),
  iterations: whole(weight({ paper: 1e9, myopic: 1e9 }, "most improving moves in an epoch", 1e9)),
  ordersEndSeconds: whole(
    weight({ anticipate: DAY_SECONDS }, "when orders stop coming; a day later if one comes after that", 1e8),
  ),
  loadThreshold: weight({ anticipate: 0.56 }, "share of port time above which a factory is overloaded"),
  portPrice: weight({ anticipate: 3.2 }, "cost of a later second at a port, for each unit of the factory's overload"),
  softWindow: weight(
    { anticipate: 0.33 },
    "share of the lead time before a due time in which a delivery already costs",
    1,
  ),
  softCost: weight({ anticipate: 0.0045 }, "cost of a second in that window"),
  softCostRise: weight({ anticipate: 30 }, "how many times softCost each unit of the worst overload adds", 1000),
  vehicleCost: weight({ anticipate: 0.01 }, "cost of a second that a vehicle works, where orders are at risk"),
  standby: weight({ anticipate: 4 }, "weight of the expected lateness of future orders at risky origins"),
  evenSplit: weight(
    { anticipate: 0.42 },
    "the search cuts an order if a full load would spare less of its time from ready to due",
    1,
  ),
  lateCommitment: whole(weight({ anticipate: 1 }, "1 publishes only what the next epoch needs, 0 whole routes", 1)),
  overtimeWeight: rule("overtimeWeight", "score of an hour that a vehicle works after its shift", 0, 1e7),
  lateUntilUnloaded: whole(
    rule("lateUntilUnloaded", "1 counts a delivery when its unloading ends, 0 when it first may start", 0, 1),
  ),
  noticeSeconds: rule(
    "noticeSeconds",
    "how long before its ready time an order without a creation time is known",
    0,
    LIMITS.horizonSeconds,
  ),
  emptyStopsDock: whole(
    rule("emptyStopsDock", "1 gives a stop that handles nothing a port and docking time, 0 neither", 0, 1),
  ),
  shortageWeight: weight({ anticipate: 1 }, "how readily a fleet near its full load counts as short of vehicles"),
  waitShare: weight(
    { anticipate: 0.5 },
    "share of its time from creation to due within which an order must arrive if its vehicle waits to fill up",
    1,
  ),
  lateUntilDocked: whole(
    rule("lateUntilDocked", "1 counts a delivery when its vehicle gets a port, 0 when it joins the queue", 0, 1),
  ),
  travelNoise: rule("travelNoise", "spread of a random factor, with a mean of 1, on the time of each trip", 0, 1),
  handlingNoise: rule(
    "handlingNoise",
    "spread of a random factor, with a mean of 1, on the time of each service",
    0,
    1,
  ),
  travelMargin: weight(
    { anticipate: 0, paper: 0, myopic: 0 },
    "time that plans keep in hand, as a share of the time that they drive",
    2,
  ),
} satisfies Record<string, Parameter> & Record<keyof Rules, Parameter>;

/** The live dispatcher's own parameter. */
export const CHANGE_COST = {
  about: "price of giving a load another vehicle, as a share of the mean cost of a load",
  usual: 0.35,
  least: 0,
  most: 1e9,
};

export type ParameterName = keyof typeof PARAMETERS;
export const PARAMETER_NAMES = Object.keys(PARAMETERS) as readonly ParameterName[];

export type Parameters = Readonly<Partial<Record<ParameterName, number>>>;
/** Resolved parameters, as a policy reads them: it asks only for those that it takes. */
export type AllParameters = Required<Parameters>;

export function isParameter(name: string): name is ParameterName {
  return Object.hasOwn(PARAMETERS, name);
}

export function isRule(name: string): name is keyof Rules {
  return Object.hasOwn(COMPETITION_RULES, name);
}

export function policyTakes(policy: PolicyName, name: string): boolean {
  return isParameter(name) && policy in PARAMETERS[name].defaults;
}

export function parametersWhere<Value>(
  all: Readonly<Record<string, Value>>,
  holds: (name: string) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(all).filter(([name]) => holds(name)));
}

export function inRange(what: string, value: number, { least, most, whole }: Range): number {
  if ((whole ? Number.isInteger(value) : Number.isFinite(value)) && value >= least && value <= most) return value;
  throw new InputError(`${what} is ${value}; expected a ${whole ? "whole " : ""}number from ${least} to ${most}`);
}
