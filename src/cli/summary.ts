import type { FinishedRun } from "../formats/finished-run.js";
import { totalsIn } from "../formats/finished-run.js";
import { deliveryMoment, describePolicy, shownParts } from "../formats/solution/wording.js";
import type { Unassigned } from "../model/fleet.js";
import type { Subcontracted } from "../model/haulier.js";
import { HOUR_SECONDS } from "../model/limits.js";
import type { Rules } from "../model/rules.js";
import { rulesOf } from "../settings/settings.js";
import type { StoredSettings } from "../settings/stored-settings.js";
import { type Money, moneyOfDay } from "../simulate/money/money.js";
import type { Totals } from "../simulate/score.js";
import { counted, figure } from "../text/cells.js";
import { printable } from "../text/render.js";
import { someOf } from "../text/shown.js";
import { describeMoney } from "./money-summary.js";

const MOST_ORDERS_SHOWN = 5;

/** A plant's figures appear only on a day that has them. `moneyOfDay` gives the money. */
export function describeTotals(totals: Totals, rules: Rules, money?: Money): string {
  const { score, distanceKm, tardinessSeconds, lateOrders, queuingSeconds, waitingSeconds, overtimeSeconds } = totals;
  const hours = (seconds: number): string => `${figure(seconds / HOUR_SECONDS, 2)} h`;
  const parts = shownParts(totals.scoreParts).map(([name, points]) => `${name} ${figure(points, 2)}`);
  return [
    `score     ${figure(score, 2)}${parts.length > 2 ? ` = ${parts.join(" + ")}` : ""}`,
    `distance  ${figure(distanceKm, 1)} km`,
    `lateness  ${hours(tardinessSeconds)}, ${counted(lateOrders, "late order")}, counted ${deliveryMoment(rules)}`,
    `queuing   ${hours(queuingSeconds)} at docks`,
    ...(waitingSeconds > 0 ? [`waiting   ${hours(waitingSeconds)} for goods, delivery times or opening`] : []),
    ...(overtimeSeconds > 0 ? [`overtime  ${hours(overtimeSeconds)}`] : []),
    ...describeSubcontracted(totals.subcontracted),
    ...describeUnassigned(totals.unassigned),
    ...(money ? describeMoney(money) : []),
  ].join("\n");
}

function describeSubcontracted(orders: readonly Subcontracted[]): string[] {
  if (orders.length === 0) return [];
  const ids = orders.map(({ id }) => id);
  return [printable(`haulier   ${counted(ids.length, "order")} handed over: ${someOf(ids, MOST_ORDERS_SHOWN, ", ")}`)];
}

function describeUnassigned(orders: readonly Unassigned[]): string[] {
  if (orders.length === 0) return [];
  const lines = orders.slice(0, MOST_ORDERS_SHOWN).map(({ id, reason }) => printable(`${id}: ${reason}`));
  if (orders.length > lines.length) lines.push(`and ${figure(orders.length - lines.length, 0)} more; --json lists all`);
  const heading = `left out  ${counted(orders.length, "unassigned order")}, not in the score`;
  return [heading, ...lines.map((line) => `          ${line}`)];
}

export function describeRun({ instance, settings, day, wallSeconds, epochsCutShort }: FinishedRun): string {
  const { algorithm, code, engine, threads, trained } = settings;
  // A module may use neither.
  const means = code === undefined ? ` on ${engine}, ${counted(threads ?? 1, "thread")}` : "";
  const solver = algorithm ?? `policy ${printable(describePolicy(settings))}${means}${trained ? ", trained" : ""}`;
  const rules = rulesOf(settings);
  const lines = [
    `${instance.name}: ${counted(instance.orders.length, "order")}, ${counted(instance.vehicles.length, "vehicle")}; ${solver}`,
    describeTotals(day, rules, moneyOfDay(instance, rules, day, day.visits)),
    `time      ${figure(wallSeconds, 1)} s for ${counted(day.epochs.length, "epoch")}`,
  ];
  if (epochsCutShort > 0) {
    lines.push(`The time limit cut ${counted(epochsCutShort, "epoch")} short, so the score depends on this machine.`);
  }
  return lines.join("\n");
}

/** What `--json` prints of both `run` and `solve`. */
export function summaryOf(
  { instance, settings, day, wallSeconds }: FinishedRun<Pick<StoredSettings, "threads" | "parameters">>,
  totals: Totals,
): object {
  const counts = { orders: instance.orders.length, vehicles: instance.vehicles.length };
  const money = moneyOfDay(instance, rulesOf(settings), day, day.visits);
  return { instance: instance.name, ...totals, ...counts, settings, wallSeconds, threads: settings.threads, money };
}

export function runAsJson(run: FinishedRun): string {
  const { day, epochsCutShort } = run;
  const epochs = { epochs: day.epochs.length, timeLimitReached: epochsCutShort > 0, epochsCutShort };
  return JSON.stringify({ ...summaryOf(run, totalsIn(day)), ...epochs });
}
