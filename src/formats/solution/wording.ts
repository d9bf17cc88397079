// What the terminal and the report both say of a day.
import type { Order } from "../../model/order.js";
import type { Rules } from "../../model/rules.js";
import type { StoredSettings } from "../../settings/stored-settings.js";
import type { ScoreParts } from "../../simulate/score.js";

/** When a delivery counts, to follow the word "counted". */
export function deliveryMoment({ lateUntilUnloaded, lateUntilDocked }: Rules, orders: readonly Order[] = []): string {
  if (lateUntilDocked && !lateUntilUnloaded) return "at the door";
  const usually = lateUntilUnloaded ? "when unloading ends" : "on arrival";
  return orders.some(({ deliveryWindows }) => deliveryWindows?.length)
    ? `${usually}, or at the door for an order with windows`
    : usually;
}

/** The competition's two parts, and any other that the day has. */
export function shownParts({ distance, lateness, ...others }: ScoreParts): [name: string, points: number][] {
  return [["distance", distance], ["lateness", lateness], ...Object.entries(others).filter(([, points]) => points > 0)];
}

/** A name, a module's path or a command, with the fingerprint of a user's code. */
export function describePolicy({
  policy,
  algorithm,
  code,
}: Pick<StoredSettings, "policy" | "algorithm" | "code">): string {
  return `${algorithm ?? policy}${code === undefined ? "" : ` (code ${code})`}`;
}
