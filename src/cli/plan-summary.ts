// What is printed of a plan that a planner gave, and of how a search changed it.

import { describeViolation, type Violation } from "../model/errors.js";
import { carriersOf, type PricedPlan, servicesOf } from "../planners/given/priced-plan.js";
import type { OrderChange } from "../planners/given/replan/changes.js";
import type { Replanned } from "../planners/given/replan/replan.js";
import type { Samples } from "../simulate/samples.js";
import { counted, figure } from "../text/cells.js";
import { clock, inInputForm } from "../text/clock.js";
import { duration } from "../text/duration.js";
import { printable } from "../text/render.js";
import { someOf } from "../text/shown.js";

const MOST_LINES = 20;

function someLines(lines: readonly string[], whole = "--json"): string[] {
  const more = lines.length - MOST_LINES;
  return [...lines.slice(0, MOST_LINES), ...(more > 0 ? [`and ${figure(more, 0)} more; ${whole} lists all`] : [])].map(
    (line) => `          ${printable(line)}`,
  );
}

export function describeBreaches(breaches: readonly Violation[]): string[] {
  return breaches.length === 0
    ? []
    : [`breaches  ${counted(breaches.length, "rule")} broken`, ...someLines(breaches.map(describeViolation))];
}

/** The latest first. */
export function describeLateOrders(priced: PricedPlan): string[] {
  const carriers = carriersOf(priced);
  const late = [...servicesOf(priced)].filter(([, { lateSeconds }]) => lateSeconds > 0);
  const lines = late
    .sort(([, a], [, b]) => b.lateSeconds - a.lateSeconds)
    .map(
      ([id, { at, lateSeconds }]) =>
        `${id}: ${duration(lateSeconds)} late, at ${clock(at, priced.frame.instance.calendar)} on ${carriers.get(id)?.join(" and ")}`,
    );
  return lines.length === 0 ? [] : [`late      ${counted(lines.length, "order")}`, ...someLines(lines, "orders.csv")];
}

/** The least sure first. */
export function describeSamples({ count, seed, allOnTime, orders }: Samples): string[] {
  const percent = (share: number): string => `${Math.floor(100 * share + 1e-9)}%`;
  const unsure = orders.filter(({ onTime }) => onTime < 1).sort((a, b) => a.onTime - b.onTime);
  const sure = `${figure(orders.length - unsure.length, 0)} of ${counted(orders.length, "order")}`;
  return [
    `samples   ${figure(count, 0)}, with seed ${seed}: no order is late in ${percent(allOnTime)} of them; always on time: ${sure}`,
    ...someLines(unsure.map(({ id, onTime }) => `${id}: on time in ${percent(onTime)}`)),
  ];
}

export function describeChanges({ changes, start, priced }: Replanned): string[] {
  const { orders, vehicleIds, before, gain } = changes;
  const { calendar, events = [], startsAt = 0 } = priced.frame.instance;
  const counts = (["moved", "placed", "left-out", "dropped"] as const).flatMap((kind) => {
    const count = orders.filter(({ change }) => change === kind).length;
    return count === 0 ? [] : `${counted(count, "order")} ${kind.replace("-", " ")}`;
  });
  const unlike = [
    before.unassigned.length > priced.totals.unassigned.length &&
      `left out ${counted(before.unassigned.length, "order")}`,
    before.breaches > 0 && `broke ${counted(before.breaches, "rule")}`,
  ].filter(Boolean);
  const [score, difference] = [before.score, Math.abs(gain)].map((points) => figure(points, 2));
  const verdict = difference === "0.00" ? "the same as" : `${difference} ${gain < 0 ? "worse" : "better"} than`;
  return [
    ...(start > startsAt
      ? [`start     ${inInputForm(start, calendar)}, with ${counted(events.length, "event")}; what began before stays`]
      : []),
    `changes   ${counts.join(", ") || "every order keeps its vehicle"}`,
    ...someLines(orders.map(describeChange)),
    `gain      the score is ${verdict} the given plan's ${score}${unlike.length > 0 ? `, which ${unlike.join(" and ")}` : ""}`,
    printable(
      `tell      ${vehicleIds.length === 0 ? "no driver has news" : `the drivers of ${someOf(vehicleIds, MOST_LINES)}`}`,
    ),
  ];
}

export function describeChange({ id, change, from, to, wasHandedOver, isHandedOver }: OrderChange): string {
  const [was, is] = [
    wasHandedOver ? "the haulier" : from.join(" and "),
    isHandedOver ? "the haulier" : to.join(" and "),
  ];
  const words = {
    moved: `from ${was} to ${is}`,
    placed: `new, to ${is}`,
    "left-out": `taken from ${was}, and left out`,
    dropped: `gone from the tables, and taken from ${was}`,
  };
  return `${id}: ${words[change]}`;
}
