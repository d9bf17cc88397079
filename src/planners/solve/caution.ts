// An order that is inserted where it costs least uses up slack and doors that later orders will need. While the first
// plan is built, those orders are yet to come, so it prices what is scarce with the terms of `anticipate`.

import { noGuessCalls } from "../../compile/features/all.js";
import { costOfLateSeconds } from "../../compile/features/feature.js";
import type { KernelCall } from "../../engine/problem.js";
import { DAY_SECONDS } from "../../model/limits.js";
import { wantedBy } from "../../model/deadlines.js";
import type { Order } from "../../model/order.js";
import type { WholeDay } from "./whole-day.js";

const MARGIN_SHARE = 0.33;
const MARGIN_COST = 0.1;
const QUEUE_COST = 0.1;
const WORK_COST = 0.01;

export function meanLeadSeconds(orders: readonly Order[]): number {
  const leads = orders.map((order) => Math.min(DAY_SECONDS, Math.max(0, wantedBy(order) - (order.readyTime ?? 0))));
  return leads.reduce((sum, lead) => sum + lead, 0) / leads.length;
}

export function cautionCalls(day: WholeDay): KernelCall[] {
  const late = costOfLateSeconds(day);
  const lead = meanLeadSeconds(day.pieces.all.map(({ order }) => order));
  return [
    ["setSoftDue", MARGIN_COST * late, Math.round(MARGIN_SHARE * lead)],
    ["setQueueing", QUEUE_COST * late],
    ["setWorkingTime", WORK_COST * late, 0],
  ];
}

export function noCautionCalls(day: WholeDay): KernelCall[] {
  return noGuessCalls({ ...day, policy: "anticipate" }).filter(([name]) => cautionCalls(day).some(([own]) => own === name));
}
