import type { Day, Run } from "../analysis/day.js";
import { sumOf } from "../analysis/numbers.js";
import { overlap } from "../analysis/periods.js";
import { phaseAt, phasesIn, secondsOf, stopNear } from "../analysis/routes.js";
import { ACTIVITY_COLOURS, PARKED } from "../palette.js";
import type { Point } from "../widgets/canvas.js";

export const STATUSES = {
  driving: { colour: ACTIVITY_COLOURS.driving, shape: "arrow" },
  waiting: { colour: ACTIVITY_COLOURS.waiting, shape: "square" },
  queuing: { colour: ACTIVITY_COLOURS.queuing, shape: "square" },
  "at a door": { colour: ACTIVITY_COLOURS.loading, shape: "dot" },
  parked: { colour: PARKED, shape: "dot" },
} as const;

export type Status = keyof typeof STATUSES;

/** A vehicle is `share` of the way from one factory to another; unless it is on the road, they are the same. */
export interface Whereabouts {
  readonly status: Status;
  readonly from: number;
  readonly to: number;
  readonly share: number;
}

/** `places` are by site. Undefined if one that it needs has no coordinates. */
export function positionOf(
  places: readonly (Point | undefined)[],
  { from, to, share }: Whereabouts,
): Point | undefined {
  const [start, end] = [places[from], places[to]];
  return start && end && { x: start.x + (end.x - start.x) * share, y: start.y + (end.y - start.y) * share };
}

/** As "queuing at Mill" or "driving from Mill to Quay". */
export function describeWhereabouts({ factoryNames }: Day, { status, from, to }: Whereabouts): string {
  if (from !== to)
    return `${status} ${status === "driving" ? "from" : "on the way from"} ${factoryNames[from]} to ${factoryNames[to]}`;
  return `${status} ${status === "at a door" ? "of" : "at"} ${factoryNames[to]}`;
}

export function fleetAt({ vehicles, routes }: Run, time: number): Whereabouts[] {
  const standing = (status: Status, factory: number): Whereabouts => ({ status, from: factory, to: factory, share: 0 });
  return routes.map((route, vehicle) => {
    const stop = stopNear(route, time);
    if (!stop) return standing("parked", vehicles[vehicle].startFactory);
    const phase = phaseAt(stop, time);
    const driven = sumOf(phasesIn(stop, "driving"), (drive) => secondsOf(overlap(drive, { from: 0, to: time })));
    const onRoad = { from: stop.origin, to: stop.factory, share: driven / stop.drivingSeconds };
    if (!phase && driven > 0 && driven < stop.drivingSeconds) return { status: "parked", ...onRoad };
    if (!phase) return standing("parked", driven < stop.drivingSeconds ? stop.origin : stop.factory);
    const { activity } = phase;
    if (activity === "waiting" || activity === "queuing") return standing(activity, stop.factory);
    return activity === "driving" ? { status: "driving", ...onRoad } : standing("at a door", stop.factory);
  });
}
