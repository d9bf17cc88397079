// A period of traffic as it is typed, as in 07:00-09:00=1.4.
import { InputError } from "../../model/errors.js";
import type { Traffic } from "../../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS, LIMITS } from "../../model/limits.js";
import { overlapIn } from "../json/traffic-schema.js";
import { shortClockText } from "./clock-text.js";

const CLOCK = String.raw`(\d\d?):([0-5]\d)(?::([0-5]\d))?`;
const TRAFFIC = new RegExp(String.raw`^${CLOCK}[-–]${CLOCK}=(\d+(?:\.\d+)?|\.\d+)$`);

/** Adds it to the earlier ones. */
export function trafficOf(text: string, earlier: readonly Traffic[] = []): Traffic[] {
  const parts = TRAFFIC.exec(text.replace(/\s/g, "")) ?? [];
  const part = (place: number): number => Number(parts[place] ?? 0);
  const [from, to] = [1, 4].map((first) => part(first) * HOUR_SECONDS + part(first + 1) * 60 + part(first + 2));
  const [factor, [least, most]] = [part(7), LIMITS.speedFactors];
  if (Math.max(from, to) > DAY_SECONDS || factor < least || factor > most) {
    throw new InputError(`Expected two times of day and a factor from ${least} to ${most}, as in 07:00-09:00=1.4.`);
  }
  const traffic = [...earlier, { from, to, factor }];
  const overlap = overlapIn(traffic);
  if (overlap) throw new InputError(`Expected a period that does not overlap ${trafficText(traffic[overlap[1]])}.`);
  return traffic;
}

export function trafficText({ from, to, factor }: Traffic): string {
  return `${[from, to].map(shortClockText).join("-")}=${factor}`;
}
