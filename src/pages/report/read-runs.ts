import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isFolder } from "../../files/path-kinds.js";
import { decidingValues } from "../../formats/json/fingerprint.js";
import { SOLUTION_FILE, type Solution, visitsOf } from "../../formats/solution/solution.js";
import { readSolution } from "../../formats/solution/solution-read.js";
import { type JsonFault, jsonFaultsError } from "../../json/json-shape.js";
import { InputError } from "../../model/errors.js";
import type { RecordList } from "../../model/fields.js";
import { openingHours, secondsWithin } from "../../model/hours.js";
import type { Item } from "../../model/items.js";
import { isService, serviceSeconds, setOutFor } from "../../model/state.js";
import { drivesTo } from "../../simulate/breaks.js";
import { lateSeconds, orderOutcomes } from "../../simulate/outcomes.js";

/** Each path is a solution file or the folder that holds one. All must be of the same instance, but for its fleet. */
export function readRuns(paths: readonly string[]): Solution[] {
  const files = paths.map((path) => (isFolder(path) ? join(path, SOLUTION_FILE) : path));
  const solutions: Solution[] = [];
  for (const file of files) {
    const solution = readSolution(file);
    const stranger = solutions.findIndex((earlier) => !areComparable(earlier, solution));
    if (stranger >= 0) {
      const [one, other] = [solutions[stranger], solution].map(({ instance }) => instance.name);
      const which = one === other ? `both named ${one}, but with other data` : `${one} and ${other}`;
      throw new InputError(
        `${files[stranger]} and ${file} solve different instances (${which}); only their fleets may differ`,
      );
    }
    const faults = contradictions(solution);
    if (faults.length > 0) throw jsonFaultsError(file, solution, faults);
    solutions.push(solution);
  }
  return solutions;
}

function areComparable(one: Solution, other: Solution): boolean {
  const areAlike = (list: RecordList): boolean =>
    isDeepStrictEqual(decidingValues(list, one.instance[list]), decidingValues(list, other.instance[list]));
  // The page looks up every run's indexes in the first one's lists, so the fingerprint alone is not enough.
  if (!areAlike("factories") || !areAlike("orders")) return false;
  if (!isDeepStrictEqual(one.instance.factories[0]?.calendar, other.instance.factories[0]?.calendar)) return false;
  if (!isDeepStrictEqual(one.instance.traffic, other.instance.traffic)) return false;
  if (areAlike("vehicles")) return one.instance.fingerprint === other.instance.fingerprint;
  // A solution has no route table, and its fingerprint covers the fleet: only the legs driven tell of the routes.
  const legs = legsOf(one);
  return [...legsOf(other)].every(([ends, figure]) => (legs.get(ends) ?? figure) === figure);
}

/** The length and the time of each leg, by its two ends. A time holds only for one speed and, in traffic, one moment. */
function legsOf(solution: Solution): Map<string, number> {
  const legs = visitsOf(solution).flatMap((route, vehicle) =>
    route.flatMap((visit, place): [string, number][] => {
      const { startFactory, speedFactor = 1 } = solution.instance.vehicles[vehicle];
      const ends = `${route[place - 1]?.factory ?? startFactory} ${visit.factory}`;
      const when = solution.instance.traffic ? drivesTo(visit).map(([from]) => from) : "";
      return [
        [ends, visit.metres],
        [`${ends} ${speedFactor} ${when}`, visit.drivingSeconds],
      ];
    }),
  );
  return new Map(legs);
}

/** What would make the charts disagree with each other or with the totals. `check` judges the rules. */
function contradictions(solution: Solution): JsonFault[] {
  const faults: JsonFault[] = [];
  const routes = visitsOf(solution);
  for (const [vehicle, route] of routes.entries()) {
    // A planner's own plan may unload from under other goods, and then says so.
    const isStack = solution.instance.vehicles[vehicle].loading !== "any" && !solution.breaches?.length;
    const aboard: Item[] = [];
    const takeOff = (item: Item): boolean => {
      const depth = aboard.lastIndexOf(item);
      return depth >= (isStack ? aboard.length - 1 : 0) && aboard.splice(depth, 1).length > 0;
    };
    for (const [place, visit] of route.entries()) {
      const expect = (key: string, what: string): number =>
        faults.push({ path: ["visits", vehicle, place, key], expected: `expected ${what}` });
      const { arrivesAt, queuesAt = arrivesAt, startsAt, pauses = [] } = visit;
      const setsOutAt = setOutFor(visit, visit.drivingSeconds);
      const earliest = (route[place - 1]?.leavesAt ?? 0) + arrivesAt - setsOutAt;
      const moments = [setsOutAt, ...pauses.flatMap((pause) => [pause.startsAt, pause.endsAt]), arrivesAt];
      const factory = solution.instance.factories[visit.factory];
      const { type, startFactory } = solution.instance.vehicles[vehicle];
      const hasDriven = visit.factory !== (route[place - 1]?.factory ?? startFactory);
      const end = startsAt + (isService(visit) ? serviceSeconds(solution.rules, factory, visit, type, hasDriven) : 0);
      if (arrivesAt < earliest) expect("arrivesAt", `at least ${earliest}, the end of the drive`);
      if (moments.some((time, index) => time < moments[index - 1]))
        expect("pauses", `pauses in order, from ${setsOutAt} to ${arrivesAt}`);
      if (startsAt < arrivesAt) expect("startsAt", `at least ${arrivesAt}, the arrival`);
      else if (queuesAt < arrivesAt || queuesAt > startsAt) expect("queuesAt", `from ${arrivesAt} to ${startsAt}`);
      if (isService(visit) && secondsWithin(openingHours(factory), startsAt, startsAt + 1) === 0) {
        expect("startsAt", "a time at which the factory is open");
      }
      if (visit.leavesAt !== end) expect("leavesAt", `${end}, the end of the service`);
      if (!visit.unload.every(takeOff)) {
        expect("unload", isStack ? "the items at the top of the stack" : "items that are aboard");
        break;
      }
      for (const item of visit.load) aboard.push(item);
    }
  }
  const late = [...orderOutcomes(solution.instance.factories, solution.rules, routes)].filter(
    ([order, outcome]) => lateSeconds(order, outcome) > 0,
  ).length;
  if (faults.length === 0 && late !== solution.totals.lateOrders) {
    faults.push({ path: ["totals", "lateOrders"], expected: `expected ${late}, as the visits give` });
  }
  return faults;
}
