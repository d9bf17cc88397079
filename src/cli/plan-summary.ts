// What is printed of a plan that a planner gave, and of how a search changed it.

import { describeViolation, type Violation } from "../model/errors.js";
import type { OrderChange } from "../planners/given/replan/changes.js";
import type { Replanned } from "../planners/given/replan/replan.js";
import { counted, figure } from "../text/cells.js";
import { inInputForm } from "../text/clock.js";
import { printable } from "../text/render.js";
import { someOf } from "../text/shown.js";

const MOST_LINES = 20;

function someLines(lines: readonly string[]): string[] {
  const more = lines.length - MOST_LINES;
  return [...lines.slice(0, MOST_LINES), ...(more > 0 ? [`and ${figure(more, 0)} more; --json lists all`] : [])].map(
    (line) => `          ${printable(line)}`,
  );
}

export function describeBreaches(breaches: readonly Violation[]): string[] {
  return breaches.length === 0
    ? []
    : [`breaches  ${counted(breaches.length, "rule")} broken`, ...someLines(breaches.map(describeViolation))];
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
  const verdict = `${figure(Math.abs(gain), 2)} ${gain < 0 ? "more" : "less"} than the given plan's ${figure(before.score, 2)}`;
  return [
    ...(start > startsAt
      ? [`start     ${inInputForm(start, calendar)}, with ${counted(events.length, "event")}; what began before stays`]
      : []),
    `changes   ${counts.join(", ") || "every order keeps its vehicle"}`,
    ...someLines(orders.map(describeChange)),
    `gain      ${figure(gain, 2) === "0.00" ? "none" : verdict}${unlike.length > 0 ? `, which ${unlike.join(" and ")}` : ""}`,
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
