import { count, duration, number, percent } from "../format.js";
import type { Day, Run } from "./day.js";
import { busiestFirst, type Dock } from "./docks.js";
import { DELAYS, type Delay, type LateOrder } from "./late-orders.js";
import { sumOf } from "./numbers.js";
import { secondsOf, spanOf } from "./routes.js";
import { type Span, Steps } from "./steps.js";

/** One sentence, in two parts so that the finding can stand out from its evidence. */
export interface Bottleneck {
  readonly finding: string;
  readonly evidence: string;
}

const waitForPickup = ({ order, pickup }: LateOrder): Span => ({ from: order.createdAt, to: pickup.arrivesAt });

/** Names whatever took the largest part of the late orders' time: full docks, the wait for a vehicle, stops or driving. */
export function bottleneckOf(day: Day, run: Run): Bottleneck {
  const { lateOrders, docks } = run;
  if (lateOrders.length === 0) return withoutLateness(day, run);
  if (lateOrders.every(({ order }) => order.dueAt <= order.createdAt)) {
    return { finding: "The bottleneck is the due times", evidence: "every late order was already due when created" };
  }

  const secondsIn = (delay: Delay): number => sumOf(lateOrders, (late) => late.seconds[delay]);
  const byDock = secondsLostByDock(run);
  const atDocks = sumOf(byDock, (seconds) => seconds);
  const waiting = secondsIn("waiting") + secondsIn("queuing") - atDocks;
  const handling = secondsIn("handling");
  const driving = secondsIn("driving");
  const most = Math.max(atDocks, waiting, handling, driving);
  const share = percent(most, sumOf(DELAYS, secondsIn));
  const spent =
    lateOrders.length === 1 ? `the late order spent ${share} of its time` : `late orders spent ${share} of their time`;

  if (most === atDocks) {
    const worst = docks.reduce((best, dock) => (byDock[dock.factory] > byDock[best.factory] ? dock : best));
    const which = byDock[worst.factory] === atDocks ? "the dock at" : "the docks, above all at";
    return {
      finding: `The bottleneck is ${which} ${day.factoryNames[worst.factory]}`,
      evidence: `${describeDock(worst)}, and ${spent} in a queue or awaiting pickup at a full dock`,
    };
  }
  if (most === waiting) {
    const parked = `${number(meanParkedWhileWaiting(run), 1)} of ${count(run.routes.length, "vehicle")}`;
    return {
      finding: "The bottleneck is the wait for a vehicle",
      evidence: `${spent} waiting with a port free, while on average ${parked} stood parked`,
    };
  }
  if (most === handling) {
    const stops = number(sumOf(lateOrders, (late) => late.stopsOnTheWay.length) / lateOrders.length, 1);
    return {
      finding: "The bottleneck is the time at stops",
      evidence: `${spent} in docking and handling, at ${stops} stops on average before delivery`,
    };
  }
  return {
    finding: "The bottleneck is driving",
    evidence: `${spent} on the road, ${duration(driving / lateOrders.length)} on average`,
  };
}

/** A dock costs an order its queue, and also the wait for pickup while it is full: a vehicle would only have queued. */
function secondsLostByDock({ docks, lateOrders }: Run): number[] {
  const seconds = docks.map(() => 0);
  for (const late of lateOrders) {
    seconds[late.pickup.factory] += docks[late.pickup.factory].full.totalDuring(waitForPickup(late));
    for (const stop of late.stopsOnTheWay) seconds[stop.factory] += secondsOf(stop.phases.queuing);
  }
  return seconds;
}

function meanParkedWhileWaiting({ routes, lateOrders }: Run): number {
  const working = Steps.counting(routes.flat().map(spanOf));
  const waits = lateOrders.map(waitForPickup);
  return routes.length - sumOf(waits, (wait) => working.totalDuring(wait)) / Math.max(1, sumOf(waits, secondsOf));
}

function withoutLateness(day: Day, run: Run): Bottleneck {
  const busiest = run.docks[busiestFirst([run])[0]];
  if (!busiest) return { finding: "There is no bottleneck", evidence: "no vehicle made a stop" };
  return {
    finding: `No order was late, and the busiest dock is at ${day.factoryNames[busiest.factory]}`,
    evidence: describeDock(busiest),
  };
}

function describeDock({ ports, portsInUse, full, queue }: Dock): string {
  if (full.total === 0) return `at most ${portsInUse.peak} of its ${count(ports, "port")} were in use at once`;
  const taken = ports === 1 ? "its one port was taken" : `its ${ports} ports were all taken`;
  const queuing = queue.peak === 0 ? "no queue" : `a queue of up to ${queue.peak}`;
  return `${taken} for ${duration(full.total)} with ${queuing}`;
}
