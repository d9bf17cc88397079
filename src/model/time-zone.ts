// Named time zones. The rules are those of `Intl`, which is not asked until a zone is named.
import { InputError } from "./errors.js";
import { DAY_SECONDS, HOUR_SECONDS } from "./limits.js";

/** Seconds ahead of UTC at a Unix time. */
export type Zone = (unixSeconds: number) => number;

const OFFSET = /(?:Z|(?<=:\d\d(?:\.\d+)?|GMT)([+-])(\d\d)(?::?(\d\d)(?::\d\d)?)?)$/;
/** Clocks change only on a quarter of an hour, and never twice in a day. */
const STEP_SECONDS = 900;
const MOST_OFFSETS_KEPT = 50_000;
/** `Intl` also knows old names of Java's that IANA does not, and takes BST for Bangladesh. */
const NOT_IANA = /^(?!UTC|UCT|GMT|[EMH]ST|[CEMW]ET|PRC|RO[CK])[A-Z]{3}$|^SystemV\//i;
const LIKELY_MEANT: Readonly<Record<string, string>> = {
  BST: "Europe/London",
  CEST: "Europe/Berlin",
  CST: "America/Chicago or Asia/Shanghai",
  EDT: "America/New_York",
  IST: "Asia/Kolkata or Europe/Dublin",
  JST: "Asia/Tokyo",
  PDT: "America/Los_Angeles",
  PST: "America/Los_Angeles",
};

const zones = new Map<string, Zone>();

/** The offset that ends an ISO 8601 time, and where it starts. Undefined for a local time. */
export function offsetIn(text: string): { seconds: number; index: number } | undefined {
  const match = OFFSET.exec(text);
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0] = match;
  return {
    seconds: (sign === "-" ? -1 : 1) * (Number(hours) * HOUR_SECONDS + Number(minutes) * 60),
    index: match.index,
  };
}

/** What was expected, if this is no name of a zone. */
export function zoneFault(name: unknown): string | undefined {
  if (typeof name === "string" && knownZone(name)) return undefined;
  const text = String(name).toUpperCase();
  const example = Object.hasOwn(LIKELY_MEANT, text) ? LIKELY_MEANT[text] : "Europe/Budapest";
  const hint = /^[A-Z]{2,3}T$/.test(text) ? ", as an abbreviation may stand for several zones" : "";
  return `expected a name such as ${example}${hint}`;
}

export function zoneNamed(name: unknown): Zone {
  const zone = typeof name === "string" && knownZone(name);
  if (zone) return zone;
  throw new InputError(`timeZone is ${JSON.stringify(String(name).slice(0, 60))}; ${zoneFault(name)}`);
}

function knownZone(timeZone: string): Zone | undefined {
  const key = timeZone.toLowerCase();
  if (zones.has(key) || NOT_IANA.test(timeZone)) return zones.get(key);
  try {
    zones.set(key, zoneOf(new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" })));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return zones.get(key);
}

function zoneOf(format: Intl.DateTimeFormat): Zone {
  // Asking takes many times as long as writing a time.
  const offsets = new Map<number, number>();
  const offsetAt = (step: number): number => {
    let offset = offsets.get(step);
    if (offset === undefined) {
      if (offsets.size > MOST_OFFSETS_KEPT) offsets.clear();
      offset = offsetIn(format.format(step * STEP_SECONDS * 1000))?.seconds ?? 0;
      offsets.set(step, offset);
    }
    return offset;
  };
  const stepsInADay = DAY_SECONDS / STEP_SECONDS;
  return (unixSeconds) => {
    const midnight = Math.floor(unixSeconds / DAY_SECONDS) * stepsInADay;
    const offset = offsetAt(midnight);
    return offset === offsetAt(midnight + stepsInADay) ? offset : offsetAt(Math.floor(unixSeconds / STEP_SECONDS));
  };
}

/**
 * The first Unix time at which the zone's clocks show `local` or later. A time that comes twice is thus its first run,
 * and one that is skipped is the moment of the change.
 */
export function firstShowing(zone: Zone, local: number): number {
  const [before, after] = [zone(local - DAY_SECONDS), zone(local + DAY_SECONDS)];
  if (before === after || zone(local - before) === before) return local - before;
  let time = local - after;
  while (zone(time) !== after) time = (Math.floor(time / STEP_SECONDS) + 1) * STEP_SECONDS;
  return time;
}
