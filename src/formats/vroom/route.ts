// One vehicle's visits as a route of VROOM's output, with its cost by VROOM's own roundings.

import { UNLIMITED_PORTS } from "../../model/factory.js";
import type { Period } from "../../model/field-kinds.js";
import { distanceMetres, legPrice, networkSeenBy, travelSeconds } from "../../model/instance.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import type { Visit } from "../../model/state.js";
import { quickestTiming, type TimedStep } from "./arrivals.js";
import { ALL_TIME } from "./clock.js";
import { DEFAULT_PER_HOUR, type Located, type VroomBreak, type VroomTask } from "./input.js";
import type { VroomRoute, VroomStep } from "./output.js";
import { breaksOf, endOf, paceOf, secondsOf, type Task } from "./parts.js";
import type { VroomDay } from "./read.js";

const HUNDREDTHS = 100;

interface PlannedStep extends TimedStep {
  readonly shown: Pick<VroomStep, "type" | "id" | "job" | "description" | "setup" | "service"> & Located;
  /** Of its leg. */
  readonly metres: number;
  readonly task?: Task;
}

/** As far as they were given. */
export function namesOf({
  description,
  location,
  location_index,
}: Partial<VroomTask>): Pick<VroomTask, "description"> & Located {
  return {
    ...(description && { description }),
    ...(location && { location }),
    ...(location_index !== undefined && { location_index }),
  };
}

export function sumOf(lists: readonly (readonly number[])[], length: number): number[] {
  return Array.from({ length }, (_, dimension) => lists.reduce((sum, list) => sum + (list[dimension] ?? 0), 0));
}

export function routeOf(
  day: VroomDay,
  index: number,
  visits: readonly Visit[],
  taskAt: (visit: Visit) => Task | undefined,
): VroomRoute {
  const given = day.problem.vehicles[index];
  const { planned, price } = plannedSteps(day, index, visits, taskAt);
  const tasks = planned.flatMap(({ task }) => task ?? []);
  const steps = timedSteps(day, index, planned, tasks);
  const total = (key: "setup" | "service" | "waiting_time"): number => steps.reduce((sum, step) => sum + step[key], 0);
  const [setup, service] = [total("setup"), total("service")];
  const { duration, distance } = steps[steps.length - 1];
  const { fixed = 0, per_hour = DEFAULT_PER_HOUR, per_km = 0, per_task_hour = 0 } = given.costs ?? {};
  const metres = planned.reduce((sum, step) => sum + (step.isBreak ? 0 : step.metres), 0);
  const travel = price ?? Math.round((duration * per_hour) / HOUR_SECONDS + (metres * per_km) / 1000);
  const dimensions = given.capacity?.length ?? 0;
  const [delivery, pickup] = (["unloads", "loads"] as const).map((key) =>
    sumOf(
      tasks.map((task) => task[key]),
      dimensions,
    ),
  );
  return {
    vehicle: given.id,
    cost: fixed + travel + Math.floor((per_task_hour * (setup + service)) / HOUR_SECONDS),
    ...namesOf({ description: given.description }),
    ...(dimensions > 0 && { delivery, amount: delivery, pickup }),
    setup,
    service,
    duration,
    waiting_time: total("waiting_time"),
    priority: tasks.reduce((sum, { demand }) => sum + (demand.priority ?? 0), 0),
    ...(distance !== undefined && { distance }),
    steps,
    violations: [],
  };
}

/** All but the start; and the sum of the legs' costs, if its profile has a matrix of them. */
function plannedSteps(
  day: VroomDay,
  index: number,
  visits: readonly Visit[],
  taskAt: (visit: Visit) => Task | undefined,
): { planned: PlannedStep[]; price?: number } {
  const [given, vehicle] = [day.problem.vehicles[index], day.instance.vehicles[index]];
  const network = networkSeenBy(day.network, vehicle);
  const breaks = breaksOf(given);
  const windowsOf = ({ time_windows = [ALL_TIME] }: VroomBreak): Period[] =>
    day.clock.windowsOf(time_windows).map(inHundredths);
  const planned: PlannedStep[] = [];
  let [from, price, pauses] = [vehicle.startFactory, 0, 0];

  /** Adds the breaks on the way there, and returns the leg. */
  function driveTo(to: number): Pick<PlannedStep, "leg" | "metres" | "isBreak"> {
    const way = { leg: paceOf(given) * travelSeconds(network, from, to), metres: distanceMetres(network, from, to) };
    for (const pause of breaks.splice(0, pauses)) {
      const { id, service = 0 } = pause;
      const shown = { type: "break", ...namesOf(pause), id, setup: 0, service } as const;
      planned.push({
        ...way,
        isBreak: true,
        windows: windowsOf(pause),
        length: HUNDREDTHS * service,
        shown,
      });
    }
    [price, from, pauses] = [price + Math.round(legPrice(network, from, to) / day.pointsPerCost), to, 0];
    return { ...way, isBreak: false };
  }

  let last: Located = {};
  for (const visit of visits) {
    const { factory, startsAt } = visit;
    const task = taskAt(visit);
    pauses += visit.pauses?.length ?? 0;
    if (!task) continue;
    const { id } = task.given;
    const setup = factory === from ? 0 : secondsOf(task.given, "setup", given.type);
    const service = secondsOf(task.given, "service", given.type);
    // Where there are doors, any other start might change the queue.
    const hasDoors = network.factories[factory].ports !== UNLIMITED_PORTS;
    const windows = hasDoors ? [inHundredths([startsAt, startsAt])] : windowsOf(task.given);
    const shown = { type: task.type, ...namesOf(task.given), id, setup, service, job: id };
    const way = driveTo(factory);
    planned.push({ ...way, windows, length: HUNDREDTHS * (setup + service), shown, task });
    last = task.given;
  }
  const { location, location_index } = endOf(given, "end") ?? last;
  const shown = { type: "end", ...namesOf({ location, location_index }), setup: 0, service: 0 } as const;
  const way = driveTo(vehicle.endFactoryId ?? from);
  planned.push({ ...way, windows: [inHundredths([0, vehicle.tourEndSeconds as number])], length: 0, shown });
  return { planned, price: network.prices && price };
}

function inHundredths([from, to]: Period): Period {
  return [HUNDREDTHS * from, HUNDREDTHS * to];
}

/** Each time is cut to a whole second, and the travel between two steps is what those leave for it. */
function timedSteps(
  day: VroomDay,
  index: number,
  planned: readonly PlannedStep[],
  tasks: readonly Task[],
): VroomStep[] {
  const given = day.problem.vehicles[index];
  const { tourStartSeconds = 0 } = day.instance.vehicles[index];
  const { setsOutAt, arrivals } = quickestTiming(planned, HUNDREDTHS * tourStartSeconds);
  const shownTime = (time: number): number => day.clock.origin + Math.floor(time / HUNDREDTHS);
  const dimensions = given.capacity?.length ?? 0;
  let load = sumOf(
    tasks.flatMap(({ type, unloads }) => (type === "job" ? [unloads] : [])),
    dimensions,
  );
  let [freeAt, duration, metres, metresOfLeg] = [shownTime(setsOutAt), 0, 0, 0];
  const stepOf = (shown: PlannedStep["shown"], arrival: number, waiting: number): VroomStep => ({
    ...shown,
    waiting_time: waiting,
    ...(dimensions > 0 && { load }),
    arrival,
    duration,
    violations: [],
    ...(day.network.unmeasured.length === 0 && { distance: metres + metresOfLeg }),
  });
  const { location, location_index } = endOf(given, "start") ?? tasks[0].given;
  const start = stepOf({ type: "start", ...namesOf({ location, location_index }), setup: 0, service: 0 }, freeAt, 0);
  const others = planned.map(({ shown, leg, isBreak, task, ...way }, place) => {
    const [arrival, startsAt] = arrivals[place].map(shownTime);
    const travel = arrival - freeAt;
    duration += travel;
    if (!isBreak) [metres, metresOfLeg] = [metres + way.metres, 0];
    else if (leg > 0)
      metresOfLeg = Math.min(way.metres, metresOfLeg + Math.round((HUNDREDTHS * travel * way.metres) / leg));
    if (task)
      load = load.map((amount, dimension) => amount + (task.loads[dimension] ?? 0) - (task.unloads[dimension] ?? 0));
    freeAt = startsAt + shown.setup + shown.service;
    return stepOf(shown, arrival, startsAt - arrival);
  });
  return [start, ...others];
}
