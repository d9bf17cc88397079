// What the orders seen so far, and those of past days, say about the ones to come.

import { DAY_SECONDS } from "../../model/limits.js";
import type { SeenOrder } from "../../model/memory.js";
import type { State } from "../../model/state.js";
import type { PastDemand } from "./past-demand.js";
import { loadableAt, REMEMBERED_SECONDS, usableLeadSeconds } from "./seen-orders.js";
import { boundedLead, type Stream, totalRate } from "./stream.js";

export interface Demand {
  /** What to expect in the next lead time or so. */
  readonly streams: readonly Stream[];
  /** The mean over a whole day. Only past days tell it: today's first hours may be a rush that ends. */
  readonly lasting: readonly Stream[];
  /** How many orders that is known from. */
  readonly count: number;
  /** How much a guess from so many orders counts: 0 for a handful, and nearly 1 for hundreds. */
  readonly evidence: number;
  /** The same for a guess that more will come. Orders that were created together count as one for that. */
  readonly flowEvidence: number;
  /** From 1 down to 0, as a silence makes it likely that orders have stopped. */
  readonly activity: number;
  /** The yardstick for times that belong to no one order: a harmonic mean, in which urgent orders count most. */
  readonly leadSeconds: number;
  /** For how long orders have been coming, up to a day; and the recent part of that, which the rates are of. */
  readonly flowSeconds: number;
  readonly spanSeconds: number;
  /** From now until orders stop coming; 0 or less once they have. */
  readonly secondsLeft: number;
}

/** So few orders say nothing of the next. */
const HANDFUL = 5;
/** An order counts less by the factor e for each this many lead times of its age. */
const MEMORY_LEADS = 1.8;
/** The first few orders would otherwise look like a flood. */
const LEAST_SPAN_LEADS = 0.3;
/** A silence in which so many orders should have come halves the activity. */
const TELLING_SILENCE = 12;
/** With past days: the share of today's own orders in the forecast, and how many it takes to tell a busy day. */
const SHARE_OF_TODAY = 0.4;
const ORDERS_TO_TELL_A_BUSY_DAY = 50;

export function demandOf(state: State, seen: readonly SeenOrder[], ordersEnd: number, past?: PastDemand): Demand {
  const { now, rules, network } = state;
  const leads = seen.map((order) => boundedLead(rules, usableLeadSeconds(network, order)));
  const count = seen.length + (past?.count ?? 0);
  const urgency = leads.reduce((sum, lead) => sum + 1 / lead, past?.urgency ?? 0);
  const leadSeconds = boundedLead(rules, count / urgency || 0);
  const { streams, spanSeconds, flowSeconds } = recentStreams(now, seen, leads, leadSeconds);
  const creationTimes = new Set(seen.map((order) => order[0]));
  let lastAt = 0;
  for (const createdAt of creationTimes) lastAt = Math.max(lastAt, createdAt);
  // Orders that come in one batch are one sign of a flow, and the silence after them is no surprise.
  const batches = creationTimes.size + (past?.count ?? 0);
  const missed = (totalRate(streams) * (batches / count || 0) * (now - lastAt)) / TELLING_SILENCE;
  const daysOver = Math.max(0, Math.ceil((lastAt - ordersEnd) / DAY_SECONDS));
  const today = {
    streams,
    lasting: [],
    count,
    evidence: evidenceOf(count),
    activity: 1 / (1 + missed * missed),
    flowEvidence: evidenceOf(batches),
    leadSeconds,
    spanSeconds,
    flowSeconds,
    secondsLeft: ordersEnd + daysOver * DAY_SECONDS - now,
  };
  const usualEnd = now - (now % DAY_SECONDS) + (past?.endsAt ?? 0);
  // A day whose orders go on after the usual end is unlike the past ones.
  return past && lastAt < usualEnd ? withPast(today, past, seen.length, now, usualEnd) : today;
}

function evidenceOf(count: number): number {
  return Math.max(0, (count - HANDFUL) / (count + HANDFUL));
}

/** An order counts the less, the further its ready time lies from now, before or after. */
function recentStreams(
  now: number,
  seen: readonly SeenOrder[],
  leads: readonly number[],
  leadSeconds: number,
): Pick<Demand, "streams" | "spanSeconds" | "flowSeconds"> {
  const memorySeconds = MEMORY_LEADS * leadSeconds;
  const counted = (seconds: number): number => -memorySeconds * Math.expm1(-seconds / memorySeconds);
  let [behind, aheadSum, aheadCount] = [0, 0, 0];
  for (const order of seen) {
    const readyIn = loadableAt(order) - now;
    behind = Math.max(behind, -readyIn);
    aheadSum += Math.max(0, readyIn);
    if (readyIn > 0) aheadCount++;
  }
  // Ready times that are spread evenly reach twice as far as their mean.
  const ahead = (2 * aheadSum) / (aheadCount || 1);
  const spanSeconds = Math.max(counted(behind) + counted(ahead), counted(LEAST_SPAN_LEADS * leadSeconds));
  const streams = seen.map((order, index): Stream => {
    const [, , pickup, delivery, quarters, loadingSeconds, unloadingSeconds = loadingSeconds, noticeSeconds = 0] =
      order;
    const rate = Math.exp(-Math.abs(loadableAt(order) - now) / memorySeconds) / spanSeconds;
    return {
      pickup,
      delivery,
      noticeSeconds,
      leadSeconds: leads[index],
      quarters,
      loadingSeconds,
      unloadingSeconds,
      rate,
    };
  });
  return { streams, spanSeconds, flowSeconds: Math.max(spanSeconds, behind + ahead) };
}

function withPast(today: Demand, past: PastDemand, seenCount: number, now: number, usualEnd: number): Demand {
  const usualCount = past.ordersBetween(Math.max(0, now - REMEMBERED_SECONDS), now);
  const level = (seenCount + ORDERS_TO_TELL_A_BUSY_DAY) / (usualCount + ORDERS_TO_TELL_A_BUSY_DAY);
  const own = today.streams.map((stream) => ({ ...stream, rate: SHARE_OF_TODAY * today.activity * stream.rate }));
  const usual = past.streamsBetween(now, now + today.leadSeconds, (1 - SHARE_OF_TODAY) * level);
  return {
    ...today,
    streams: own.concat(usual),
    lasting: past.streamsBetween(now - (now % DAY_SECONDS), usualEnd, level),
    secondsLeft: Math.min(today.secondsLeft, usualEnd - now),
  };
}
