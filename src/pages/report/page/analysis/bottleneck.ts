import { openingHours, shiftOf } from "../../../../model/hours.js";
import { mayStartAt } from "../../../../model/state.js";
import { deliveryTimes } from "../../../../model/windows.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { busiestFirst, type Dock, describePorts } from "../../../parts/analysis/docks.js";
import { DELAYS, type Delay, type LateOrder } from "../../../parts/analysis/late-orders.js";
import { sumOf } from "../../../parts/analysis/numbers.js";
import { spansOutside, spansWithin } from "../../../parts/analysis/periods.js";
import { phasesIn, secondsOf } from "../../../parts/analysis/routes.js";
import { type Span, Steps } from "../../../parts/analysis/steps.js";
import { count, duration, number, percent } from "../../../parts/format.js";

/** One sentence, in two parts so that the finding can stand out from its evidence. */
export interface Bottleneck {
  readonly finding: string;
  readonly evidence: string;
}

/** Names whatever took most of the late orders' time: full docks, the wait for a vehicle, hours, stops or driving. */
export function bottleneckOf(day: Day, run: Run): Bottleneck {
  const { lateOrders, docks } = run;
  if (lateOrders.length === 0) return withoutLateness(day, run);
  if (lateOrders.every(({ order }) => deliveryTimes(order).deadline <= order.createdAt)) {
    return { finding: "The bottleneck is the due times", evidence: "every late order was already due when created" };
  }

  if (lateOrders.every((late) => firstChanceOf(day, late) > deliveryTimes(late.order).deadline)) {
    const evidence = "every late order was due before its ready time and the opening hours allowed its delivery";
    return { finding: "The bottleneck is the due times", evidence };
  }

  const secondsIn = (delay: Delay): number => sumOf(lateOrders, (late) => late.seconds[delay]);
  const byDock = secondsLostByDock(day, run);
  const atDocks = sumOf(byDock, (seconds) => seconds);
  const atClosedPickups = sumOf(lateOrders, ({ pickup, waitForPickup }) =>
    sumOf(spansOutside(openingHours(day.factories[pickup.factory]), waitForPickup), secondsOf),
  );
  const waiting = secondsIn("waiting") + secondsIn("queuing") - atDocks - atClosedPickups;
  const forHours = atClosedPickups + secondsIn("atGate") + secondsIn("parked");
  const handling = secondsIn("handling");
  const driving = secondsIn("driving");
  const most = Math.max(atDocks, waiting, forHours, handling, driving);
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
    return {
      finding: "The bottleneck is the wait for a vehicle",
      evidence: `${spent} waiting with a port free, while on average ${describeIdleFleet(day, run)}`,
    };
  }
  if (most === forHours) {
    return {
      finding: "The bottleneck is the hours",
      evidence: `${spent} awaiting pickup at a closed factory, waiting at a gate or aboard a parked vehicle`,
    };
  }
  if (most === handling) {
    const stops = number(
      sumOf(lateOrders, ({ pickup, delivery }) => delivery.place - pickup.place) / lateOrders.length,
      1,
    );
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

/** When it could have been delivered, if driving and handling took no time. */
function firstChanceOf({ factories }: Day, { order, journey, pickup, delivery }: LateOrder): number {
  const loadedAt = mayStartAt(factories[pickup.factory], { ...pickup, unload: [], load: [] }, journey.from);
  const unload = delivery.unload.filter((item) => item.order === order);
  return mayStartAt(factories[delivery.factory], { ...delivery, unload, load: [] }, loadedAt);
}

/** A dock costs an order its queue, and also the wait for pickup while it is full: a vehicle would only have queued. */
function secondsLostByDock({ factories }: Day, { docks, lateOrders }: Run): number[] {
  const seconds = docks.map(() => 0);
  for (const late of lateOrders) {
    const { factory } = late.pickup;
    const whileOpen = spansWithin(openingHours(factories[factory]), late.waitForPickup);
    seconds[factory] += sumOf(whileOpen, (span) => docks[factory].full.totalDuring(span));
    for (const phase of phasesIn(late, "queuing")) seconds[phase.factory] += secondsOf(phase);
  }
  return seconds;
}

/** While late orders waited. A vehicle that is off shift could not have come, so it is told apart. */
function describeIdleFleet({ vehicles, span, hasShifts }: Day, { routes, lateOrders }: Run): string {
  const waits = lateOrders.map((late) => late.waitForPickup);
  const meanOf = (spans: readonly Span[]): number => {
    const steps = Steps.counting(spans);
    return sumOf(waits, (wait) => steps.totalDuring(wait)) / Math.max(1, sumOf(waits, secondsOf));
  };
  const stops = routes.flat();
  const offShift = meanOf(vehicles.flatMap((vehicle) => spansOutside(shiftOf(vehicle), span)));
  const resting = offShift - meanOf(stops.flatMap((stop) => stop.overtime));
  const parked = Math.max(0, vehicles.length - meanOf(stops.flatMap((stop) => stop.work)) - resting);
  const onShift = `${number(parked, 1)} of ${count(vehicles.length, "vehicle")} stood parked`;
  return hasShifts ? `${onShift} and ${number(resting, 1)} were off shift` : onShift;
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
  if (full.total === 0) return `at most ${portsInUse.peak} of its ${describePorts(ports)} were in use at once`;
  const taken = ports === 1 ? "its one port was taken" : `its ${ports} ports were all taken`;
  const queuing = queue.peak === 0 ? "no queue" : `a queue of up to ${queue.peak}`;
  return `${taken} for ${duration(full.total)} with ${queuing}`;
}
