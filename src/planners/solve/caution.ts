// An order that is inserted where it costs least uses up slack and doors that later orders will need. While the first
// plan is built, those orders are yet to come, so it prices what is scarce with the terms of `anticipate`.

import { costOfLateSeconds } from "../../compile/features/feature.js";
import type { KernelCall } from "../../engine/problem.js";
import { wantedBy } from "../../model/deadlines.js";
import { DAY_SECONDS } from "../../model/limits.js";
import type { Order } from "../../model/order.js";
import type { WholeDay } from "./whole-day.js";

/** Of the mean lead time. */
const MARGIN_SHARE = 0.33;
/** Each for a second, as a share of a late one: within the margin, in a queue, and at work. */
const MARGIN_COST = 0.1;
const QUEUE_COST = 0.3;
const WORK_COST = 0.05;

/** Without queues no insertion makes another route late, and hard times cannot be traded. */
export function needsCaution({ isQueueless, goals }: WholeDay): boolean {
  return !isQueueless && !goals.hard;
}

/** From ready to due. */
export function meanLeadSeconds(orders: readonly Order[]): number {
  const leads = orders.map((order) => Math.min(DAY_SECONDS, Math.max(0, wantedBy(order) - (order.readyTime ?? 0))));
  return leads.reduce((sum, lead) => sum + lead, 0) / Math.max(1, leads.length);
}

/** A `strength` of 0 takes them back. */
export function cautionCalls(day: WholeDay, strength = 1): KernelCall[] {
  const costOf = (share: number): number => costOfLateSeconds(day, strength * share);
  const lead = meanLeadSeconds(day.wantedPieces.map((piece) => day.pieces.all[piece].order));
  return [
    ["setSoftDue", costOf(MARGIN_COST), Math.round(MARGIN_SHARE * lead)],
    ["setQueueing", costOf(QUEUE_COST)],
    ["setWorkingTime", costOf(WORK_COST), 0],
  ];
}
