// Whether a tour keeps its limit on stops, and has its breaks.
import { startLoadOf } from "../model/items.js";
import { Dimensions } from "../model/loads.js";
import { isService, type Visit } from "../model/state.js";
import type { Vehicle } from "../model/vehicle.js";

/** For a whole route: the first breach, in words that follow "it would". */
export function tourBreach(vehicle: Vehicle, route: readonly Visit[]): string | undefined {
  const { tourStops = Infinity, breaks = [] } = vehicle;
  const stops = route.filter(isService).length;
  if (stops > tourStops) return `make ${stops} stops, above its tour_stops of ${tourStops}`;
  if (breaks.length === 0 || route.length === 0) return undefined;
  const limits = breaks.map(({ maxLoad = {} }): Vehicle => ({ ...vehicle, capacities: maxLoad }));
  const dimensions = new Dimensions(limits);
  const load = dimensions.loadOf(startLoadOf(route));
  let taken = 0;
  for (const visit of route) {
    for (const { startsAt, endsAt } of (visit.pauses ?? []).slice(0, breaks.length - taken)) {
      const { seconds, windows } = breaks[taken];
      const time = endsAt - seconds;
      const [excess] = dimensions.excessesOf(load, limits[taken++]);
      if (time < startsAt || !windows.some(([from, to]) => from <= time && time <= to))
        return `start no break of ${seconds} s within a window of its break ${taken}`;
      if (excess) return `take its break ${taken} with more aboard than its most load`;
    }
    for (const item of visit.unload) dimensions.deliver(load, item);
    for (const item of visit.load) dimensions.add(load, item, 1);
  }
  return taken < breaks.length ? `skip its break ${taken + 1}` : undefined;
}
