import { openingHours, shiftOf } from "../../../../model/hours.js";
import { isDeliveryJob, isPickupJob } from "../../../../model/order.js";
import { dockingSecondsAt, handlingSeconds } from "../../../../model/rules.js";
import { deliveryTimes } from "../../../../model/windows.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { type Dock, describeDoors, secondsLostAt, worstFirst } from "../../../parts/analysis/docks.js";
import { decidingPart, firstChanceOf, type LateOrder, parkingsOf } from "../../../parts/analysis/late-orders.js";
import { clamp, maxOf, minOf, sumOf } from "../../../parts/analysis/numbers.js";
import { overlap, spansOutside } from "../../../parts/analysis/periods.js";
import { type RouteStop, secondsOf } from "../../../parts/analysis/routes.js";
import { type Span, Steps } from "../../../parts/analysis/steps.js";
import { count, duration, number } from "../../../parts/format.js";

/** One sentence, in two parts so that the finding can stand out from its evidence. */
export interface Bottleneck {
  readonly finding: string;
  readonly evidence: string;
}

/** What late orders lost to something that a planner can change. Their own driving and handling are no such thing. */
interface Loss {
  readonly of: (late: LateOrder) => number;
  readonly describe: (lost: string) => Bottleneck;
}

/** Undefined unless one cause accounts for most of the lateness. */
export function bottleneckOf(day: Day, run: Run): Bottleneck | undefined {
  const { lateOrders, totals } = run;
  if (lateOrders.length === 0) return withoutLateness(day, run);
  const isMost = (seconds: number): boolean => 2 * seconds > totals.tardinessSeconds;
  const subject = lateOrders.length === 1 ? "the late order" : "late orders";
  const lateness = `${duration(totals.tardinessSeconds)} of lateness`;

  const drives = shortestDrives(run);
  const certain = lateOrders.map((late) => certainLateness(day, run, late, drives));
  const certainSeconds = sumOf(certain, Number);
  if (isMost(certainSeconds)) {
    const hopeless = certain.filter((seconds) => seconds > 0).length;
    const which =
      lateOrders.length === 1 ? subject : `${number(hopeless)} of the ${number(lateOrders.length)} late orders`;
    return {
      finding: "The bottleneck is the due times",
      evidence: `${which} could not be on time, even if loaded as soon as ready and driven straight there, which accounts for ${certainSeconds === totals.tardinessSeconds ? "all" : `at least ${duration(certainSeconds)}`} of the ${lateness}`,
    };
  }

  const journeys = lateOrders.map((late) => decidingPart(day.factories, late));
  const [largest] = lossesOf(day, run, journeys)
    .map((loss) => ({ ...loss, seconds: sumOf(journeys, loss.of) }))
    .sort((a, b) => b.seconds - a.seconds);
  // An order gains no more than it was late.
  const explained = journeys.map((late, index) => Math.min(largest.of(late), late.lateSeconds - certain[index]));
  return isMost(sumOf(explained, Number))
    ? largest.describe(`${subject} lost ${duration(largest.seconds)}`)
    : undefined;
}

function lossesOf(day: Day, run: Run, journeys: readonly LateOrder[]): Loss[] {
  const atDoors = (late: LateOrder): number =>
    sumOf(secondsLostAt(day.factories, run.docks, late), ([, seconds]) => seconds);
  const atClosedPickup = ({ pickup, waitForPickup }: LateOrder): number =>
    sumOf(spansOutside(openingHours(day.factories[pickup.factory]), waitForPickup), secondsOf);
  const offShift = (late: LateOrder): number =>
    sumOf(
      parkingsOf(late).flatMap((span) => spansOutside(shiftOf(run.vehicles[late.pickup.vehicle]), span)),
      secondsOf,
    );
  return [
    {
      of: atDoors,
      describe: (lost) => {
        const worst = run.docks[worstFirst(run)[0]];
        const isAlone = worst.lostSeconds === sumOf(journeys, atDoors);
        return {
          finding: `The bottleneck is the doors${isAlone ? "" : ", above all"} at ${day.factoryNames[worst.factory]}`,
          evidence: `${describeDock(worst)}, and ${lost} in a queue or held back while every door was taken${isAlone ? "" : `, ${duration(worst.lostSeconds)} of it there`}`,
        };
      },
    },
    {
      of: (late) =>
        late.seconds.waiting -
        atClosedPickup(late) -
        run.docks[late.pickup.factory].full.totalDuring(late.waitForPickup),
      describe: (lost) => ({
        finding: "The bottleneck is the wait for a vehicle",
        evidence: `${lost} waiting with a door free, while on average ${describeIdleFleet(day, run, journeys)}`,
      }),
    },
    {
      of: (late) => atClosedPickup(late) + late.seconds.atGate + offShift(late),
      describe: (lost) => ({
        finding: "The bottleneck is the hours",
        evidence: `${lost} awaiting pickup at a closed site, waiting at a gate or aboard a vehicle that was off shift`,
      }),
    },
    {
      of: ({ pickup, delivery, journey }) =>
        sumOf(run.routes[pickup.vehicle].slice(pickup.place + 1, delivery.place), ({ startsAt, leavesAt }) =>
          secondsOf(overlap(journey, { from: startsAt, to: leavesAt })),
        ),
      describe: (lost) => ({
        finding: "The bottleneck is the stops on the way",
        evidence: `${lost} in docking and handling between pickup and delivery`,
      }),
    },
  ];
}

/** By their two ends. A solution has no table of routes, so a leg that no one drove is not known. */
function shortestDrives({ routes }: Run): Map<string, number> {
  const drives = new Map<string, number>();
  for (const { origin, factory, drivingSeconds } of routes.flat()) {
    const ends = `${origin} ${factory}`;
    drives.set(ends, Math.min(drivingSeconds, drives.get(ends) ?? Infinity));
  }
  return drives;
}

/** How late it would be with a vehicle at hand, no queue and no other stop. An unknown drive counts as none. */
function certainLateness({ factories }: Day, run: Run, late: LateOrder, drives: ReadonlyMap<string, number>): number {
  const { order, pickup, delivery, lateSeconds } = late;
  if (isPickupJob(order)) return 0;
  // The parts of a split order might have been other ones.
  const { parts = [] } = run.orders.get(order.id) ?? {};
  const items = parts.length === 1 ? parts[0].items : [];
  const { type } = run.vehicles[pickup.vehicle];
  const serving = ({ factory }: RouteStop, handling: "pickupSeconds" | "deliverySeconds"): number =>
    dockingSecondsAt(run.rules, factories[factory]) + handlingSeconds(run.rules, items, handling, type);
  const onTheWay = isDeliveryJob(order)
    ? 0
    : serving(pickup, "pickupSeconds") + (drives.get(`${order.pickup} ${order.delivery}`) ?? 0);
  const { countsAt, deadline } = deliveryTimes(order, run.rules);
  // A job's journey starts when its vehicle happened to set out, which proves nothing.
  const earliest = isDeliveryJob(order) ? { ...late, journey: { ...late.journey, from: order.createdAt } } : late;
  const countsFrom =
    firstChanceOf(factories, earliest, onTheWay) + (countsAt === "unloaded" ? serving(delivery, "deliverySeconds") : 0);
  return clamp(countsFrom - deadline, 0, lateSeconds);
}

/** While late orders waited. A vehicle that is off shift could not have come, so it is told apart. */
function describeIdleFleet({ hasShifts }: Day, { vehicles, routes }: Run, journeys: readonly LateOrder[]): string {
  const waits = journeys.map((late) => late.waitForPickup);
  const span = { from: minOf(waits, ({ from }) => from), to: maxOf(waits, ({ to }) => to) };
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

function withoutLateness(day: Day, run: Run): Bottleneck | undefined {
  const worst = run.docks[worstFirst(run)[0]];
  if (!worst) return undefined;
  const measure = worst.queue.total > 0 ? "vehicles queued longest" : "the doors were busiest";
  return {
    finding: `No order was late, and ${measure} at ${day.factoryNames[worst.factory]}`,
    evidence: describeDock(worst),
  };
}

function describeDock({ ports, portsInUse, full, queue }: Dock): string {
  if (full.total === 0) return `at most ${portsInUse.peak} of its ${describeDoors(ports)} were in use at once`;
  const taken = ports === 1 ? "its one door was taken" : `its ${ports} doors were all taken`;
  const queuing = queue.peak === 0 ? "no queue" : `a queue of up to ${queue.peak}`;
  return `${taken} for ${duration(full.total)} with ${queuing}`;
}
