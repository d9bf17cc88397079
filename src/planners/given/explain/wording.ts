// An explanation in sentences, for the command and for a page.

import { describeViolation } from "../../../model/errors.js";
import type { InstanceCalendar } from "../../../model/instance.js";
import { figure } from "../../../text/cells.js";
import { clock } from "../../../text/clock.js";
import { duration } from "../../../text/duration.js";
import { someOf } from "../../../text/shown.js";
import type { Choice, Explanation } from "./explain.js";
import type { VehicleOption } from "./options.js";

const MOST_NAMED = 3;
const MOST_VEHICLES_NAMED = 12;

type OnCalendar = InstanceCalendar | undefined;

export function describeExplanation(explanation: Explanation, calendar: OnCalendar): string[] {
  const { reason, choices, vehicles } = explanation;
  const others = vehicles
    .filter(({ vehicleId, rule }) => !rule && !choices.some((choice) => choice.vehicleId === vehicleId))
    .sort((a, b) => (a.extraCost ?? 0) - (b.extraCost ?? 0));
  const estimates = others.map(({ vehicleId, extraCost = 0 }) => `${vehicleId} ${signed(extraCost)}`);
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? ["", heading, ...lines.map((line) => `  ${line}`)] : [];
  return [
    describeStanding(explanation, calendar),
    reason,
    ...describeEarliest(explanation, calendar),
    ...section("Other choices, with every other order on its vehicle:", [
      ...choices.map((choice) => describeChoice(choice, calendar)),
      ...(estimates.length > 0
        ? [`Estimated change of the score, penalties included: ${someOf(estimates, MOST_VEHICLES_NAMED)}.`]
        : []),
    ]),
    ...section("Vehicles that cannot take all of it:", describeRules(vehicles)),
  ];
}

export function describeStanding(
  { orderId, status, vehicleIds, deliveredAt = 0, lateSeconds }: Explanation,
  calendar: OnCalendar,
): string {
  const served = `is on ${vehicleIds.join(" and ")}, and arrives at ${clock(deliveredAt, calendar)}`;
  const words = {
    "on-time": `${served}, on time`,
    late: `${served}, ${duration(lateSeconds)} late`,
    "handed-over": "is handed over to the haulier",
    unassigned: "is unassigned",
    "not-delivered": "is not delivered",
  };
  return `Order ${orderId} ${words[status]}.`;
}

export function describeEarliest({ earliestAlone }: Explanation, calendar: OnCalendar): string[] {
  if (!earliestAlone) return [];
  const { at, vehicleId, isWhole } = earliestAlone;
  return [
    `With the whole day to itself, ${isWhole ? "it" : "a first part of it"} could arrive at ${clock(at, calendar)}, on ${vehicleId}.`,
  ];
}

export function describeChoice(
  { vehicleId = "The haulier", extraCost, extraMoney, deliveredAt, lateSeconds, delays, breaches }: Choice,
  calendar: OnCalendar,
): string {
  const delayed = delays.map(
    ({ orderId, seconds, lateSeconds: late }) =>
      `${orderId} by ${duration(seconds)}${late > 0 ? ` (then ${duration(late)} late)` : ""}`,
  );
  const change = (amount: number): string => `${amount < 0 ? "falls" : "rises"} by ${figure(Math.abs(amount), 2)}`;
  const [score, cost] = [extraCost, extraMoney ?? extraCost].map(change);
  const parts = [
    `${vehicleId}: the ${extraMoney === undefined ? "score" : "cost"} ${cost}`,
    score !== cost && `with penalties, the score ${score}`,
    deliveredAt !== undefined &&
      `it arrives at ${clock(deliveredAt, calendar)}${lateSeconds > 0 ? `, ${duration(lateSeconds)} late` : ""}`,
    delayed.length > 0 ? `it delays ${someOf(delayed, MOST_NAMED)}` : "it delays no one",
    breaches.length > 0 && `it breaks a rule: ${describeViolation(breaches[0])}`,
  ];
  return `${parts.filter(Boolean).join("; ")}.`;
}

/** The vehicles that one rule stops stand together. */
export function describeRules(options: readonly VehicleOption[]): string[] {
  const byRule = new Map<string, string[]>();
  for (const { vehicleId, rule } of options)
    if (rule && !byRule.get(rule)?.push(vehicleId)) byRule.set(rule, [vehicleId]);
  return [...byRule].map(([rule, ids]) => `${someOf(ids, MOST_VEHICLES_NAMED)}: ${rule}.`);
}

function signed(cost: number): string {
  return `${cost < 0 ? "" : "+"}${figure(cost, 2)}`;
}
