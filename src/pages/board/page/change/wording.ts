// Edits and what they change, in words.
import { moneyOf } from "../../../../formats/solution/solution-money.js";
import type { OrderChange } from "../../../../planners/given/replan/changes.js";
import type { Money } from "../../../../simulate/money/money.js";
import { someOf } from "../../../../text/shown.js";
import { count, duration, money, number } from "../../../parts/format.js";
import type { Edit } from "../../worker/edit.js";
import type { Picture } from "../../worker/pricing.js";
import { type Shown, workStops } from "../state/shown.js";

const MOST_MOVES_NAMED = 8;

export function describeOrders(orderIds: readonly string[]): string {
  return orderIds.length > 2 ? count(orderIds.length, "order") : orderIds.join(" and ");
}

/** As a step of undo is named. */
export function describeEdit(shown: Shown, edit: Edit): string {
  if (edit.kind === "lock route") return `${edit.isLocked ? "Lock" : "Unlock"} the route of ${edit.vehicleId}`;
  if (edit.kind === "reorder") {
    const stops = stopNames(shown, edit.vehicleId);
    return `Put ${stops[edit.stop]} ${describeGap(stops, edit.gap)}`;
  }
  const orders = describeOrders(edit.orderIds);
  if (edit.kind === "lock") return `${edit.isLocked ? "Lock" : "Unlock"} ${orders}`;
  if (edit.kind !== "move") return edit.kind === "take off" ? `Take ${orders} off` : `Hand ${orders} to the haulier`;
  const place = edit.gap === undefined ? "" : `, ${describeGap(stopNames(shown, edit.vehicleId), edit.gap)}`;
  return `Move ${orders} to ${edit.vehicleId}${place}`;
}

function stopNames(shown: Shown, vehicleId: string): string[] {
  const vehicle = shown.run.vehicles.findIndex(({ id }) => id === vehicleId);
  return workStops(shown, vehicle).map(({ factory }) => shown.day.factoryNames[factory]);
}

function describeGap(stops: readonly string[], gap: number): string {
  return gap < stops.length ? `before ${stops[gap]}` : "at the end";
}

export function describeMove({ change, from, to, wasHandedOver, isHandedOver }: OrderChange): string {
  const holder = (ids: readonly string[], isHaulier: boolean): string =>
    isHaulier ? "haulier" : ids.join(" and ") || "unplanned";
  return `${holder(from, wasHandedOver)} → ${change === "dropped" ? "cancelled" : holder(to, isHandedOver)}`;
}

/** What a search did to the plan that it went on from. Orders that lost their place are named first. */
export function describeMoves(changes: readonly OrderChange[]): string {
  if (changes.length === 0) return "No order changed its truck.";
  const moved = changes.filter(({ change }) => change !== "placed");
  const placed = changes.filter(({ change }) => change === "placed");
  const moves = [...moved, ...placed].map((change) => `${change.id} (${describeMove(change)})`);
  const advice = moved.length > 0 ? " Lock an order to keep it where you put it." : "";
  return `${count(changes.length, "order")} changed: ${someOf(moves, MOST_MOVES_NAMED)}.${advice}`;
}

export function signedMoney(amount: number): string {
  return `${amount <= -0.005 ? "−" : "+"}${money(Math.abs(amount))}`;
}

/** For a narrow place. A cost that large is mostly a penalty, so its last digits say nothing. */
function shortMoney(amount: number): string {
  const size = Math.abs(amount);
  if (size < 1000) return signedMoney(amount);
  return `${amount < 0 ? "−" : "+"}${size < 1e5 ? number(size) : `${number(size / 1000)}k`}`;
}

/** A large change of the score is seldom all money, so it says that it is in points. */
export function shortScore(amount: number): string {
  return Math.abs(amount) < 1000 ? signedMoney(amount) : `${shortMoney(amount)} pts`;
}

/** What is paid. If the tables state no costs, that is the score. */
export function costOf({ score }: Picture["totals"], { cost }: Money): number {
  return cost > 0 ? cost : score;
}

/** As "Cost +12.50, lateness +20 min, penalties +3,333". */
export function describeChange({ run }: Shown, picture: Picture, paid: Money = moneyOf(picture)): string {
  const [before, after] = [run.totals, picture.totals];
  const times = (
    [
      ["lateness", "tardinessSeconds"],
      ["overtime", "overtimeSeconds"],
    ] as const
  ).flatMap(([name, key]) => {
    const seconds = after[key] - before[key];
    return seconds === 0 ? [] : `${name} ${seconds < 0 ? "−" : "+"}${duration(Math.abs(seconds))}`;
  });
  const cost = costOf(after, paid) - costOf(before, run.money);
  const penalties = after.score - before.score - cost;
  return [
    `Cost ${signedMoney(cost)}`,
    ...times,
    ...(Math.abs(penalties) < 0.005 ? [] : [`penalties ${shortMoney(penalties)}`]),
  ].join(", ");
}

/** Those that the plan did not have. */
export function describeNewBreaches({ breaches: old = [] }: Picture, { breaches = [] }: Picture): string | undefined {
  const known = new Set(old.map(({ vehicleId, message }) => `${vehicleId} ${message}`));
  const texts = breaches.flatMap(({ vehicleId, message }) =>
    known.has(`${vehicleId} ${message}`) ? [] : `${vehicleId ?? ""} ${message}`.trim(),
  );
  if (texts.length === 0) return undefined;
  return texts.length === 1 ? `Breaks a rule: ${texts[0]}` : `Breaks ${texts.length} rules, first: ${texts[0]}`;
}
