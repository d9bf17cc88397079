// Columns that state a rule which no plan keeps. Left among the other unread columns, they would seem to be harmless.
import type { ListName } from "../../../model/check-instance.js";

/** Patterns that must all be found among a heading's words, the rule, and the nearest that we have. */
type Unkept = readonly [patterns: readonly RegExp[], rule: string, nearest?: string];

const LIMIT = /\b(max\w*|limit\w*|restrict\w*|most)\b/;
const BY_NEEDS = "needs and equipment can keep an order off a vehicle";
const SIZE = /\b(height|width|clearance|headroom|axles? (load|weight))\b|h(ö|oe)he\b|achslast|hauteur|altura/;
const BANS: readonly Unkept[] = [
  [
    [
      /\btunnel|\b(adr|hazmat|hazardous|dangerous|gefahrgut)\b.*\b(ban\w*|restrict\w*|forbidden|prohibit\w*|allowed)\b|\bno (adr|hazmat)\b|gefahrgutverbot/,
    ],
    "bans on dangerous goods",
    BY_NEEDS,
  ],
  [
    [/\b(u?lez|emissions? (zone|class|standard)|(driving|night|sunday|weekend|truck) bans?)\b|umweltzone|fahrverbot/],
    "bans on roads or zones",
  ],
];
const ZONES: Unkept = [
  [/\btemp\w* zones?\b|\bmulti ?temp|\bcompartments?\b|temperaturzone|\bkammern?\b/],
  "temperature zones or compartments",
  BY_NEEDS,
];

const UNKEPT: Record<ListName, readonly Unkept[]> = {
  routes: [...BANS, [[SIZE], "limits on a vehicle's size"]],
  factories: [
    ...BANS,
    [[SIZE], "limits on a vehicle's size", BY_NEEDS],
    [
      [/\b(vehicle|truck|lorry|trailer)s?\b/, /\b(length|size|weight|types?|allowed|restrict\w*)\b/],
      "limits on the vehicles that may call",
      BY_NEEDS,
    ],
  ],
  vehicles: [
    [
      [
        /\b(week|weekly|biweekly|fortnight\w*)\b|wochen|wöchentlich/,
        /\b(driv\w*|hours?|h|rest|time|km)\b|lenkzeit|ruhezeit|arbeitszeit/,
      ],
      "limits by the week",
    ],
    [
      [/\b(split|reduced|extended)\b/, /\b(breaks?|rests?|driving)\b/],
      "split breaks, reduced rests or extended driving",
    ],
    [
      [
        LIMIT,
        /\b(work\w*|duty|shift|spread\w*|(route|tour|trip|total) (time|duration|hours))\b|arbeitszeit|schichtzeit/,
      ],
      "limits on working time",
      "work after shift_end costs overtime",
    ],
    [
      [
        /\b(second|co|nd|relief|team|two) ?drivers?\b|\bdriver 2\b|\b(double|multi) ?(mann\w*|crew\w*)|beifahrer|zweiter fahrer/,
      ],
      "the rules for a second driver",
    ],
    [[/\blatest (start|departure)\b|\bstart (by|latest)\b/], "a latest start of a shift"],
    [
      [/\b(depot|start|end)\b/, /\b(service|setup|prep\w*|(un)?loading) (time|duration|min\w*)\b/],
      "a vehicle's own time at its depot",
      "a site has docking_seconds",
    ],
    [
      [/\bovertime\b/, /\b(costs?|rate|price|start)\b/],
      "a vehicle's own terms for overtime",
      "work after shift_end costs overtime",
    ],
    [[/\b(costs?|rate|price) per (stop|drop|order|trip|pallet|tonne|kg)\b/], "costs by the stop, the trip or the load"],
    [[SIZE], "limits on a vehicle's size", BY_NEEDS],
    ZONES,
    ...BANS,
    [
      [LIMIT, /\b(stops|drops|trips|tours|orders|jobs|tasks|stopps|(stop|order|trip) count)\b/],
      "limits on the number of stops, trips or orders",
    ],
    [
      [/\bspeed\b|geschwindigkeit/, /\b(km|kmh|kph|mph|max\w*|average|avg|top)\b/],
      "a speed of a vehicle's own",
      "speed_factor divides its travel times",
    ],
  ],
  orders: [
    ...BANS,
    ZONES,
    [
      [/\b(incompatib\w*|segregat\w*|not with|co ?load\w*|exclusive|dedicated)\b|zusammenlade/],
      "bans on loading orders together",
    ],
    [[/\b(stackable|stacking)\b|stapelbar/], "stacking"],
    [[/\b(allowed|permitted|forbidden|excluded) (vehicle|truck|driver)/], "lists of vehicles for an order", BY_NEEDS],
    [[/\b(predecessor|precedence|after order|before order)\b/], "a sequence among orders"],
  ],
};

/** What to tell of a column that is not read. `words` are those of its heading, with their numbers. */
export function describeUnkept(kind: ListName, words: string): string | undefined {
  const [, rule, nearest] = UNKEPT[kind].find(([patterns]) => patterns.every((pattern) => pattern.test(words))) ?? [];
  return rule && `plans do not keep ${rule}${nearest ? `, but ${nearest}` : ""}`;
}
