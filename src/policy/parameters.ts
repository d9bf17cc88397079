import { COMPETITION_RULES, DAY_SECONDS, type Rules } from "../model/rules.js";

export const POLICY_NAMES = ["anticipate", "paper", "myopic"] as const;
export type PolicyName = (typeof POLICY_NAMES)[number];

export interface Parameter {
  readonly about: string;
  /** A policy that is not named here does not take the parameter. */
  readonly defaults: Partial<Record<PolicyName, number>>;
  readonly least: number;
  readonly most: number;
  readonly whole?: boolean;
}

function rule(name: keyof Rules, about: string, least: number, most: number): Parameter {
  const value = COMPETITION_RULES[name];
  const defaults = { anticipate: value, paper: value, myopic: value };
  return { about, defaults, least, most, whole: name.endsWith("Seconds") };
}

function term(value: number, about: string, most = 100): Parameter {
  return { about, defaults: { anticipate: value }, least: 0, most };
}

export const PARAMETERS = {
  epochSeconds: rule("epochSeconds", "time between decisions", 1, DAY_SECONDS),
  dockingSeconds: rule("dockingSeconds", "port time of a stop before any handling", 0, DAY_SECONDS),
  palletSeconds: rule("palletSeconds", "time to load or unload a standard pallet", 0, 3600),
  smallPalletSeconds: rule("smallPalletSeconds", "time to load or unload a small pallet", 0, 3600),
  boxSeconds: rule("boxSeconds", "time to load or unload a box", 0, 3600),
  distanceWeight: rule("distanceWeight", "score of a kilometre, before dividing by the fleet size", 0, 1e6),
  latenessWeight: rule("latenessWeight", "score of an hour that one order is late", 0, 1e7),

  lambda3: {
    about: "cost of a second in a dock queue, as a multiple of a second of lateness",
    defaults: { anticipate: 0.45, paper: 0.5, myopic: 0 },
    least: 0,
    most: 100,
  },
  lambda4: { about: "cost of an idle vehicle", defaults: { paper: 5, myopic: 0 }, least: 0, most: 1e6 },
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

  ordersEndSeconds: {
    ...term(DAY_SECONDS, "when orders stop coming; a day later if one comes after that", 1e8),
    whole: true,
  },
  loadThreshold: term(0.63, "share of port time above which a factory is overloaded"),
  portPrice: term(2.9, "cost of a later second at a port, for each unit of the factory's overload"),
  softWindow: term(0.33, "share of the lead time before a due time in which a delivery already costs", 1),
  softCost: term(0.0045, "cost of a second in that window"),
  softCostRise: term(33, "how many times softCost each unit of the worst overload adds", 1000),
  vehicleCost: term(0.004, "cost of a second that a vehicle works"),
  standby: term(0.8, "weight of the expected lateness of future orders at risky origins"),
  evenSplit: term(0.4, "an oversized order is cut evenly if a full piece would spare less of its lead time", 1),
  lateCommitment: { ...term(1, "1 publishes only what the next epoch needs, 0 whole routes", 1), whole: true },
} satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof PARAMETERS;
export type Parameters = Readonly<Partial<Record<ParameterName, number>>>;
/** Resolved parameters, as a policy reads them: it asks only for those that it takes. */
export type AllParameters = Required<Parameters>;
