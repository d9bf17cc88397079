// The parameters of `anticipate` that belong to no one cost term.
import { DAY_SECONDS } from "../../model/rules.js";
import { anticipateOnly, type Parameter } from "../parameter.js";

export const OUTLOOK_PARAMETERS = {
  ordersEndSeconds: {
    ...anticipateOnly(DAY_SECONDS, "when orders stop coming; a day later if one comes after that", 1e8),
    whole: true,
  },
  loadThreshold: anticipateOnly(0.63, "share of port time above which a factory is overloaded"),
  evenSplit: anticipateOnly(
    0.4,
    "an oversized order is cut evenly if a full piece would spare less of its lead time",
    1,
  ),
} satisfies Record<string, Parameter>;
