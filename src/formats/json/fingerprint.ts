import { createHash } from "node:crypto";
import { DETAIL_KEYS, fieldsOf, type RecordList, type RecordOf } from "../../model/fields.js";
import { calendarOf, type Instance, type Legs, type Network } from "../../model/instance.js";

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Stored files hold these sums, so what goes into them must never change: these fields count by their place. */
const PLACED_FIELDS: { readonly [List in RecordList]: readonly (keyof RecordOf<List>)[] } = {
  factories: ["id", "ports"],
  vehicles: ["id", "capacity", "startFactory"],
  orders: ["id", "pallets", "smallPallets", "boxes", "createdAt", "dueAt", "pickup", "delivery"],
};

/** Without the calendar: a network is the same on every date. */
export function networkFingerprint(network: Network): string {
  const { factories, traffic = [], profiles = new Map<string, Legs>(), roundsUp } = network;
  const delays = traffic.map(({ from, to, factor }) => ["traffic", from, to, factor]);
  const docks = JSON.stringify([...decidingValues("factories", factories), ...delays]);
  const hash = createHash("sha256").update(docks);
  for (const [name, { seconds, metres, prices }] of [["", network] as const, ...profiles]) {
    hash.update(name).update(seconds).update(metres);
    if (prices) hash.update(prices.units).update(String(prices.pointsPerUnit));
  }
  return hash.update(roundsUp ? "rounds up" : "").digest("hex");
}

/** Equal for two instances that pose the same problem, however their files were saved. */
export function instanceFingerprint({ network, vehicles, orders, startsAt }: Instance): string {
  // An inferred creation time follows from the rules, which are no part of an instance.
  const given = orders.map((order) => (order.isCreationInferred ? { ...order, createdAt: -1 } : order));
  const content = [networkFingerprint(network), decidingValues("vehicles", vehicles), decidingValues("orders", given)];
  // The network has a calendar only if a plan can depend on it.
  const calendar = calendarOf(network);
  if (calendar) content.push([calendar.firstDay, calendar.timeZone, calendar.zoneSeconds].join(" "));
  return sha256(JSON.stringify(startsAt === undefined ? content : [...content, { startsAt }]));
}

/** For each record, what a plan may depend on. Any other field counts by its name, and only where it says something. */
export function decidingValues<List extends RecordList>(list: List, records: readonly RecordOf<List>[]): unknown[][] {
  const placed: readonly (keyof RecordOf<List>)[] = PLACED_FIELDS[list];
  const named = fieldsOf(list)
    .filter(({ name, decidesNothing }) => !decidesNothing && !placed.includes(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return records.map((record) => {
    const values: unknown[] = placed.map((name) => record[name]);
    for (const { name, default: usual, unnamed } of named) {
      const value = canonical(record[name], unnamed);
      if (value !== undefined && value !== canonical(usual)) values.push([name, value]);
    }
    for (const key of DETAIL_KEYS)
      if (Reflect.get(record, key) !== undefined) values.push([key, Reflect.get(record, key)]);
    return values;
  });
}

/** Words, periods and amounts mean the same in any order, and an empty list of them means nothing. */
function canonical(value: unknown, unnamed?: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  const entries = Array.isArray(value) ? value : Object.entries(value).filter(([, amount]) => amount !== unnamed);
  return [...new Set(entries.map(String))].sort().join(" ") || undefined;
}
