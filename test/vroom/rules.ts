// VROOM's rules as its API document gives them. It shares no code with the product, and keeps times in fractions of a second.
import { expect } from "vitest";

const ALWAYS = [[0, Infinity]];
const SLACK = 1e-6;

export function tasksIn({ jobs = [], shipments = [] }) {
  return [
    ...jobs.map((job) => ({ ...job, type: "job", off: job.delivery, on: job.pickup })),
    ...shipments.flatMap(({ pickup, delivery, amount, ...both }, pair) => [
      { ...both, ...pickup, type: "pickup", pair, on: amount },
      { ...both, ...delivery, type: "delivery", pair, off: amount },
    ]),
  ];
}

const fits = (load, limits) => !limits || load.every((amount, index) => amount <= limits[index]);
const paceOf = (vehicle) => Math.round(100 / (vehicle.speed_factor ?? 1)) / 100;
const timeOf = (task, kind, vehicle) => task[`${kind}_per_type`]?.[vehicle.type] ?? task[kind] ?? 0;

function firstStart({ time_windows = ALWAYS }, time) {
  return Math.min(...time_windows.filter(([, to]) => time <= to + SLACK).map(([from]) => Math.max(from, time)));
}

/** The leg to each task and to the end, with the load on it and the work after it. */
function legsOf(problem, vehicle, tasks) {
  const tables = problem.matrices[vehicle.profile ?? "car"];
  let from = vehicle.start_index;
  let load = (vehicle.capacity ?? []).map((_, index) =>
    tasks.reduce((sum, { type, off }) => sum + ((type === "job" && off?.[index]) || 0), 0),
  );
  return [...tasks, undefined].map((task) => {
    const to = task ? task.location_index : vehicle.end_index;
    const [seconds, metres, price] = ["durations", "distances", "costs"].map((kind) => tables[kind]?.[from]?.[to] ?? 0);
    const setup = task && to !== from ? timeOf(task, "setup", vehicle) : 0;
    const service = task ? timeOf(task, "service", vehicle) : 0;
    const leg = { task, seconds: seconds * paceOf(vehicle), metres, price, load, setup, service };
    load = load.map((amount, index) => amount + (task?.on?.[index] ?? 0) - (task?.off?.[index] ?? 0));
    from = to;
    return leg;
  });
}

const sum = (records, key) => records.reduce((total, record) => total + record[key], 0);

/** Tries every way to spread the breaks. `round` is applied to each leg's time. */
function canBeTimed(vehicle, legs, round) {
  const opening = (pause) => Math.min(...(pause.time_windows ?? ALWAYS).map(([from]) => from));
  const breaks = (vehicle.breaks ?? []).toSorted((a, b) => opening(a) - opening(b));
  const [start, end] = vehicle.time_window ?? ALWAYS[0];
  function goesOn(index, taken, time, left) {
    if (time === Infinity) return false;
    const { task, load, setup, service } = legs[index];
    const pause = breaks[taken];
    if (pause && fits(load, pause.max_load)) {
      const at = firstStart(pause, time);
      if (goesOn(index, taken + 1, at + (pause.service ?? 0), Math.max(0, left - (at - time)))) return true;
    }
    if (!task) return !pause && time + left <= end + SLACK;
    return goesOn(index + 1, taken, firstStart(task, time + left) + setup + service, round(legs[index + 1].seconds));
  }
  return goesOn(0, 0, start, round(legs[0].seconds));
}

/** Unrounded, or Infinity if the route breaks a rule. */
export function costOf(problem, vehicle, tasks, round = (seconds) => seconds) {
  if (tasks.length === 0) return 0;
  const legs = legsOf(problem, vehicle, tasks);
  const isPaired = ({ type, pair }, index) =>
    type === "job" || tasks.some((other, at) => other.pair === pair && (type === "pickup" ? at > index : at < index));
  const keepsRules =
    tasks.every(isPaired) &&
    tasks.length <= (vehicle.max_tasks ?? Infinity) &&
    tasks.every(({ skills = [] }) => skills.every((skill) => vehicle.skills?.includes(skill))) &&
    legs.every(({ load }) => fits(load, vehicle.capacity)) &&
    sum(legs, "metres") <= (vehicle.max_distance ?? Infinity) &&
    legs.reduce((total, { seconds }) => total + round(seconds), 0) <= (vehicle.max_travel_time ?? Infinity) + SLACK &&
    canBeTimed(vehicle, legs, round);
  if (!keepsRules) return Infinity;
  const { fixed = 0, per_hour = 3600, per_km = 0, per_task_hour = 0 } = vehicle.costs ?? {};
  const travel = problem.matrices[vehicle.profile ?? "car"].costs
    ? sum(legs, "price")
    : (per_hour * sum(legs, "seconds")) / 3600 + (per_km * sum(legs, "metres")) / 1000;
  const work = sum(legs, "setup") + sum(legs, "service") + sum(vehicle.breaks ?? [], "service");
  return fixed + travel + (per_task_hour * work) / 3600;
}

/** The best that any plan reaches whose legs each take whole seconds: its priority, its tasks and its cost. */
export function optimumOf(problem) {
  const tasks = tasksIn(problem);
  const sets = 2 ** tasks.length;
  let least = Array.from({ length: sets }, (_, set) => (set === 0 ? 0 : Infinity));
  for (const vehicle of problem.vehicles) {
    const own = least.map(() => Infinity);
    const extend = (route, set) => {
      own[set] = Math.min(
        own[set],
        costOf(problem, vehicle, route, (seconds) => Math.ceil(seconds - SLACK)),
      );
      for (const [index, task] of tasks.entries())
        if (!(set & (1 << index))) extend([...route, task], set | (1 << index));
    };
    extend([], 0);
    const before = least;
    least = before.map((_, set) =>
      Math.min(...own.map((cost, part) => (part & ~set ? Infinity : cost + before[set ^ part]))),
    );
  }
  const standings = least.flatMap((cost, set) => {
    const served = tasks.filter((_, index) => set & (1 << index));
    const priority = served.reduce((total, task) => total + (task.priority ?? 0), 0);
    return cost < Infinity ? { priority, served: served.length, cost } : [];
  });
  return standings.sort((a, b) => b.priority - a.priority || b.served - a.served || a.cost - b.cost)[0];
}

/** Checks every figure of the answer, and returns its standing with the unrounded cost. */
export function expectSound(problem, { code, summary, routes, unassigned }) {
  const tasks = tasksIn(problem);
  const nameOf = ({ type, id }) => `${type} ${id}`;
  const taskOf = (step) => tasks.find((task) => nameOf(task) === nameOf(step));
  let cost = 0;
  for (const route of routes) {
    const vehicle = problem.vehicles.find(({ id }) => id === route.vehicle);
    const own = route.steps.flatMap((step) => taskOf(step) ?? []);
    const exact = costOf(problem, vehicle, own);
    // At another speed, each step may lose a fraction of a second.
    const lost = paceOf(vehicle) === 1 ? 0 : route.steps.length;
    expect(Math.abs(route.cost - exact)).toBeLessThan(1.5 + (lost * (vehicle.costs?.per_hour ?? 3600)) / 3600);
    expectSoundSteps(vehicle, legsOf(problem, vehicle, own), route);
    for (const key of ["setup", "service", "waiting_time"]) expect(route[key]).toBe(sum(route.steps, key));
    expect(route.priority).toBe(own.reduce((total, { priority = 0 }) => total + priority, 0));
    cost += exact;
  }
  const served = routes.flatMap(({ steps }) => steps.filter(taskOf));
  expect([...served, ...unassigned].map(nameOf).sort()).toEqual(tasks.map(nameOf).sort());
  expect([code, summary.routes, summary.unassigned]).toEqual([0, routes.length, unassigned.length]);
  for (const key of ["cost", "setup", "service", "duration", "waiting_time", "priority"])
    expect(summary[key]).toBe(sum(routes, key));
  return { priority: summary.priority, served: served.length, cost };
}

function expectSoundSteps(vehicle, legs, { steps, duration, distance }) {
  const [start, end] = vehicle.time_window ?? ALWAYS[0];
  const last = steps.at(-1);
  expect([steps[0].type, last.type, last.duration, last.distance]).toEqual(["start", "end", duration, distance]);
  expect([steps[0].arrival >= start, last.arrival <= end]).toEqual([true, true]);
  if (distance !== undefined) expect(distance).toBe(sum(legs, "metres"));
  const breaks = steps.filter(({ type }) => type === "break");
  expect(breaks.map(({ id }) => id).sort()).toEqual((vehicle.breaks ?? []).map(({ id }) => id).sort());
  let [index, driven] = [0, 0];
  for (const [place, step] of steps.entries()) {
    const before = steps[place - 1];
    const leg = legs[index];
    const pause = vehicle.breaks?.find(({ id }) => step.type === "break" && id === step.id);
    if (before) {
      const freeAt = before.arrival + before.waiting_time + before.setup + before.service;
      expect(step.arrival - freeAt).toBe(step.duration - before.duration);
      expect(step.arrival).toBeGreaterThanOrEqual(freeAt);
    }
    const startsAt = step.arrival + step.waiting_time;
    expect(firstStart(pause ?? (before && leg.task) ?? {}, startsAt)).toBe(startsAt);
    if (pause) expect([step.service, fits(leg.load, pause.max_load)]).toEqual([pause.service ?? 0, true]);
    else if (before) {
      expect([step.setup, step.service]).toEqual([leg.setup, leg.service]);
      expect(Math.abs(step.duration - driven - leg.seconds)).toBeLessThan(
        paceOf(vehicle) === 1 ? SLACK : 1 + breaks.length,
      );
      [index, driven] = [Math.min(index + 1, legs.length - 1), step.duration];
    }
    expect(step.load ?? []).toEqual(legs[index].load);
  }
}
