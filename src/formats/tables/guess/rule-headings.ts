// The columns of a plant's rules are optional, so a misnamed one would pass unnoticed, and its rule be broken.

import type { ListName } from "../../../model/check-instance.js";
import type { Column } from "../columns.js";
import { quoted } from "../read/sheet.js";
import type { Table } from "../read/table.js";
import { scaleNamed } from "../read/units.js";
import { adviceOn } from "./column-advice.js";
import { type Header, unreadHeadings } from "./header.js";
import { foreignReadings, type Heading } from "./headings.js";
import { nameOf, wordsOf } from "./names.js";
import { samplesOf } from "./settle-sheet.js";
import { describeUnkept } from "./unkept-rules.js";

/** Patterns that must all be found among a heading's words, and the columns that it may then mean. */
type Lookalike = readonly [patterns: readonly RegExp[], ...columns: Column[]];

const PICKUP = /\b(pick ?up|collect\w*|load(ing)?)\b/;
const DELIVERY = /\b(deliver\w*|unload(ing)?|drop\w*)\b/;
const EARLIEST = /\b(earliest|not before|after)\b|.\b(from|start|opens?)\b/;
const LATEST = /\b(latest|by|until|before|deadline|cut ?off|end|closes?)\b/;
const DURATION = /\b(duration|s|secs?|seconds|mins?|minutes|service|handling)\b/;
const START = /\b(start|begin|from|on)(s|ning)?\b/;
const END = /\b(end|finish|until|to|off|stop)s?\b/;
const WORK = /\b(shifts?|work\w*|duty|availab\w*|time|hours?)\b/;
const WEIGHT = /\b(weight|wt|kgs?|kilos?|tons?|tonnes?|lbs?|mass|payload|gewicht)\b/;
const COST = /\b(costs?|rate|price)\b/;
const GEAR = /\b(equip\w*|skills?|features?|temp|temperature|refrigerat\w*|reefer|cold|chilled|lift|adr|hazmat)\b/;
const VOLUME = /\b(volumen?|cbm|cubic|cuft)\b/;
const LOADING_METRES = /\b(ldm|lademeter|load(ing)? met(re|er)s?)\b/;
const WINDOW = /\b(\w*windows?|tw|slot)\b/;
const SAYS_NOTHING = /^(|-|0|no|n|false|none|n\/a|null|nein)$/i;
const BREAK = /\b(breaks?|lunch|pauses?)\b/;

/** The first match counts. */
const LOOKALIKES: Record<ListName, readonly Lookalike[]> = {
  routes: [
    [[/\b(time|duration)\b/], "time"],
    [[/\b(distance|mileage)\b/], "distance"],
  ],
  factories: [
    [[/\b(holidays?|shutdowns?|(closed|closing|closure) (days?|dates?|on))\b/], "hours"],
    [[/\b(days|weekdays)\b/], "open_days"],
    [[/\b(breaks?|lunch|pauses?|closed|closures?)\b/], "closed"],
    [[/\b(clos(es?|ing)|open (until|till|to))\b/], "closes"],
    [[/\b(hours|\w*windows?|tw|opening times)\b/], "opens", "closes"],
    [[/\bopen(s|ing)?\b/], "opens"],
    [[/\bdocking\b|\b(dock|service|setup|(un)?load(ing)?|handling|dwell) (time|duration|sec|min)/], "docking_seconds"],
  ],
  vehicles: [
    [[/\b(end|return|finish)\w* (factory|depot|location|site|yard|place|id)|\breturns? to\b|^end$/], "end_factory_id"],
    [[COST, /\b(km|kilomet\w+|miles?|distance)\b/], "cost_per_km"],
    [[COST, /\b(h|hr|hour\w*|time|min|minutes?)\b/], "cost_per_hour"],
    [[/\bcosts?\b|\b(day|daily) rate\b/], "fixed_cost"],
    [[/\b(max\w*|limit|daily|day)\b/, /\b(kms?|kilomet\w+|miles?|mileage|dist(ance)?)\b/], "max_distance_km"],
    [[/\brange\b/, /^(?!.*\btemp)/], "max_distance_km"],
    [[BREAK, /\b(after|every|before|without)\b/], "break_after_seconds"],
    [[BREAK, DURATION], "break_seconds"],
    [[BREAK], "break_window", "break_seconds"],
    [[/\b(driving|drive (time|hours))\b/, /^(?!.*\blicen)/], "max_driving_seconds"],
    [[/\brests?\b/], "rest_seconds"],
    [[/\b(overnights?|nights? (away|out)|sleeper)\b/], "nights_away"],
    [[/\bspeed\b/], "speed_factor"],
    [[/\b(holidays?|days? off|off days?|unavailable)\b/], "shifts"],
    [[/\b(days|weekdays)\b/, /^(?!.*\b(costs?|rate|price)\b)/], "work_days"],
    [[WORK, START], "shift_start"],
    [[WORK, END], "shift_end"],
    [[/\bshifts?\b|\bwork\w* (hours|time)|window/], "shift_start", "shift_end"],
    [[WEIGHT], "max_weight_kg"],
    [[GEAR], "equipment"],
    [[LOADING_METRES], "capacity_ldm"],
    [[VOLUME], "capacity_m3"],
    [[/\b(lifo|side ?load\w*)\b/], "loading"],
  ],
  orders: [
    [[/\b(ready|release\w*|availab\w*)\b/], "ready_time"],
    [[/\b(ride|transit)\b/, /\b(max\w*|limit)\b/], "max_ride_seconds"],
    [[/\b(haulier|hauler|carrier|subcontract\w*|forwarder)\b/, /\b(costs?|rate|price|quote)\b/], "haulier_price"],
    [[PICKUP, DURATION], "pickup_seconds"],
    [[DELIVERY, DURATION], "delivery_seconds"],
    [[PICKUP, EARLIEST], "ready_time"],
    [[PICKUP, LATEST], "latest_pickup_time"],
    [[PICKUP, WINDOW], "pickup_windows"],
    [[DELIVERY, EARLIEST], "earliest_delivery_time"],
    [[DELIVERY, WINDOW, /^(?!.*\b(ref|id|no|number|end|to|until)\b)/], "delivery_windows"],
    [[/^(time ?)?(windows?|slots?)$/], "delivery_windows"],
    [[/\b(\w*windows?|tw|earliest|not before)\b/], "ready_time", "earliest_delivery_time"],
    [[/\b(pick ?up|collection) (time|at)\b/], "ready_time", "latest_pickup_time"],
    [[/\b(service|handling) (time|duration|sec|min)|\b(un)?loading time\b/], "pickup_seconds", "delivery_seconds"],
    [[WEIGHT], "weight_kg"],
    [[/\b(needs?|require[sd]|requirements?)$/], "needs"],
    [[GEAR], "needs"],
    [[/\b(prio\w*|urgen\w*)\b/], "priority"],
    [[/\b(split\w*|divisible|partial)\b/], "may_split"],
    [[/\b(small|half)\b/], "q_small"],
    [[/\bbox(es)?\b/], "q_box"],
    [[/\b(pallets?|plts?)\b/], "q_standard"],
    [[LOADING_METRES], "amount_ldm"],
    [[VOLUME], "amount_m3"],
  ],
};

/** Headings that look like one of our columns, but whose values would be wrong in it. */
const NOT_THE_SAME: readonly (readonly [pattern: RegExp, meaning: string, kind: ListName])[] = [
  [
    /\b(per|each|je|pro|par|por) (?!order|shipment|delivery|stop|drop|auftrag|sendung)|\b(unit|piece|item) (weight|volume)|^(weight|wt|kg|volume|ldm) (pallet|plt|unit|piece|item)$/,
    "which is for the whole order, and not for each pallet or piece",
    "orders",
  ],
  [/\b(tare|empty|kerb|curb|unladen|gross|gvw)\b/, "which is the most that it may carry", "vehicles"],
];

/** The columns that an unread heading may stand for. */
export function rulesLike({ kind }: Header, { column, hasPurpose, text }: Heading): Column[] {
  if (column || hasPurpose) return [];
  const words = wordsOf(text).join(" ");
  const [, ...columns] = LOOKALIKES[kind].find(([patterns]) => patterns.every((pattern) => pattern.test(words))) ?? [];
  if (columns.length > 0) return columns;
  // A table of proper names is not read in other languages.
  return foreignReadings(nameOf(text), kind)
    .flatMap((reading) => (reading.claim === "usual" ? reading.column : []))
    .slice(0, 1);
}

/** A weight or a duration is likely to be a rule, whatever it is called. */
function doubtUnit(table: Table, text: string, place: number): void {
  const { line, properNames } = table.sheet.header;
  const { remark, lastWord } = nameOf(text);
  // "m" is as often metres, and "Min" a least value.
  const word = remark ?? (/^(.|min)$/.test(lastWord) ? "" : lastWord);
  const measure = scaleNamed("kg", word)
    ? "a weight"
    : word !== "m" && !/\/|\b(per|pro|je)\b/i.test(text) && scaleNamed("seconds", word)
      ? "a time"
      : undefined;
  if (!measure || properNames === "all" || isEmptyColumn(table, place)) return;
  table.warn(
    line,
    undefined,
    `column ${quoted(text)} is not read; it holds ${measure}, so if plans must keep it, say with --map which column it is`,
  );
}

/** Silent where the table has the proper columns too, or nothing stands under the heading. */
export function doubtRuleHeadings(table: Table, switchedOff: readonly Column[]): void {
  const { header } = table.sheet;
  const isSettled = (column: Column): boolean => table.places.has(column) || switchedOff.includes(column);
  const warn = ({ text }: Heading, advice: string): void =>
    table.warn(header.line, undefined, `column ${quoted(text)} is not read; ${advice}`);
  const offered = new Map<Column, string>();
  let samples: string[][] | undefined;
  for (const heading of unreadHeadings(header)) {
    const place = header.headings.indexOf(heading);
    const words = wordsWithNumbers(heading.text);
    const unkept = describeUnkept(header.kind, words);
    if (unkept) {
      if (!isEmptyColumn(table, place, SAYS_NOTHING)) warn(heading, unkept);
      continue;
    }
    const columns = rulesLike(header, heading);
    if (columns.length === 0) doubtUnit(table, heading.text, place);
    if (columns.every(isSettled) || isEmptyColumn(table, place)) continue;
    const [, meaning] = NOT_THE_SAME.find(([pattern, , kind]) => kind === header.kind && pattern.test(words)) ?? [];
    samples ??= samplesOf(table.sheet);
    const advice = meaning
      ? `give the table a column ${columns.join(" or ")}, ${meaning}`
      : adviceOn(heading.text, columns, samples[place]);
    const rival = advice.includes("--map") ? offered.get(columns[0]) : undefined;
    if (advice.includes("--map") && !rival) offered.set(columns[0], heading.text);
    warn(
      heading,
      rival ? `if it and not ${quoted(rival)} is meant, map it instead` : `if plans must keep it, ${advice}`,
    );
  }
}

function wordsWithNumbers(text: string): string {
  return [...wordsOf(text), ...(text.match(/\d+/g) ?? [])].join(" ");
}

function isEmptyColumn({ sheet }: Table, place: number, empty = /^$/): boolean {
  for (const { cells } of sheet.rows()) if (!empty.test(String(cells[place] ?? "").trim())) return false;
  return true;
}
