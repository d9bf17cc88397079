// Legs from coordinates alone, as the tables' reader estimates them.
import { InputError } from "../../model/errors.js";
import { RouteTable } from "../../model/route-table.js";
import { RouteEstimates } from "../tables/read/route-estimates.js";
import type { Router } from "./network.js";

export function routerAtSpeed(kmh: number): Router {
  if (!(kmh > 0 && Number.isFinite(kmh))) throw new InputError(`the speed is ${kmh}; expected km/h above 0`);
  return async (places) => {
    const estimates = new RouteEstimates(kmh, []);
    const table = new RouteTable(places.length);
    for (const [from, start] of places.entries()) {
      for (const [to, end] of places.entries()) {
        const metres = estimates.metresBetween(start, end);
        const fault = table.add(from, to, metres, estimates.seconds(metres));
        if (fault) throw new InputError(`the leg from ${start.id} to ${end.id} at ${kmh} km/h: ${fault.expected}`);
      }
    }
    return { seconds: table.seconds, metres: table.metres };
  };
}
