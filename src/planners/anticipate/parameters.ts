// The parameters of `anticipate` that belong to no one cost term.
import { DAY_SECONDS } from "../../model/rules.js";
import { anticipateOnly, type Parameter } from "../../settings/parameter.js";

export const OUTLOOK_PARAMETERS = {
  ordersEndSeconds: {
    ...anticipateOnly(DAY_SECONDS, "when orders stop coming; a day later if one comes after that", 1e8),
    whole: true,
  },
  loadThreshold: anticipateOnly(0.56, "share of port time above which a factory is overloaded"),
  shortageWeight: anticipateOnly(1, "how readily a fleet near its full load counts as short of vehicles"),
  evenSplit: anticipateOnly(0.42, "the search cuts an order if a full load would spare less of its lead time", 1),
  waitShare: anticipateOnly(
    0.5,
    "share of its lead time within which an order must arrive if its vehicle waits to fill up",
    1,
  ),
} satisfies Record<string, Parameter>;
